import json
import subprocess

import pytest

MEASUREMENTS = "bench/figures/measurements.json"
PAGES = ["docs/benchmarks.md", "README.md"]
PROVEN = {
    "limit": 10,
    "customers": 150,
    "sites": 150,
    "open": 12,
    "seconds": 0.0184,
    "megabytes": 12,
    "estimated": False,
    "gap": 0,
    "asked_gap": 1e-4,
    "proven": True,
    "machine": "Z80, 1 core",
    "commit": "abc1234",
}


def texts(folder):
    return [(folder / name).read_text() for name in [*PAGES, MEASUREMENTS]]


@pytest.fixture
def figures(python, copy):
    return lambda *arguments, data=copy: python(data, "-m", "bench.figures", *arguments)


def test_the_pages_show_the_stored_measurements(figures, copy):
    before = texts(copy)
    done = figures("--render")
    assert done.returncode == 0, done.stderr
    assert texts(copy) == before, "run: python -m bench.figures --render"


def test_what_was_not_proven_or_not_measured_is_not_shown_as_proven(figures, copy):
    peer = {"name": "HiGHS 1.0", "seconds": 75, "megabytes": None, "proven": False}
    records = {
        "cities150": PROVEN | {"peer": peer},
        "tight-capacities": PROVEN | {"proven": False, "gap": 0.029, "estimated": True},
        "alternatives": PROVEN | {"proven": False},
        "tight-budget": PROVEN | {"open": None},
    }
    (copy / MEASUREMENTS).write_text(json.dumps(records))
    assert figures("--render").returncode == 0
    page, readme, _ = texts(copy)
    assert (
        "| 150 by 150 | 12 | 0.018 s | 12 MB | proven to 0.01% | HiGHS 1.0: no proof in 75" in page
    )
    assert "| 0.018 s | proven to 0.01% | HiGHS 1.0: no proof in 75 s |" in readme
    for text in ("**2.9%**, cost estimated", "**not all proven**", "**no design**", "abc1234"):
        assert text in page
    assert "`million`" not in page and "a million customers and" not in readme


def test_one_case_is_measured_and_the_others_are_kept(figures, copy, data):
    git = ["git", "-c", "user.name=a", "-c", "user.email=a@example.org"]
    for words in (["init"], ["commit", "--allow-empty", "-m", "Start"]):
        subprocess.run([*git, *words], cwd=copy, check=True, capture_output=True)
    commit = subprocess.check_output([*git, "rev-parse", "--short", "HEAD"], cwd=copy, text=True)
    (copy / MEASUREMENTS).write_text(json.dumps({"cities150": PROVEN}))
    done = figures("counties1000", data=data)
    assert done.returncode == 0, done.stdout + done.stderr
    page, _, stored = texts(copy)
    records = json.loads(stored)
    assert records["cities150"] == PROVEN
    assert records["counties1000"]["objective"] == pytest.approx(31507908.4175, rel=1e-4)
    assert records["counties1000"]["commit"] == commit.strip()
    assert "| 1,000 by 1,000 |" in page


@pytest.mark.parametrize(
    "more, why", [([], "no reference data"), (["--minutes=0"], "no time left")]
)
def test_a_case_that_cannot_be_measured_is_named_and_changes_nothing(figures, copy, more, why):
    before = texts(copy)
    done = figures("towns", *more)
    assert (done.returncode, done.stderr) == (1, "Not stored: towns\n")
    assert why in done.stdout
    assert texts(copy) == before


def test_an_unknown_case_is_refused_with_the_choices(figures):
    done = figures("town")
    assert done.returncode == 2
    assert "towns" in done.stderr
