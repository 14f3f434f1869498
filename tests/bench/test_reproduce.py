import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def reproduce(python):
    return lambda data, *arguments: python(data, "-m", "bench.reproduce", *arguments)


def print_only(folder, cost):
    table = f"places,levels,cost,gap,seconds\nus49,2,{cost},0.479,6\n"
    (folder / "bench/reproduce/printed/cui.csv").write_text(table)


def test_write_replaces_only_the_table_that_was_run(reproduce, copy, data):
    print_only(copy, 880098)
    page = copy / "docs/papers.md"
    before = page.read_text()
    done = reproduce(data, "cui", "--limit=60", "--write")
    assert done.returncode == 0, done.stderr
    head, table = page.read_text().split("<!-- cui-4 -->")
    table, tail = table.split("<!-- /cui-4 -->")
    assert before.startswith(head) and before.endswith(tail)
    assert "| us49 | 2 | 880,098 / 0.479% / 6 s | 878,839 / " in table
    assert "Limit: 60 s" in table and "us88" not in table and "**limit**" not in table


def test_a_printed_cost_that_is_not_reproduced_fails_and_is_not_written(reproduce, copy, data):
    print_only(copy, 890000)
    done = reproduce(data, "cui", "--write")
    assert done.returncode == 1
    assert "the printed 890000 is outside" in done.stderr
    assert (copy / "docs/papers.md").read_text() == (ROOT / "docs/papers.md").read_text()


def test_missing_data_is_skipped(reproduce, copy):
    done = reproduce(copy / "nothing", "cui")
    assert done.returncode == 0, done.stderr
    assert "Skipped: no reference data" in done.stdout


def test_a_method_at_the_limit_is_marked_and_spared_the_larger_cases(reproduce, copy, data):
    printed = copy / "bench/reproduce/printed/albareda-risk.csv"
    heading = printed.read_text().splitlines()[0]
    printed.write_text(f"{heading}\n25,0.07,0,1,1\n25,0.05,0,1,1\n26,0.07,0,1,1\n")
    done = reproduce(data, "albareda-5", "--limit=0.2")
    assert done.returncode == 0, done.stderr
    f1 = [line.split(" | ")[3] for line in done.stdout.splitlines() if "±" in line]
    assert [cell.split(" / ")[-1] for cell in f1] == ["**limit**", "**limit**", "not run"]


def test_a_run_resumes_from_its_journal(reproduce, copy, data):
    print_only(copy, 880098)
    journal = copy / "runs.jsonl"
    assert reproduce(data, "cui", "--journal", journal).returncode == 0
    (key, run), _ = map(json.loads, journal.read_text().splitlines())
    journal.write_text(json.dumps([key, run | {"seconds": 12.3}]) + "\n")
    assert " / 12.3 s |" in reproduce(data, "cui", "--journal", journal).stdout
    assert len(journal.read_text().splitlines()) == 2
    assert " / 12.3 s |" not in reproduce(data, "cui", "--journal", journal, "--limit=60").stdout


def test_an_unknown_table_is_refused_with_the_choices(reproduce, copy):
    done = reproduce(copy, "cui-5")
    assert done.returncode == 2
    assert "cui-4" in done.stderr
