"""Python's results say what the command line's do, with the user's own ids."""

import pandas as pd

import withstand

TOWNS = pd.DataFrame({"id": [1, 2, 3], "x": [0, 4, 30], "y": [0, 0, 0], "demand": [6, 3, 1]})
DEPOTS = pd.DataFrame({"id": [7, 8], "x": [0, 10], "y": [0, 0], "fixed_cost": [100, 100]})


def test_a_customer_who_is_left_out_has_its_nearest_site():
    plan = withstand.solve(TOWNS, sites=DEPOTS, goal="coverage", reach=5, facilities=2)
    assert plan.reason is None
    assert (plan.service["longest_distance"], plan.service["all_longest_distance"]) == (4, 20)
    for table, key in (plan.assignments, "customer"), (plan.to_geodataframe("customer"), "id"):
        left_out = table.dropna(subset="nearest_site")
        assert left_out[[key, "nearest_site", "nearest_distance"]].values.tolist() == [[3, 8, 20]]
    assert plan.to_dict()["assignments"][2]["nearest_site"] == 8


def test_a_design_of_no_sites_says_why():
    plan = withstand.solve(TOWNS, sites=DEPOTS, goal="coverage", reach=5, budget=50)
    assert plan.reason.startswith("--budget 50 buys no site")
    assert plan.reason in repr(plan)


def test_the_printed_result_has_the_cautions_and_says_what_is_simulated():
    depots = DEPOTS.assign(rent=[500, 20])
    plan = withstand.evaluate(TOWNS, sites=depots, open=[7], penalty=50, failure_prob=0.1)
    assert "rent" in repr(plan).split("\n\n")[0].split("\nCaution: ")[1]
    assert "as if it lasted the whole period" in repr(plan)
