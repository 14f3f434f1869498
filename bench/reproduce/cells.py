"""A table's cell reads cost / gap / seconds, and leaves out what is not known."""

import csv
from pathlib import Path

from bench.reproduce.runner import Solved


def printed_rows(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "printed" / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


def printed(cost: str = "", gap: str = "", *seconds: str) -> str:
    times = ", ".join(filter(None, seconds))
    parts = [cost and f"{float(cost):,.0f}", gap and f"{gap}%", times and f"{times} s"]
    return " / ".join(filter(None, parts)) or "none"


def seconds(result: Solved | None) -> str:
    if result is None:
        return "not run"
    return (
        "**limit**" if result.stopped else f"{result.seconds:.{2 if result.seconds < 1 else 1}f} s"
    )


def measured(*results: Solved | None) -> str:
    """Of several runs, each time, and the highest cost and gap of those that ended, if any did."""
    made = [result for result in results if result]
    counted = [result for result in made if not result.stopped] or made
    parts = [f"{max(result.cost for result in counted):,.0f}"] if counted else []
    if gaps := [result.gap for result in counted if result.gap is not None]:
        parts.append("no bound" if max(gaps) >= 1 else f"{max(gaps):.3%}")
    return " / ".join([*parts, ", ".join(map(seconds, results))])
