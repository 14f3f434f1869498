"""Sets the papers' tables beside their methods here and the default. See docs/papers.md."""

import argparse
import itertools
import math
import sys
from pathlib import Path

from bench import markdown
from bench.harness import ROOT, MissingDataError, hardware
from bench.reproduce.runner import Runner
from bench.reproduce.tables import TABLES

PAGE = ROOT / "docs/papers.md"


def show(name: str, runner: Runner) -> str:
    """Prints each row as it is solved, and returns the whole table."""
    runner.start_table()
    rows = TABLES[name](runner)
    heading, first = next(rows), next(rows)
    lines = []
    for row in itertools.chain([heading, ["---"] * len(heading), first], rows):
        lines.append(markdown.row(row))
        print(lines[-1], flush=True)
    lines.append(f"\nLimit: {runner.limit:g} s of CPU time a run, on one thread. {hardware()}.")
    print(lines[-1])
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.reproduce", description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"{', '.join(TABLES)}, or just an author")
    parser.add_argument("--limit", type=float, default=30, help="CPU seconds a run (default: 30)")
    parser.add_argument(
        "--journal", type=Path, help="keep the runs in this file, and resume from it"
    )
    parser.add_argument("--write", action="store_true", help="put the tables in docs/papers.md")
    arguments = parser.parse_args()
    if not 0 < arguments.limit < math.inf:
        parser.error("the limit must be a positive number of seconds")
    names = [] if arguments.tables else list(TABLES)
    for wanted in arguments.tables:
        matches = [name for name in TABLES if wanted in (name, name.partition("-")[0])]
        if not matches:
            parser.error(f"no table '{wanted}'; choose from {', '.join(TABLES)}")
        names += matches

    with Runner(arguments.limit, arguments.journal) as runner:
        for name in dict.fromkeys(names):
            print(f"\n## {name}: cost / gap / time\n", flush=True)
            wrong_before = runner.wrong
            try:
                table = show(name, runner)
            except MissingDataError:
                print("Skipped: no reference data. Set WITHSTAND_DATA; see docs/benchmarks.md.")
                continue
            if arguments.write and runner.wrong == wrong_before:
                page = markdown.with_part(PAGE.read_text(encoding="utf-8"), name, table)
                PAGE.write_text(page, encoding="utf-8")
        print(f"\nRuns: {runner.runs}. At the limit: {runner.stopped}. Wrong: {runner.wrong}.")
        return 1 if runner.wrong else 0


if __name__ == "__main__":
    sys.exit(main())
