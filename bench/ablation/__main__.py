"""Solves fresh cases with each search device and without it, and prints what the device gains."""

import argparse
import json
import math
import statistics
import subprocess
from dataclasses import dataclass

from bench import markdown
from bench.ablation.kinds import KINDS
from bench.harness import PROGRAM, Bench

# Added to each time, so that cases which take no time do not decide a ratio.
SHIFT = 0.05


@dataclass
class Answer:
    seconds: float
    objective: float
    gap: float
    proven: bool


def solve(arguments: list[object], limit: float, off: str = "") -> Answer:
    options = [f"--time-limit={limit}", f"--param=off={off}", "--json", "--lists=0"]
    done = subprocess.run([PROGRAM, "solve", *map(str, arguments), *options], capture_output=True)
    if b"stopped before finding a feasible design" in done.stderr:
        return Answer(limit, math.inf, 1, False)
    if done.returncode != 0:
        raise RuntimeError(f"{arguments} without '{off}': {done.stderr.decode()}")
    result = json.loads(done.stdout)
    return Answer(
        result["seconds"], result["objective"], result["gap"], result["status"] == "optimal"
    )


def describe(answers: list[Answer]) -> str:
    seconds = statistics.geometric_mean(answer.seconds + SHIFT for answer in answers) - SHIFT
    gaps = [answer.gap for answer in answers if not answer.proven]
    return f"{seconds:.2f} s" + (
        f"; {len(gaps)} open, at {statistics.mean(gaps):.2%}" if gaps else ""
    )


def describe_loss(with_it: list[Answer], without: list[Answer]) -> str:
    if lost := sum(answer.objective == math.inf for answer in without):
        return f"none in {lost}"
    pairs = [(a.objective, b.objective) for a, b in zip(with_it, without, strict=True)]
    return f"{max((b - a) / (max(a, b) or 1) for a, b in pairs):+.2%}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.ablation", description=__doc__)
    parser.add_argument("devices", nargs="*", help="only these (default: all)")
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--seeds", type=int, default=5, help="how many (default 5)")
    parser.add_argument("--limit", type=float, default=8, help="seconds for a case (default 8)")
    options = parser.parse_args()
    bench = Bench(False, None)
    print(markdown.table(["device", "cases", "with it", "without it", "worst design without"], []))
    for kind in KINDS:
        devices = [name for name in kind.devices if name in (options.devices or kind.devices)]
        answers: dict[str, list[Answer]] = {off: [] for off in ["", *devices]}
        for seed in range(options.first, options.first + options.seeds) if devices else []:
            arguments = kind.draw(bench, seed)
            for off, own in answers.items():
                own.append(solve(arguments, options.limit, off))
        for name in devices:
            both = answers[""], answers[name]
            figures = [*map(describe, both), describe_loss(*both)]
            print(markdown.row([f"`{name}`", kind.text, *figures]), flush=True)


if __name__ == "__main__":
    main()
