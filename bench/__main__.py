"""Times the product and its baselines in one run. See bench/README.md."""

import argparse
import importlib
import pkgutil
import sys

from bench import suites
from bench.harness import Bench, MissingDataError


def main() -> int:
    names = [module.name for module in pkgutil.iter_modules(suites.__path__)]
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(names)} (default: all)")
    parser.add_argument("--full", action="store_true", help="add the slow cases and the peers")
    parser.add_argument("--yardstick", type=float, help="take Y as given, for a quick look")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(names):
        parser.error(f"no such suite: {', '.join(unknown)}")

    with Bench(arguments.full, arguments.yardstick) as bench:
        for name in arguments.suites or names:
            for case in importlib.import_module(f"bench.suites.{name}").CASES:
                try:
                    case(bench)
                except MissingDataError:
                    bench.report(case.__name__, "skipped: no reference data")
        bench.report_early_stops()
        print(f"\nTargets: {bench.met} met, {bench.missed} missed. Wrong results: {bench.wrong}.")
        return 1 if bench.wrong else 0


if __name__ == "__main__":
    sys.exit(main())
