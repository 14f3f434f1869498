"""The backup model, from the papers' sizes to national ones."""

import random
from pathlib import Path

from bench.harness import Bench, median_run


def cities150(bench: Bench) -> None:
    bench.against_y("cities150", bench.yardstick_case(), 1 / 1000)
    arguments, optimum = bench.case("cities150")
    bench.stop_early("cities150", arguments, 1 / 1000, optimum)


def counties1000(bench: Bench) -> None:
    bench.against_y("counties1000", bench.reference("counties1000"), 1 / 10, megabytes=200)


def counties3000(bench: Bench) -> None:
    # In turns, so that a slow spell of the machine hits both.
    turns = [[bench.reference("counties3000", f"--threads={n}") for n in (1, 2)] for _ in range(5)]
    one, two = (median_run(runs) for runs in zip(*turns, strict=True))
    bench.against_y("counties3000", two, 1 / 8, megabytes=400)
    speed_up = one.seconds / two.seconds
    measured = f"{speed_up:.2f} times"
    bench.report("counties3000, two threads against one", measured, "1.6 times", speed_up >= 1.6)
    bench.stop_early("counties3000", bench.case("counties3000")[0], 1 / 8, two.result["objective"])


def table5(bench: Bench) -> None:
    """The family of Table 5 of Aboolian, Cui and Shen, on the five graphs of 600 nodes."""
    for number in range(26, 31):
        folder = bench.scratch / f"graph{number}"
        graph = bench.data / f"orlib-pmed/pmed{number}.txt"
        bench.withstand("generate", "graph", "--from", graph, "--out", folder)
        arguments = [folder / "places.csv", "--costs", folder / "costs.csv"]
        run = bench.solve(*arguments)
        bench.against_y(f"Table 5 on pmed{number}", run, 1 / 50)
        bench.stop_early(f"Table 5 on pmed{number}", arguments, 1 / 50, run.result["objective"])


def clustered_case(bench: Bench, customers: int, seed: int = 1) -> list[object]:
    folder = bench.scratch / f"clustered{customers}-{seed}"
    sizes = [f"--customers={customers}", "--sites=2000", f"--fixed-cost={26 * customers}"]
    bench.withstand("generate", "clustered", *sizes, f"--seed={seed}", "--out", folder)
    return [folder / "customers.csv", "--sites", folder / "sites.csv"]


def clustered(bench: Bench) -> None:
    if not bench.full:
        return
    small = bench.solve(*clustered_case(bench, 10_000), gap=1e-4)
    arguments = clustered_case(bench, 100_000)
    large = bench.solve(*arguments, f"--time-limit={4.4 * bench.y}", gap=1e-4)
    name = f"100,000 customers, 2,000 sites, {len(large.result['open'])} opened"
    bench.against_y(f"{name}, to 1e-4", large, 4, megabytes=2000)
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    bench.report(
        "the same, against 10,000 customers",
        f"{time:.1f} times the time, {memory:.1f} times the memory",
        "12 times",
        max(time, memory) <= 12,
    )
    bench.stop_early("100,000 customers", arguments, 4, large.result["objective"])
    limit = f"--time-limit={2 * bench.y}"
    others = [bench.solve(*clustered_case(bench, 100_000, n), limit, gap=1e-4) for n in (2, 3)]
    name = "100,000 customers, the median of three draws"
    bench.against_y(name, median_run([large, *others]), 1 / 2, megabytes=1000)


def million(bench: Bench) -> None:
    if not bench.full:
        return
    arguments = clustered_case(bench, 1_000_000)
    run = bench.solve(*arguments, "--lists=0", f"--time-limit={4.4 * bench.y}", gap=1e-3)
    bench.against_y("1,000,000 customers, no lists, to 1e-3", run, 3, megabytes=3000)


def towns(bench: Bench) -> Path:
    draw = random.Random(1)
    lines = ["id,x,y,failure_prob,fixed_cost,penalty"]
    for line in (bench.data / "tsplib/usa13509.tsp").read_text().splitlines():
        words = line.split()
        if len(words) == 3 and words[0].isdigit():
            failure, fixed_cost = draw.uniform(0.01, 0.11), 700_000 * draw.uniform(0.75, 1.25)
            lines.append(f"{','.join(words)},{failure:.4f},{fixed_cost:.0f},1000000")
    places = bench.scratch / "usa13509.csv"
    places.write_text("\n".join(lines) + "\n")
    return places


def usa13509(bench: Bench) -> None:
    if not bench.full:
        return
    places = towns(bench)
    run = bench.solve(places, f"--time-limit={8.8 * bench.y}", gap=1e-3)
    bench.against_y(f"usa13509, {len(run.result['open'])} opened, to 1e-3", run, 8, megabytes=4000)
    bench.stop_early("usa13509", [places], 8, run.result["objective"])


CASES = [cities150, counties1000, counties3000, table5, clustered, million, usa13509]
