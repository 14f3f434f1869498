"""The kinds of case that each search device is for. A seed decides a case."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

from bench.harness import Bench

Draw = Callable[[Bench, int], list[object]]


@dataclass(frozen=True)
class Kind:
    text: str
    draw: Draw
    devices: list[str]


def points(count: int, options: str, risk: tuple[float, float] = (0, 0), fixed: float = 0) -> Draw:
    """On a square of side 1,000, half of them around towns. Each is a customer and a site."""

    def write(bench: Bench, seed: int) -> list[object]:
        draw = random.Random(seed)
        towns = [(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(20)]
        rows = ["id,x,y,demand,failure_prob,fixed_cost"]
        for k in range(count):
            x, y = (
                draw.gauss(at, 60) if k % 2 else draw.uniform(0, 1000) for at in towns[k // 2 % 20]
            )
            demand, cost = math.ceil(draw.lognormvariate(4, 1)), fixed * draw.uniform(0.7, 1.3)
            rows.append(f"{k},{x:.1f},{y:.1f},{demand},{draw.uniform(*risk):.4f},{cost:.0f}")
        path = bench.scratch / "points.csv"
        path.write_text("\n".join(rows) + "\n")
        return [path, *options.split()]

    return write


def clustered(bench: Bench, seed: int) -> list[object]:
    folder = bench.scratch / "clustered"
    sizes = ["--customers=40000", "--sites=400", "--fixed-cost=1e6"]
    bench.withstand("generate", "clustered", *sizes, f"--seed={seed}", "--out", folder)
    return [folder / "customers.csv", "--sites", folder / "sites.csv"]


def network(nodes: int, budget_share: float | None = None) -> Draw:
    """The budget is a share of what the best design without one costs to build."""

    def write(bench: Bench, seed: int) -> list[object]:
        options = [f"--nodes={nodes}", "--kind=dear", f"--seed={seed}"]
        printed = bench.withstand(
            "generate", "network", *options, "--out", bench.scratch / "network"
        )
        arguments: list[object] = [*printed.output.partition("withstand solve")[2].split()]
        if budget_share is None:
            return arguments
        costs = bench.withstand("solve", *arguments, "--gap=0.01", "--json").result["costs"]
        return [*arguments, f"--budget={budget_share * (costs['fixed'] + costs['links']):.0f}"]

    return write


AT_FACILITY = "--model=at-facility --penalty=3000"

KINDS = [
    Kind(
        "1,000 places that fail with up to 0.2",
        points(1000, "--penalty=1e4", (0, 0.2), 1.2e5),
        [
            "local-search",
            "rounding",
            "fixing",
            "strong-branching",
            "in-out",
        ],
    ),
    Kind(
        "40,000 customers and 400 sites",
        clustered,
        ["sample", "in-out"],
    ),
    Kind("p-median, 50 of 2,000", points(2000, "--facilities=50"), ["median-ascent"]),
    Kind("p-median, 500 of 6,000", points(6000, "--facilities=500 --gap=1e-5"), ["regions"]),
    Kind("a network of 200 nodes", network(200), ["flow-ascent"]),
    Kind("one of 100, with a budget 3% short", network(100, 0.97), ["budget-relaxation"]),
    Kind(
        "150 places with capacities",
        points(150, "--model=capacitated --capacity=1500", fixed=6e4),
        ["demand-ascent"],
    ),
    Kind(
        "at-facility, 14 of 80 at 0.15",
        points(80, f"{AT_FACILITY} --facilities=14", (0.15, 0.15)),
        ["stars"],
    ),
    Kind(
        "at-facility, 4 of 100 at 0.3",
        points(100, f"{AT_FACILITY} --facilities=4", (0.3, 0.3)),
        ["zones"],
    ),
    Kind(
        "set covering of 1,200",
        points(1200, "--goal=fewest-sites --reach=80"),
        ["weighting", "zero-half"],
    ),
    Kind(
        "maximal covering of 2,000",
        points(2000, "--goal=coverage --reach=70 --facilities=40"),
        ["annealing", "cover-lp"],
    ),
    Kind(
        "the same, with nearly enough sites for all",
        points(2000, "--goal=coverage --reach=80 --facilities=66"),
        ["full-cover"],
    ),
    Kind(
        "p-center, 40 of 1,500",
        points(1500, "--goal=worst-distance --facilities=40"),
        ["radius-search"],
    ),
]
