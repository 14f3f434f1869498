import pickle

import geopandas
import numpy as np
import pandas as pd
import pytest

import withstand


@pytest.fixture
def chain():
    """On a line. Ids and products are whole numbers, and source 8 pays only as a reserve."""
    places = pd.DataFrame(
        {"id": [1, 1, 2, 2], "x": [0, 0, 10, 10], "y": 0, "product": [51, 52, 51, 52]}
    ).assign(demand=[4, 2, 3, 1], penalty=100)
    sites = pd.DataFrame({"id": [20, 21, 22], "x": [0, 10, 5], "y": 0, "fixed_cost": [5, 60, 40]})
    sources = pd.DataFrame(
        {"id": [7, 7, 8], "x": [0, 0, 10], "y": 0, "product": [51, 52, None]}
    ).assign(failure_prob=[0.5, 0.5, 0], fixed_cost=[0, 0, 30], unit_cost=[0, 0, 10])
    return {"places": places, "sites": sites, "sources": sources, "inbound_rate": 0.5}


# Site 20 and source 8; four units go 10; half of the time all ten come from 8, at 10 + 5.
BEST = 5 + 30 + 40 + 75


def whole(values):
    return [value for value in values if isinstance(value, int | np.integer)]


def test_the_tables_of_a_result_have_your_ids(chain):
    found = withstand.solve(**chain)
    for plan in (found, pickle.loads(pickle.dumps(found))):
        assert (plan.objective, plan.open) == (pytest.approx(BEST), [20])
        assert plan.open_sources == [7, 8]
        assert plan.sources["id"].tolist() == [7, 7, 8]
        assert whole(plan.sources["product"]) == [51, 52]
        assert plan.sources["expected_supply"].tolist() == pytest.approx([3.5, 1.5, 5])
        flows = plan.inbound.set_index(["source", "site", "product"])["expected_flow"].to_dict()
        assert flows == {(7, 20, 51): 3.5, (7, 20, 52): 1.5, (8, 20, 51): 3.5, (8, 20, 52): 1.5}
        products = plan.products.set_index("product")
        assert products["inbound_cost"].to_dict() == {51: 52.5, 52: 22.5}
        served = plan.assignments.set_index(["customer", "product"])["expected_demand"]
        assert served.to_dict() == {(1, 51): 4, (1, 52): 2, (2, 51): 3, (2, 52): 1}
        assert [source["source"] for source in plan.to_dict()["sources"]] == [7, 8]
    customers = found.to_geodataframe("customer")[["id", "demand"]]
    assert customers.to_numpy().tolist() == [[1, 4], [1, 2], [2, 3], [2, 1]]
    assert withstand.solve(**chain | {"sources": found.sources}).objective == pytest.approx(BEST)


@pytest.mark.parametrize(
    "change",
    [
        lambda table: table.rename(columns={"id": "name"}),
        lambda table: table.set_index("id"),
        lambda table: table.set_index(["id", "product"]),
        lambda table: table.set_index("id").rename_axis("key"),
    ],
)
def test_an_id_comes_once_a_product(chain, change):
    tables = {name: change(chain[name]) for name in ("places", "sources")}
    plan = withstand.solve(**chain | tables)
    assert (plan.account["customers"], plan.account["products"]) == (2, [51, 52])
    assert plan.assignments["customer"].tolist() == [1, 1, 2, 2]
    assert (plan.objective, plan.open_sources) == (pytest.approx(BEST), [7, 8])


def test_inbound_costs_in_every_form(chain, tmp_path):
    wide = pd.DataFrame([[0, 5, 2.5], [7, 0, 2.5]], index=[7, 8], columns=[20, 21, 22])
    long = wide.rename_axis(index="source", columns="site").stack().rename("cost")
    long.to_csv(tmp_path / "inbound.csv")
    for costs in (wide, wide.iloc[::-1, ::-1], wide.to_numpy(), long, tmp_path / "inbound.csv"):
        plan = withstand.solve(**chain | {"inbound_rate": 1}, inbound_costs=costs)
        assert plan.objective == pytest.approx(BEST + 10)


def test_sources_in_another_coordinate_system_or_a_file(chain, tmp_path):
    def located(table):
        points = geopandas.points_from_xy(table["x"] / 100, table["y"] + 50)
        return geopandas.GeoDataFrame(table.drop(columns=["x", "y"]), geometry=points, crs=4326)

    tables = {name: located(chain[name]) for name in ("places", "sites", "sources")}
    plan = withstand.solve(**chain | tables)
    assert plan.costs["inbound"] == pytest.approx(5 * (10 + 7.1475 / 2), rel=1e-4)
    moved = withstand.solve(**chain | tables | {"sources": tables["sources"].to_crs(3035)})
    assert moved.objective == pytest.approx(plan.objective)
    chain["sources"].to_csv(tmp_path / "sources.csv", index=False)
    read = withstand.solve(**chain | {"sources": tmp_path / "sources.csv"})
    assert read.open_sources == ["7", "8"]


@pytest.mark.parametrize("promise", [(0.9, 4), [0.9, 4], ("90%", 4), "90%:4"])
def test_a_promise(chain, promise):
    plan = withstand.solve(**chain, promise=promise)
    assert plan.open == [20, 21]
    assert (plan.promise["promised_share"], plan.promise["distance"]) == (0.9, 4)
    assert plan.promise["kept"]


@pytest.mark.parametrize("promise", [0.9, (0.9,), [(0.8, 4), (0.9, 4)], {0.9, 4}, (90, 4)])
def test_a_bad_promise(chain, promise):
    with pytest.raises(withstand.InputError, match=r"promise (takes|needs)"):
        withstand.solve(**chain, promise=promise)


def test_today(chain):
    plan = withstand.solve(**chain, today=[20, 22], closing_cost=3)
    assert [plan.today[name] for name in ("sites", "keep", "close")] == [[20, 22], [20], [22]]
    assert (plan.today["open_sources"], plan.account["today"]) == ([7, 8], [20, 22])
    assert plan.objective == pytest.approx(BEST + 3)
    assert plan.sites.set_index("id")["today"].to_dict() == {20: True, 21: False, 22: True}
    again = withstand.solve(**chain | {"sites": plan.sites.drop(columns="status")})
    assert again.today["saving"] == pytest.approx(plan.today["saving"])


def test_the_stress_test_has_the_sources(chain):
    alone = withstand.evaluate(**chain, open=[20], open_sources=[7], outcomes=0)
    assert alone.objective == pytest.approx(5 + 20 + 500)
    assert [one["source"] for one in alone.stress["single_source_failures"]] == [7]
    both = withstand.evaluate(**chain, design=withstand.solve(**chain), outcomes=0)
    assert both.stress["worst_source_failures"][0]["sources"] == [7, 8]
    rows = both.failures.query("kind == 'source'")
    assert dict(zip(rows["down"], rows["extra_cost"], strict=True)) == {"7": 150, "8": 0}


def test_a_sweep_and_a_frontier(chain):
    vary = {"promise": [(0.5, 4), "90%:4"], "today": [[20, 21], [22]]}
    table = withstand.sweep(**chain, vary=vary).table
    assert table["promise"].tolist() == ["0.5:4", "0.5:4", "90%:4", "90%:4"]
    assert table["open"].tolist() == [[20], [20], [20, 21], [20, 21]]
    assert table["open_sources"].tolist() == [[7, 8]] * 4
    assert table["today_objective"][2] == pytest.approx(table["objective"][2])
    assert withstand.frontier(**chain).table["open_sources"].tolist() == [[7], [7, 8]]


def test_a_result_without_a_chain_says_what_to_give(cities, miles):
    plan = withstand.solve(cities, **miles)
    assert (plan.open_sources, plan.promise, plan.today) == (None, None, None)
    for table in ("sources", "inbound", "products"):
        with pytest.raises(withstand.Error, match="there are no"):
            getattr(plan, table)
