"""--lists shortens what is written, and nothing else."""

import csv
import json

import pytest


@pytest.fixture
def cities(examples):
    return [examples / "us-cities.csv", "--unit=mi", "--rate=0.01"]


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.mark.parametrize("most", [0, 1, 2, 1000])
def test_lists_are_the_starts_of_the_whole_ones(cli, cities, most):
    whole = cli.json("solve", *cities, "--out=whole")
    short = cli.json("solve", *cities, "--out=short", f"--lists={most}")
    assert short == json.loads((cli.folder / "short" / "solution.json").read_text())
    assert "list_limit" not in whole
    assert max(len(each["sites"]) for each in whole["assignments"]) > 2
    lists = [
        each | {"sites": each["sites"][:most], "sites_left_out": len(each["sites"][most:])}
        for each in whole["assignments"]
    ]
    changes = {"assignments": lists if most else [], "list_limit": most}
    assert short == whole | changes | {"seconds": short["seconds"]}

    before, after = cli.folder / "whole", cli.folder / "short"
    assert (after / "sites.csv").read_text() == (before / "sites.csv").read_text()
    left_out = {each["customer"]: str(each["sites_left_out"]) for each in lists}
    assert rows_of(after / "assignments.csv") == [
        row | {"sites_left_out": left_out[row["customer"]]}
        for row in rows_of(before / "assignments.csv")
        if int(row["level"]) <= most
    ]
    shapes = json.loads((before / "design.geojson").read_text())
    kinds = {0: ["site"], 1: ["site", "customer", "primary"]}.get(most)
    kept = [f for f in shapes["features"] if not kinds or f["properties"]["kind"] in kinds]
    expected = shapes | {"features": kept, "list_limit": most}
    assert json.loads((after / "design.geojson").read_text()) == expected

    given = cli.json("evaluate", *cities, "--design=short/solution.json", f"--lists={most}")
    assert (given["objective"], given["assignments"]) == (whole["objective"], short["assignments"])


def test_the_designs_of_a_frontier_and_an_estimate(cli, cities):
    cli.json("frontier", *cities, "--out=f", "--lists=1")
    cli.json("estimate", *cities, "--sites", cities[0], "--out=e", "--lists=1")
    for file in ("f/design-1.json", "e/solution.json"):
        lists = json.loads((cli.folder / file).read_text())["assignments"]
        assert {len(each["sites"]) for each in lists} == {1}


@pytest.mark.parametrize(
    "command",
    [["solve"], ["evaluate", "--open=1"], ["frontier", "--json"], ["estimate", "--out=e"]],
)
def test_it_is_refused_where_no_list_is_written(cli, cities, command):
    assert "--lists cannot be honoured" in cli.error(*command, *cities, "--lists=1")


def test_a_field_after_the_assignments_still_counts(cli, cities):
    whole = cli.run("solve", *cities, "--json").stdout
    edited = whole.removesuffix("\n}\n") + ',\n  "open": [\n    "5128581"\n  ]\n}\n'
    given = cli.json("evaluate", *cities, "--design", cli.write("s.json", edited))
    assert given["open"] == ["5128581"]
    assert "is not a solution" in cli.error(
        "evaluate", *cities, "--design", cli.write("s.json", whole[:-200])
    )
