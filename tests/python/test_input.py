"""The account, ids and coordinate systems, from Python."""

import json
import pickle

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely

import withstand

LINE = {"x": [0, 1, 50], "y": [0, 0, 0], "demand": [1, 1, 9]}


def test_check():
    table = pd.DataFrame(LINE).assign(id=[7, 8, 9], existing=[True, False, False])
    account = withstand.check(table)
    assert "looks like status" in account.notes[-1]
    assert "existing" in repr(account)
    assert withstand.check(table, column={"status": "existing"}).forced_open == [7]
    plan = withstand.solve(table, facilities=1, column={"status": "existing"})
    assert plan.account["forced_open"] == pickle.loads(pickle.dumps(plan)).open == [7]
    with pytest.raises(withstand.InputError, match="no coordinates") as caught:
        withstand.check(table[["id"]])
    assert caught.value.result.tables[0]["rows"] == 3


def test_a_dict_of_series_is_aligned_by_index():
    table = pd.DataFrame(LINE, index=["a", "b", "c"])
    series = {"x": table.x, "y": table.y, "demand": table.demand.sort_values(ascending=False)}
    plan = withstand.solve(series, facilities=1)
    assert (plan.open, plan.objective) == (["c"], 99)
    with pytest.raises(withstand.InputError, match="blank"):
        withstand.solve(series | {"demand": table.demand[:2]}, facilities=1)


@pytest.mark.parametrize("kind", [dict, pd.DataFrame])
def test_the_index_yields_to_real_ids(kind):
    assert withstand.solve(kind(LINE), facilities=1).open == [2]
    assert withstand.solve(kind(LINE | {"name": ["a", "a", "b"]}), facilities=1).open == [2]
    assert withstand.solve(kind(LINE | {"Store_ID": [5, 2, 7]}), facilities=1).open == [7]
    costs = pd.DataFrame({"ward": [2, 0, 1], "A": [1, 5, 9], "B": [5, 1, 9]})
    tables = {"sites": {"id": ["A", "B"]}, "costs": costs, "facilities": 1}
    places = kind({"ward": [2, 0, 1], "demand": [10, 1, 1]})
    assert withstand.solve(places, **tables).objective == 24
    study = withstand.sweep(kind(LINE | {"Store_ID": [5, 2, 7]}), vary={"facilities": [1]})
    assert study.always_open == [7]


def test_costs_alone():
    costs = np.array([[4, 9, 7], [8, 2, -1]])
    options = {"facilities": 1, "no_route": -1}
    labelled = pd.DataFrame(costs, index=["u", "v"], columns=[10, 20, 30])
    long = labelled.stack().rename_axis(["customer", "site"])
    indexed = labelled.set_axis([5, 6]).rename_axis("zone").reset_index()
    for table, best in [(indexed, 20), (costs, 1), (labelled, 20), (long, 20)]:
        plan = withstand.solve(costs=table, **options)
        assert (plan.open, plan.objective) == ([best], 11)
    for table in (costs.T, labelled.T):
        assert withstand.solve(costs=table, costs_rows="sites", **options).objective == 11
    with pytest.raises(withstand.InputError, match="PLACES"):
        withstand.solve()


def test_a_matrix_keeps_its_order_when_rows_are_skipped():
    places = {"demand": [1, np.nan, 1]}
    costs = np.array([[4, 9], [0, 99], [8, 2]])
    plan = withstand.solve(
        places, sites={"id": ["A", "B"]}, costs=costs, facilities=1, skip_incomplete=True
    )
    assert (plan.open, plan.assignments.customer.tolist()) == (["B"], [0, 2])


@pytest.fixture
def towns():
    points = gpd.points_from_xy([7, 8.7, 10], [51, 50.1, 48.4])
    return gpd.GeoDataFrame({"id": list("abc"), "demand": [1, 2, 9]}, geometry=points, crs=4326)


def test_geojson_is_in_degrees_and_a_geodataframe_in_its_own_system(towns, tmp_path):
    own = towns.to_crs(25832)
    own.to_file(tmp_path / "p.gpkg")
    for places in (own, tmp_path / "p.gpkg"):
        plan = withstand.solve(
            places,
            sites=towns.get_coordinates(),
            column={"sites.lon": "x", "sites.lat": "y"},
            facilities=1,
            out=tmp_path,
        )
        site = json.loads((tmp_path / "design.geojson").read_text())["features"][0]
        assert site["geometry"]["coordinates"] == pytest.approx([10, 48.4])
        shapes = plan.to_geodataframe("customer")
        assert shapes.crs == own.crs
        assert shapes.geom_equals_exact(own, 1e-3).all()


def test_polygons_a_projected_region_and_a_backdrop(towns):
    own = towns.to_crs(25832)
    areas = own.set_geometry(own.buffer(5000))
    plan = withstand.solve(areas, facilities=1, backdrop=areas.to_crs(3857))
    assert plan.objective == pytest.approx(withstand.solve(own, facilities=1).objective)
    assert "centroid" in plan.notes[0]
    assert '"backdrop":{"rings":[[36' in plan.to_html()
    region = gpd.GeoSeries([shapely.box(4e6, 2.7e6, 4.4e6, 3.2e6)], crs=3035)
    found = withstand.estimate(region=region, demand=1, fixed_cost=1e4, place=True)
    assert found.area == pytest.approx(2e11, rel=1e-3)
    assert found.to_geodataframe().within(region[0].buffer(1e4)).all()
