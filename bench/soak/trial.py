"""Runs the methods on one case, and checks what they claim against each other."""

import json
import math
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

from bench.harness import PROGRAM
from bench.soak.cases import Case
from bench.soak.enumeration import optimum

GAP = 1e-4
ROUNDING = 1e-9
DEFAULT = "branch-and-cut"
PAPERS = {
    "backup": ["lagrangian", "search-and-cut", "descent"],
    "hardening": ["lagrangian"],
    "at-facility": ["flow"],
    "network": ["vns"],
    "capacitated": [],
}
FORMULATIONS = {
    "backup": ["chain", "linearized"],
    "hardening": ["published", "pairs"],
    "at-facility": ["f1", "f2", "fp"],
    "network": ["multicommodity"],
    "capacitated": ["strong"],
}
# The default is beaten by a method that proves a case so many times sooner, beyond so many seconds.
BEATEN_BY = 3
BEATEN_BEYOND = 0.1
# For each other method on a small case. What it claims by then is checked all the same.
SMALL_LIMIT = 2.0
REFUSED, INFEASIBLE = 2, 3


@dataclass
class Answer:
    method: str
    seconds: float
    status: str
    objective: float = math.inf
    bound: float = 0
    estimated: bool = False

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def __str__(self) -> str:
        gap = "" if self.proven else f", gap {1 - self.bound / self.objective:.1e}"
        return f"{self.seconds:.2f} s{gap}" + (", an estimate" if self.estimated else "")


@dataclass
class Trial:
    case: str
    places: int
    answers: list[Answer] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def default(self) -> Answer:
        return self.answers[0]

    @property
    def rivals(self) -> list[Answer]:
        """The methods that beat the default."""
        allowed = (self.default.seconds - BEATEN_BEYOND) / BEATEN_BY
        return [other for other in self.answers[1:] if other.proven and other.seconds < allowed]

    def run(self, arguments: list[str], method: str, limit: float) -> None:
        """`method` may be "mip FORMULATION". A method may refuse a case, but the default not."""
        name, *formulation = method.split()
        options = [f"--method={name}", *(f"--formulation={word}" for word in formulation)]
        options += [f"--gap={GAP}", f"--time-limit={limit}", "--json"]
        start = time.perf_counter()
        done = subprocess.run([PROGRAM, "solve", *arguments, *options], capture_output=True)
        seconds = time.perf_counter() - start
        if done.returncode == 0:
            result = json.loads(done.stdout)
            figures = result["status"], result["objective"], result["lower_bound"] or 0
            estimated = result.get("objective_standard_error") is not None
            self.answers.append(Answer(method, seconds, *figures, estimated))
        elif done.returncode == INFEASIBLE:
            self.answers.append(Answer(method, seconds, "infeasible", bound=math.inf))
        elif done.returncode != REFUSED or method == DEFAULT:
            self.answers.append(Answer(method, seconds, "failed"))
            self.faults.append(f"{method} failed: {done.stderr.decode().strip()}")

    def check(self, known: float | None) -> None:
        least = min(answer.objective for answer in self.answers) if known is None else known
        for answer in self.answers:
            if answer.bound > least * (1 + ROUNDING):
                self.faults.append(f"{answer.method} has a bound of {answer.bound}, over {least}")
            if not answer.estimated and answer.objective < least * (1 - ROUNDING):
                self.faults.append(f"{answer.method} has a cost of {answer.objective} < {least}")
            if answer.proven and answer.objective * (1 - GAP - ROUNDING) > least:
                self.faults.append(f"{answer.method} calls {answer.objective} best, not {least}")


def try_case(case: Case, folder: Path, limit: float, small: bool, rivals: bool = True) -> Trial:
    arguments = case.write(folder)
    trial = Trial(str(case), len(case.places))
    trial.run(arguments, DEFAULT, limit)
    others = PAPERS[case.model]
    if small:
        programs = [f"mip {name}" for name in FORMULATIONS[case.model]]
        for method in ["local-search", *others, *programs]:
            trial.run(arguments, method, SMALL_LIMIT)
    elif rivals and trial.default.seconds > BEATEN_BEYOND:
        for method in others:
            trial.run(arguments, method, (trial.default.seconds - BEATEN_BEYOND) / BEATEN_BY)
    trial.check(optimum(case) if small else None)
    return trial
