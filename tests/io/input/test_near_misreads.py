"""Input that can be read in a way that its author did not mean."""

import json

import openpyxl
import pytest

PLACES = "id,x,y,demand,fixed_cost\na,0,0,10,5\nb,500,0,20,5\nc,900,0,40,5\n"


def test_sites_numbered_like_customers_are_not_those_customers(cli):
    arguments = [
        "solve",
        cli.write("c.csv", "id,penalty\n1,500\n2,500\n"),
        "--sites",
        cli.write("s.csv", "id,fixed_cost,failure_prob\n1,1,0.5\n2,1,0.5\n"),
        "--model=at-facility",
        "--costs",
    ]
    assert "--site-costs" in cli.error(*arguments, cli.write("d.csv", "id,1,2\n1,90,7\n2,3,60\n"))
    done = cli.run(*arguments, cli.write("d.csv", "id,1,2\n1,0,7\n2,3,0\n"))
    assert done.returncode == 0
    assert "the customer with its id" in done.stderr


@pytest.mark.parametrize(
    ("corner", "flags", "site", "cost"),
    [
        ("customer", [], "2", 1),
        ("site", [], "1", 1),
        ("depot no", ["--column=site=depot no"], "1", 1),
    ],
)
def test_the_corner_of_a_square_table_says_what_its_rows_are(cli, corner, flags, site, cost):
    costs = cli.write("d.csv", f"{corner},1,2\n1,0,1\n2,9,0\n")
    places = cli.write("p.csv", "id\n1\n2\n")
    result = cli.json("solve", places, "--costs", costs, "--facilities=1", *flags)
    assert (result["open"], result["objective"]) == ([site], cost)


def test_numbers_without_a_role_are_named_where_a_default_takes_their_place(cli):
    places = cli.write("p.csv", "id,x,y,fixed_cost,Fine a parcel\na,0,0,5,7\n")
    assert "'Fine a parcel' is not used, but looks like a cost" in cli.run("solve", places).stderr
    links = cli.write("l.csv", "from,to,cost,To lay\na,b,1,50\nb,c,1,50\n")
    notes = cli.run("solve", cli.write("p.csv", PLACES), "--model=network", "--links", links).stderr
    assert "so every link exists; see --column build_cost=HEADER" in notes
    assert "not used in l.csv: 'To lay'" in notes


def test_an_estimate_says_that_it_leaves_out_a_sheet_of_sites(cli):
    book = openpyxl.Workbook()
    for name in ("customers", "sites"):
        sheet = book.create_sheet(name)
        for row in [["id", "x", "y", "fixed_cost"], [1, 0, 0, 5], [2, 500, 0, 5], [3, 0, 400, 5]]:
            sheet.append(row)
    book.save(cli.folder / "p.xlsx")
    assert "sheet of sites is not used" in cli.run("estimate", "p.xlsx").stderr


def test_a_flag_cannot_make_hardening_cheaper_than_building(cli):
    error = cli.error("solve", cli.write("p.csv", PLACES), "--model=hardening", "--hardened-cost=4")
    assert "--hardened-cost 4 is below the fixed_cost of 5" in error


@pytest.mark.parametrize(
    ("rows", "refused"),
    [
        ("Total,1,1,30\na,0,0,10\nb,5,0,20", "row 2"),
        ("a,0,0,10\nb,5,0,20\nSubtotal,1,1,30\nc,9,0,7", "row 4"),
        ("a,0,0,10\nb,5,0,20\nTotal,1,1,8\nc,9,0,7", None),
    ],
)
def test_totals_above_the_foot_are_refused(cli, rows, refused):
    arguments = ["solve", cli.write("p.csv", f"id,x,y,demand\n{rows}\n"), "--facilities=1"]
    if refused:
        assert refused in cli.error(*arguments)
    else:
        assert len(cli.json(*arguments)["assignments"]) == 4


def test_a_thousands_separator_is_not_two_values_of_a_sweep(cli):
    assert "not 1,000" in cli.error("sweep", cli.write("p.csv", PLACES), "--vary=penalty=500,1,000")


def test_an_infeasible_run_records_itself_but_keeps_an_earlier_result(cli):
    places = cli.write("p.csv", PLACES)
    for folder, status in (("fresh", "infeasible"), ("used", "optimal")):
        if status == "optimal":
            cli.json("solve", places, "--out", folder)
        notes = cli.error("solve", places, "--facilities=9", "--out", folder, status=3)
        assert json.loads((cli.folder / folder / "solution.json").read_text())["status"] == status
        assert ("earlier run" in notes) == (status == "optimal")


@pytest.mark.parametrize("folder", ["", "p.csv"])
def test_out_must_be_a_folder(cli, folder):
    assert "--out needs a folder" in cli.error("solve", cli.write("p.csv", PLACES), "--out", folder)
