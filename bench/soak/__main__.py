"""Hunts for stalls and false proofs in seeded cases. See bench/README.md."""

import argparse
import math
import shlex
import shutil
import sys

from bench.harness import ROOT, Bench
from bench.soak.cases import CAPACITATED, MODELS, SIZES, Case, draw
from bench.soak.chain_draws import draw_chain
from bench.soak.chain_trial import try_chain
from bench.soak.chains import CHAIN
from bench.soak.closings import CLOSING, draw_closings
from bench.soak.enlarged import ENLARGED, ROUND, draw_enlarged
from bench.soak.questions import PREFIX, draw_question
from bench.soak.stops import try_stops
from bench.soak.trial import Trial, command_for, try_case

FOLDER = ROOT / "build" / "soak"
COUNTS = {"small": 60, "medium": 300, "large": 20}
CAPACITATED_COUNT = 30
QUESTION_COUNTS = {"small": 200, "medium": 100}
CHAIN_COUNT = 300
CLOSING_COUNT = 60
SLOWEST_LISTED = 15


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench.soak", description=__doc__)
    for size, (least, most) in SIZES.items():
        text = f"how many cases of {least} to {most} places (default {COUNTS[size]})"
        parser.add_argument(f"--{size}", type=int, default=COUNTS[size], help=text)
    text = f"how many small cases with capacities, and as many medium (default {CAPACITATED_COUNT})"
    parser.add_argument("--capacitated", type=int, default=CAPACITATED_COUNT, help=text)
    for size, count in QUESTION_COUNTS.items():
        text = f"how many {size} cases with goals, standards, rules and the like (default {count})"
        parser.add_argument(f"--{size}-questions", type=int, default=count, help=text)
    text = f"how many small supply chains (default {CHAIN_COUNT})"
    parser.add_argument("--chains", type=int, default=CHAIN_COUNT, help=text)
    text = f"how many small cases with closing costs and handling (default {CLOSING_COUNT})"
    parser.add_argument("--closings", type=int, default=CLOSING_COUNT, help=text)
    text = "try no cases but those of --chains and --closings"
    parser.add_argument("--only-chains", action="store_true", help=text)
    text = f"only stop so many cases of ten times the size; any {ROUND} in a row try every kind"
    parser.add_argument("--stops", type=int, help=text)
    text = "with --stops: the size of the cases that are enlarged (default large)"
    parser.add_argument("--enlarge", choices=SIZES, default="large", help=text)
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument(
        "--model", choices=[*MODELS, CAPACITATED], help="pass over the cases of other models"
    )
    parser.add_argument("--yardstick", type=float, help="take Y as given")
    parser.add_argument("--limit", type=float, help="seconds for a case (default: Y)")
    parser.add_argument("--no-rivals", action="store_true", help="do not race the papers' methods")
    parser.add_argument("--write", metavar="CASE", help="only write a case, such as medium-17")
    return parser.parse_args()


def case_of(kind: str, size: str, seed: int) -> Case:
    if kind == CLOSING:
        return draw_closings(size, seed)
    return draw_question(size, seed) if kind == PREFIX else draw(size, seed, kind == CAPACITATED)


def report_apart(bench: Bench, title: str, trials: list[Trial]) -> None:
    answers = [trial.default for trial in trials]
    proven, estimated = sum(a.proven for a in answers), sum(a.estimated for a in answers)
    infeasible = sum(answer.status == "infeasible" for answer in answers)
    counts = f"{proven} of {len(answers)} proven, {infeasible} of them infeasible"
    bench.report(title, f"{counts}; {estimated} estimated")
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


def try_chains(bench: Bench, seeds: range, model: str | None) -> int:
    """Returns how many were tried."""
    chains = [chain for chain in map(draw_chain, seeds) if model in (None, chain.model)]
    infeasible = 0
    for chain in chains:
        trial = try_chain(chain, bench.scratch / chain.name)
        shutil.rmtree(trial.folder)
        print(chain, file=sys.stderr)
        for fault in trial.faults:
            bench.check(f"{chain}: {fault}", False)
        infeasible += trial.optimum == math.inf
    if chains:
        bench.report("supply chains", f"{len(chains)}, {infeasible} of them infeasible")
    return len(chains)


def write(name: str) -> None:
    *prefix, size, seed = name.split("-")
    if size == CHAIN:
        print(shlex.join(["build/withstand", "solve", *draw_chain(int(seed)).write(FOLDER / name)]))
        return
    if prefix == [ENLARGED]:
        case, method = draw_enlarged(size, int(seed))
        print(shlex.join(command_for(case.write(FOLDER / name), method)))
        return
    arguments = case_of("".join(prefix), size, int(seed)).write(FOLDER / name)
    print(shlex.join(["build/withstand", "solve", *arguments]))


def main() -> int:
    options = parse()
    if options.write:
        write(options.write)
        return 0
    if options.stops is not None:
        seeds = range(options.first, options.first + options.stops)
        return try_stops(options.enlarge, seeds, options.limit, options.model)
    kinds = [(size, "", getattr(options, size)) for size in SIZES]
    kinds += [(size, CAPACITATED, options.capacitated) for size in ("small", "medium")]
    kinds += [(size, PREFIX, getattr(options, f"{size}_questions")) for size in QUESTION_COUNTS]
    kinds = [*([] if options.only_chains else kinds), ("small", CLOSING, options.closings)]
    titles = {CAPACITATED: "with capacities", PREFIX: "with questions", CLOSING: "with closings"}
    trials: dict[str, list[Trial]] = {kind: [] for kind in ["", *titles]}
    with Bench(False, options.yardstick) as bench:
        limit = options.limit or bench.y
        for size, kind, count in kinds:
            for seed in range(options.first, options.first + count):
                case = case_of(kind, size, seed)
                if options.model not in (None, case.model):
                    continue
                folder = bench.scratch / case.name
                trial = try_case(case, folder, limit, size == "small", not options.no_rivals)
                shutil.rmtree(folder)
                print(f"{trial.default}  {case}", file=sys.stderr)
                for fault in trial.faults:
                    bench.check(f"{case}: {fault}", False)
                trials[kind].append(trial)
        report(bench, trials[""])
        for kind, title in titles.items():
            if trials[kind]:
                report_apart(bench, title, trials[kind])
        seeds = range(options.first, options.first + options.chains)
        count = try_chains(bench, seeds, options.model) + sum(map(len, trials.values()))
        print(f"\nCases: {count}. Wrong results: {bench.wrong}.")
        return 1 if bench.wrong else 0


if __name__ == "__main__":
    sys.exit(main())
