import csv
import json

import pytest

# With two sites open: a and d cost 3, b and d 4, a and c 9, b and c 10, a and b 34, c and d 57.
PLACES = "id,x,y,demand\na,0,0,2\nb,1,0,1\nc,8,0,1\nd,10,0,4\n"


@pytest.fixture
def pairs(cli):
    return ["solve", cli.write("p.csv", PLACES), "--facilities=2"]


def test_each_says_what_it_costs_and_changes(cli, pairs):
    result = cli.json(*pairs, "--alternatives=2", "--out=o")
    first, second = result["alternatives"]
    assert (first["open"], first["objective"], first["status"]) == (["a", "d"], 3, "optimal")
    assert (second["objective"], second["opened"], second["closed"]) == (4, ["b"], ["a"])
    assert (result["always_open"], result["alternatives_stopped_by"]) == (["d"], None)
    rows = csv.DictReader((cli.folder / "o/sites.csv").open())
    assert {row["id"]: row["in_alternatives"] for row in rows} == dict(a="1", b="1", c="0", d="2")
    summary = cli.run(*pairs, "--alternatives=2").stdout
    assert "+33.3%" in summary
    assert "+b; -a\nIn all of them: d\n" in summary


def test_the_summary_says_why_there_are_fewer(cli, pairs):
    summary = cli.run(*pairs, "--alternatives=5", "--differ=4").stdout
    assert "Alternatives: 2 of 5, which differ in at least 4 sites" in summary
    assert "no other feasible design differs from each of these in 4 sites or more" in summary


def test_sizes_that_share_a_name_are_told_apart(cli):
    places = cli.write("p.csv", "x,y\n0,0\n")
    sites = cli.write("s.csv", "id,name,x,y,fixed_cost\nsmall,Leeds,0,0,1\nlarge,Leeds,0,0,2\n")
    summary = cli.run(
        "solve", places, "--sites", sites, "--one-per=name", "--alternatives=2"
    ).stdout
    assert "+Leeds (large); -Leeds (small)" in summary


def test_every_result_states_its_distances(cli, pairs):
    result = cli.json(*pairs, "--reach=1", "--penalty=50", "--out=o")
    assert "alternatives" not in result
    assert result["service"] | {"after_failure": None} == {
        "distance_kind": "straight line",
        "unit": None,
        "mean_distance": pytest.approx(1 / 7),
        "longest_distance": 1,
        "demand": 8,
        "all_mean_distance": 0.375,
        "all_longest_distance": 2,
        "covered_demand": 7,
        "expected_covered_demand": 7,
        "after_failure": None,
    }
    features = json.loads((cli.folder / "o/design.geojson").read_text())["features"]
    properties = [feature["properties"] for feature in features]
    assert [one["id"] for one in properties if one.get("covered") is False] == ["c"]
    assert [one["distance"] for one in properties if one["kind"] == "primary"] == [0, 1, 0]
    assert (
        "Distance (straight line, in the input's unit): mean 0.375, longest 2"
        in cli.run(*pairs).stdout
    )
