"""The capacitated model: with failures, without them, and with single sourcing."""

import csv
import math
import random

from bench.harness import Bench
from bench.targets import Target, targets


def with_failures(bench: Bench) -> None:
    shares = {"capacity12": 1 / 6, "capacity20": 1 / 6, "capacity30": 1 / 6, "capacity50": 1 / 2}
    for target in targets(bench, *shares):
        run = target.solve(bench, 2, gap=1e-4)
        bench.against_y(target.name, run, shares[target.name], 500)


def many_candidates(bench: Bench) -> None:
    if not bench.full:
        return
    (target,) = targets(bench, "capacity250")
    run = target.solve(bench, 1, gap=1e-4)
    excess, gap = run.result["objective"] / target.value - 1, run.result["gap"]
    measured = f"{run}, {excess:+.3%} on the best known, gap {gap:.2%}"
    bench.report(target.name, measured, "in Y: 0.1%, gap 1.5%", excess <= 1e-3 and gap < 0.015)


def county_sites(bench: Bench, least: float, most: float, price: float) -> list[object]:
    """The 100 most populous counties are the candidates. Each holds such a share of the demand."""
    counties = bench.data / "counties/counties3000.csv"
    with counties.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    demand, draw = sum(float(row["demand"]) for row in rows), random.Random(1).uniform
    lines = ["id,lat,lon,failure_prob,capacity,fixed_cost"]
    for row in rows[:100]:
        share = draw(least, most)
        figures = [round(share * demand), round(price * math.sqrt(share) * draw(0.9, 1.1))]
        own = [row["id"], row["lat"], row["lon"], row["failure_prob"]]
        lines.append(",".join([*own, *map(str, figures)]))
    sites = bench.scratch / "sites100.csv"
    sites.write_text("\n".join(lines) + "\n")
    options = ["--model=capacitated", "--unit=mi", "--rate=0.001", "--penalty=2"]
    return [counties, "--sites", sites, *options]


def many_open(bench: Bench) -> None:
    if not bench.full:
        return
    for least, most, price in [(0.035, 0.055, 1.7e6), (0.025, 0.04, 3e6)]:
        arguments = county_sites(bench, least, most, price)
        run = bench.solve(*arguments, f"--time-limit={1.9 * bench.y}", gap=1e-4)
        result = run.result
        error, gap = result["objective_standard_error"] / result["objective"], result["gap"]
        bench.report(
            f"3,000 counties, {len(result['open'])} open, each for {least:.1%} to {most:.1%}",
            f"{run}, standard error {error:.3%}, gap {gap:.2%}",
            "2 Y, 2000 MB, 0.05%, 3%",
            run.seconds <= 2 * bench.y and run.megabytes <= 2000 and error < 5e-4 and gap <= 0.03,
        )


def slowest_of(bench: Bench, name: str, cases: list[Target], share: float) -> None:
    runs = {case.name: case.solve(bench, 2) for case in cases}
    case, run = max(runs.items(), key=lambda entry: entry[1].seconds)
    bench.against_y(f"{name}, the slowest of {len(runs)}: {case}", run, share)


def or_library(bench: Bench) -> None:
    small = [case for case in targets(bench, "cap") if case.name[3].isdigit()]
    slowest_of(bench, "cap41 to cap134", small, 1 / 10)
    slowest_of(
        bench,
        "capa to capc",
        targets(bench, *(f"cap{k}{n}" for k in "abc" for n in "1234")),
        1 / 10,
    )


def klose_goertz(bench: Bench) -> None:
    for target in targets(bench, "T200"):
        run = target.solve(bench, 2)
        if not bench.full:
            bench.report(target.name, str(run))
            continue
        peer, cost = bench.highs(bench.export(*target.arguments))
        bench.check(f"HiGHS on {target.name}", math.isclose(cost, target.value, rel_tol=2e-6))
        ratio = peer.seconds / run.seconds
        measured = f"{run}; HiGHS {peer.seconds:.3g} s: {ratio:.0f} times"
        bench.report(target.name, measured, "20 times", ratio >= 20)
    for target in targets(bench, "T500") if bench.full else []:
        bench.against_y(target.name, target.solve(bench, 2), 1)


def holmberg(bench: Bench) -> None:
    cases = targets(bench, "holmberg")
    runs = [case.solve(bench, 1) for case in cases]
    proven = sum(run.result["status"] == "optimal" for run in runs)
    total = sum(run.seconds for run in runs)
    name, measured = f"Holmberg's {len(cases)} cases", f"{proven} proven, {total:.3g} s in all"
    if not bench.full:
        bench.report(name, measured, "all proven", proven == len(cases))
        return
    peer = sum(bench.highs(bench.export(*case.arguments))[0].seconds for case in cases)
    met = proven == len(cases) and total <= peer / 3
    bench.report(name, f"{measured}; HiGHS {peer:.3g} s", "all, in a third", met)


CASES = [with_failures, many_candidates, many_open, or_library, klose_goertz, holmberg]
