"""Signals and the time limit. Only order is tested: how quick it is belongs in the benchmark."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

SIGNALS = [signal.SIGINT, signal.SIGTERM]
PATIENCE = 120


def start(cli, *arguments, program=None, **settings):
    return subprocess.Popen(
        [*(program or [cli.path]), *arguments],
        cwd=cli.folder,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **settings,
    )


def wait_for_cpu_seconds(process, seconds):
    """A busy machine cannot make this too early."""
    while process.poll() is None:
        fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
        if int(fields[11]) + int(fields[12]) >= seconds * os.sysconf("SC_CLK_TCK"):
            return
        time.sleep(0.02)


@pytest.mark.parametrize("program", [None, [sys.executable, "-m", "withstand"]])
@pytest.mark.parametrize("stop", SIGNALS)
def test_a_signal_writes_the_best_design(cli, hard_problem, stop, program):
    arguments = ["solve", *hard_problem, "--out=plan", f"--time-limit={PATIENCE}"]
    paths = os.environ | {"PYTHONPATH": str(cli.path.parent / "python")}
    with start(cli, *arguments, program=program, env=paths) as process:
        wait_for_cpu_seconds(process, 0.7)
        process.send_signal(stop)
        assert b"interrupted" in process.communicate()[0]
    saved = json.loads((cli.folder / "plan" / "solution.json").read_text())
    assert (process.returncode, saved["stopped_by"], len(saved["open"])) == (0, "interrupt", 15)


@pytest.mark.parametrize("stop", SIGNALS)
def test_a_signal_ends_the_reading(cli, stop):
    os.mkfifo(cli.folder / "p.csv")
    with start(cli, "solve", "p.csv") as process, open(cli.folder / "p.csv", "w"):
        process.send_signal(stop)
        assert process.wait(PATIENCE) == -stop


def test_a_second_signal_leaves_no_unfinished_file(cli):
    places = cli.write("p.csv", "id,x,y,fixed_cost\na,0,0,1\nb,3,4,1\n")
    plan = cli.folder / "plan"
    plan.mkdir()
    # The program waits at this pipe, with the files before it written but not yet named.
    os.mkfifo(plan / "assignments.csv")
    with start(cli, "solve", places, "--out=plan") as process:
        while len(list(plan.iterdir())) < 3 and process.poll() is None:
            time.sleep(0.02)
        process.terminate()
        time.sleep(2.5)
        process.terminate()
        (plan / "assignments.csv").read_text()
        assert process.wait(PATIENCE) == -signal.SIGTERM
    assert [path.name for path in plan.iterdir()] == ["assignments.csv"]


def test_a_comparison_that_is_cut_short_says_so(cli, hard_problem):
    found = cli.json("solve", *hard_problem, "--compare", "--time-limit=2")
    other = found.get("comparison", {}).get("ignoring_failures", {})
    assert found["stopped_by"] == "time-limit"
    assert other.get("stopped_by", found.get("comparison_stopped_by")) == "time-limit"
