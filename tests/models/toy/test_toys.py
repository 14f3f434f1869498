"""The models of this folder are linked into the command line, with no change to src/."""

import csv
import itertools
import math
import random

import pytest

ROOM = 40


@pytest.fixture(autouse=True)
def with_toys(cli):
    cli.path = cli.path.parent / "tests" / "withstand_with_toys"


def draw_towns(cli, count, seed=1):
    draw = random.Random(seed).uniform
    towns = [
        {
            "id": f"t{k}",
            "x": draw(0, 100),
            "y": draw(0, 100),
            "demand": round(draw(5, 30)),
            "penalty": draw(40, 200),
            "fixed_cost": draw(300, 900),
            "failure_prob": draw(0.01, 0.3),
        }
        for k in range(count)
    ]
    rows = [towns[0].keys(), *(town.values() for town in towns)]
    cli.write("towns.csv", "\n".join(",".join(map(str, row)) for row in rows))
    return towns


def distance(a, b):
    return math.hypot(a["x"] - b["x"], a["y"] - b["y"])


def contract_cost(towns, sites):
    def unit_cost(town, site):
        risk = site["failure_prob"]
        return (1 - risk) * distance(town, site) + risk * town["penalty"]

    return sum(site["fixed_cost"] for site in sites) + sum(
        town["demand"] * min([town["penalty"], *(unit_cost(town, site) for site in sites)])
        for town in towns
    )


def queue_outcome(towns, working):
    """The cost and the demand unserved."""
    room = {site["id"]: ROOM for site in working}
    cost = unserved = 0
    for town in towns:
        left = town["demand"]
        for site in sorted(working, key=lambda site: distance(town, site)):
            taken = min(left, room[site["id"]])
            room[site["id"]] -= taken
            left -= taken
            cost += taken * distance(town, site)
        cost += left * town["penalty"]
        unserved += left
    return cost, unserved


def subsets(items):
    return [s for size in range(len(items) + 1) for s in itertools.combinations(items, size)]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("count", [None, 2])
def test_the_contract_model_is_solved_as_enumeration_solves_it(cli, seed, count):
    towns = draw_towns(cli, 9, seed)
    best = min(contract_cost(towns, s) for s in subsets(towns) if count in (None, len(s)))
    flags = [f"--facilities={count}"] if count else []
    result = cli.json("solve", "towns.csv", "--model=contract", "--gap=0", *flags)
    assert (result["model"], result["status"]) == ("contract", "optimal")
    assert result["objective"] == pytest.approx(best)
    assert result["lower_bound"] == pytest.approx(best)


def test_it_is_evaluated_as_the_backup_model_with_one_level_is(cli):
    draw_towns(cli, 60)
    same = ["towns.csv", "--levels=1"]
    own = ["towns.csv", "--model=contract"]
    solved = cli.json("solve", *own, "--gap=0", "--out=plan")
    assert solved["objective"] == pytest.approx(cli.json("solve", *same, "--gap=0")["objective"])
    design = ["--design=plan/solution.json", "--outcomes=5000"]
    stress, expected = (cli.json("evaluate", *model, *design)["stress"] for model in (own, same))
    assert len(stress["single_failures"]) > 3
    assert stress["single_failures"] == expected["single_failures"]
    assert stress["worst_failures"] == expected["worst_failures"]
    assert stress["simulation"]["mean"] == pytest.approx(expected["simulation"]["mean"])
    with (cli.folder / "plan/sites.csv").open() as file:
        assert {"fixed_cost", "failure_prob"} <= set(next(csv.reader(file)))


def test_it_is_swept_and_reported(cli, report):
    draw_towns(cli, 20)
    swept = cli.json("sweep", "towns.csv", "--model=contract", "--vary=facilities=2,3")
    assert [len(case["open"]) for case in swept["cases"]] == [2, 3]

    shown = report("evaluate", "towns.csv", "--model=contract", "--open=t1,t2,t3")
    assert "no other contract" in shown.text("body")
    for failure in shown.printed["stress"]["single_failures"]:
        shown.click_site(failure["site"])
        shown.assert_shows(failure["cost"], failure["unserved_demand"])
        shown.press("Restore all")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve --levels=2", "the contract model cannot honour it"),
        ("solve --hazards=towns.csv", "--hazards cannot be honoured"),
        ("solve --hardened-cost=9", "--hardened-cost cannot be honoured"),
        ("solve --method=mip", "choose from branch-and-cut, local-search"),
        ("evaluate --hardened=t1", "the contract model cannot honour them"),
        ("export -o m.lp", "the contract model has no formulation"),
        ("frontier", "the contract model cannot honour frontier"),
        ("estimate", "--model cannot be honoured"),
    ],
)
def test_what_it_does_not_list_is_refused(cli, words, message):
    draw_towns(cli, 5)
    assert message in cli.error(*words.split(), "towns.csv", "--model=contract")


def test_the_docs_quote_it_as_it_is(examples):
    source = (examples.parent / "tests/models/toy/contract.cpp").read_text()
    page = (examples.parent / "docs/extending.md").read_text()
    assert page.split("```cpp\n")[1].split("```")[0] in source


QUEUE = ["evaluate", "towns.csv", "--model=queue", "--open=t0,t1,t2,t3,t4"]


def test_the_stress_test_asks_a_model_whose_customers_compete(cli):
    towns = draw_towns(cli, 9)
    sites = towns[:5]

    def without(ids):
        return queue_outcome(towns, [site for site in sites if site["id"] not in ids])

    result = cli.json(*QUEUE, "--outcomes=20000")
    stress = result["stress"]
    assert stress["no_failure_cost"] == pytest.approx(without([])[0])
    assert max(load["everyday_demand"] for load in stress["loads"]) == ROOM
    for failure in stress["single_failures"]:
        assert (failure["cost"], failure["unserved_demand"]) == pytest.approx(
            without([failure["site"]])
        )
    for size, worst in zip((2, 3), stress["worst_failures"], strict=True):
        sets = itertools.combinations([site["id"] for site in sites], size)
        assert worst["cost"] == pytest.approx(max(without(ids)[0] for ids in sets))
    simulation = stress["simulation"]
    assert abs(simulation["mean"] - result["objective"]) < 4 * simulation["standard_error"]


def test_so_do_the_scenarios_and_the_report(cli, report):
    towns = draw_towns(cli, 9)
    cli.write("h.csv", "scenario,probability,site,failure_prob\nflood,0.1,t0,1\nflood,0.1,t3,1")
    shown = report(*QUEUE, "--hazards=h.csv", "--failure-prob=0")
    stress = shown.printed["stress"]
    flooded = queue_outcome(towns, [towns[1], towns[2], towns[4]])
    (scenario,) = stress["scenarios"]
    assert (scenario["cost"], scenario["unserved_demand"]) == pytest.approx(flooded)

    # The page holds only these outages, so each click takes the place of the last.
    for failure in stress["single_failures"]:
        shown.click_site(failure["site"])
        shown.assert_shows(failure["cost"], failure["unserved_demand"])
    for name, worst in zip(("two", "three"), stress["worst_failures"], strict=True):
        shown.press(f"Fail the worst {name}")
        shown.assert_shows(worst["cost"], worst["unserved_demand"])
    shown.page.get_by_label("Strike a scenario").select_option("flood")
    shown.assert_shows(*flooded)


def test_a_device_takes_its_turn_is_listed_and_can_be_switched_off(cli):
    draw_towns(cli, 20)
    asked = ["solve", "towns.csv", "--facilities=19", "--gap=0.2"]
    with_it = cli.json(*asked, "--model=floored")
    (floor,) = [use for use in with_it["search"] if use["name"] == "floor"]
    assert (floor["turns"], floor["designs"], floor["bounds"]) == (1, 0, 1)
    assert floor["work"] >= 20 * 20
    assert (with_it["status"], with_it["details"]["nodes"]) == ("optimal", 0)
    assert with_it["lower_bound"] <= cli.json(*asked, "--gap=0")["objective"]

    without = cli.json(*asked, "--model=floored", "--param=off=floor")
    assert "floor" not in [use["name"] for use in without["search"]]
    assert without["details"]["nodes"] == 1
