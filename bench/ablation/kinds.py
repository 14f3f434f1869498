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


def random_costs(count: int) -> Draw:
    """All costs are from 1,000 to 2,000, which leaves the LP a wide gap."""

    def write(bench: Bench, seed: int) -> list[object]:
        draw = random.Random(seed)
        pairs = (f"{i},{j},{draw.randint(1000, 2000)}" for i in range(count) for j in range(count))
        path = bench.scratch / "costs.csv"
        path.write_text("\n".join(["from,to,cost", *pairs]) + "\n")
        return [*points(count, "--demand=1", fixed=1500)(bench, seed), "--costs", path]

    return write


def unequal_capacities(bench: Bench, seed: int) -> list[object]:
    """A site's cost goes as the root of its capacity."""
    draw = random.Random(seed)
    rows = ["id,x,y,demand,capacity,fixed_cost"]
    for k in range(150):
        size = draw.uniform(10, 160)
        cost = draw.uniform(0, 90) + draw.uniform(100, 110) * math.sqrt(size)
        place = f"{k},{draw.uniform(0, 10):.3f},{draw.uniform(0, 10):.3f}"
        rows.append(f"{place},{draw.randint(5, 35)},{size:.0f},{cost:.0f}")
    path = bench.scratch / "capacities.csv"
    path.write_text("\n".join(rows) + "\n")
    return [path, "--model=capacitated"]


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


def just_enough_sites(draw: Draw) -> Draw:
    """Maximal covering, with one more site than local search needs to cover all."""

    def write(bench: Bench, seed: int) -> list[object]:
        arguments = draw(bench, seed)
        fewest = ["--goal=fewest-sites", "--method=local-search", "--json"]
        count = len(bench.withstand("solve", *arguments, *fewest).result["open"])
        return [*arguments, "--goal=coverage", f"--facilities={count + 1}"]

    return write


AT_FACILITY = "--model=at-facility --penalty=3000"

KINDS = [
    Kind(
        "3,000 places that fail with up to 0.2",
        points(3000, "--penalty=1e4", (0, 0.2), 2e5),
        ["local-search", "rounding", "fixing", "in-out"],
    ),
    Kind("40,000 customers and 400 sites", clustered, ["sample"]),
    Kind("p-median, 50 of 2,000", points(2000, "--facilities=50"), ["median-ascent"]),
    Kind("150 places with random costs", random_costs(150), ["strong-branching"]),
    Kind(
        "p-median, 400 of 4,000, to 1e-5",
        points(4000, "--facilities=400 --demand=1 --gap=1e-5"),
        ["regions"],
    ),
    Kind("a network of 200 nodes", network(200), ["flow-ascent"]),
    Kind("one of 100, with a budget 3% short", network(100, 0.97), ["budget-relaxation"]),
    Kind("150 places with capacities", unequal_capacities, ["demand-ascent"]),
    Kind(
        "2,000 places with capacities that bind in the towns",
        points(2000, "--model=capacitated --capacity=1500", fixed=1e4),
        ["uncapacitated"],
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
        "set covering of 800",
        points(800, "--goal=fewest-sites --reach=80"),
        ["weighting", "zero-half"],
    ),
    Kind(
        "maximal covering of 2,000",
        points(2000, "--goal=coverage --reach=70 --facilities=40"),
        ["annealing", "cover-lp"],
    ),
    Kind(
        "the same, with just enough sites for all",
        just_enough_sites(points(2000, "--reach=80")),
        ["full-cover"],
    ),
    Kind(
        "p-center, 40 of 1,500",
        points(1500, "--goal=worst-distance --facilities=40"),
        ["radius-search"],
    ),
]
