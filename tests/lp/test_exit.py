"""A stop that leaves HiGHS behind in its presolve must not spoil the exit."""

import os
import subprocess
import sys

SCRIPT = """
import atexit, sys, withstand
atexit.register(print, "handlers ran")
plan = withstand.solve(sys.argv[1], unit="mi", rate=0.01, method="mip", time_limit=1)
print(plan.status, plan.stopped_by)
sys.exit(5)
"""


def many_cities(cli, examples):
    lines = (examples / "us-cities.csv").read_text(encoding="utf-8").splitlines()
    return cli.write("cities.csv", "\n".join(lines[:251]))


def test_the_command_line_ends_with_its_result(cli, examples):
    arguments = [many_cities(cli, examples), "--unit=mi", "--rate=0.01", "--method=mip"]
    result = cli.json("solve", *arguments, "--time-limit=1")
    assert (result["status"], result["stopped_by"]) == ("feasible", "time-limit")


def test_python_ends_with_its_output_and_status(cli, examples):
    command = [sys.executable, "-c", SCRIPT, many_cities(cli, examples)]
    done = subprocess.run(
        command,
        cwd=cli.folder,
        env=os.environ | {"PYTHONPATH": str(cli.path.parent / "python")},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (done.returncode, done.stderr) == (5, "")
    assert done.stdout == "feasible time-limit\nhandlers ran\n"
