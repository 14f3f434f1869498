import json

import pytest

STOP = """
import sys
from bench.stopping import stop_at_value
print(stop_at_value(sys.argv[1:], 1e9).output)
"""
RACE = """
import sys
from bench.harness import Bench
from bench.peers.launch import highs_on_covering
print(highs_on_covering(Bench(False, None), sys.argv[1:], 600).value)
"""


def test_a_search_is_interrupted_once_it_has_the_value(python, copy, hard_problem):
    done = python(copy, "-c", STOP, *hard_problem, "--time-limit=120")
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["stopped_by"] == "interrupt"


def test_the_covering_mip_has_the_optimum_of_the_coverage_goal(python, cli, examples):
    lines = (examples / "us-cities.csv").read_text().splitlines()
    places = cli.write("places.csv", "\n".join(lines[:41]))
    options = [places, "--goal=coverage", "--earth-radius=6378.1", "--reach=400", "--facilities=3"]
    done = python(cli.folder, "-c", RACE, *options)
    assert done.returncode == 0, done.stderr
    expected = cli.json("solve", *options, "--failure-prob=0")["objective"]
    assert expected > 0 and float(done.stdout) == pytest.approx(expected)
