"""Solves each case once, under a time limit, and checks the methods against each other."""

import json
import operator
import shlex
import subprocess
import sys
from dataclasses import asdict, dataclass
from pathlib import Path

from bench.harness import PROGRAM, Bench
from bench.stopping import stop_at_cpu_seconds

# The papers do not say exactly how they measure distances.
PRINTED_TOLERANCE = 0.0015

Size = tuple[float, ...]


@dataclass
class Solved:
    cost: float
    bound: float | None
    gap: float | None
    seconds: float
    stopped: bool


class Runner(Bench):
    def __init__(self, limit: float, journal: Path | None) -> None:
        """`journal` keeps each run. One that it already has is not made again."""
        super().__init__(full=False, yardstick=None)
        self.limit = limit
        self.runs = self.stopped = 0
        self._journal = journal
        lines = journal.read_text().splitlines() if journal and journal.exists() else []
        self._kept = {key: Solved(**run) for key, run in map(json.loads, lines)}
        self._generated = ""
        self._too_large: list[tuple[str, Size]] = []

    def __enter__(self) -> "Runner":
        return self

    def start_table(self) -> None:
        self._generated = ""
        self._too_large = []

    def generate(self, *arguments: object) -> list[str]:
        """The arguments that solve the instance, until the next one takes its place."""
        words = [str(word) for word in arguments]
        self._generated = shlex.join(words)
        command = [str(PROGRAM), "generate", *words, "--out", str(self.scratch / "case")]
        return shlex.split(subprocess.check_output(command, text=True))[2:]

    def compare(
        self, case: list[str], *methods: str, printed: str = "", size: Size = ()
    ) -> list[Solved | None]:
        """A result for each method's options, and last the default method's.

        `printed` is the paper's cost, if the paper solved this very instance. A method that has
        reached the limit in this table is not run where no part of `size` is smaller.
        """
        results = [self._attempt(case, options, size) for options in methods]
        results.append(self._solve(*case))
        cheapest = min(result.cost for result in results if result)
        bound = max(result.bound or 0 for result in results if result)
        self._require(case, bound <= cheapest * (1 + 1e-6), f"bound {bound} over cost {cheapest}")
        if printed:
            slack = float(printed) * PRINTED_TOLERANCE
            near = bound - slack <= float(printed) <= cheapest + slack
            self._require(case, near, f"the printed {printed} is outside {bound} to {cheapest}")
        return results

    def _attempt(self, case: list[str], options: str, size: Size) -> Solved | None:
        for method, too_large in self._too_large:
            if method == options and all(map(operator.ge, size, too_large)):
                return None
        result = self._solve(*case, *options.split())
        if size and result.stopped:
            self._too_large.append((options, size))
        return result

    def _solve(self, *arguments: str) -> Solved:
        command = shlex.join(arguments).replace(str(self.scratch), "")
        key = f"{self.limit:g} s: {self._generated}: {command}"
        if key not in self._kept:
            self._kept[key] = self._run(*arguments)
            if self._journal:
                with self._journal.open("a") as file:
                    print(json.dumps([key, asdict(self._kept[key])]), file=file)
        self.runs += 1
        self.stopped += self._kept[key].stopped
        return self._kept[key]

    def _run(self, *arguments: str) -> Solved:
        result, seconds = stop_at_cpu_seconds([*arguments, "--threads=1"], self.limit)
        stopped = result["stopped_by"] is not None
        return Solved(result["objective"], result["lower_bound"], result["gap"], seconds, stopped)

    def _require(self, case: list[str], right: bool, fault: str) -> None:
        if not right:
            self.wrong += 1
            print(f"WRONG RESULT: {shlex.join(case)}: {fault}", file=sys.stderr)
