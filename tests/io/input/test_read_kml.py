"""KML as Google Earth, My Maps and GDAL write it."""

import os
import zipfile

import geopandas as gpd
import pytest
import shapely

TOWNS = [("Bern", 7.45, 46.95), ("Chur", 9.53, 46.85), ("Sion", 7.36, 46.23)]


def mark(name, lon, lat, data=""):
    return (
        f'<Placemark id="pm_{name}"><name>{name}</name><ExtendedData>{data}</ExtendedData>'
        f"<Point><coordinates>{lon},{lat},0</coordinates></Point></Placemark>"
    )


def document(contents):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{contents}</Document></kml>'
    )


def untyped(values):
    return "".join(f'<Data name="{k}"><value>{v}</value></Data>' for k, v in values.items())


def typed(kind, demands, more=""):
    schema = f'<Schema name="t" id="t"><SimpleField name="demand" type="{kind}"/></Schema>'
    cell = '<SchemaData schemaUrl="#t"><SimpleData name="demand">{}</SimpleData></SchemaData>'
    marks = (mark(*town, cell.format(d) + more) for town, d in zip(TOWNS, demands, strict=True))
    return document(schema + "".join(marks))


def test_headers_keep_their_units(cli):
    data = untyped({"Demand (tons)": 8, "Fixed cost (CHF)": 30, "Failure prob (%)": 0.5})
    places = cli.write("p.kml", document(mark(*TOWNS[0], data)))
    result = cli.json("solve", places, "--penalty=1000", env=os.environ | {"WITHSTAND_GDAL": ""})
    assert result["objective"] == pytest.approx(30 + 8 * 0.005 * 1000)


@pytest.mark.parametrize("kind", ["int", "uint", "short", "float", "double"])
def test_a_typed_value_is_never_forced_into_its_type(cli, kind):
    def demand(*values):
        return cli.json("check", cli.write("p.kml", typed(kind, values)))["demand"]

    assert demand("1,200,000", 3_000_000_000, " 7 ") == 3_001_200_007
    assert demand(1.5, 2, 3) == 6.5
    for value in ("n/a", "", "12 pallets", "1,200"):
        message = cli.error(
            "solve", cli.write("p.kml", typed(kind, [1, value, 3])), "--facilities=1"
        )
        assert "feature 2, column 'demand'" in message


def test_data_beside_a_schema_count(cli):
    places = cli.write("p.kml", typed("int", [1, 2, 3], untyped({"fixed_cost": 4})))
    assert cli.json("solve", places, "--facilities=3")["objective"] == 12


def test_the_id_among_the_data_wins_over_that_of_the_element(cli):
    marks = "".join(mark(*town, untyped({"id": f"0{k}"})) for k, town in enumerate(TOWNS))
    result = cli.json("solve", cli.write("p.kml", document(marks)), "--facilities=3")
    assert result["open"] == ["00", "01", "02"]


def test_what_is_left_out_stands_beside_the_verdict(cli):
    south = f"<Folder><name>South</name><Folder>{mark(*TOWNS[2])}</Folder></Folder>"
    link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"
    folder = f"<Folder><name>customers</name>{mark(*TOWNS[0])}{mark(*TOWNS[1])}{south}</Folder>"
    account = cli.json("check", cli.write("p.kml", document(folder + link)))
    cautions = "\n".join(account["cautions"])
    assert account["customers"] == 2
    assert "1 placemark of its subfolders ('South')" in cautions
    assert "links to more.kml" in cautions
    assert "only links to more.kml" in cli.error("check", cli.write("l.kml", document(link)))


def test_a_kmz_with_an_index_and_layers(cli):
    with zipfile.ZipFile(cli.folder / "p.kmz", "w") as archive:
        links = ""
        for name, towns in [("Customers", TOWNS), ("Sites", TOWNS[1:2])]:
            marks = "".join(mark(*town) for town in towns)
            archive.writestr(f"layers/{name}.kml", document(f"<name>{name}</name>{marks}"))
            links += f"<NetworkLink><Link><href>layers/{name}.kml</href></Link></NetworkLink>"
        archive.writestr("doc.kml", document(links))
    result = cli.json("solve", "p.kmz", "--facilities=1")
    assert (result["open"], len(result["assignments"])) == (["Chur"], 3)
    assert not any("links to" in note for note in result["account"]["notes"])


@pytest.mark.parametrize(
    ("name", "driver"), [("p.kml", "KML"), ("p.kml", "LIBKML"), ("p.kmz", "LIBKML")]
)
def test_what_gdal_writes_is_read_as_its_geojson_is(cli, name, driver):
    ring = shapely.box(8, 46, 9, 47) - shapely.box(8.1, 46.1, 8.5, 46.4)
    shapes = [shapely.Point(7, 46), ring, shapely.MultiPolygon([shapely.box(6, 45, 7, 46)] * 1)]
    columns = {"id": ["Zürich", "007", "c"], "demand": [1.234, 20, 5], "fixed_cost": [9, 8, 7]}
    table = gpd.GeoDataFrame(columns, geometry=shapes, crs=4326)
    table.to_file(cli.folder / name, driver=driver)
    table.to_file(cli.folder / "p.geojson")
    found, expected = (cli.json("solve", f, "--facilities=2") for f in (name, "p.geojson"))
    assert found["assignments"] == expected["assignments"]
    assert found["objective"] == expected["objective"]


@pytest.mark.parametrize("coordinates", ["7,45,46,95", "7.45", "7.45;46.95", "east,north"])
def test_faulty_coordinates_are_an_error(cli, coordinates):
    text = document(mark(*TOWNS[0]) + mark("b", 1, 2)).replace("1,2,0", coordinates)
    assert "feature 2" in cli.error("solve", cli.write("p.kml", text), "--facilities=1")


def test_damaged_kml(cli):
    assert "as KML" in cli.error("check", cli.write("p.kml", document(mark(*TOWNS[0]))[:-20]))
