"""What release f7db572 saved still opens. Its study is in tests/serve/test_study_file.py."""

import json
import shutil

import pytest

import surface


@pytest.fixture
def saved(cli, samples):
    shutil.copytree(samples / "f7db572", cli.folder, dirs_exist_ok=True)
    return lambda name: json.loads((cli.folder / name).read_text())


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("single-source.json", "--model=capacitated --single-source --failure-prob=0"),
        ("worst-distance.json", "--goal=worst-distance"),
    ],
)
def test_a_solution_is_priced_as_it_was(cli, saved, name, options):
    then = saved(name)
    now = cli.json("evaluate", "zoned.csv", "--design", name, *options.split())
    assert now["open"] == then["open"]
    assert now["costs"] == pytest.approx(dict.fromkeys(now["costs"], 0) | then["costs"])
    assert surface.fields_of(then["assignments"]) <= surface.fields_of(now["assignments"])


def test_a_sweep_resumes(cli, saved):
    cases = {path: path.read_bytes() for path in cli.folder.glob("sweep/cases/*")}
    then = saved("sweep/sweep.json")
    options = "--goal=coverage --reach=120 --rules=rules.csv --alternatives=2 --out=sweep"
    now = cli.json("sweep", "zoned.csv", "--vary=facilities=2,9", *options.split())
    assert {path: path.read_bytes() for path in cli.folder.glob("sweep/cases/*")} == cases
    assert len(cases) == 2
    for old, new in zip(then["cases"], now["cases"], strict=True):
        assert old.items() <= new.items()
