"""What GIS files hold beside or instead of what they seem to."""

import contextlib
import json
import os
import sqlite3
import struct
import zipfile
from pathlib import Path

import geopandas as gpd
import pyproj
import pytest
import shapely

CORNERS = [shapely.Point(8, 50), shapely.Point(9, 50), shapely.Point(8, 52)]
WHEELS = Path(pyproj.__file__).parent.parent
BUNDLED = {
    "WITHSTAND_PROJ": str(next(WHEELS.glob("pyproj.libs/libproj-*"))),
    "WITHSTAND_GDAL": str(next(WHEELS.glob("pyogrio.libs/libgdal-*"))),
}


@pytest.fixture(params=["system", "wheel"])
def either_gdal(request, monkeypatch):
    if request.param == "wheel":
        monkeypatch.setenv("WITHSTAND_GDAL", BUNDLED["WITHSTAND_GDAL"])


def layer(shapes=CORNERS, **columns):
    ids = list("abcd")[: len(shapes)]
    return gpd.GeoDataFrame({"id": ids} | columns, geometry=list(shapes), crs=4326)


def save(cli, table, name, **options):
    table.to_file(cli.folder / name, **options)
    return name


def cost(cli, *arguments):
    return cli.json("solve", *arguments, "--facilities=1")["objective"]


def cautions(cli, *arguments):
    return "\n".join(cli.json("check", *arguments)["cautions"])


def assert_third_is_incomplete(cli, name):
    message = cli.error("solve", name, "--facilities=1")
    assert "--skip-incomplete" in message
    assert ("row 4" if name.endswith(".csv") else "feature 3") in message
    result = cli.json("solve", name, "--facilities=3", "--skip-incomplete")
    assert (result["open"], result["objective"]) == (["a", "b", "d"], 0)


@pytest.mark.usefixtures("either_gdal")
@pytest.mark.parametrize(
    "empty",
    [
        *("POINT EMPTY", "Point Z Empty", "POLYGON EMPTY", "GEOMETRYCOLLECTION EMPTY"),
        *("MULTIPOINT (EMPTY)", "POINT (nan nan)", "POINT ()", "SRID=4326;POINT EMPTY"),
    ],
)
def test_empty_wkt_is_an_incomplete_row(cli, empty):
    text = f"id,geometry\na,POINT (8 50)\nb,POINT (9 50)\nc,{empty}\nd,POINT (8 52)\n"
    assert_third_is_incomplete(cli, cli.write("p.csv", text))


@pytest.mark.usefixtures("either_gdal")
@pytest.mark.parametrize("name", ["p.shp", "p.gpkg", "p.geojson"])
@pytest.mark.parametrize("areas", [False, True])
def test_an_empty_shape_is_an_incomplete_row(cli, name, areas):
    shapes = gpd.GeoSeries([*CORNERS[:2], shapely.Point(), CORNERS[2]])
    assert_third_is_incomplete(cli, save(cli, layer(shapes.buffer(0.1) if areas else shapes), name))


@pytest.mark.parametrize(
    "empty",
    [
        {"type": "Point", "coordinates": [None, None]},
        {"type": "Point", "coordinates": ["", ""]},
        {"type": "Point", "coordinates": None},
        {"type": "MultiPolygon", "coordinates": [[]]},
        {"type": "GeometryCollection", "geometries": []},
    ],
)
def test_empty_geojson_is_an_incomplete_row(cli, empty):
    collection = json.loads(layer([*CORNERS[:2], None, CORNERS[2]]).to_json(drop_id=True))
    collection["features"][2]["geometry"] = empty
    assert_third_is_incomplete(cli, cli.write("p.json", json.dumps(collection)))


@pytest.mark.parametrize("empty", ["<Point><coordinates/></Point>", "<Point/>", ""])
def test_empty_kml_is_an_incomplete_row(cli, empty):
    points = [f"<Point><coordinates>{at.x},{at.y}</coordinates></Point>" for at in CORNERS]
    points.insert(2, empty)
    marks = (
        f"<Placemark><name>{i}</name>{p}</Placemark>" for i, p in zip("abcd", points, strict=True)
    )
    assert_third_is_incomplete(cli, cli.write("p.kml", f"<kml>{''.join(marks)}</kml>"))


@pytest.mark.parametrize("name", ["p.gpkg", "p.shp", "p.geojson"])
@pytest.mark.parametrize("headers", [("lon", "lat"), ("Longitude", "Latitude"), ("X", "Y")])
@pytest.mark.parametrize("crs", [4326, 25832])
def test_points_win_over_their_old_coordinates(cli, name, headers, crs):
    old = {headers[0]: [8, 9, 30], headers[1]: [50, 50, 10]}
    places = save(cli, layer(**old).to_crs(crs), name)
    sphere = pyproj.Geod(a=6371, b=6371)
    expected = sphere.inv(8, 50, 9, 50)[2] + sphere.inv(8, 50, 8, 52)[2]
    assert cost(cli, places, "--unit=km") == pytest.approx(expected, rel=1e-5)
    if headers != ("X", "Y"):  # lat and lon still ask for great circles
        assert cost(cli, places) == pytest.approx(expected, rel=1e-5)


def test_columns_that_do_win_over_shapes_say_so(cli):
    table = layer(lon=[8, 9, 8], lat=[50, 50, 51])
    expected = cost(cli, save(cli, layer(), "q.gpkg"))
    by_columns = cost(cli, cli.write("p.csv", table.to_csv(index=False)))
    assert "in row 4 the point of column 'geometry' is elsewhere" in cautions(cli, "p.csv")
    assert cost(cli, "p.csv", "--column=geometry=geometry") == expected != by_columns
    assert "elsewhere" not in cautions(cli, cli.write("p.csv", table[:2].to_csv(index=False)))

    save(cli, table.to_crs(25832), "p.shp")
    assert cost(cli, "p.shp", "--column=lat=lat", "--column=lon=lon") == by_columns
    (cli.folder / "p.prj").unlink()
    assert "not its points" in cautions(cli, "p.shp")
    assert cost(cli, "p.shp") == by_columns
    assert cost(cli, "p.shp", "--crs=25832", "--unit=km") == pytest.approx(expected)

    save(cli, table.set_geometry([at.buffer(0.1) for at in CORNERS]), "a.gpkg")
    assert "--unused lat,lon" in cli.run("check", "a.gpkg").stdout
    assert cost(cli, "a.gpkg", "--unused=lat,lon") == pytest.approx(expected)


@pytest.mark.filterwarnings("ignore:Column names longer", "ignore:Normalized/laundered")
class TestNamesThatAShapefileCuts:
    def test_are_still_ours(self, cli):
        places = layer(CORNERS[:1], fixed_cost=[5], failure_prob=[0.1], hardened_cost=[8])
        save(cli, places, "p.shp")
        gpd.read_file(cli.folder / "p.shp").to_csv(cli.folder / "p.csv", sep=";", index=False)
        for name in ("p.shp", "p.csv"):
            assert cost(cli, name, "--penalty=100") == pytest.approx(5 + 10)
        assert cli.json("solve", "p.shp", "--model=hardening")["objective"] == 8
        storm = layer(CORNERS[:1], PROBABILITY=[0.5], radius=[9], FAILURE_PROB=[0.6])
        hazards = ["--hazards", save(cli, storm, "h.shp"), "--failure-prob=0"]
        assert cost(cli, "p.shp", *hazards, "--penalty=100") == pytest.approx(5 + 30)

    def test_two_alike_are_a_question(self, cli):
        save(cli, layer(CORNERS[:1], failure_prob_old=[0.9], failure_prob=[0.1]), "p.shp")
        message = cli.error("solve", "p.shp", "--facilities=1")
        assert "--column failure_prob=failure_pr or --column failure_prob=failure__1" in message
        assert cost(cli, "p.shp", "--column=failure_prob=failure__1", "--penalty=10") == 1
        assert cost(cli, "p.shp", "--unused=failure__1", "--penalty=10") == 9
        save(cli, layer(fixed_cost_old=[1] * 3, fixed_cost_new=[2] * 3), "p.shp")
        assert "'fixed_cost' and 'fixed_co_1'" in cautions(cli, "p.shp")

    def test_two_roles_alike_are_a_question(self, cli):
        def arguments(**columns):
            road = [shapely.LineString(CORNERS[:2])]
            links = layer(road, source=["a"], target=["b"], cost=[10], **columns)
            places = cli.write("p.csv", "id\na\nb\n")
            return [places, "--model=network", "--links", save(cli, links, "l.shp")]

        assert cost(cli, *arguments(failure_prob=[0.5], disruption_factor=[3])) == 20
        message = cli.error("check", *arguments(disruption_prob=[1]))
        assert "of disruption_factor or of failure_prob" in message


@pytest.mark.usefixtures("either_gdal")
@pytest.mark.parametrize(
    ("stated", "page", "name"),
    [
        ("ANSI 1250", "cp1250", "Łódź"),
        ("ansi 1251\r\n", "cp1251", "Москва"),
        ("OEM 866", "cp866", "Москва"),
        ("ISO 88592", "iso8859-2", "Świecie"),
        ("88592", "iso8859-2", "Świecie"),
        ("28592", "iso8859-2", "Świecie"),
        ("SJIS", "cp932", "東京"),
        ("65001", "utf-8", "東京"),
        ("\ufeffUTF8", "utf-8", "東京"),
        ("System", "cp1252", "Köln"),
    ],
)
def test_the_code_page_of_a_shapefile_by_any_name(cli, stated, page, name):
    save(cli, layer(id=["?" * 20, "b", "c"]), "p.shp")
    dbase = (cli.folder / "p.dbf").read_bytes()
    cli.write("p.dbf", dbase.replace(b"?" * 20, name.encode(page).ljust(20)))
    cli.write("p.cpg", stated)
    assert cli.json("solve", "p.shp", "--facilities=3")["open"][0] == name


@pytest.mark.usefixtures("either_gdal")
def test_a_warning_of_gdal_stands_beside_the_verdict(cli):
    save(cli, layer(id=["Łódź", "b", "c"]), "p.shp", encoding="cp1250")
    cli.write("p.cpg", "US-ASCII")
    assert "GDAL warns: One or several characters" in cautions(cli, "p.shp")


@pytest.mark.usefixtures("either_gdal")
@pytest.mark.parametrize("name", ["p.shp", "p.gpkg"])
@pytest.mark.parametrize("kind", ["int32", "int64", "float64"])
def test_a_value_is_not_forced_into_the_type_of_its_column(cli, name, kind):
    def holding(value):
        table = layer(demand=[1, 7654321, 2]).astype({"demand": kind})
        if name == "p.gpkg":
            save(cli, table, name, SPATIAL_INDEX="NO")
            with contextlib.closing(sqlite3.connect(cli.folder / name)) as database, database:
                database.execute("UPDATE p SET demand = ? WHERE id = 'b'", [value])
        else:
            dbase = (cli.folder / save(cli, table, name)).with_suffix(".dbf").read_bytes()
            old = b"7654321" + (b"." + b"0" * 15 if kind == "float64" else b"")
            cli.write("p.dbf", dbase.replace(old, value.encode().rjust(len(old))))
        return name

    for value, total in [("12.5", 15.5), ("12,5", 15.5), ("4e9", 4e9 + 3)]:
        assert cli.json("check", holding(value))["demand"] == total
    for value in ("n/a", "1,200", "*******"):
        assert "feature 2, column 'demand'" in cli.error("solve", holding(value), "--facilities=1")


@pytest.mark.usefixtures("either_gdal")
def test_a_geopackage_that_is_open_in_an_editor(cli):
    save(cli, layer(demand=[1, 1, 1]), "p.gpkg", SPATIAL_INDEX="NO")
    (cli.folder / "link.gpkg").symlink_to("p.gpkg")
    with contextlib.closing(sqlite3.connect(cli.folder / "p.gpkg", isolation_level=None)) as editor:
        editor.execute("PRAGMA journal_mode = WAL")
        editor.execute("SELECT * FROM p").fetchall()
        assert cli.json("check", "p.gpkg")["demand"] == 3
        editor.execute("UPDATE p SET demand = 5")
        with zipfile.ZipFile(cli.folder / "p.zip", "w") as archive:
            for part in ("p.gpkg", "p.gpkg-wal"):
                archive.write(cli.folder / part, part)
        for name in ("p.gpkg", "link.gpkg", "p.zip"):
            assert "p.gpkg-wal. Close the editor" in cli.error("check", name)
    assert cli.json("check", "p.gpkg")["demand"] == 15


def test_a_geopackage_that_is_being_written(cli):
    save(cli, layer(), "p.gpkg")
    cli.write("p.gpkg-journal", bytes(512))
    assert cli.json("check", "p.gpkg")["customers"] == 3
    cli.write("p.gpkg-journal", bytes.fromhex("d9d505f920a163d7").ljust(512, b"\0"))
    assert "p.gpkg-journal" in cli.error("check", "p.gpkg")


def grid_of_one_shift(seconds_north):
    """NTv2, of two by two nodes around all of Germany. It counts longitudes to the west."""

    def lines(**fields):
        layouts = {int: "<i4x", float: "<d", bytes: "8s"}
        return b"".join(
            key.ljust(8).encode() + struct.pack(layouts[type(value)], value)
            for key, value in fields.items()
        )

    hour = 3600.0
    return (
        lines(NUM_OREC=11, NUM_SREC=11, NUM_FILE=1, GS_TYPE=b"SECONDS ", VERSION=b"NTv2.0  ")
        + lines(SYSTEM_F=b"DHDN", SYSTEM_T=b"ETRS89", MAJOR_F=0.0, MINOR_F=0.0, MAJOR_T=0.0)
        + lines(MINOR_T=0.0, SUB_NAME=b"ALL     ", PARENT=b"NONE    ", CREATED=b"", UPDATED=b"")
        + lines(S_LAT=45 * hour, N_LAT=57 * hour, E_LONG=-16 * hour, W_LONG=-4 * hour)
        + lines(LAT_INC=12 * hour, LONG_INC=12 * hour, GS_COUNT=4)
        + struct.pack("<4f", seconds_north, 0, 0, 0) * 4
    )


@pytest.mark.parametrize("variable", ["PROJ_DATA", "XDG_DATA_HOME"])
def test_the_proj_of_a_wheel_uses_the_users_grids(cli, variable):
    (cli.folder / "proj").mkdir()
    cli.write("proj/BETA2007.gsb", grid_of_one_shift(36))
    folder = cli.folder / "proj" if variable == "PROJ_DATA" else cli.folder
    places = cli.write("p.csv", "id,x,y\na,9,50\n")
    settings = os.environ | BUNDLED | {variable: str(folder)}
    cli.json("solve", places, "--crs=4314", "--facilities=1", "--out=plan", env=settings)
    written = gpd.read_file(cli.folder / "plan/design.geojson")
    assert written.geometry[0].coords[0] == pytest.approx((9, 50.01), abs=1e-6)


@pytest.mark.parametrize("settings", [{}, BUNDLED])
def test_a_ballpark_shift_has_a_note(cli, settings):
    def has_note(x, y, *options):
        places = cli.write("p.csv", f"id,x,y\na,{x},{y}\n")
        notes = cli.json("check", places, *options, env=os.environ | settings)["notes"]
        return any("no datum shift" in note for note in notes)

    for options in ([], ["--unit=km"]):
        assert has_note(5e5, 55e5, "--crs=+proj=utm +zone=32 +ellps=intl", *options)
        assert not has_note(5e5, 55e5, "--crs=25832", *options)
    # ED50 has shifts for Europe, and none for Australia.
    assert not has_note(9, 50, "--crs=4230")
    assert has_note(140, -30, "--crs=4230")
