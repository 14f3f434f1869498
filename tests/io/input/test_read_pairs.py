"""Both coordinates in one cell, against the same places in two columns."""

import csv
import io

import pandas as pd
import pytest

TOWNS = [("Cork", 51.9, -8.475), ("Lyon", 45.75, 4.85), ("Lima", -12.05, -77.025)]


def sexagesimal(degrees, hemispheres, signs="°'\""):
    whole, rest = divmod(round(abs(degrees) * 3600), 3600)
    d, m, s = signs
    return f"{whole}{d}{rest // 60:02}{m}{rest % 60:04.1f}{s}{hemispheres[degrees < 0]}"


def table(cli, header, write, delimiter=",", encoding="utf-8", towns=TOWNS):
    text = io.StringIO()
    rows = [[name, write(lat, lon), k + 1] for k, (name, lat, lon) in enumerate(towns)]
    csv.writer(text, delimiter=delimiter).writerows([["name", header, "demand"], *rows])
    return cli.write("p.csv", text.getvalue().encode(encoding))


def assert_placed(cli, *arguments, towns=TOWNS):
    result = cli.json("solve", *arguments, f"--facilities={len(towns)}", "--out=plan")
    sites = pd.read_csv(cli.folder / "plan/sites.csv")
    assert [*sites.lat, *sites.lon] == pytest.approx([t[k] for k in (1, 2) for t in towns])
    return "\n".join(result["account"]["cautions"])


def commas(text):
    return text.replace(".", ",")


IN_DOUBT = [
    lambda lat, lon: f"({lat}, {lon})",
    lambda lat, lon: f"{lat},{lon}",
    lambda lat, lon: f"{lat} {lon}",
    lambda lat, lon: f"{lat} / {lon:+}",
    lambda lat, lon: f"{lat}°, {lon}°".replace("-", "\N{MINUS SIGN}"),
    lambda lat, lon: f"({lat}, {lon}, 0.0)",
    lambda lat, lon: f"1 High Street\n({lat}, {lon})",
    lambda lat, lon: commas(f"{lat}; {lon}"),
    lambda lat, lon: commas(f"{lat}, {lon}"),
    lambda lat, lon: commas(f"{lat} {lon}"),
    lambda lat, lon: f"[{lon}, {lat}]",
    lambda lat, lon: f"c({lon}, {lat})",
]
STATED = [
    lambda lat, lon: f"{sexagesimal(lat, 'NS')} {sexagesimal(lon, 'EW')}",
    lambda lat, lon: f"{sexagesimal(lon, 'EW', '°′″')}, {sexagesimal(lat, 'NS', '°′″')}",  # noqa: RUF001
    lambda lat, lon: f"{abs(lat)}° {'NS'[lat < 0]}, {abs(lon)}° {'EW'[lon < 0]}",
    lambda lat, lon: f"{'EW'[lon < 0]}{abs(lon)} {'NS'[lat < 0]}{abs(lat)}",
    lambda lat, lon: f"Lat: {lat}, Lng: {lon}",
    lambda lat, lon: f'{{"longitude": {lon}, "latitude": {lat}}}',
    lambda lat, lon: f"geo:{lat},{lon};u=35",
    lambda lat, lon: f"https://www.google.com/maps/@{lat},{lon},15z",
    lambda lat, lon: f"https://www.google.com/maps/place/A/@1.5,2.5,9z/data=!3d{lat}!4d{lon}!16s",
    lambda lat, lon: f"https://maps.example/?q={lat}%2C{lon}",
]


@pytest.mark.parametrize("write", IN_DOUBT + STATED)
def test_forms(cli, write):
    for dialect in [(",", "utf-8"), (";", "utf-8-sig"), ("\t", "utf-16")]:
        cautions = assert_placed(cli, table(cli, "Ort", write, *dialect))
        assert ("in that order" in cautions) == (write in IN_DOUBT)


@pytest.mark.parametrize("header", ["lon,lat", "LngLat", "Position (longitude; latitude)"])
def test_the_header_says_the_order(cli, header):
    assert assert_placed(cli, table(cli, header, lambda lat, lon: f"{lon}, {lat}")) == ""


def test_the_option_that_the_caution_names_turns_them(cli):
    places = table(cli, "GPS fix", lambda lat, lon: f"{lon}, {lat}")
    assert "give --column 'lon=GPS fix'" in cli.json("check", places)["cautions"][0]
    assert assert_placed(cli, places, "--column=lon=GPS fix") == ""


def test_no_latitude_is_beyond_ninety(cli):
    towns = [*TOWNS, ("Perth", -31.95, 115.85)]
    places = table(cli, "Coordinates", lambda lat, lon: f"{lon}, {lat}", towns=towns)
    assert "taken as longitude and latitude" in assert_placed(cli, places, towns=towns)
    message = cli.error("check", places, "--column=lat=Coordinates")
    assert "row 5" in message
    assert "--column lon=Coordinates" in message


def test_x_and_y_that_look_like_degrees_have_a_note(cli):
    places = table(cli, "xy", lambda lat, lon: f"{lon}, {lat}", towns=TOWNS[:2])
    assert "give --column lon=xy --column lat=xy" in cli.run("check", places).stdout
    assert_placed(cli, places, "--column=lon=xy", "--column=lat=xy", towns=TOWNS[:2])


def test_pairs_of_a_plane(cli):
    def cost(header, scale, *options):
        rows = f'id,"{header}"\na,"(0, 0)"\nb,"({3 * scale}, {4 * scale})"\nc,"({-5 * scale}, 0)"'
        return cli.json("solve", cli.write("p.csv", rows), "--facilities=1", *options)["objective"]

    assert cost("(x, y)", 1) == cost("Location", 1, "--column=x=Location") == 10
    assert "--column x=Location, or --column lat=Location" in cli.error("check", "p.csv")
    assert cost("Location", 1000) == 10_000


@pytest.mark.parametrize("cell", ["", "(nan, nan)", "(None, None)", "[]"])
def test_a_pair_without_numbers_is_an_incomplete_row(cli, cell):
    towns = [*TOWNS, ("Nowhere", 0, 0)]
    places = table(cli, "latlon", lambda *pair: str(pair) if any(pair) else cell, towns=towns)
    assert "--skip-incomplete" in cli.error("check", places)
    assert_placed(cli, places, "--skip-incomplete")


@pytest.mark.parametrize("cell", ["12,5", "1,200.50", "1 200", "3, 4", "2024-05-01", "1/2/2024"])
def test_other_cells_are_no_pairs(cli, cell):
    assert "has no coordinates" in cli.error("check", table(cli, "size", lambda *_: cell))


def test_a_faulty_pair_costs_only_the_map_where_costs_are_given(cli):
    places = cli.write("p.csv", 'id,gps\na,"1.5, 2.5"\nb,"1.5, 3.5"\nc,soon\n')
    assert "row 4, column 'gps': 'soon' is not two coordinates" in cli.error("check", places)
    links = cli.write("l.csv", "from,to,cost\na,b,1\nb,c,2\n")
    assert cli.json("solve", places, "--links", links, "--facilities=1")["objective"] == 3
