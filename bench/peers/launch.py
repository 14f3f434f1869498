"""Runs a peer on its own defaults, for the arguments of a `withstand solve`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bench.harness import ROOT, Bench, Run
from bench.peers.covering_mip import write_covering_mip

PYTHON = ROOT / ".venv-peers/bin/python"
#: The gap at which HiGHS, and so every peer, stops by default.
DEFAULT_GAP = 1e-4
TIMED_OUT = 124


@dataclass
class Answer:
    seconds: float
    megabytes: float
    #: As withstand's objective. NaN unless it was proven within the limit.
    value: float

    @property
    def proven(self) -> bool:
        return not math.isnan(self.value)

    def contradicts(self, ours: Run) -> bool:
        """Under the coverage goal a peer's gap is a share of the covered demand."""
        result = ours.result
        whole = result["service"]["demand"] if result["goal"] == "coverage" else self.value
        # Twice the gap, as HiGHS's default tolerances also hide a little of the penalties.
        slack = 2 * DEFAULT_GAP * whole
        least, most = result["lower_bound"] - slack, result["objective"] + slack
        return self.proven and not least <= self.value <= most


def script(bench: Bench, name: str, arguments: Sequence[object], limit: float) -> list[Answer]:
    """An answer for each case that the script finishes. Only its modelling and solving count."""
    command = ["timeout", limit, PYTHON, ROOT / "bench/peers" / name, *arguments]
    run = bench.measure(*command, statuses=(0, TIMED_OUT))
    lines = map(str.split, run.output.splitlines())
    return [Answer(float(seconds), run.megabytes, float(value)) for value, seconds in lines]


def only(answers: list[Answer], limit: float) -> Answer:
    return answers[0] if answers else Answer(limit, math.nan, math.nan)


def spopt(bench: Bench, arguments: Sequence[object], limit: float) -> Answer:
    return only(script(bench, "spopt_highs.py", arguments, limit), limit)


def pbp_pmedian(bench: Bench, arguments: Sequence[object], limit: float) -> Answer:
    return only(script(bench, "pbp.py", arguments[:1], limit), limit)


def highs_on_export(bench: Bench, arguments: Sequence[object], limit: float) -> Answer:
    run, cost = bench.highs(bench.export(*arguments), f"time_limit = {limit}")
    return Answer(run.seconds, run.megabytes, cost)


def highs_on_covering(bench: Bench, arguments: Sequence[object], limit: float) -> Answer:
    program = bench.scratch / "covering.lp"
    demand = write_covering_mip(arguments, program)
    run, covered = bench.highs(program, f"time_limit = {limit}")
    return Answer(run.seconds, run.megabytes, demand - covered)
