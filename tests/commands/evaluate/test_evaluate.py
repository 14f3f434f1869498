import csv
import json

import pytest


@pytest.fixture
def towns(samples):
    return samples / "towns.csv"


def test_the_failure_costs_of_cui_ouyang_and_shen(cli, data):
    """Their Table 1."""
    us49 = data / "snyder-daskin/us49.csv"
    result = cli.json("evaluate", us49, "--unit=mi", "--earth-radius=3956", "--open=1,3,5,6,22")
    stress = result["stress"]
    assert result["costs"]["fixed"] == 348_200
    assert round(stress["no_failure_cost"]) == 508_858
    printed = {"1": 1_081_229, "5": 917_332, "6": 696_947, "22": 639_631, "3": 636_858}
    costs = {each["site"]: each["cost"] for each in stress["single_failures"]}
    assert list(costs) == list(printed)
    assert costs == pytest.approx(printed, rel=0, abs=1)


def test_a_small_design_by_hand(cli, towns):
    result = cli.json("evaluate", towns, "--open", "c, a", "--out=plan")
    stress = result["stress"]
    birch_to_cedar = (27**2 + 4**2) ** 0.5
    without_a = 10 * 30 + 6 * birch_to_cedar + 4 * 40
    without_c = 6 * 5 + 8 * 30 + 4 * 50
    expected = 0.855 * 190 + 0.095 * without_a + 0.045 * without_c + 0.005 * 28 * 200
    assert (result["method"], result["status"], result["lower_bound"]) == (
        "given",
        "feasible",
        None,
    )
    assert result["objective"] == pytest.approx(290 + expected)
    assert stress["no_failure_cost"] == pytest.approx(190)
    assert stress["expected_unserved_demand"] == pytest.approx(0.14)
    assert stress["single_failures"] == [
        {"site": "a", "cost": pytest.approx(without_a), "unserved_demand": 0},
        {"site": "c", "cost": pytest.approx(without_c), "unserved_demand": 0},
    ]
    assert stress["worst_failures"] == [
        {"sites": ["a", "c"], "cost": pytest.approx(5600), "unserved_demand": 28}
    ]
    assert stress["loads"][0] == {
        "site": "a",
        "customers": 2,
        "everyday_demand": 16,
        "expected_demand": pytest.approx(0.9 * 16 + 0.045 * 12),
    }
    assert json.loads((cli.folder / "plan/solution.json").read_text()) == result
    with (cli.folder / "plan/failures.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["down"] for row in rows] == ["", "a", "c", "a; c"]
    assert float(rows[1]["extra_cost"]) == pytest.approx(without_a - 190)


def test_the_simulation_depends_on_the_seed_and_not_on_the_threads(cli, towns):
    def simulation(*more):
        return cli.json("evaluate", towns, "--open=a,b,c", *more)["stress"]["simulation"]

    assert simulation("--threads=1") == simulation("--threads=2")
    assert simulation("--seed=2")["mean"] != simulation()["mean"]
    assert simulation("--outcomes=1")["outcomes"] == 1
    assert simulation("--outcomes=0") is None


def test_a_solution_of_format_1_is_still_read_and_written(cli, samples, towns):
    path = samples / "format-1/solution.json"
    saved = json.loads(path.read_text())
    priced = cli.json("evaluate", towns, "--design", path)
    assert priced["objective"] == pytest.approx(saved["objective"])
    now = cli.json("solve", towns)
    assert saved.keys() <= now.keys()
    assert (now["format_version"], now["open"]) == (1, saved["open"])
    later = dict.fromkeys(["handling", "inbound", "capacity", "closing"], 0)
    assert now["costs"] == pytest.approx(saved["costs"] | later)
    assert saved["assignments"][0].keys() <= now["assignments"][0].keys()


def test_compare_on_a_given_design_adds_the_best_one(cli, towns):
    best = cli.json("solve", towns, "--compare")
    assert list(best["comparison"]) == ["ignoring_failures"]
    assert "stress" not in best
    naive = best["comparison"]["ignoring_failures"]
    assert naive["open"] == cli.json("solve", towns, "--failure-prob=0")["open"]
    priced = cli.json("evaluate", towns, "--open", ",".join(naive["open"]))
    assert naive["saving"] == pytest.approx(priced["objective"] - best["objective"])
    given = cli.json("evaluate", towns, "--open=b", "--compare")
    assert given["comparison"]["best"]["objective"] == best["objective"]
    text = cli.run("evaluate", towns, "--open=b", "--compare").stdout
    assert (
        f"Changing to the best design saves {given['objective'] - best['objective']:,.2f}" in text
    )


def test_a_design_needs_no_fixed_costs_and_a_cut_off_customer_has_no_cost(cli):
    places = cli.write("places.csv", 'id,x,y\n"a,1",0,0\nb,3,4\n')
    result = cli.json("evaluate", places, "--open", '"a,1"', "--compare")
    assert result["objective"] == 5
    assert result["stress"]["single_failures"] == [
        {"site": "a,1", "cost": None, "unserved_demand": 2}
    ]
    assert len(result["comparison"]["best"]["open"]) == 1


def test_a_design_that_leaves_a_customer_out_is_infeasible(cli):
    places = cli.write("places.csv", "id\na\nb\n")
    costs = cli.write("costs.csv", "customer,site,cost\na,a,0\nb,b,0\n")
    message = cli.error("evaluate", places, "--costs", costs, "--open=a", status=3)
    assert "error: the design does not serve 1 customer: b" in message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "which design?"),
        (["--open=a,z"], "no site has the id 'z'"),
        (["--open=cedar"], "Cedar has the id 'c'"),
        (["--open=a,a"], "named twice"),
        (["--hardened=a"], "belong to --model hardening"),
        (["--open=a", "--design=later.json"], "leave out --open"),
        (["--design=later.json"], "format_version 2"),
        (["--design=cut.json"], "cut.json is not a solution.json"),
        (["--design=missing.json"], "missing.json"),
        (["--design=solution.json", "--out=."], "would overwrite the input"),
        (["--open=a", "--method=mip"], "--method cannot be honoured"),
        (["--open=a", "--outcomes=1000000000"], "--outcomes can be at most"),
    ],
)
def test_a_bad_request_names_its_cause(cli, towns, arguments, message):
    cli.write("later.json", '{"format_version": 2, "open": ["a"]}')
    cli.write("cut.json", '{"open": ["a"')
    cli.write("solution.json", '{"open": ["a"]}')
    assert message in cli.error("evaluate", towns, *arguments)


def test_local_search_says_that_a_gap_proves_nothing(cli, towns):
    assert cli.run("solve", towns, "--method=local-search").stderr == ""
    assert "proves nothing" in cli.run("solve", towns, "--method=local-search", "--gap=1e-4").stderr
