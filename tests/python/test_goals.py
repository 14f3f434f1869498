import itertools
import pickle

import numpy as np
import pandas as pd
import pytest

import withstand


def test_rules_from_a_frame_and_alternatives_with_the_users_ids():
    costs = np.random.default_rng(1).integers(1, 100, (12, 7))
    sites = pd.DataFrame(
        {
            "id": range(10, 17),
            "zone": [1, 1, 1, 2, 2, 2, None],
            "coastal": [True, False] * 3 + [True],
        }
    )
    rules = pd.DataFrame(
        {"column": ["zone", "coastal"], "value": [1, True], "least": [2, None], "most": [None, 1]}
    )
    problem = {"places": {"id": range(12)}, "sites": sites, "costs": costs, "rules": rules}
    plan = withstand.solve(**problem, facilities=3, alternatives=4, gap=0)

    def allowed(chosen):
        rows = sites.iloc[list(chosen)]
        return (rows["zone"] == 1).sum() >= 2 and rows["coastal"].sum() <= 1

    designs = filter(allowed, itertools.combinations(range(7), 3))
    best = sorted(
        (costs[:, chosen].min(axis=1).sum(), [10 + j for j in chosen]) for chosen in designs
    )
    table = pickle.loads(pickle.dumps(plan)).alternatives_table
    assert list(zip(table["objective"], table["open"], strict=True)) == best[:4]
    assert plan.always_open == [11]
    assert plan.sites.set_index("id")["in_alternatives"][11] == 4


def test_the_service_of_a_covering_design(cities):
    cities["state"] = cities["name"].str[-2:]
    options = {
        "goal": "coverage",
        "reach": 300,
        "unit": "mi",
        "one_per": "state",
        "correlation": 0.2,
    }
    plan = withstand.solve(cities, facilities=5, **options)
    assert (plan.goal, plan.service["unit"], plan.correlation) == ("coverage", "mi", 0.2)
    assert cities.set_index("id")["state"][plan.open].is_unique
    first = plan.assignments.query("level == 1").merge(cities, left_on="customer", right_on="id")
    assert first["distance"].max() == plan.service["longest_distance"] <= 300
    assert first["demand"].sum() == plan.service["covered_demand"]
    assert {one["site"] for one in plan.service["after_failure"]} == set(plan.open)
    with pytest.raises(withstand.Error, match="give alternatives=2"):
        _ = plan.alternatives_table
    table = withstand.sweep(cities, vary={"facilities": [5]}, **options).table
    assert table[["goal", "objective"]].to_numpy().tolist() == [
        ["coverage", pytest.approx(plan.objective, rel=1e-4)]
    ]
