"""Whatever a release offered is still there. Each COMMIT.json was written by that release, and is
never edited: see surface.py. The .cpp files do the same for C++."""

import json
from pathlib import Path

import pytest

import surface

RELEASES = sorted(Path(__file__).parent.glob("*.json"))


@pytest.fixture(scope="module", params=RELEASES, ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text())


@pytest.fixture(scope="module")
def runs(release):
    """For each command line: what the release did, and what happens now."""
    now = surface.observe_all(release["runs"])
    return [(line, then, now[line]) for line, then in release["runs"].items()]


@pytest.fixture(scope="module")
def python():
    return surface.python_surface()


def keeps_order(then, now):
    return [column for column in now if column in then] == then


def test_every_release_is_pinned():
    assert {"06c1e07", "f7db572"} <= {path.stem for path in RELEASES}


def test_every_flag_is_there(release):
    for command, flags in release["flags"].items():
        assert set(flags) <= set(surface.flags_of(command)), command


def test_the_runs_use_every_flag(release):
    used = {word for line in release["runs"] for word in line.split()}
    commands = release["flags"].keys() & surface.COMMANDS
    flags = {flag.rstrip("=") for name in commands for flag in release["flags"][name]}
    assert flags - used == {"-h", "--help"}


def test_every_run_gives_the_same_answer(runs):
    for line, then, now in runs:
        assert now["exit"] == then["exit"], line
        assert now["figures"] == pytest.approx(then["figures"], rel=1e-4), line


def test_every_json_field_is_there_with_its_type(release, runs):
    for line, then, now in runs:
        for name, shape in then["fields"].items():
            present = surface.with_bare_paths(now["fields"][name])
            assert set(release["shapes"][shape]) - present == set(), (line, name)


def test_every_csv_column_is_there_in_its_order(runs):
    for line, then, now in runs:
        for name, columns in then["columns"].items():
            assert keeps_order(columns, now["columns"][name]), (line, name)


def test_saved_cases_keep_their_names_and_settings(runs):
    """Otherwise a sweep would refuse to resume from what the release saved."""
    for line, then, now in runs:
        assert now["cases"] == then["cases"], line


def test_every_python_attribute_is_there(release, python):
    for owner, names in release["attributes"].items():
        assert set(names) - set(python["attributes"][owner]) == set(), owner
    for table, columns in release["columns"].items():
        assert keeps_order(columns, python["columns"][table]), table


def test_every_python_call_still_fits(release, python):
    for name, then in release["functions"].items():
        now = python["functions"][name]
        assert now["positional"][: len(then["positional"])] == then["positional"], name
        assert set(then["keywords"]) <= set(now["keywords"]), name
        assert set(now["required"]) <= set(then["required"]), name
