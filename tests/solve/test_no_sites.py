"""A design of no sites says why, and what would open one."""

import pytest

COVER = ["--goal=coverage", "--reach=10"]


@pytest.fixture
def towns(cli):
    """Depot S is 5 from all the demand, which is 10. T is dearer, and 20 away."""
    cli.write("towns.csv", "id,x,y,demand\na,0,3,4\nb,0,-3,6\n")
    cli.write("depots.csv", "id,name,x,y,fixed_cost\nS,South,4,0,100\nT,,20,0,300\n")
    cli.write("rules.csv", "column,value,least,most\nid,S,,0\nid,T,,0\n")
    return ["towns.csv", "--sites=depots.csv"]


@pytest.mark.parametrize(
    ("question", "reason"),
    [
        (
            [*COVER, "--budget=50"],
            "--budget 50 buys no site: the cheapest, S (South), costs 100.00. "
            "A site would open with --budget 100",
        ),
        (
            ["--penalty=6", "--budget=50"],
            "--budget 50 buys no site: the cheapest, S (South), costs 100.00. "
            "A site would open with --budget 100 and --penalty 15.01",
        ),
        (
            ["--penalty=6"],
            "the penalty is so low that no site that may open saves more than it costs. "
            "A site would open with --penalty 15.01",
        ),
        (
            ["--penalty=6", "--failure-prob=0.5", "--model=capacitated", "--capacity=2"],
            "the penalty is so low that no site that may open saves more than it costs. "
            "A site would open with --penalty 105.1",
        ),
        (
            ["--goal=coverage", "--reach=2", "--max-facilities=2"],
            "no site that may open has any demand within --reach 2. "
            "A site would open with --reach 5",
        ),
        (
            ["--penalty=1000", "--reach=2", "--budget=200"],
            "no site within the budget has any demand within --reach 2. "
            "A site would open with --reach 5",
        ),
        (
            ["--penalty=1000", "--failure-prob=1"],
            "every site that may open fails with probability 1",
        ),
        (["--penalty=1000", "--rules=rules.csv"], "--rules let no site open"),
        (["--demand=0"], "no customer has any demand"),
        (
            ["--goal=fewest-sites", "--reach=10", "--availability=0"],
            "--availability 0 asks for no cover at all",
        ),
    ],
)
def test_the_reason_names_the_cause_and_a_value_that_opens_a_site(cli, towns, question, reason):
    result = cli.json("solve", *towns, *question)
    assert (result["status"], result["open"], result["reason"]) == ("optimal", [], reason)
    printed = cli.run("solve", *towns, *question).stdout
    assert f"\nNo site opens: {reason}.\nProven optimal" in printed
    assert "cover every customer" not in printed
    if "would open with" in reason:
        proposed = reason.split("would open with ")[1].replace(" and ", " ").split()
        kept = [option for option in question if option.split("=")[0] not in proposed]
        changed = cli.json("solve", *towns, *kept, *proposed)
        assert changed["open"] == ["S"]
        assert "reason" not in changed


def test_a_sweep_and_a_frontier_give_it_too(cli, towns):
    sweep = ["sweep", *towns, *COVER, "--vary=budget=50,100", "--out=o"]
    for _ in range(2):
        cases = cli.json(*sweep)["cases"]
        assert [case.get("reason", "")[:24] for case in cases] == ["--budget 50 buys no site", ""]
    assert "--budget 50 buys no site" in cli.run(*sweep).stdout
    frontier = ["frontier", *towns, "--penalty=20", "--failure-prob=0.5"]
    first, last = cli.json(*frontier)["points"]
    assert (first["open"], "reason" in first, last["open"]) == (["S"], False, [])
    assert last["reason"].endswith("--penalty 25.01")
    assert last["reason"] in cli.run(*frontier).stdout
