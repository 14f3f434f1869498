"""Whatever is assumed or left out is in the account, and what could surprise is noted."""

import json

import openpyxl
import pytest

TOWNS = "id,x,y,demand\na,0,0,60\nb,100,0,50\nc,300,0,40\n"
DEPOTS = "id,x,y,{}\nS,0,0,{}\nT,100,0,{}\nOld,900,0,{}\n"


def roles_of(table):
    return {role: column["header"] for column in table["columns"] for role in column["roles"]}


def test_check_tells_what_is_taken_assumed_and_left(cli):
    text = "Plan\n\nCode,Latitude,lng,pop,status,Notes\na,1,2,5,open,x\nb,3,4,7,,y\nTotal,,,12,,\n"
    arguments = ["check", cli.write("p.csv", text), "--unit=mi", "--penalty=9"]
    account = cli.json(*arguments)
    (table,) = account["tables"]
    assert (account["customers"], account["sites"], account["demand"]) == (2, 2, 12)
    assert [(s["reason"], s["first"]) for s in table["skipped"]] == [
        ("title", [1]),
        ("totals", [6]),
    ]
    used = {"id": "Code", "lat": "Latitude", "lon": "lng", "demand": "pop", "status": "status"}
    assert roles_of(table) == used
    assert table["columns"][-1]["roles"] == []
    assert table["columns"][-1]["samples"] == ["x", "y"]
    assert table["ids"] == "column 'Code'"
    defaults = {default["role"]: default["given"] for default in table["defaults"]}
    assert defaults == {"penalty": True, "fixed_cost": False, "failure_prob": False}
    assert (account["forced_open"], account["forced_closed"]) == (["a"], [])
    assert (account["distance"]["kind"], account["distance"]["unit"]) == ("great circle", "mi")
    done = cli.run(*arguments)
    assert done.stderr == ""
    for part in ("2 taken", "sites cost nothing", "not used", "great circle", "forces 1 site open"):
        assert part in done.stdout


def test_check_tells_how_far_it_came(cli):
    done = cli.run("check", cli.write("p.csv", "Ort,Breite,Länge\na,1,2\n"), "--json")
    account = json.loads(done.stdout)
    assert done.returncode == 2
    assert "no coordinates" in account["error"]
    assert [column["header"] for column in account["tables"][0]["columns"]][1] == "Breite"
    assert "Breite" in cli.error("check", "p.csv")
    mended = cli.json("check", "p.csv", "--column=places.lat=#2", "--column=places.lon=#3")
    assert roles_of(mended["tables"][0])["lon"] == "Länge"
    assert "absent.csv" in cli.error("check", "absent.csv")
    assert "PLACES" in cli.error("check")


@pytest.mark.parametrize(
    "command", ["solve", "evaluate --open=a", "frontier", "sweep --vary=rate=1,2", "estimate"]
)
def test_every_result_has_the_account_but_no_unused_data(cli, command):
    places = cli.write("p.csv", "id,x,y,owner\na,0,0,Smith\nb,90,0,Jones\nc,0,70,Lee\n")
    result = cli.json(*command.split(), places, "--fixed-cost=5")
    assert result["account"]["tables"][0]["columns"][-1]["header"] == "owner"
    assert "Smith" not in json.dumps(result)


def test_a_clean_file_has_no_notes(cli, examples):
    assert cli.json("check", examples / "us-cities.csv")["notes"] == []


@pytest.mark.parametrize(
    ("header", "role"),
    [
        ("existing", "status"),
        ("IsOpen", "status"),
        ("FacilityType", "status"),
        ("Annual rent", "fixed_cost"),
        ("Max throughput", "capacity"),
        ("TotPop2020", "demand"),
    ],
)
def test_an_unused_column_that_looks_like_a_role_is_noted(cli, header, role):
    places = cli.write("p.csv", f"id,x,y,{header}\na,0,0,?\nb,1,1,3\n")
    notes = cli.run("solve", places, "--facilities=1").stderr
    assert f"column '{header}' is not used, but looks like {role}" in notes
    assert f"{role}={header}" in notes
    assert header not in cli.run("solve", places, "--facilities=1", f"--column={role}=").stderr


def test_a_column_in_the_wrong_table_and_a_rival_are_noted(cli):
    places = cli.write("p.csv", "id,x,y,demand,demand 2030,fixed_cost\na,0,0,1,2,3\n")
    sites = cli.write("s.csv", "id,x,y\nS,0,0\n")
    notes = cli.run("solve", places, "--sites", sites, "--facilities=1").stderr
    assert "'fixed_cost' is not used, but looks like fixed_cost; it counts only in the" in notes
    assert "'demand 2030' is not used" in notes


@pytest.mark.parametrize(
    ("header", "cells", "opened"),
    [
        ("existing", "N,N,Y", ["T", "Old"]),
        ("existing", "no,,Yes", ["T", "Old"]),
        ("existing", "FALSE,FALSE,TRUE", ["T", "Old"]),
        ("existing", "0,0.0,1.0", ["T", "Old"]),
        ("type", "Candidate,Candidate,Required", ["T", "Old"]),
        ("is closed", "1,0,0", ["T", "Old"]),
        ("eligible", "yes,no,yes", ["S", "Old"]),
    ],
)
def test_yes_and_no_as_a_status(cli, header, cells, opened):
    sites = cli.write("s.csv", DEPOTS.format(header, *cells.split(",")))
    arguments = ["solve", cli.write("p.csv", TOWNS), "--sites", sites, "--facilities=2"]
    assert cli.json(*arguments)["objective"] == 8000
    arguments.append(f"--column=status={header}")
    result = cli.json(*arguments)
    assert (result["open"], result["objective"]) == (opened, 14000 if "T" in opened else 17000)
    assert f"column '{header}' forces 1 site" in cli.run(*arguments).stderr


def test_unused_sheets_are_listed_and_the_telling_ones_noted(cli):
    book = openpyxl.Workbook()
    book.active.title = "Read me"
    sheets = {
        "places": [["id", "x", "y"], ["a", 0, 0]],
        "Demand 2030": [["a", 5]],
        "Travel times": [["a", 5]],
        "Tab4": [["town", "households"], ["a", 5]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(cli.folder / "b.xlsx")
    unused = {s["name"]: s["looks_like"] for s in cli.json("check", "b.xlsx")["unused_sheets"]}
    expected = {"Demand 2030": "demand", "Travel times": "costs", "Tab4": "demand"}
    assert unused == {"Read me": None} | expected
    notes = cli.run("solve", "b.xlsx", "--facilities=1").stderr
    assert all(f"sheet '{name}' is not used" in notes for name in expected)
    assert "--sheet 'costs=Travel times'" in notes
    assert "Read me" not in notes
