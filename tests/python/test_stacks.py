import math

import geopandas
import numpy
import pandas
import pytest

import withstand

TOWNS = pandas.DataFrame({"id": [1, 2], "x": [0, 90], "y": [0, 0], "demand": [1, 2]})
OLD = pandas.DataFrame({"id": [10], "x": [5], "y": [0]})
NEW = {"id": [20, 30], "x": [50, 87], "y": [0, 0]}


def test_a_list_of_tables_is_stacked_and_keeps_its_ids(tmp_path):
    result = withstand.solve(TOWNS, sites=[OLD, NEW], facilities=2)
    assert (result.open, result.objective) == ([10, 30], 5 + 2 * 3)
    OLD.to_csv(tmp_path / "old.csv", index=False)
    result = withstand.solve(TOWNS, sites=(tmp_path / "old.csv", NEW), facilities=2)
    assert result.open == ["10", 30]


def test_a_list_of_rows_is_still_one_table():
    rows = pandas.DataFrame(NEW).to_dict("records")
    assert withstand.solve(TOWNS, sites=rows, facilities=1).open == [30]


def test_stacked_shapes_may_have_different_systems():
    def points(name, lon):
        shapes = geopandas.points_from_xy([lon], [0])
        return geopandas.GeoDataFrame({"id": [name]}, geometry=shapes, crs=4326)

    sites = [points("far", 3), points("near", 1).to_crs(3857)]
    result = withstand.solve(points("town", 0), sites=sites, facilities=1)
    assert result.open == ["near"]
    assert result.objective == pytest.approx(math.radians(1) * 6371.0088)


def test_the_options_on_reading():
    towns = pandas.concat([TOWNS, TOWNS]).assign(**{"rent, net": 5, "floors": 2})
    result = withstand.solve(towns, add_up=True, facilities=1, unused=["rent, net", "floors"])
    assert result.objective == 2 * 90
    assert not any("--unused" in note for note in result.notes)


def test_a_matrix_may_be_half_or_more_than_the_lists():
    half = numpy.array([[0, 7], [math.nan, 0]])
    assert withstand.solve(TOWNS, costs=half, symmetric=True, facilities=1).objective == 7
    more = pandas.DataFrame([[0, 7, 1], [7, 0, 1], [1, 1, 0]], [1, 2, 3], [1, 2, 3])
    assert withstand.solve(TOWNS, costs=more, facilities=1).objective == 7
    own = pandas.DataFrame({"West": [1, 9], "East": [8, 2]}, [1, 2])
    assert withstand.solve(TOWNS, costs=own, facilities=1).open == ["East"]
