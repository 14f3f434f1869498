"""--rules, --one-per, and what the goals need of the input."""

import openpyxl
import pytest

SITES = """id,x,y,demand,fixed_cost,Sales Region,zone,lot
a,0,0,5,1,North,3,p
b,10,0,1,1, north ,3.0,p
c,20,0,1,1,South,4,
d,30,0,1,1,South,04,
e,40,0,1,1,,10,q
"""
BARE = "id,x,y\na,0,0\nb,3,4\nc,30,40\n"


def counts(cli, rules, *more):
    """How many sites each rule matches, its bounds, and how many of a and c it has."""
    arguments = [cli.write("p.csv", SITES), "--rules", rules, "--open=a,c", "--outcomes=0"]
    found = cli.json("evaluate", *arguments, *more)["rules"]["counts"]
    return [(r["site_count"], r["least"], r["most"], r["open_count"]) for r in found]


def test_values_match_whatever_a_spreadsheet_did_to_them(cli):
    rules = "column,value,least,most\nsales_region,NORTH,1,\nzone,3,,1.0\nzone,4.0,0,0\nid,e,1\n"
    expected = [(2, 1, None, 1), (2, 0, 1, 1), (2, 0, 0, 1), (1, 1, None, 0)]
    assert counts(cli, cli.write("r.csv", rules)) == expected
    notes = cli.run("check", "p.csv", "--rules", "r.csv").stdout
    assert "'North' and 'north' count as one value" in notes


def test_a_last_rule_is_no_row_of_totals(cli):
    rules = "Field;Value;Min;Max\nzone;3;1;1\nzone;4;1;2\nzone;10;2;3\n"
    assert counts(cli, cli.write("r.csv", rules))[2] == (1, 2, 3, 0)


def test_rules_can_be_a_sheet_but_only_when_asked_for(cli):
    workbook = openpyxl.Workbook()
    workbook.active.title = "places"
    for row in SITES.splitlines():
        workbook.active.append(row.split(","))
    sheet = workbook.create_sheet("Rules")
    sheet.append(["column", "value", "most"])
    sheet.append(["zone", 3.0, 1])
    workbook.save(cli.folder / "b.xlsx")
    assert counts(cli, "b.xlsx") == [(2, 0, 1, 1)]
    assert (
        "the sheet of rules is not used without --rules b.xlsx" in cli.run("solve", "b.xlsx").stderr
    )


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Sales Region,Nrth,1,", "row 3, column 'value': no site has Sales Region = 'Nrth'"),
        ("Sales Region,Nrth,1,", "Did you mean 'North'?"),
        ("zone,1,1,", "no site has zone = '1'; p.csv has '3', '4', '10'."),
        ("zones,3,1,", "row 3, column 'column': p.csv has no column 'zones'"),
        ("zones,3,1,", "Did you mean 'zone'?"),
        ("zone,,1,", "row 3, column 'value': the cell is blank"),
        ("zone,3,2,1", "row 3, column 'least': at least 2 is more than at most 1"),
        ("zone,3,,1.5", "row 3, column 'most': '1.5' is not a whole number"),
        ("zone,3,100%,", "row 3, column 'least': '100%' is not a whole number"),
        ("zone,3,-1,", "row 3, column 'least'"),
    ],
)
def test_a_faulty_rule_is_pointed_at(cli, row, message):
    rules = cli.write("r.csv", f"column,value,least,most\nid,a,,1\n{row}\n")
    assert message in cli.error("solve", cli.write("p.csv", SITES), "--rules", rules)


def test_one_per_groups_shared_values_and_no_blanks(cli):
    arguments = [cli.write("p.csv", SITES), "--one-per=lot", "--outcomes=0"]
    assert cli.json("evaluate", *arguments, "--open=a,c,d,e")["broken_rules"] == []
    [breach] = cli.json("evaluate", *arguments, "--open=a,b")["broken_rules"]
    assert "lot = p" in breach


def test_one_per_says_what_is_odd(cli):
    places = cli.write("p.csv", SITES)
    assert "Did you mean 'lot'?" in cli.error("solve", places, "--one-per=lots")
    assert "--one-per changes nothing" in cli.run("check", places, "--one-per=x").stdout
    sizes = cli.write("s.csv", "id,town,x,y,fixed_cost\na1,A,0,0,1\na2,A,0,0,2\n")
    assert "each is also a customer" in cli.run("check", sizes, "--one-per=town").stdout
    twice = cli.write("t.csv", "id,town,x,y,fixed_cost\na,A,0,0,1\na,A,0,0,2\n")
    assert "'a' is the id of row 2 too" in cli.error("solve", twice, "--one-per=town")


def test_the_account_counts_their_columns_as_used(cli):
    rules = cli.write("r.csv", "column,value,least\nzone,3,1\n")
    places, table = cli.json("check", cli.write("p.csv", SITES), "--rules", rules, "--one-per=lot")[
        "tables"
    ]
    roles = {column["header"]: column["roles"] for column in places["columns"]}
    assert (roles["zone"], roles["lot"], roles["Sales Region"]) == (["rules"], ["one-per"], [])
    assert (table["table"], table["rows"]) == ("rules", 1)


@pytest.mark.parametrize("source", ["points", "costs", "links", "network", "pmed"])
def test_a_distance_is_before_the_rate(cli, source):
    places = cli.write("p.csv", "id,x,y\n1,0,0\n2,0,4\n3,0,10\n")
    links = ["--links", cli.write("l.csv", "from,to,cost\n1,2,4\n2,3,6\n")]
    arguments = {
        "points": [places],
        "costs": [places, "--costs", cli.write("c.csv", "id,1\n1,0\n2,4\n3,10\n")],
        "links": [places, *links],
        "network": [places, *links, "--model=network"],
        "pmed": [cli.write("g.txt", "3 2 1\n1 2 4\n2 3 6\n"), "--format=orlib-pmed"],
    }[source]
    result = cli.json("evaluate", *arguments, "--open=1", "--rate=0.3")
    assert result["objective"] == pytest.approx(0.3 * 14)
    assert result["service"]["longest_distance"] == 10
    assert result["service"]["mean_distance"] == pytest.approx(14 / 3)


def test_a_goal_passes_over_costs_with_a_note_even_if_they_are_faulty(cli):
    places = cli.write("p.csv", "id,x,y,penalty,fixed_cost\na,0,0,7,5\nb,30,40,,tbd\n")
    arguments = ["evaluate", places, "--open=a", "--goal=coverage", "--reach=5", "--rate=9"]
    assert cli.json(*arguments)["objective"] == 1
    notes = cli.run(*arguments).stderr
    for what in ["the penalties", "the fixed costs", "--rate"]:
        assert f"--goal coverage passes over {what}" in notes
    assert "column 'fixed_cost'" in cli.error(*arguments, "--budget=5")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--goal=coverage", "--reach=5"], "--goal coverage needs a limit on the sites"),
        (["--goal=worst-distance", "--min-facilities=2"], "needs a limit on the sites"),
        (["--min-facilities=2"], "nothing limits the number of sites"),
        (["--budget=5"], "--budget cannot be honoured: the sites have no column 'fixed_cost'"),
    ],
)
def test_something_must_limit_the_sites(cli, options, message):
    assert message in cli.error("solve", cli.write("p.csv", BARE), *options)


@pytest.mark.parametrize(
    ("options", "objective"),
    [
        (["--max-facilities=2"], 5),
        (["--goal=fewest-sites", "--reach=5"], 2),
        (["--goal=worst-distance", "--max-facilities=1"], 45),
    ],
)
def test_no_fixed_costs_are_needed_where_something_does(cli, options, objective):
    assert cli.json("solve", cli.write("p.csv", BARE), *options)["objective"] == objective
