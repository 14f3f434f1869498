"""Coordinate systems, polygons and GIS files, against GeoPandas and pyproj."""

import json
import os
import shutil
import zipfile

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
import xlwt

TOWNS = pd.DataFrame(
    {
        "id": ["Köln", "007", "Ulm"],
        "lon": [6.96, 8.68, 9.99],
        "lat": [50.94, 50.11, 48.4],
        "demand": [10.5, 20, 50],
    }
)


@pytest.fixture
def towns():
    points = gpd.points_from_xy(TOWNS.lon, TOWNS.lat)
    return gpd.GeoDataFrame(TOWNS[["id", "demand"]], geometry=points, crs=4326)


@pytest.fixture
def save(cli):
    def write(table, name, **options):
        table.to_file(cli.folder / name, **options)
        return name

    return write


def answer(cli, *arguments):
    result = cli.json("solve", *arguments, "--facilities=1")
    return result["open"], pytest.approx(result["objective"], rel=1e-6)


@pytest.fixture
def great_circles(cli):
    result = cli.json("solve", cli.write("t.csv", TOWNS.to_csv(index=False)), "--facilities=1")
    return result["open"], result["objective"]


def straight_lines(towns):
    return ["Ulm"], towns.distance(towns.geometry[2]) @ towns.demand


def notes(cli, *arguments):
    return "\n".join(cli.json("check", *arguments)["notes"])


@pytest.mark.parametrize("crs", [4258, 6706, 7886, 4647, 25832, 3857, 3035])
def test_any_system_is_known(cli, towns, save, great_circles, crs):
    """6706 and 7886 are degrees, and 4647 is a plane, against the ranges of their codes."""
    own = towns.to_crs(crs)
    places = save(own, "p.geojson")
    assert answer(cli, places) == (great_circles if own.crs.is_geographic else straight_lines(own))
    assert answer(cli, places, "--unit=km") == great_circles
    assert ("times the true ones" in notes(cli, places)) == (crs == 3857)


def test_tables_are_converted_to_the_first(cli, towns, save, great_circles):
    places, sites = save(towns.to_crs(25832), "p.geojson"), save(towns.to_crs(3035), "s.geojson")
    for other in (sites, "t.csv"):
        assert answer(cli, places, "--sites", other) == straight_lines(towns.to_crs(25832))
        assert answer(cli, places, "--sites", other, "--unit=km") == great_circles
    assert answer(cli, "t.csv", "--sites", sites) == great_circles
    assert "s.geojson is converted from" in notes(cli, places, "--sites", sites)


def test_crs_names_the_system_of_a_table_without_one(cli, towns, save, great_circles):
    own = towns.to_crs(25832)
    plane = TOWNS[["id", "demand"]].assign(x=own.geometry.x, y=own.geometry.y)
    places = cli.write("p.csv", plane.to_csv(index=False))
    for crs in ("25832", "EPSG:25832", "places=epsg:25832", "+proj=utm +zone=32", own.crs.to_wkt()):
        assert answer(cli, places, "--crs", crs, "--unit=km") == great_circles
    assert answer(cli, "t.csv", "--sites", places, "--crs=25832") == great_circles
    unnamed = json.loads(own.to_json(drop_id=True))
    unnamed.pop("crs")
    assert answer(cli, cli.write("u.json", json.dumps(unnamed)), "--crs=25832") == straight_lines(
        own
    )
    assert "taken to be in" in notes(cli, save(own, "p.geojson"), "--sites", places)
    degrees = cli.write("d.csv", TOWNS.rename(columns={"lon": "x", "lat": "y"}).to_csv(index=False))
    assert answer(cli, degrees, "--crs=4326") == great_circles
    for arguments, expected in [
        (["t.csv", "--sites", places], "--crs"),
        (["t.csv", "--crs=25832"], "--crs cannot be honoured"),
        (["p.geojson", "--crs=3857"], "--crs cannot be honoured"),
        ([places, "--crs=EPSG:1"], "that PROJ knows"),
        ([places, "--crs=Amersfoort"], "that PROJ knows"),
        ([places, "--crs=4978"], "that PROJ knows"),
        ([places, "--crs=4326"], "out of range"),
    ]:
        assert expected in cli.error("check", *arguments)


def test_hazards_are_converted_too(cli, towns, save):
    places = save(towns.to_crs(25832), "p.geojson")
    header = "scenario,probability,lat,lon,radius,failure_prob\n"
    arguments = ["evaluate", places, "--open=Ulm", "--rate=0", "--penalty=1", "--hazards"]
    for radius, unit, struck in [(12000, [], 1), (10000, [], 0), (12, ["--unit=km"], 1)]:
        hazards = cli.write("h.csv", f"{header}flood,0.5,48.5,9.99,{radius},1\n")
        assert cli.json(*arguments, hazards, *unit)["objective"] == struck * 0.5 * 80.5


def test_geojson_is_written_in_wgs_84(cli, towns, save):
    places = save(towns.to_crs(25832), "p.geojson")
    cli.json("solve", places, "--facilities=1", "--out=plan")
    cli.json("estimate", places, "--fixed-cost=1e6", "--place", "--out=plan")
    written = gpd.read_file(cli.folder / "plan/design.geojson").query("kind == 'customer'")
    assert written.get_coordinates().values == pytest.approx(TOWNS[["lon", "lat"]].values)
    assert gpd.read_file(cli.folder / "plan/placed.geojson").geometry.y.between(48, 51).all()


@pytest.mark.parametrize("east", [-179, 181])
def test_a_line_is_cut_at_the_antimeridian(cli, east):
    places = cli.write("p.csv", f"id,lat,lon,demand\na,-10,177,9\nb,-14,{east},1\n")
    cli.json("solve", places, "--facilities=1", "--out=plan")
    line = json.loads((cli.folder / "plan/design.geojson").read_text())["features"][-1]["geometry"]
    parts = [[[-179, -14], [-180, -13]], [[180, -13], [177, -10]]]
    assert line == {"type": "MultiLineString", "coordinates": parts}


@pytest.mark.parametrize("name", ["p.geojson", "p.gpkg", "p.csv"])
def test_a_polygon_is_placed_inside_itself(cli, save, name):
    box = shapely.box
    shapes = [
        shapely.Polygon([(0, 0), (9, 0), (0, 3)]),
        box(10, 0, 16, 6) - box(11, 1, 15, 5),
        box(20, 0, 26, 6) - box(21, 1, 26, 5),
        shapely.MultiPolygon([box(30, 0, 31, 1), box(40, 0, 42, 2)]),
        shapely.Point(50, 1),
    ]
    areas = gpd.GeoDataFrame({"id": list("abcde")}, geometry=shapes, crs=4326)
    cli.write(name, areas.to_csv(index=False)) if name == "p.csv" else save(areas, name)
    assert "at a point inside" in cli.run("solve", name, "--facilities=5", "--out=plan").stderr
    sites = pd.read_csv(cli.folder / "plan/sites.csv")
    points = shapely.points(sites.lon, sites.lat)
    assert shapely.intersects(shapes, points).all()
    assert shapely.get_coordinates(points[[0, 3]]) == pytest.approx(np.array([[3, 1], [41, 1]]))


def test_a_polygon_keeps_the_centre_that_its_table_gives(cli, save, great_circles):
    areas = gpd.GeoDataFrame(TOWNS, geometry=[shapely.box(0, 0, 1, 1)] * 3, crs=4326)
    assert answer(cli, save(areas, "p.geojson")) == great_circles


def test_wkt(cli, towns, great_circles):
    assert answer(cli, cli.write("p.csv", towns.to_csv(index=False))) == great_circles
    assert "taken as longitude and latitude" in notes(cli, "p.csv")
    assert cli.json("check", "p.csv", "--crs=none")["distance"]["kind"] == "straight line"
    own = towns.to_crs(25832)
    table = TOWNS[["id", "demand"]].assign(the_geom="SRID=25832;" + own.geometry.to_wkt())
    assert answer(cli, cli.write("p.csv", table.to_csv(index=False))) == straight_lines(own)
    assert "row 3" in cli.error("check", cli.write("p.csv", "id,wkt\na,POINT (1 2)\nb,POINT (1\n"))


def zipped(cli, name, pattern, folder=""):
    with zipfile.ZipFile(cli.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
        for part in cli.folder.glob(pattern):
            archive.write(part, folder + part.name)
            archive.writestr(f"__MACOSX/._{part.name}", "junk")
    return name


def test_every_kind_of_gis_file(cli, towns, save, great_circles):
    files = [save(towns, name) for name in ("p.shp", "g.gpkg")]
    files += [zipped(cli, "z.zip", "p.*", "Data/")]
    marks = "".join(
        f'<Placemark><name>{town.id}</name><ExtendedData><Data name="demand"><value>{town.demand}'
        f"</value></Data></ExtendedData><Point><coordinates>{town.lon},{town.lat},0</coordinates>"
        "</Point></Placemark>"
        for town in TOWNS.itertuples()
    )
    document = f"<Document><Folder><name>Towns</name>{marks}</Folder></Document>"
    kml = f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2">{document}</kml>'
    files += [cli.write("k.kml", kml), zipped(cli, "m.kmz", "k.kml")]
    book = xlwt.Workbook()
    sheet = book.add_sheet("Towns")
    for row, cells in enumerate([["A title"], list(TOWNS), *TOWNS.values.tolist()]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(cli.folder / "b.xls")
    for name in [*files, "b.xls"]:
        assert answer(cli, name) == great_circles, name
        assert cli.json("solve", name, "--facilities=3")["open"] == list(TOWNS.id), name
    assert answer(cli, save(towns.to_crs(25832), "q.shp")) == straight_lines(towns.to_crs(25832))


def test_the_layers_of_a_geopackage_are_as_sheets(cli, towns, save):
    save(towns, "g.gpkg", layer="towns")
    save(towns[:1], "g.gpkg", layer="sites")
    assert answer(cli, "g.gpkg")[0] == ["Köln"]
    save(towns[1:], "g.gpkg", layer="villages")
    assert "--sheet" in cli.error("check", "g.gpkg")
    account = cli.json("check", "g.gpkg", "--sheet=villages")
    assert (account["customers"], account["unused_sheets"][0]["name"]) == (2, "towns")


def test_the_parts_of_a_shapefile(cli, towns, save):
    save(towns.assign(id=["Москва", "b", "c"]), "p.shp", encoding="cp1251")
    (cli.folder / "p.cpg").unlink()
    assert cli.json("solve", "p.shp", "--encoding=cp1251", "--facilities=3")["open"][0] == "Москва"
    save(towns, "p.shp")
    message = cli.error("solve", "p.dbf", "--facilities=1")
    assert "has id, demand" in message
    assert ".shp" in message
    assert "path of its .shp" in cli.error(
        "check", shutil.copy(cli.folder / "p.shp", cli.folder / "x")
    )
    cli.write("p.shp", (cli.folder / "p.shp").read_bytes()[:-20])
    assert "cannot be read as a shapefile" in cli.error("check", "p.shp")
    (cli.folder / "p.shx").unlink()
    assert "lacks its part p.shx" in cli.error("check", "p.shp")


def test_a_sweep_sees_a_change_in_any_part_of_a_shapefile(cli, towns, save):
    arguments = ["sweep", save(towns, "p.shp"), "--vary=facilities=1,2", "--out=study"]
    cli.json(*arguments)
    assert "resuming" in cli.run(*arguments).stderr
    save(towns.assign(demand=1), "p.shp")
    assert "other inputs" in cli.error(*arguments)


def test_gdal_opens_no_other_file_and_no_other_format(cli, great_circles):
    source = f"<SrcDataSource>{cli.folder / 't.csv'}</SrcDataSource>"
    virtual = f'<OGRVRTDataSource><!-- <kml --><OGRVRTLayer name="t">{source}</OGRVRTLayer>'
    assert "as KML" in cli.error("check", cli.write("v.kml", virtual + "</OGRVRTDataSource>"))
    mark = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>"
    cli.write("other.kml", f"<kml><Document>{mark}</Document></kml>")
    link = f"<NetworkLink><Link><href>{cli.folder / 'other.kml'}</href></Link></NetworkLink>"
    linking = cli.write("l.kml", f"<kml><Document>{mark}{link}</Document></kml>")
    assert cli.json("check", linking)["customers"] == 1
    assert "binary data" in cli.error("check", cli.write("b.csv", bytes(range(1, 9)) * 20))


def test_without_its_library_a_file_names_what_to_install(cli, towns, save, great_circles):
    absent = {"env": os.environ | {"WITHSTAND_GDAL": "", "WITHSTAND_PROJ": ""}}
    assert "apt install gdal-bin" in cli.run("check", save(towns, "p.shp"), **absent).stderr
    projected = save(towns.to_crs(25832), "q.geojson")
    assert "apt install proj-bin" in cli.run("check", projected, **absent).stderr
    for name in ("t.csv", save(towns, "p.geojson")):
        assert cli.json("check", name, **absent)["customers"] == 3


@pytest.mark.parametrize("name", ["r.geojson", "r.shp"])
def test_a_projected_region(cli, towns, save, great_circles, name):
    region = gpd.GeoDataFrame(geometry=[shapely.box(4.0e6, 2.7e6, 4.4e6, 3.2e6)], crs=3035)
    arguments = ["estimate", "--region", save(region, name), "--fixed-cost=1e3", "--demand=1e3"]
    assert cli.json(*arguments)["area"] == pytest.approx(2e11, rel=1e-3)
    assert cli.json(*arguments, "--unit=km")["area"] == pytest.approx(2e5, rel=0.01)
    assert cli.json(*arguments, "t.csv")["area"] == pytest.approx(2e5, rel=0.01)
    places = save(towns.to_crs(25832), "p.geojson")
    assert cli.json(*arguments, places)["area"] == pytest.approx(2e11, rel=0.01)
