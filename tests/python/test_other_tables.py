"""Tables of polars, Arrow, xarray and NumPy give what the same table of pandas does."""

import geopandas as gpd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely
import xarray as xr

import withstand

PLACES = pd.DataFrame({"id": [101, 102, 103], "demand": [1.5, 2, 4]})
SITES = pd.DataFrame({"id": ["A", "B"], "fixed_cost": [3, 5]})
# In another order than the places and the sites, and with one pair unreachable.
WIDE = pd.DataFrame({"id": [103, 101, 102], "B": [1, 9, 2], "A": [7, 1, np.nan]})
LONG = WIDE.rename(columns={"id": "customer"}).melt("customer", var_name="site", value_name="cost")
LABELLED = xr.DataArray(WIDE.set_index("id").rename_axis(index="customer", columns="site"))
BEST = (["B"], 5 + 1.5 * 9 + 2 * 2 + 4 * 1)


def columns_of(table):
    return {name: [None if pd.isna(v) else v for v in table[name].tolist()] for name in table}


KINDS = {
    "polars": lambda table: pl.DataFrame(columns_of(table)),
    "lazy": lambda table: pl.LazyFrame(columns_of(table)),
    "arrow": lambda table: pa.table(columns_of(table)),
    "batch": lambda table: pa.record_batch(columns_of(table)),
    "reader": lambda table: pa.table(columns_of(table)).to_reader(),
    "arrow of pandas": lambda table: pa.Table.from_pandas(table.set_index(table.columns[0])),
    "arrow columns": lambda table: {k: pa.array(v) for k, v in columns_of(table).items()},
    "polars columns": lambda table: pl.DataFrame(columns_of(table)).to_dict(),
    "dataset": xr.Dataset.from_dataframe,
    "records": lambda table: table.to_records(index=False),
}


def answer(places=PLACES, sites=SITES, **options):
    result = withstand.solve(places, sites=sites, facilities=1, **options)
    return result.open, result.objective


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("costs", [WIDE, LONG], ids=["wide", "long"])
def test_any_table(kind, costs):
    convert = KINDS[kind]
    result = withstand.solve(
        convert(PLACES), sites=convert(SITES), costs=convert(costs), facilities=1
    )
    assert (result.open, result.objective) == BEST
    assert result.assignments.customer.tolist() == [101, 102, 103]
    assert answer(None, None, costs=convert(costs)) == (["B"], 12)


@pytest.mark.parametrize("kind", ["polars", "arrow"])
def test_rows_without_ids_count_from_zero(kind):
    costs = pd.DataFrame({"A": [1, 5], "B": [2, 3]})
    assert answer({"demand": [3, 1]}, costs=KINDS[kind](costs)) == (["A"], 3 + 3 + 5)
    long_ids = pd.DataFrame({"id": [2**60 + 1, 2**60 + 2], "x": [0, 1], "y": [0, 0]})
    assert withstand.solve(KINDS[kind](long_ids), facilities=2).open == long_ids.id.tolist()


@pytest.mark.parametrize(
    "costs",
    [
        LABELLED,
        LABELLED.T,
        LABELLED.T.rename(site="depots", customer="towns"),
        LABELLED.rename(site="b", customer="a"),
        LABELLED.to_dataset(name="cost"),
        LABELLED.stack(pair=["customer", "site"]),
        xr.DataArray([[1, np.nan, 7], [9, 2, 1]], dims=["site", "customer"]),
    ],
)
def test_the_labels_of_xarray(costs):
    assert answer(costs=costs) == BEST


def test_places_as_an_array_with_coordinates():
    coordinates = {"id": ["u", "v"], "x": ("id", [0, 3]), "y": ("id", [0, 4])}
    demand = xr.DataArray([2, 7], coordinates, "id", name="demand")
    assert answer(demand, None) == (["v"], 10)


def test_a_table_of_another_kind_is_not_taken_for_a_matrix():
    class Other:
        columns = ("id", "A")

        def __array__(self, dtype=None, copy=None):
            return np.ones((3, 2))

    with pytest.raises(withstand.InputError, match="Convert it"):
        answer(costs=Other())


@pytest.mark.parametrize(
    "empty", [shapely.Point(), shapely.Polygon(), shapely.GeometryCollection()]
)
@pytest.mark.parametrize("crs", [None, 25832])
def test_an_empty_geometry_is_an_incomplete_row(empty, crs):
    shapes = [shapely.Point(5e5, 55e5), empty, shapely.box(5e5, 55e5, 6e5, 56e5)]
    places = gpd.GeoDataFrame({"id": list("abc")}, geometry=shapes, crs=crs)
    options = {"facilities": 2, "unit": "km" if crs else None}
    with pytest.raises(withstand.InputError, match=r"row 2.*--skip-incomplete"):
        withstand.solve(places, **options)
    assert withstand.solve(places, skip_incomplete=True, **options).open == ["a", "c"]


def test_an_output_is_not_named_as_another_kind_of_file(tmp_path):
    problem = {"places": PLACES, "sites": SITES, "costs": WIDE}
    result = withstand.solve(**problem)
    book, paper = tmp_path / "plan.xlsx", tmp_path / "plan.pdf"
    for write, said in [
        (lambda: withstand.solve(**problem, out=book), "name of one file"),
        (lambda: withstand.sweep(**problem, vary={"rate": [1, 2]}, out=book), "name of one file"),
        (lambda: result.write(book), "name of one file"),
        (lambda: withstand.solve(**problem, report=paper), "web page"),
        (lambda: result.report(paper), "web page"),
    ]:
        with pytest.raises(withstand.InputError, match=said):
            write()
    assert list(tmp_path.iterdir()) == []
