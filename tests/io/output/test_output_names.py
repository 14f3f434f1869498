"""No output passes for another kind of file, and no draft outlives the run after its own."""

import fcntl
import os
import subprocess

import pytest

SOLVE = ["solve", "p.csv", "--facilities=1"]


@pytest.fixture(autouse=True)
def places(cli):
    cli.write("p.csv", "id,x,y\na,0,0\nb,3,4\n")


def names_in(folder):
    return {path.name for path in folder.iterdir()}


@pytest.mark.parametrize(
    "command",
    [
        SOLVE,
        ["evaluate", "p.csv", "--open=a"],
        ["sweep", "p.csv", "--vary=facilities=1,2"],
        ["frontier", "p.csv"],
        ["estimate", "p.csv"],
        ["generate", "points", "--nodes=5"],
    ],
)
def test_an_output_is_not_named_as_another_kind_of_file(cli, command):
    for name in ("plan.xlsx", "plan.CSV", "plan.zip", "plan.html"):
        assert "Give a name like 'plan'" in cli.error(*command, "--out", name)
    for name in ("plan.pdf", "plan.docx", "plan.PNG") if command[0] != "generate" else ():
        assert "Call it 'plan.html'" in cli.error(*command, "--report", name)
    assert names_in(cli.folder) == {"p.csv"}


@pytest.mark.parametrize("name", ["model.xlsx", "model.mps.gz", "model"])
def test_nor_is_an_exported_program(cli, name):
    assert ".mps or .lp" in cli.error("export", "p.csv", "--facilities=1", "-o", name)


def test_other_names_are_free(cli):
    (cli.folder / "old.csv").mkdir()
    for folder, page in [("run.2", "run.2.HTM"), ("old.csv", "page"), ("new.csv/", "page.v2")]:
        cli.json(*SOLVE, "--out", folder, "--report", page)
        assert (cli.folder / folder / "sites.csv").exists()
        assert (cli.folder / page).exists()


def test_the_drafts_of_a_killed_run_are_removed_but_not_before(cli):
    """A pipe in the place of its last file holds the run while its drafts wait for their names."""
    folder = cli.folder / "plan"
    cli.json(*SOLVE, "--out=plan")
    results = names_in(folder)
    (folder / "design.geojson").unlink()
    os.mkfifo(folder / "design.geojson")
    many = cli.write("many.csv", "id,x,y\n" + "".join(f"{k},{k},0\n" for k in range(2000)))
    arguments = [cli.path, "evaluate", many, "--open=0", "--out=plan"]
    with (
        subprocess.Popen(arguments, cwd=cli.folder, stdout=subprocess.DEVNULL) as held,
        (folder / "design.geojson").open("rb"),
    ):
        try:
            drafts = names_in(folder) - results
            assert drafts
            cli.json(*SOLVE, "--report=plan/page.html")
            assert drafts < names_in(folder)
        finally:
            held.kill()
            held.wait()
    cli.json(*SOLVE, "--report=plan/page.html")
    assert names_in(folder) == results | {"page.html"}


def test_only_our_own_drafts_of_ended_runs_are_removed(cli):
    folder, ended = cli.folder / "plan", 2**22 + 1  # beyond Linux's numbers for processes
    folder.mkdir()
    left = {f".old.html.withstand-{ended}.part", f".sites.csv.{ended}.part"}
    kept = {f".notes.{ended}.part", f"sites.csv.{ended}.part", ".sites.csv.part", "film.part"}
    kept |= {f".sites.csv.{os.getpid()}.part", f".sites.csv.withstand-{os.getpid()}.part"}
    for name in left | kept:
        cli.write(f"plan/{name}", "text")

    def drafts_after_a_run():
        cli.json(*SOLVE, "--out=plan")
        return {name for name in names_in(folder) if name.endswith(".part")}

    # As a run in another container does, whose number means nothing here; and as flock(1) does.
    lock = os.open(folder, os.O_RDONLY)
    for kind in (fcntl.LOCK_SH, fcntl.LOCK_EX):
        fcntl.flock(lock, kind)
        assert drafts_after_a_run() == left | kept
    os.close(lock)
    assert drafts_after_a_run() == kept
