import csv
import json
import random

import pytest

MODEL = ["--model", "capacitated"]
SITES = "id,x,y,fixed_cost,capacity\nWest,0,0,{0},{1}\nEast,30,0,{0},{2}\n"


@pytest.fixture
def towns(cli):
    """Two towns near West, and one at East."""
    return cli.write("towns.csv", "id,x,y,demand\na,0,0,70\nb,10,0,50\nc,30,0,30\n")


def sites(cli, west=100, east=100, fixed_cost=2000):
    return ["--sites", cli.write("sites.csv", SITES.format(fixed_cost, west, east))]


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_demand_is_split_where_a_site_is_full(cli, towns):
    result = cli.json("solve", towns, *sites(cli), *MODEL, "--out=plan")
    assert (result["status"], result["objective_standard_error"]) == ("optimal", None)
    assert result["objective"] == pytest.approx(4000 + 30 * 10 + 20 * 20)
    assert result["assignments"][1]["sites"] == [
        {"site": "West", "probability": pytest.approx(0.6), "everyday_share": pytest.approx(0.6)},
        {"site": "East", "probability": pytest.approx(0.4), "everyday_share": pytest.approx(0.4)},
    ]
    west, east = rows_of(cli.folder / "plan/sites.csv")
    figures = ["everyday_demand", "everyday_use", "peak_load", "full_probability", "unit_saving"]
    assert [float(west[name]) for name in figures] == pytest.approx([100, 1, 100, 1, 10])
    assert [float(east[name]) for name in figures] == pytest.approx([50, 0.5, 100, 0, 0])
    shares = [row["everyday_share"] for row in rows_of(cli.folder / "plan/assignments.csv")]
    assert list(map(float, shares)) == pytest.approx([1, 0.6, 0.4, 1])
    features = json.loads((cli.folder / "plan/design.geojson").read_text())["features"]
    assert sum(feature["properties"]["kind"] == "primary" for feature in features) == 4


def test_single_sourcing_moves_a_whole_customer(cli, towns):
    for method in ["branch-and-cut", "local-search", "mip"]:
        options = [*MODEL, "--single-source", "--method", method]
        assert cli.json("solve", towns, *sites(cli), *options)["objective"] == 4000 + 50 * 20
    given = ["--open=West,East", "--single-source", "--penalty=90"]
    stress = cli.json("evaluate", towns, *sites(cli), *MODEL, *given)["stress"]
    without_west, without_east = stress["single_failures"]
    assert without_west["cost"] == pytest.approx(50 * 20 + 20 * 30 + 50 * 90)
    assert without_east["cost"] == pytest.approx(30 * 10 + 50 * 90)


def test_the_stress_test_and_the_simulation_follow_the_capacities(cli, towns):
    options = ["--open=West,East", "--penalty=90", "--failure-prob=0.2"]
    result = cli.json("evaluate", towns, *sites(cli, fixed_cost=0), *MODEL, *options)
    stress = result["stress"]
    no_west, no_east = 50 * 20 + 20 * 30 + 50 * 90, 30 * 10 + 50 * 90
    assert [(f["site"], f["cost"], f["unserved_demand"]) for f in stress["single_failures"]] == [
        ("West", pytest.approx(no_west), pytest.approx(50)),
        ("East", pytest.approx(no_east), pytest.approx(50)),
    ]
    expected = 0.64 * 700 + 0.16 * (no_west + no_east) + 0.04 * 150 * 90
    assert result["objective"] == pytest.approx(expected)
    low, high = stress["simulation"]["confidence_interval"]
    assert low < expected < high


def test_the_comparison_prices_the_design_that_ignores_the_capacities(cli, towns):
    arguments = ["solve", towns, *sites(cli), *MODEL, "--compare"]
    other = cli.json(*arguments, "--penalty=90")["comparison"]["ignoring_capacities"]
    assert (other["open"], other["assumed_cost"]) == (["West"], 2000 + 500 + 900)
    assert other["objective"] == pytest.approx(2000 + 300 + 50 * 90)
    assert (
        "ignoring capacities is not feasible: the capacity is 50 short"
        in cli.run(*arguments).stdout
    )


def test_a_sweep_varies_the_capacity(cli, towns):
    cases = cli.json("sweep", towns, *sites(cli), *MODEL, "--vary", "capacity=70,100,inf")["cases"]
    assert [case["objective"] for case in cases] == [None, pytest.approx(4700), 3400]


def test_other_models_warn_and_keep_their_results(cli, towns):
    done = cli.run("solve", towns, *sites(cli), "--json")
    assert json.loads(done.stdout)["objective"] == 3400
    assert "capacity_use" not in done.stdout
    for words in ["capacity column", "--model capacitated", "West with 150 of 100"]:
        assert words in done.stderr.splitlines()[-1]
    done = cli.run("evaluate", towns, *sites(cli, west=120), "--open=West,East")
    assert "East with 150 of 100 if West is down" in done.stderr
    done = cli.run("solve", towns, *sites(cli, west="lots"))
    assert done.returncode == 0
    assert "does not use the capacity column" in done.stderr
    assert "belongs to --model capacitated" in cli.error("solve", towns, "--capacity=5")
    assert "belongs to --model capacitated" in cli.error("solve", towns, "--single-source")


def test_too_little_capacity_is_named(cli, towns):
    message = cli.error("solve", towns, *sites(cli, 60, 65), *MODEL, status=3)
    assert "25 short" in message
    assert "a, b, c" in message
    assert "West, East" in message
    message = cli.error("solve", towns, *sites(cli, 90), *MODEL, "--facilities=1", status=3)
    assert "at most 100 (East), which is 50 short" in message
    assert "50 short" in cli.error("evaluate", towns, *sites(cli), *MODEL, "--open=West", status=3)
    cli.write("costs.csv", "customer,site,cost\na,West,1\nb,West,1\nc,West,1\nc,East,1\n")
    message = cli.error("solve", towns, *sites(cli), "--costs=costs.csv", *MODEL, status=3)
    assert "20 short. 2 customers must be served, with a demand of 120: a, b." in message


def test_single_sourcing_that_cannot_fit_is_named(cli, towns):
    single = [*MODEL, "--single-source"]
    message = cli.error("solve", towns, *sites(cli, 65, 65), *single, status=3)
    assert "a needs 70, which is 5 more" in message
    assert "each at one site" in cli.error("solve", towns, *sites(cli, 75, 75), *single, status=3)
    failing = ["--failure-prob=0.1", "--penalty=9"]
    assert "where sites can fail" in cli.error("solve", towns, *sites(cli), *single, *failing)


@pytest.mark.parametrize("capacity", ["-5", "", "many"])
def test_a_bad_capacity_is_an_error_with_its_row(cli, towns, capacity):
    message = cli.error("solve", towns, *sites(cli, east=capacity), *MODEL)
    assert "row 3" in message
    assert "capacity" in message


def test_no_limit_and_no_capacity_are_allowed_and_read_back(cli, towns):
    assert "no column 'capacity'" in cli.error("solve", towns, *MODEL, "--facilities=1")
    result = cli.json("solve", towns, *sites(cli, 0, "inf"), *MODEL, "--out=plan")
    assert (result["open"], result["objective"]) == (["East"], 2000 + 2100 + 1000)
    assert cli.json("solve", towns, "--sites=plan/sites.csv", *MODEL)["objective"] == 5100


def test_too_many_outcomes_give_a_seeded_estimate_and_a_true_bound(cli):
    draw = random.Random(1).randrange
    rows = [f"{draw(100)},{draw(100)},{1 + draw(9)}\n" for _ in range(60)]
    places = [cli.write("places.csv", "x,y,demand\n" + "".join(rows)), *MODEL]
    arguments = [*places, "--capacity=16", "--failure-prob=0.1", "--penalty=200", "--facilities=30"]
    result = cli.json("solve", *arguments, "--out=plan")
    assert (result["status"], result["stopped_by"]) == ("feasible", None)
    assert 0 < result["objective_standard_error"] < 1e-3 * result["objective"]
    given = ["evaluate", *arguments, "--design=plan/solution.json"]
    again = cli.json(*given, "--outcomes=20000")
    assert again["objective"] == result["objective"]
    simulation = again["stress"]["simulation"]
    assert abs(simulation["mean"] - result["objective"]) < 4 * simulation["standard_error"]
    assert 0.7 * result["objective"] < result["lower_bound"] < simulation["mean"]
    assert "an estimate" in cli.run(*given, "--outcomes=0").stdout


def test_the_quick_targets_are_proven(cli, data):
    kinds = ("capacity", "single-source", "capacity-failures")
    rows = [row for row in rows_of(data / "targets.csv") if row["kind"] in kinds]
    names = {"capa1-split", "T200x100_3_1", "capacity12", *(f"holmberg-p{k}" for k in range(1, 25))}
    quick = [
        row
        for row in rows
        if row["case"] in names or (row["case"][3].isdigit() and "cap" in row["case"])
    ]
    assert len(quick) == 37 + len(names)
    for row in quick:
        result = cli.json("solve", *row["arguments"].split(), "--gap=1e-6", cwd=data)
        assert result["status"] == "optimal", row["case"]
        assert result["objective"] == pytest.approx(float(row["value"]), rel=2e-6), row["case"]


def test_in_the_example_both_the_capacities_and_the_failures_change_the_design(cli, examples):
    tables = [examples / "us-cities.csv", "--sites", examples / "us-depots.csv"]
    result = cli.json("solve", *tables, "--unit=mi", "--rate=0.01", *MODEL, "--compare")
    assert (result["status"], len(result["open"])) == ("optimal", 11)
    for name, count in {"ignoring_failures": 10, "ignoring_capacities": 9}.items():
        assert len(result["comparison"][name]["open"]) == count
        assert result["comparison"][name]["saving"] > 0.01 * result["objective"]
