"""What is not a plain file is written through, and never replaced."""

import os
import stat
import subprocess

import pytest


@pytest.fixture
def solve(cli):
    return ["solve", cli.write("p.csv", "id,x,y\na,0,0\n"), "--facilities=1"]


def test_a_dangling_link(cli, solve):
    (cli.folder / "plan.html").symlink_to("hop")
    (cli.folder / "hop").symlink_to("kept/page.html")
    (cli.folder / "out").symlink_to("store/results")
    cli.json(*solve, "--report=plan.html", "--out=out")
    assert all((cli.folder / name).is_symlink() for name in ("plan.html", "hop", "out"))
    assert "</html>" in (cli.folder / "kept/page.html").read_text()
    assert (cli.folder / "store/results/solution.json").exists()


def test_a_loop_of_links_stays(cli, solve):
    (cli.folder / "plan.html").symlink_to("plan.html")
    assert "cannot write plan.html" in cli.run(*solve, "--report=plan.html").stderr
    assert (cli.folder / "plan.html").is_symlink()


def test_a_pipe(cli, solve):
    os.mkfifo(cli.folder / "plan.html")
    with (cli.folder / "copy").open("w") as copy:
        reader = subprocess.Popen(["cat", cli.folder / "plan.html"], stdout=copy)
        cli.json(*solve, "--report=plan.html")
        reader.wait()
    assert "</html>" in (cli.folder / "copy").read_text()
    assert stat.S_ISFIFO((cli.folder / "plan.html").stat().st_mode)


def test_standard_output_that_is_a_file_keeps_what_it_has(cli, solve):
    log = cli.folder / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        done = cli.run(*solve, "--report=/dev/stdout", capture_output=False, stdout=stream)
    assert done.returncode == 0
    assert log.read_text().startswith("earlier\nOpen 1 of 1")
    assert "</html>" in log.read_text()
