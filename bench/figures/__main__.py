"""Measures the cases of docs/benchmarks.md, and writes them there. See bench/README.md."""

import argparse
import subprocess
import sys
import time

from playwright.sync_api import Error as BrowserError

from bench.figures import pages
from bench.figures.cases import CASES, Page, Solve
from bench.figures.measure import measure
from bench.harness import Bench, MissingDataError


def parse() -> argparse.Namespace:
    names = [case.name for case in CASES]
    parser = argparse.ArgumentParser(prog="python -m bench.figures", description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"any of {', '.join(names)}")
    text = "start no case whose limits could take the run past this (default: 12)"
    parser.add_argument("--minutes", type=float, default=12, help=text)
    parser.add_argument("--render", action="store_true", help="measure nothing; write the pages")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(names):
        parser.error(f"no case {', '.join(sorted(unknown))}; choose from {', '.join(names)}")
    return arguments


def update(bench: Bench, case: Solve | Page, seconds_left: float) -> bool:
    """Stores the case, unless it cannot be measured or its result is wrong."""
    if case.most_seconds > seconds_left:
        bench.report(case.name, "no time left")
        return False
    wrong_before = bench.wrong
    try:
        record = measure(bench, case)
    except MissingDataError:
        bench.report(case.name, "no reference data")
        return False
    except (RuntimeError, subprocess.CalledProcessError, BrowserError) as error:
        bench.report(case.name, f"FAILED: {error}")
        return False
    if bench.wrong > wrong_before:
        return False
    pages.store(pages.load() | {case.name: record})
    bench.report(case.name, pages.summary(case, record))
    return True


def main() -> int:
    arguments = parse()
    if arguments.render:
        pages.store(pages.load())
        return 0
    names = arguments.cases or [case.name for case in CASES if not case.optional]
    start = time.monotonic()
    end = start + 60 * arguments.minutes
    with Bench(full=True, yardstick=None) as bench:
        chosen = [case for case in CASES if case.name in names]
        left = [case.name for case in chosen if not update(bench, case, end - time.monotonic())]
    print(f"\nStored {len(chosen) - len(left)} in {time.monotonic() - start:.0f} s.")
    if left:
        print(f"Not stored: {' '.join(left)}", file=sys.stderr)
    return 1 if left else 0


if __name__ == "__main__":
    sys.exit(main())
