"""The rows of the reference data's targets.csv, or of a table of that form."""

import csv
from dataclasses import dataclass

from bench.harness import Bench, Run


@dataclass
class Target:
    name: str
    arguments: list[object]
    value: float
    is_optimum: bool

    def solve(self, bench: Bench, share: float, gap: float = 1e-6) -> Run:
        """Stops at `share` of Y."""
        run = bench.solve(*self.arguments, f"--time-limit={share * bench.y}", gap=gap)
        self.check(bench, run)
        return run

    def check(self, bench: Bench, run: Run) -> None:
        """Any value that is listed is that of some design."""
        result = run.result
        right = (result["lower_bound"] or 0) <= self.value * (1 + 2e-6)
        right &= not self.is_optimum or result["objective"] >= self.value * (1 - 2e-6)
        bench.check(self.name, right)


def targets(bench: Bench, *starts: str, kind: str = "", table: str = "targets.csv") -> list[Target]:
    with (bench.data / table).open() as file:
        rows = [row for row in csv.DictReader(file) if row["case"].startswith(starts)]
    return [
        Target(
            row["case"],
            [bench.data / word if "/" in word else word for word in row["arguments"].split()],
            float(row["value"]),
            row["status"] == "optimal",
        )
        for row in rows
        if kind in ("", row["kind"])
    ]
