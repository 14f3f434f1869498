import csv
import json
import math
import random
from pathlib import Path

import pytest

SQUARE = ["estimate", "--area=1", "--demand=1e5", "--fixed-cost=1000"]
RISK = ["--failure-prob=0.1", "--penalty=2"]


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def polygon(*rings):
    return json.dumps({"type": "Feature", "geometry": {"type": "Polygon", "coordinates": rings}})


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def scattered(cli, name="towns.csv", count=2000, header="x,y", corner=(0, 0), seed=1):
    draw = random.Random(seed).random
    rows = [f"p{k},{corner[0] + draw()},{corner[1] + draw()},50" for k in range(count)]
    return cli.write(name, f"id,{header},demand\n" + "\n".join(rows))


def test_numbers_alone_follow_the_closed_form(cli):
    result = cli.json(*SQUARE, *RISK, "--levels=2", "--rate=3", "--area=4")
    service_area = (2 * 1000 / (25_000 * 3 * 0.4051)) ** (2 / 3)
    count = 4 / service_area
    assert result["facility_count"] == pytest.approx(count, rel=2e-4)
    assert result["service_area"]["median"] == pytest.approx(service_area, rel=2e-4)
    parts = {"fixed": 1000 * count, "links": 0, "transport": 2000 * count, "penalty": 2000}
    parts |= dict.fromkeys(["handling", "inbound", "capacity", "closing"], 0)
    assert result["costs"] == pytest.approx(parts, rel=2e-4)
    assert result["objective"] == pytest.approx(sum(result["costs"].values()))
    counts = {name: both["count"] for name, both in result["elasticities"].items()}
    del counts["failure_prob"]
    expected = {"demand": 2 / 3, "area": 1 / 3, "fixed_cost": -2 / 3, "penalty": 0, "rate": 2 / 3}
    assert counts == pytest.approx(expected, abs=1e-4)
    assert "About 7.085 facilities, at a predicted cost of 21,25" in cli.run(*SQUARE).stdout


@pytest.mark.parametrize("limit", [{"levels": 2}, {"max-distance": 0.3}, {}])
def test_elasticities_predict_a_second_run(cli, limit):
    given = {"area": 1, "demand": 1e5, "fixed-cost": 1000, "failure-prob": 0.3, "penalty": 2}
    given |= {"rate": 1} | limit

    def run(options):
        return cli.json("estimate", *(f"--{name}={value}" for name, value in options.items()))

    base = run(given)
    assert len(base["elasticities"]) == len(given.keys() - {"levels"})
    for name, slopes in base["elasticities"].items():
        flag = name.replace("_", "-")
        after = run(given | {flag: given[flag] * 1.002})
        for part, field in (("cost", "objective"), ("count", "facility_count")):
            assert slopes[part] == pytest.approx((after[field] / base[field] - 1) / 0.002, abs=0.01)


def test_both_cases_of_a_maximum_distance(cli):
    common = ["estimate", "--area=1", "--demand=100", "--penalty=1", "--max-distance=0.3"]
    nothing = cli.json(*common, "--fixed-cost=30", "--place")
    assert (nothing["objective"], nothing["facility_count"], nothing["sites"]) == (100, 0, [])
    assert nothing["placed"]["continuous"]["objective"] == pytest.approx(100)
    assert "Build nothing" in cli.run(*common, "--fixed-cost=30").stdout
    disc = math.pi * 0.09
    sparse = cli.json(*common, "--fixed-cost=20")
    assert sparse["objective"] == pytest.approx(20 / disc + 20)
    assert sparse["facility_count"] == pytest.approx(1 / disc)
    assert cli.json(*common, "--fixed-cost=0.1")["facility_count"] > 5 / disc


def test_many_placed_sites_cost_what_was_predicted(cli):
    result = cli.json(*SQUARE, *RISK, "--fixed-cost=10", "--place")
    assert len(result["sites"]) == round(result["facility_count"]) > 150
    assert result["placed"]["aggregated"] is None
    assert 1 < result["placed"]["continuous"]["objective"] / result["objective"] < 1.02
    assert sum(site["expected_demand"] for site in result["sites"]) == pytest.approx(1e5, rel=1e-3)


def test_even_places_agree_with_numbers_alone(cli):
    expected = cli.json(*SQUARE, *RISK)
    result = cli.json("estimate", scattered(cli), "--fixed-cost=1000", *RISK)
    assert result["demand"] == pytest.approx(1e5)
    assert result["area"] == pytest.approx(0.99, abs=0.01)
    assert result["objective"] == pytest.approx(expected["objective"], rel=0.02)
    assert codes(result) == []


def test_the_estimate_is_near_the_optimum_of_the_example(cli, examples):
    cities = [examples / "us-cities.csv", "--unit=mi", "--rate=0.01"]
    optimum = 43_077_185  # by solve, within 0.3%
    result = cli.json("estimate", *cities, "--sites", cities[0])
    assert result["objective"] == pytest.approx(optimum, rel=0.15)
    assert 0.997 < result["snapped"]["objective"] / optimum < 1.15


def test_a_region_clips_the_places(cli):
    region = cli.write("west.geojson", polygon(box(0, 0, 0.5, 1), box(0.1, 0.1, 0.3, 0.6)))
    arguments = [scattered(cli), "--region", region, "--fixed-cost=100", *RISK, "--bandwidth=0.1"]
    result = cli.json("estimate", *arguments, "--place")
    assert result["area"] == pytest.approx(0.4, rel=1e-3)
    assert result["demand"] == pytest.approx(4e4, rel=0.1)
    assert (result["bandwidth"], codes(result)) == (0.1, ["outside_region"])
    for site in result["sites"]:
        assert site["x"] < 0.51
        assert not (0.11 < site["x"] < 0.29 and 0.11 < site["y"] < 0.59)


def test_areas_on_the_globe_are_true(cli):
    region = cli.write("north.geojson", polygon(box(10, 50, 30, 70)))
    common = ["estimate", "--region", region, "--demand=1e4", "--fixed-cost=1e5"]
    band = math.radians(20) * (math.sin(math.radians(70)) - math.sin(math.radians(50)))
    assert cli.json(*common)["area"] == pytest.approx(band * 6371.0088**2, rel=1e-4)
    assert cli.json(*common, "--unit=mi")["area"] == pytest.approx(band * 3958.761**2, rel=1e-4)


def test_the_date_line_changes_nothing(cli):
    results = [
        cli.json(
            "estimate", scattered(cli, header="lon,lat", corner=(west, 60)), "--fixed-cost=1e5"
        )
        for west in (10, 179.5)
    ]
    assert results[0]["objective"] == pytest.approx(results[1]["objective"], rel=1e-3)


@pytest.mark.parametrize("header", ["x,y", "lon,lat"])
def test_evaluate_confirms_the_placed_and_the_snapped_design(cli, header):
    towns = scattered(cli, count=300, header=header)
    depots = scattered(cli, "depots.csv", 40, header, seed=2)
    common = ["--fixed-cost", 100 if header == "x,y" else 11_000, "--failure-prob=0.1"]
    common += ["--penalty=500", "--levels=3"]
    result = cli.json("estimate", towns, "--sites", depots, *common, "--out=plan")
    assert len(set(result["open"])) == len(result["sites"]) > 5
    for saved in ("plan/solution.json", "plan/estimate.json"):
        priced = cli.json("evaluate", towns, "--sites", depots, *common, "--design", saved)
        assert priced["objective"] == pytest.approx(result["snapped"]["objective"], rel=1e-12)
    ids = ",".join(site["id"] for site in result["sites"])
    priced = cli.json("evaluate", towns, "--sites=plan/placed.csv", *common, "--open", ids)
    assert priced["objective"] == pytest.approx(result["placed"]["aggregated"]["objective"])

    with (cli.folder / "plan/cells.csv").open() as file:
        cells = list(csv.DictReader(file))
    assert sum(float(cell["cost"]) for cell in cells) == pytest.approx(result["objective"])
    assert sum(float(c["facilities"]) for c in cells) == pytest.approx(result["facility_count"])
    features = json.loads((cli.folder / "plan/placed.geojson").read_text())["features"]
    assert features[0]["geometry"]["coordinates"] == [
        result["sites"][0][axis] for axis in header.split(",")
    ]


def test_snapping_keeps_to_the_statuses(cli):
    cells = cli.write("cells.csv", "x,y,demand\n0.5,0.5,100\n1.5,0.5,100\n")
    rows = "id,x,y,status\nold,0,0,open\nwest,0.5,0.5,\nshut,1.5,0.5,closed\neast,1.6,0.6,\n"
    common = ["estimate", cells, "--cell-area=1", "--sites", cli.write("depots.csv", rows)]
    assert cli.json(*common, "--fixed-cost=19")["open"] == ["old", "east"]
    crowded = cli.json(*common, "--fixed-cost=2")
    assert crowded["open"] == ["old", "west", "east"]
    assert {"statuses", "few_candidates"} <= set(codes(crowded))


def test_threads_do_not_change_the_sites_and_a_time_limit_keeps_them(cli):
    runs = [cli.json(*SQUARE, *RISK, "--place", f"--threads={count}") for count in (1, 2)]
    assert runs[0]["sites"] == runs[1]["sites"]
    hurried = cli.json(*SQUARE, *RISK, "--place", "--time-limit=0")
    assert (hurried["stopped_by"], len(hurried["sites"])) == ("time-limit", len(runs[0]["sites"]))


def test_warnings(cli):
    assert codes(cli.json(*SQUARE, *RISK, "--levels=9")) == ["few_facilities"]
    assert "Warning: There are fewer facilities" in cli.run(*SQUARE, *RISK, "--levels=9").stdout
    assert codes(cli.json(*SQUARE, *RISK, "--levels=1", "--fit=printed")) == ["rough_fit"]
    assert codes(cli.json(*SQUARE, *RISK, "--max-distance=0.15")) == ["short_reach"]
    cheap = ["--failure-prob=0.3", "--penalty=0.33", "--levels=4"]
    assert codes(cli.json(*SQUARE, *cheap)) == ["low_penalty"]
    rows = [f"{k % 20},{k // 20},{1000 if k % 20 // 2 % 2 else 1}" for k in range(400)]
    stripes = cli.write("stripes.csv", "x,y,demand\n" + "\n".join(rows))
    common = ["estimate", stripes, "--fixed-cost=1000"]
    assert codes(cli.json(*common, "--cell-area=1")) == ["fast_variation"]
    assert "overlapping_cells" in codes(cli.json(*common, "--cell-area=4"))
    assert "few_places" in codes(cli.json(*common, "--fixed-cost=10"))
    strip = cli.write("strip.csv", "x,y\n" + "\n".join(f"{k},0" for k in range(200)))
    assert codes(cli.json("estimate", strip, "--cell-area=1", "--fixed-cost=9")) == [
        "narrow_region"
    ]
    world = cli.write("world.csv", "lat,lon\n0,0\n50,60\n-40,100\n")
    assert "wide_region" in codes(cli.json("estimate", world, "--fixed-cost=1000"))


@pytest.mark.parametrize("limit", [[], ["--levels=2"], ["--max-distance=0.2"]])
@pytest.mark.parametrize("fit", ["exact", "printed"])
@pytest.mark.parametrize(
    ("change", "cost"), [("--demand=0", 0), ("--failure-prob=1", 2e5), ("--penalty=0", 0)]
)
def test_nothing_is_built_where_nothing_helps(cli, limit, fit, change, cost):
    result = cli.json(*SQUARE, *RISK, *limit, "--fit", fit, change, "--place")
    assert (result["objective"], result["facility_count"], result["sites"]) == (cost, 0, [])
    assert (result["service_area"], result["unbuilt_area"]) == (None, 1)
    assert all(math.isfinite(x) for both in result["elasticities"].values() for x in both.values())


def test_places_without_demand(cli):
    result = cli.json("estimate", scattered(cli), "--demand=0", "--fixed-cost=1", "--place")
    assert (result["objective"], result["placed"]["aggregated"]["objective"]) == (0, 0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("--area=0", "--area needs a number"),
        ("--demand=-1", "--demand needs a number"),
        ("--fixed-cost=-1", "--fixed-cost needs a number"),
        ("--max-distance=nan", "--max-distance needs a number"),
        ("--rate=0", "--rate needs a number"),
        ("--fixed-cost=0", "nothing limits the number"),
        ("--fixed-cost=1e-320", "too far apart"),
        ("--failure-prob=0.1", "it has no penalty"),
        ("--max-distance=1", "it has no penalty"),
        ("--levels=2 --max-distance=1", "leave one out"),
        ("--fixed-cost=1e-6 --place", "at most 20,000"),
        ("--cell-area=1", "needs a table"),
        ("--unit=mi", "for lat and lon"),
        ("--model=network", "for the backup model"),
        ("--time-limit=1", "it limits --place"),
        ("towns.csv", "--area cannot be honoured"),
    ],
)
def test_bad_options(cli, change, message):
    assert message in cli.error(*SQUARE, *change.split())


def test_missing_numbers(cli):
    assert "--area is missing" in cli.error("estimate")
    assert "--demand is missing" in cli.error("estimate", "--area=1")
    assert "fixed cost is 0 or missing" in cli.error("estimate", scattered(cli))


@pytest.mark.parametrize("rows", ["1,1", "1,1\n1,1\n1,1", "0,0\n1,1\n3,3", "0,5\n1,5\n2,5"])
def test_places_without_area(cli, rows):
    places = cli.write("line.csv", "x,y\n" + rows)
    assert "span no area" in cli.error("estimate", places, "--fixed-cost=1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no region"),
        ('{"type":"FeatureCollection","features":[]}', "no polygon"),
        ('{"type":"Polygon","coordinates":[[1,2,3]]}', "lists of rings"),
        ("[" * 1000, "nested too deeply"),
        (polygon([[0, 0], [1, 1], [0, 0]]), "fewer than three"),
        (polygon([[0, 0], [1, "1"], [0, 1]]), "two numbers"),
        (polygon([[0, 0], [1, 1], [2, 2]]), "has no area"),
        (polygon(box(5, 5, 6, 6)), "no place lies in"),
    ],
)
def test_bad_regions(cli, text, message):
    region = cli.write("region.geojson", text)
    assert message in cli.error("estimate", scattered(cli), "--region", region, "--fixed-cost=1")


def test_inputs_are_not_overwritten(cli):
    cells = scattered(cli, "cells.csv")
    assert "would overwrite" in cli.error("estimate", cells, "--fixed-cost=1", "--out=.")


def test_the_stored_format_keeps_its_fields(cli):
    def shape(value):
        if isinstance(value, dict):
            return {key: shape(item) for key, item in value.items()}
        return shape(value[0]) if value and isinstance(value, list) else isinstance(value, str)

    def fields_of(old, new):
        return {key: fields_of(old[key], new[key]) for key in old} if isinstance(old, dict) else new

    cells = cli.write("grid.csv", "id,x,y,demand\na,0.5,0.5,100\nb,1.5,0.5,100\n")
    cli.json("estimate", cells, "--cell-area=1", "--sites", cells, "--fixed-cost=19", "--out=plan")
    sample = json.loads((Path(__file__).parents[2] / "samples/format-1/estimate.json").read_text())
    written = json.loads((cli.folder / "plan/estimate.json").read_text())
    assert shape(sample) == fields_of(shape(sample), shape(written))
