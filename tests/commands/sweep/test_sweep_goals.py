import csv

import pytest

PLACES = """id,x,y,demand,fixed_cost,failure_prob,penalty,lot,side
a,0,0,8,4,0.1,40,p,west
b,3,0,1,3,0.2,40,p,west
c,10,0,4,2,0.1,40,q,west
d,20,0,2,5,0.3,40,q,east
e,24,0,5,1,0.1,40,r,east
"""


@pytest.mark.parametrize(
    ("option", "values", "others"),
    [
        ("goal", "cost,coverage,worst-distance", ["--reach=12", "--facilities=2"]),
        ("reach", "3,10", ["--goal=fewest-sites"]),
        ("survive", "0,1", ["--goal=fewest-sites", "--reach=10"]),
        ("availability", "0.5,0.95", ["--goal=fewest-sites", "--reach=10"]),
        ("correlation", "0,0.5", []),
        ("budget", "3,7", []),
        ("min-facilities", "1,5", ["--fixed-cost=90"]),
        ("max-facilities", "1,2", []),
        ("one-per", "lot,side", []),
        ("rules", "one.csv,two.csv", []),
        ("alternatives", "1,3", []),
        ("differ", "1,3", ["--alternatives=2"]),
    ],
)
def test_each_option_can_be_varied_and_resumed(cli, option, values, others):
    cli.write("one.csv", "column,value,most\nside,west,1\n")
    cli.write("two.csv", "column,value,most\nside,west,2\n")
    arguments = [cli.write("p.csv", PLACES), *others, "--gap=0"]
    sweep = ["sweep", *arguments, f"--vary={option}={values}", "--out=o"]
    cases = cli.json(*sweep)["cases"]

    def figures(result):
        return [one["objective"] for one in [result, *result.get("alternatives", [])]]

    for value, case in zip(values.split(","), cases, strict=True):
        alone = cli.json("solve", *arguments, f"--{option}={value}")
        assert figures(case) == pytest.approx(figures(alone))
        assert case["goal"] == alone["goal"]
    assert figures(cases[0]) != figures(cases[1])
    assert cli.json(*sweep)["cases"] == cases


def test_the_coverage_curve(cli):
    arguments = [cli.write("p.csv", PLACES), "--goal=coverage", "--reach=4", "--failure-prob=0"]
    sweep = ["sweep", *arguments, "--vary=facilities=1:3:1"]
    rows = csv.DictReader(cli.run(*sweep, "--csv").stdout.splitlines())
    assert [float(row["covered_share"]) for row in rows] == [0.45, 0.8, 1]
    lines = cli.run(*sweep).stdout.splitlines()[2:6]
    assert [line.split()[1] for line in lines] == ["covered", "45%", "80%", "100%"]


def test_other_rules_are_another_sweep(cli):
    sweep = ["sweep", cli.write("p.csv", PLACES), "--rules=r.csv", "--vary=rate=1", "--out=o"]
    cli.write("r.csv", "column,value,most\nside,west,1\n")
    cli.json(*sweep)
    cli.write("r.csv", "column,value,most\nside,west,2\n")
    assert "they differ in --rules" in cli.error(*sweep)


def test_a_frontier_keeps_the_rules_and_refuses_what_it_cannot_weigh(cli):
    arguments = [cli.write("p.csv", PLACES), "--reach=12", "--one-per=lot", "--survive=0"]
    points = cli.json("frontier", *arguments)["points"]
    assert points[-1]["expected_cost"] == pytest.approx(cli.json("solve", *arguments)["objective"])
    calm = cli.json("solve", *arguments, "--failure-prob=0")
    assert points[0]["everyday_cost"] == pytest.approx(calm["objective"])
    for option in [
        "--goal=fewest-sites",
        "--availability=0.5",
        "--correlation=1",
        "--alternatives=2",
    ]:
        message = cli.error("frontier", *arguments, option)
        assert f"frontier cannot honour {option.partition('=')[0]}" in message
