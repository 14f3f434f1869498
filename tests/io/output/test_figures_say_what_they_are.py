"""The distances of all customers, the nearest site of one who is left out, and the headlines."""

import csv
import json
import math
import random

import pytest

TOWNS = "id,x,y,demand\na,0,0,6\nb,4,0,3\nc,30,0,1\nidle,500,0,0\n"
DEPOTS = "id,x,y,fixed_cost\nS,0,0,1\nT,10,0,1\n"


@pytest.fixture
def towns(cli):
    return ["solve", cli.write("towns.csv", TOWNS), "--sites", cli.write("depots.csv", DEPOTS)]


def distances_of(service, prefix=""):
    return service[prefix + "mean_distance"], service[prefix + "longest_distance"]


@pytest.mark.parametrize(
    "question",
    [
        ["--goal=coverage", "--reach=5"],
        ["--penalty=100", "--reach=5"],
        ["--penalty=15"],
        ["--penalty=45", "--rate=3"],
        ["--penalty=100", "--reach=5", "--model=capacitated", "--capacity=100"],
        ["--penalty=15", "--model=at-facility"],
    ],
)
def test_whoever_is_left_out_counts_in_the_distances_of_all(cli, towns, question):
    arguments = [*towns, "--facilities=2", *question]
    result = cli.json(*arguments, "--out=plan")
    assert distances_of(result["service"]) == pytest.approx((12 / 9, 4))
    assert distances_of(result["service"], "all_") == pytest.approx((32 / 10, 20))

    nearest = {"c": ("T", 20), "idle": ("T", 490)}
    rows = list(csv.DictReader((cli.folder / "plan/assignments.csv").open(encoding="utf-8-sig")))
    features = json.loads((cli.folder / "plan/design.geojson").read_text())["features"]
    points = [{"customer": one["properties"].get("id")} | one["properties"] for one in features]
    for entries in result["assignments"], rows, points:
        assert nearest == {
            one["customer"]: (one["nearest_site"], float(one["nearest_distance"]))
            for one in entries
            if one.get("nearest_site")
        }
    assert all(None not in row and None not in row.values() for row in rows)

    printed = cli.run(*arguments).stdout
    assert "of the demand that is served:     mean 1.333, longest 4\n" in printed
    assert "of all, to the nearest open site: mean 3.2, longest 20\n" in printed


@pytest.mark.parametrize(
    "question",
    [
        ["--goal=worst-distance", "--facilities=3"],
        ["--goal=fewest-sites", "--reach=60", "--survive=1"],
        ["--goal=coverage", "--reach=15", "--min-facilities=280", "--max-facilities=280"],
        ["--model=hardening", "--hardened-cost=90", "--fixed-cost=50", "--failure-prob=0.1"],
        ["--levels=1", "--facilities=3", "--penalty=20", "--failure-prob=0.1"],
    ],
)
def test_the_distances_of_all_are_those_to_the_nearest_open_site(cli, question):
    draw = random.Random(3)
    count = 300 if "--goal=coverage" in question else 30
    places = {f"p{k}": (draw.randint(0, 99), draw.randint(0, 99), 1 + k % 5) for k in range(count)}
    rows = [f"{name},{x},{y},{demand}" for name, (x, y, demand) in places.items()]
    result = cli.json("solve", cli.write("p.csv", "\n".join(["id,x,y,demand", *rows])), *question)
    trips = [
        (min(math.dist(place[:2], places[site][:2]) for site in result["open"]), place[2])
        for place in places.values()
    ]
    mean = sum(length * demand for length, demand in trips) / sum(demand for _, demand in trips)
    assert distances_of(result["service"], "all_") == pytest.approx((mean, max(trips)[0]))


def test_on_a_network_the_nearest_site_is_along_the_links_that_exist(cli):
    """The route avoids a short link that is often cut, and an even shorter one is not built."""
    cli.write("p.csv", "id,demand,status\nhome,1,closed\nS,0,open\nT,0,open\nU,0,open\n")
    cli.write(
        "links.csv",
        "from,to,cost,build_cost,failure_prob,disruption_factor\n"
        "home,S,5,0,0,1\nhome,T,3,0,0.5,10\nhome,U,1,99,0,1\n",
    )
    result = cli.json("solve", "p.csv", "--links=links.csv", "--model=network", "--facilities=3")
    assert distances_of(result["service"]) == (5, 5)
    assert distances_of(result["service"], "all_") == (3, 3)


def test_a_customer_without_any_route_leaves_them_unknown(cli):
    cli.write("p.csv", "id\na\nb\n")
    cli.write("km.csv", "from,to,cost\na,a,0\nb,b,0\n")
    arguments = ["solve", "p.csv", "--costs=km.csv", "--facilities=1", "--penalty=9"]
    result = cli.json(*arguments)
    assert distances_of(result["service"], "all_") == (None, None)
    assert not any("nearest_site" in one for one in result["assignments"])
    assert "to the nearest open site: some have no route to any" in cli.run(*arguments).stdout


def test_a_sweep_has_the_distances_of_all_also_when_it_resumes(cli, towns):
    arguments = ["sweep", *towns[1:], "--goal=coverage", "--facilities=2", "--vary=reach=5,25"]
    for _ in range(2):
        cases = cli.json(*arguments, "--out=o")["cases"]
        assert [case["service"]["longest_distance"] for case in cases] == [4, 20]
        assert [distances_of(case["service"], "all_") for case in cases] == [(3.2, 20)] * 2
        rows = csv.DictReader((cli.folder / "o/sweep.csv").open(encoding="utf-8-sig"))
        assert [distances_of(row, "all_") for row in rows] == [("3.2", "20")] * 2


def test_a_coverage_headline_leads_with_the_average(cli, towns):
    question = [*towns[1:], "--goal=coverage", "--reach=5", "--failure-prob=0.5"]
    assert cli.run("solve", *question, "--facilities=1").stdout.startswith(
        "45% of the demand is covered within 5 on average, failures included:\n"
        "90% when nothing fails, and 0% after any one failure.\n"
    )
    header, row = cli.run("sweep", *question, "--vary=facilities=1").stdout.splitlines()[2:4]
    assert header.split()[1:7] == ["covered", "on", "average", "if", "nothing", "fails"]
    assert row.split()[1:3] == ["45%", "90%"]
