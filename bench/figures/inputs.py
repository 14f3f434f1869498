"""The arguments of the cases. Those that need the reference data or a file ask for a Bench."""

import random
from collections.abc import Callable

from bench.harness import Bench
from bench.targets import targets

Input = Callable[[Bench], list[object]]


def reference(name: str, *more: str) -> Input:
    return lambda bench: [*bench.case(name)[0], *more]


def target(name: str) -> Input:
    return lambda bench: next(case for case in targets(bench, name) if case.name == name).arguments


def table(path: str, *more: str) -> Input:
    return lambda bench: [bench.data / path, *more]


def sparse_table(bench: Bench) -> list[object]:
    """500 points, each with routes to its nearest 30."""
    draw = random.Random(1)
    points = [complex(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(500)]
    routes = ["customer,site,cost"]
    for i, point in enumerate(points):
        nearest = sorted((abs(point - other), j) for j, other in enumerate(points))[:30]
        routes += [f"{i},{j},{distance:.2f}" for distance, j in nearest]
    rows = ["id,demand", *(f"{i},{draw.randint(1, 100)}" for i in range(len(points)))]
    places, costs = bench.scratch / "sparse-places.csv", bench.scratch / "sparse-costs.csv"
    places.write_text("\n".join(rows) + "\n")
    costs.write_text("\n".join(routes) + "\n")
    return [places, "--costs", costs, "--facilities=40", "--failure-prob=0.1", "--penalty=1e6"]
