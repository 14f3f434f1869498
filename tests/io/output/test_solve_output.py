import csv
import json
import os
import pty
import resource
import signal
import subprocess

import pytest

PAIR = 'id,name,x,y,demand\na,"Aston, ""Old""",0,0,2\nb,Bath,3,4,1\n'
RISK = ["--fixed-cost=1", "--failure-prob=0.1", "--penalty=100"]


def test_json_has_the_documented_fields(cli):
    result = cli.json("solve", cli.write("p.csv", PAIR), *RISK)
    assert [
        result[key] for key in ("format_version", "model", "method", "status", "stopped_by")
    ] == [1, "backup", "branch-and-cut", "optimal", None]
    assert result["costs"] == pytest.approx(
        {"fixed": 2, "links": 0, "transport": 1.35, "penalty": 3}
        | dict.fromkeys(["handling", "inbound", "capacity", "closing"], 0)
    )
    assert result["objective"] == pytest.approx(6.35)
    assert (result["open"], result["hardened"], result["links"]) == (["a", "b"], [], [])
    assert result["assignments"][1] == {
        "customer": "b",
        "sites": [
            {"site": "b", "probability": pytest.approx(0.9)},
            {"site": "a", "probability": pytest.approx(0.09)},
        ],
        "unserved_probability": pytest.approx(0.01),
    }


def test_result_files_agree_with_the_json(cli):
    result = cli.json("solve", cli.write("p.csv", PAIR), *RISK, "--out", "new/plan")
    folder = cli.folder / "new/plan"
    assert json.loads((folder / "solution.json").read_text()) == result
    sites = list(csv.DictReader((folder / "sites.csv").read_text().splitlines()))
    assert (sites[0]["name"], float(sites[0]["expected_demand"])) == (
        'Aston, "Old"',
        pytest.approx(1.89),
    )
    rows = csv.DictReader((folder / "assignments.csv").read_text().splitlines())
    assert [r["customer"] + r["level"] + r["site"] for r in rows] == ["a1a", "a2b", "b1b", "b2a"]
    features = json.loads((folder / "design.geojson").read_text())["features"]
    assert features[1]["geometry"] == {"type": "Point", "coordinates": [3, 4]}


def test_a_failed_write_leaves_earlier_results_whole(cli):
    places = cli.write("p.csv", PAIR + "".join(f"c{k},,0,0,1\n" for k in range(20)))
    cli.json("solve", places, *RISK, "--out", "plan")
    before = {path.name: path.read_bytes() for path in (cli.folder / "plan").iterdir()}
    limit = len(before["solution.json"]) + 100
    done = cli.run(
        "solve",
        places,
        *RISK,
        "--rate=2",
        "--out",
        "plan",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert done.returncode == 1
    assert "cannot write plan/design.geojson" in done.stderr
    assert {path.name: path.read_bytes() for path in (cli.folder / "plan").iterdir()} == before


def test_a_time_limit_is_never_called_optimal(cli, hard_problem):
    result = cli.json("solve", *hard_problem, "--time-limit=0.5")
    assert (result["status"], result["stopped_by"]) == ("feasible", "time-limit")
    assert len(result["open"]) == 15
    assert result["gap"] == pytest.approx(1 - result["lower_bound"] / result["objective"])


@pytest.mark.parametrize("method", ["branch-and-cut", "mip"])
def test_a_terminal_shows_progress_and_ctrl_c_returns_the_best_design(cli, hard_problem, method):
    screen, terminal = pty.openpty()
    command = [cli.path, "solve", *hard_problem, "--json", "--method", method]
    with subprocess.Popen(command, cwd=cli.folder, stdout=subprocess.PIPE, stderr=terminal) as run:
        os.close(terminal)
        shown = b""
        while b"bound" not in shown:
            shown += os.read(screen, 4096)
        run.send_signal(signal.SIGINT)
        result = json.loads(run.communicate()[0])
    os.close(screen)
    assert run.returncode == 0
    assert (result["status"], result["stopped_by"]) == ("feasible", "interrupt")
    assert len(result["open"]) == 15


def test_the_example_is_proven_and_summarised(cli, examples):
    done = cli.run("solve", examples / "us-cities.csv", "--unit=mi", "--rate=0.01")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Proven optimal" in done.stdout


def test_help_has_examples(cli):
    assert "withstand solve examples/" in cli.run("solve", "--help").stdout
