"""Hunts for stalls and false proofs in seeded cases. See docs/benchmarks.md."""

import argparse
import shlex
import shutil
import sys

from bench.harness import ROOT, Bench
from bench.soak.cases import CAPACITATED, MODELS, SIZES, draw
from bench.soak.trial import Trial, try_case

FOLDER = ROOT / "build" / "soak"
COUNTS = {"small": 60, "medium": 300, "large": 20}
CAPACITATED_COUNT = 30
SLOWEST_LISTED = 15


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.soak", description=__doc__)
    for size, (least, most) in SIZES.items():
        text = f"how many cases of {least} to {most} places (default {COUNTS[size]})"
        parser.add_argument(f"--{size}", type=int, default=COUNTS[size], help=text)
    text = f"how many small cases with capacities, and as many medium (default {CAPACITATED_COUNT})"
    parser.add_argument("--capacitated", type=int, default=CAPACITATED_COUNT, help=text)
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument(
        "--model", choices=[*MODELS, CAPACITATED], help="pass over the cases of other models"
    )
    parser.add_argument("--yardstick", type=float, help="take Y as given")
    parser.add_argument("--limit", type=float, help="seconds for a case (default: Y)")
    parser.add_argument("--no-rivals", action="store_true", help="do not race the papers' methods")
    parser.add_argument("--write", metavar="CASE", help="only write a case, such as medium-17")
    return parser.parse_args()


def report_capacitated(bench: Bench, trials: list[Trial]) -> None:
    answers = [trial.default for trial in trials]
    proven, estimated = sum(a.proven for a in answers), sum(a.estimated for a in answers)
    bench.report("with capacities", f"{proven} of {len(answers)} proven, {estimated} estimated")
    for trial in trials:
        if not trial.default.proven:
            bench.report(f"unproven: {trial.case}", str(trial.default))


def report(bench: Bench, trials: list[Trial]) -> None:
    ordinary = [trial.default for trial in trials if trial.places <= SIZES["medium"][1]]
    for name, share, target in [("Y/10", 0.1, 0.99), ("Y", 1, 1)] if ordinary else []:
        quick = sum(answer.proven and answer.seconds <= share * bench.y for answer in ordinary)
        measured = f"{quick} of {len(ordinary)}: {quick / len(ordinary):.1%}"
        met = quick >= target * len(ordinary)
        bench.report(f"up to 300 places, proven within {name}", measured, f"{target:.0%}", met)
    if large := [trial.default for trial in trials if trial.places > SIZES["medium"][1]]:
        proven = sum(answer.proven for answer in large)
        bench.report("more places, proven within the limit", f"{proven} of {len(large)}")
    beaten = [trial for trial in trials if trial.rivals]
    bench.report("beaten by another method", str(len(beaten)), "none", not beaten)
    for trial in beaten:
        rivals = "; ".join(f"{other.method} {other}" for other in trial.rivals)
        bench.report(f"beaten: {trial.case}", f"{trial.default}; {rivals}")
    for trial in sorted(trials, key=lambda trial: -trial.default.seconds)[:SLOWEST_LISTED]:
        bench.report(f"slow: {trial.case}", str(trial.default))


def main() -> int:
    options = parse()
    if options.write:
        *model, size, seed = options.write.split("-")
        arguments = draw(size, int(seed), model == [CAPACITATED]).write(FOLDER / options.write)
        print(shlex.join(["build/withstand", "solve", *arguments]))
        return 0
    kinds = [(size, False, getattr(options, size)) for size in SIZES]
    kinds += [(size, True, options.capacitated) for size in ("small", "medium")]
    trials: dict[bool, list[Trial]] = {False: [], True: []}
    with Bench(False, options.yardstick) as bench:
        limit = options.limit or bench.y
        for size, capacitated, count in kinds:
            for seed in range(options.first, options.first + count):
                case = draw(size, seed, capacitated)
                if options.model not in (None, case.model):
                    continue
                folder = bench.scratch / case.name
                trial = try_case(case, folder, limit, size == "small", not options.no_rivals)
                shutil.rmtree(folder)
                print(f"{trial.default}  {case}", file=sys.stderr)
                for fault in trial.faults:
                    bench.check(f"{case}: {fault}", False)
                trials[capacitated].append(trial)
        report(bench, trials[False])
        if trials[True]:
            report_capacitated(bench, trials[True])
        print(f"\nCases: {sum(map(len, trials.values()))}. Wrong results: {bench.wrong}.")
        return 1 if bench.wrong else 0


if __name__ == "__main__":
    sys.exit(main())
