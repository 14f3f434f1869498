"""What the page hands out, in the hands of other programs."""

import json
import os
import runpy
import subprocess
import zipfile

import pytest
from playwright.sync_api import expect

from made_up import CUSTOMER, SITE, table


def assert_scripts_give(objective, user, monkeypatch):
    user.go("Download")
    archive = user.download("Download the input files")
    folder = user.cli.folder / "unpacked"
    tools = {"PATH": f"{user.cli.path.parent}{os.pathsep}{os.environ['PATH']}", "LANG": "C.UTF-8"}
    subprocess.run(["unzip", "-q", archive, "-d", folder], env=tools, check=True)
    with zipfile.ZipFile(archive) as files:
        assert sorted(files.namelist()) == sorted(path.name for path in folder.iterdir())
    subprocess.run(["sh", "run.sh"], cwd=folder, env=tools, check=True, capture_output=True)
    assert json.loads((folder / "plan/solution.json").read_text())["objective"] == objective
    monkeypatch.chdir(folder)
    assert runpy.run_path("run.py")["plan"].objective == objective


def test_inputs_with_names_in_any_script_give_the_pages_result(planning, cli, monkeypatch):
    hazard = "scenario,probability,site,failure_prob\n{},0.1,{},1\n"
    files = {
        "Clients d'été.csv": table("t", 9, [*CUSTOMER, "staff"]).replace("staff", '"人数, 計"'),
        "Склады.csv": table("д", 4, SITE),
        "倉庫 候補.csv": table("倉", 3, SITE),
        "مخاطر.csv": hazard.format("فيضان", "倉1"),
        "🌀 $HOME.csv": hazard.format("storm", "倉2"),
    }
    places, *others = (cli.write(name, text) for name, text in files.items())
    options = [f"--sites={name}" for name in others[:2]] + [
        f"--hazards={name}" for name in others[2:]
    ]
    arguments = [places, *options, '--unused="人数, 計"', "--ban=倉0"]
    user = planning(*arguments)
    objective = user.expect_plan(*arguments)["objective"]
    assert_scripts_give(objective, planning(user.download("Save study")), monkeypatch)


@pytest.mark.parametrize(
    ("option", "places", "costs", "objective"),
    [
        ("symmetric", "id,demand\na,1\nb,5\nc,1\n", "a,b,2\nb,c,3\na,c,4\n", 5),
        ("add-up", "id,demand\na,3\nb,5\na,3\n", "a,a,0\na,b,2\nb,a,2\nb,b,0\n", 10),
    ],
)
def test_a_switch_for_reading_reaches_both_scripts(
    planning, cli, monkeypatch, option, places, costs, objective
):
    tables = [cli.write("p.csv", places), "--costs", cli.write("c.csv", "from,to,cost\n" + costs)]
    user = planning(*tables, "--facilities=1")
    user.go("Data")
    user.page.get_by_text("Options for reading").click()
    user.field(option, ".reading").check()
    user.go("Plan")
    assert user.figures()["Expected cost"] == str(objective)
    assert_scripts_give(objective, planning(user.download("Save study")), monkeypatch)


def test_no_header_reaches_both_scripts(planning, cli, monkeypatch):
    columns = ["--column=places.id=#1", "--column=places.x=#2", "--column=places.y=#3"]
    user = planning(cli.write("p.csv", "a,0,0\nb,3,4\nc,6,8\n"), *columns, "--facilities=1")
    user.press("No, it is data")
    expect(user.page.locator(".result .badge")).to_have_text("Proven optimal")
    assert_scripts_give(10, planning(user.download("Save study")), monkeypatch)


def test_the_template_opens_in_libreoffice(planning, cli):
    template = planning().download("Download a template workbook")
    profile = f"-env:UserInstallation={(cli.folder / 'profile').as_uri()}"
    every_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"
    convert = ["soffice", profile, "--headless", "--convert-to", every_sheet, template]
    subprocess.run(convert, cwd=cli.folder, check=True, capture_output=True)
    customers, sites = (f"{template.stem}-{sheet}.csv" for sheet in ("customers", "sites"))
    assert "London (sample),51.51,-0.13,8900,2000" in (cli.folder / customers).read_text()
    converted, own = cli.json("solve", customers, "--sites", sites), cli.json("solve", template)
    assert (converted["open"], converted["objective"]) == (own["open"], own["objective"])
