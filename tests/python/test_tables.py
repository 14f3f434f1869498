"""DataFrames, GeoDataFrames and matrices."""

import io
import itertools

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import withstand

COSTS = np.array([[1, 9, 7], [8, 2, 6], [9, 3, 1], [4, 8, 9]])
DEMAND = [1, 2, 3, 4]


def best_pair(costs):
    cost_of = {p: costs[:, p].min(1) @ DEMAND for p in itertools.combinations(range(3), 2)}
    pair = min(cost_of, key=cost_of.get)
    return list(pair), cost_of[pair]


def solve_matrix(costs, **options):
    return withstand.solve(
        {"demand": DEMAND}, sites={"id": range(3)}, costs=costs, facilities=2, **options
    )


@pytest.mark.parametrize(
    "costs",
    [
        COSTS,
        COSTS.tolist(),
        COSTS.astype("u1"),
        COSTS.astype("f2"),
        COSTS.astype(">f8"),
        np.asfortranarray(COSTS, "f4"),
        COSTS[::-1, ::-1].astype(float).copy()[::-1, ::-1],
        np.ma.masked_equal(COSTS, 7),
        pd.DataFrame(COSTS),
        pd.DataFrame(COSTS).iloc[::-1, ::-1],
        pd.DataFrame(COSTS).stack().rename_axis(["customer", "site"]),
    ],
)
def test_costs_in_any_layout(costs):
    pair, cost = best_pair(COSTS)
    plan = solve_matrix(costs, rate=2.5)
    assert (plan.open, plan.objective) == (pair, 2.5 * cost)


def test_a_rate_holds_for_a_matrix_and_for_the_tables_beside_it():
    options = {"model": "hardening", "hardened_cost": 9, "failure_prob": 0.3, "rate": 3}
    expected = solve_matrix(pd.DataFrame(COSTS), backup_costs=pd.DataFrame(2 * COSTS), **options)
    for backups in (2 * COSTS, pd.DataFrame(2 * COSTS)):
        assert solve_matrix(COSTS, backup_costs=backups, **options).objective == expected.objective


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        (COSTS.T, "has 3 rows, but there are 4"),
        (-COSTS, "row 1, column .0.: -1 is negative"),
        (COSTS[0], "rows and columns"),
        (COSTS * 1j, "complex"),
        ([["a"]], "matrix of numbers"),
        (7, "cannot be"),
    ],
)
def test_bad_matrices(costs, message):
    with pytest.raises(withstand.InputError, match=message):
        solve_matrix(costs)


@pytest.mark.parametrize(
    "ids",
    [
        [7, 8, 9],
        ["007", "NA", "=x,y"],
        [2**62 + 1, 2**62 + 2, 5],
        [0.5, 1.0, 1e20],
        [("a", 1), ("a", 2), ("b", 1)],
        list(pd.date_range("2020-01-01", periods=3)),
    ],
)
@pytest.mark.parametrize("where", ["id", "Code", "index", "named index", "column"])
def test_the_users_own_ids_come_back(ids, where):
    table = pd.DataFrame({"x": [0, 1, 50], "y": 0, "demand": [1, 5, 1]})
    options = {"column": {"id": "key"}} if where == "column" else {}
    if "index" in where:
        table.index = pd.Index(ids, name="fips" if where != "index" else None, tupleize_cols=False)
    else:
        table["key" if options else where] = ids
    plan = withstand.solve(table, facilities=2, **options)
    assert plan.open == ids[1:]
    assert [type(site) for site in plan.open] == [type(site) for site in ids[1:]]
    assert plan.sites.id.tolist() == [*ids[1:], ids[0]]
    assert plan.assignments.query("level == 1").customer.tolist() == ids
    assert plan.to_dict()["assignments"][0]["sites"][0]["site"] == ids[1]
    assert withstand.evaluate(table, open=plan.open, outcomes=0, **options).objective == 1


def test_links_come_back_with_the_users_ids():
    links = pd.DataFrame({"from": [1, 9], "to": [9, 2], "cost": 1, "failure_prob": 0})
    places = pd.DataFrame({"id": [1, 2], "demand": [1, 5]})
    plan = withstand.solve(places, links=links, model="network", facilities=1)
    assert sorted(plan.links) == [[1, 9], [9, 2]]


@pytest.mark.parametrize(
    ("column", "value"),
    [("demand", -1), ("demand", np.nan), ("failure_prob", 1.5), ("lat", 95), ("id", 5128581)],
)
def test_a_frame_gets_the_message_of_its_file(cli, cities, column, value):
    cities[column] = cities[column].astype(object)
    cities.loc[2, column] = value
    cities.to_csv(cli.folder / "c.csv", index=False)
    with pytest.raises(withstand.InputError) as caught:
        withstand.solve(cities.infer_objects())
    place, cause = str(caught.value).split(": ", 1)
    assert place == f"the table of places, row 3, column '{column}'"
    # A file's first row of data is its second row.
    assert cause.replace("row 1", "row 2") in cli.error("solve", "c.csv")


def test_other_kinds_of_table(cities, miles):
    expected = withstand.solve(cities, **miles).objective
    text = cities.to_csv(index=False)
    for table in (
        cities.convert_dtypes(),
        cities.astype({"name": "category"}),
        cities.to_dict("list"),
        cities.to_dict("records"),
        io.StringIO(text),
        text.encode(),
    ):
        assert withstand.solve(table, **miles).objective == expected


@pytest.fixture
def points(cities):
    shapes = gpd.points_from_xy(cities.lon, cities.lat)
    return gpd.GeoDataFrame(cities.drop(columns=["lat", "lon"]), geometry=shapes, crs=4326)


@pytest.mark.parametrize("crs", [4326, 4269, 3857, 5070])
def test_with_a_unit_any_crs_gives_great_circles(cities, points, miles, crs):
    expected = withstand.solve(cities, **miles)
    own = points.to_crs(crs)
    plan = withstand.solve(own, sites=points.to_crs(3857), **miles)
    assert plan.open == expected.open
    assert plan.objective == pytest.approx(expected.objective, rel=1e-6)
    sites = plan.to_geodataframe("site").set_index("id")
    assert sites.crs == own.crs
    assert sites.geom_equals_exact(own.set_index("id").loc[plan.open], 1e-3).all()


def test_a_projected_crs_gives_straight_lines_in_its_unit(cities, points):
    own = points.to_crs(5070)
    plane = pd.DataFrame(own.drop(columns="geometry")).assign(x=own.geometry.x, y=own.geometry.y)
    # Columns that were left behind by to_crs() must not win over the geometry.
    plan = withstand.solve(own.assign(Latitude=cities.lat, lon=cities.lon), rate=1e-5)
    assert plan.objective == withstand.solve(plane, rate=1e-5).objective
    assert "metre" in plan.notes[0]
    shapes = plan.to_geodataframe()
    assert shapes.crs == own.crs
    assert set(shapes.kind) == {"site", "customer", "primary", "backup"}
    assert shapes[shapes.kind == "site"].id.tolist() == plan.open


def test_shapes_that_cannot_be_used(points):
    with pytest.raises(withstand.InputError, match="row 1: a LineString is not a point"):
        withstand.solve(points.set_geometry(points.to_crs(5070).buffer(10).boundary))
    with pytest.raises(withstand.InputError, match="sites has no CRS"):
        withstand.solve(points, sites=points.set_crs(None, allow_override=True))


@pytest.mark.parametrize("unit", [None, "km"])
def test_a_region_in_another_crs(points, unit):
    own = points.to_crs(5070)
    region = gpd.GeoSeries([own.union_all().convex_hull.buffer(1e5).segmentize(1e5)], crs=5070)
    scale = 1e3 if unit else 1
    found = withstand.estimate(own, region=region.to_crs(3857), rate=1e-5 * scale, unit=unit)
    assert found.area * scale**2 == pytest.approx(region.area[0], rel=0.02)
