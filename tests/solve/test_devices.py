"""`search`, --param off= and --known-design, as users meet them."""

import json
import re
from pathlib import Path

import pytest

import withstand

ROOT = Path(__file__).resolve().parents[2]
TOWNS = ROOT / "tests/released/inputs/towns.csv"


def names_in(search):
    return {use["name"] for use in search}


def test_the_result_lists_each_device_that_ran(cli):
    result = cli.json("solve", TOWNS)
    assert {"local-search", "rounding"} <= names_in(result["search"])
    assert all(
        list(use) == ["name", "turns", "work", "designs", "bounds"] for use in result["search"]
    )
    assert sum(use["designs"] for use in result["search"]) > 0
    assert cli.json("solve", TOWNS, "--method=mip")["search"] == []


def test_devices_go_off_in_one_list_or_in_several(cli):
    best = cli.json("solve", TOWNS)
    for off in (["off=local-search, rounding"], ["off=rounding", "off=local-search"]):
        result = cli.json("solve", TOWNS, *(f"--param={names}" for names in off))
        assert not {"local-search", "rounding"} & names_in(result["search"])
        assert (result["status"], result["open"]) == ("optimal", best["open"])


@pytest.mark.parametrize("off", ["local-search,rounding", ["local-search", "rounding"]])
def test_python_switches_them_off(off):
    assert "rounding" in names_in(withstand.solve(TOWNS).search)
    assert not {"local-search", "rounding"} & names_in(
        withstand.solve(TOWNS, param={"off": off}).search
    )


def test_a_sweep_varies_them_and_keeps_its_cases_apart(cli):
    table = cli.json("sweep", TOWNS, "--vary=param=off=rounding,off=fixing", "--out=o")
    saved = [json.loads(path.read_text())["settings"] for path in cli.folder.glob("o/cases/*")]
    assert sorted(settings["param off"] for settings in saved) == ["fixing", "rounding"]
    assert table["cases"][0]["open"] == table["cases"][1]["open"]
    assert "no device 'fixxing'" in cli.error("sweep", TOWNS, "--vary=param=off=fixing,off=fixxing")


def test_the_manual_has_a_row_for_each_device_and_no_other(cli):
    message = cli.error("solve", TOWNS, "--param=off=nothing")
    names = set(re.findall(r"[a-z-]+", message.partition("choose from")[2])) - {"and"}
    for page in ("architecture.md", "devices.md"):
        table = (ROOT / "docs" / page).read_text().partition("| device |")[2].partition("\n\n")[0]
        assert (
            set(re.findall(r"`([a-z-]+)`", "".join(re.findall(r"^\|[^|]*", table, re.M)))) == names
        )


def test_what_cannot_be_honoured_is_refused(cli):
    assert "has no devices" in cli.error("solve", TOWNS, "--method=mip", "--param=off=fixing")
    assert "--param" in cli.error("evaluate", TOWNS, "--open=a", "--param=off=fixing")


def test_a_known_design_checks_the_search_and_changes_nothing(cli):
    plain = cli.json("solve", TOWNS, "--out=plan")
    checked = cli.json("solve", TOWNS, "--known-design=plan/solution.json")
    assert (checked["open"], checked["search"]) == (plain["open"], plain["search"])
    known = "--known-design=plan/solution.json"
    assert "not feasible" in cli.error("solve", TOWNS, known, "--facilities=8")
    assert "overwrite" in cli.error("solve", TOWNS, known, "--out=plan")
