"""Runs the methods on one case, and checks what they claim against each other."""

import json
import math
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.harness import PROGRAM
from bench.soak.cases import Case
from bench.soak.enumeration import Sites, designs, hardenings, is_allowed, within_reach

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
# A search that ends so has stalled, but claims nothing.
NO_DESIGN_YET = b"stopped before finding a feasible design"


def command_for(arguments: list[str], method: str) -> list[str]:
    """`method` may be "mip FORMULATION"."""
    name, *formulation = method.split()
    options = [f"--method={name}", *(f"--formulation={word}" for word in formulation)]
    return [str(PROGRAM), "solve", *arguments, *options, f"--gap={GAP}", "--json"]


@dataclass
class Answer:
    method: str
    seconds: float
    status: str
    objective: float = math.inf
    bound: float = 0
    estimated: bool = False
    sites: Sites | None = None
    #: Of the alternatives, this one first, and whether they are all that there are.
    ranked: "list[Answer]" = field(default_factory=list)
    complete: bool = False

    @classmethod
    def of(cls, method: str, seconds: float, result: dict[str, Any]) -> "Answer":
        figures = result["status"], result["objective"], result["lower_bound"] or 0
        estimated = result.get("objective_standard_error") is not None
        ranked = [
            cls.of(f"{method}, alternative {k},", seconds, other)
            for k, other in enumerate(result.get("alternatives", []), 1)
        ]
        complete = bool(ranked) and result["alternatives_stopped_by"] is None
        sites = tuple(sorted(map(int, result["open"])))
        return cls(method, seconds, *figures, estimated, sites, ranked, complete)

    @property
    def proven(self) -> bool:
        settled = not self.ranked or (self.complete and all(one.proven for one in self.ranked))
        return self.status in ("optimal", "infeasible") and settled

    def __str__(self) -> str:
        if self.objective == math.inf:
            return f"{self.seconds:.2f} s, {self.status}"
        if self.status == "optimal" and not self.proven:
            return f"{self.seconds:.2f} s, {sum(one.proven for one in self.ranked)} proven in turn"
        gap = "" if self.proven else f", gap {1 - self.bound / (self.objective or 1):.1e}"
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
        command = [*command_for(arguments, method), f"--time-limit={limit}"]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True)
        self.record(method, time.perf_counter() - start, done)

    def record(self, method: str, seconds: float, done: subprocess.CompletedProcess[bytes]) -> None:
        """A method may refuse a case, but the default not."""
        if done.returncode == 0:
            self.answers.append(Answer.of(method, seconds, json.loads(done.stdout)))
        elif done.returncode == INFEASIBLE:
            self.answers.append(Answer(method, seconds, "infeasible", bound=math.inf))
        elif NO_DESIGN_YET in done.stderr:
            self.answers.append(Answer(method, seconds, "undecided"))
        elif done.returncode != REFUSED or method == DEFAULT:
            self.answers.append(Answer(method, seconds, "failed"))
            self.faults.append(f"{method} failed: {done.stderr.decode().strip()}")

    def check(self, known: float | None) -> None:
        least = min(answer.objective for answer in self.answers) if known is None else known
        for answer in self.answers:
            self.check_against(answer, least)

    def check_against(self, answer: Answer, least: float) -> None:
        if answer.bound > least * (1 + ROUNDING):
            self.faults.append(f"{answer.method} has a bound of {answer.bound}, over {least}")
        if not answer.estimated and answer.objective < least * (1 - ROUNDING):
            self.faults.append(f"{answer.method} has a cost of {answer.objective} < {least}")
        claims_best = answer.status in ("optimal", "infeasible")
        if claims_best and answer.objective * (1 - GAP - ROUNDING) > least:
            self.faults.append(f"{answer.method} calls {answer.objective} best, not {least}")

    def check_designs(self, case: Case, answer: Answer, known: dict[Sites, float] | None) -> None:
        """Each design is set against the best that differ enough from the answer's earlier ones,
        so ties may fall either way."""
        differ, earlier = case.question.differ or 1, list[set[int]]()

        def is_new(sites: Sites) -> bool:
            return all(len(set(sites) ^ other) >= differ for other in earlier)

        for one in answer.ranked or [answer]:
            if one.sites is None:
                return
            if not is_new(one.sites) or not is_allowed(case, one.sites):
                self.faults.append(f"{one.method} opens {one.sites}, against the rules")
            if known is not None:
                rest = (value for sites, value in known.items() if is_new(sites))
                if earlier:
                    self.check_against(one, min(rest, default=math.inf))
                own = known.get(one.sites, math.inf)
                if not one.estimated and one.objective < own * (1 - ROUNDING):
                    self.faults.append(f"{one.method} prices {one.sites} under {own}")
            earlier.append(set(one.sites))
        asked = case.question.alternatives or 1
        if asked > 1 and not answer.ranked:
            self.faults.append(f"{answer.method} has no alternatives")
        if answer.complete and len(earlier) < asked and any(map(is_new, known or [])):
            self.faults.append(f"{answer.method} ends after {len(earlier)}, but there are more")


def write_optimum(case: Case, known: dict[Sites, float], folder: Path) -> Path:
    """As a solution.json. Where it has no links, the solver chooses them for these sites."""
    sites = min(known, key=known.__getitem__)
    costs = hardenings(within_reach(case), sites) if case.model == "hardening" else {}
    hardened = min(costs, key=costs.__getitem__, default=())
    design = {"open": list(map(str, sites)), "hardened": list(map(str, hardened))}
    path = folder / "optimum.json"
    path.write_text(json.dumps({"format_version": 1, "model": case.model, **design}))
    return path


def try_case(case: Case, folder: Path, limit: float, small: bool, rivals: bool = True) -> Trial:
    arguments = case.write(folder)
    trial = Trial(str(case), len(case.places))
    known = designs(case) if small else None
    if known:
        arguments.append(f"--known-design={write_optimum(case, known, folder)}")
    trial.run(arguments, DEFAULT, limit)
    others = PAPERS[case.model]
    if small:
        programs = [f"mip {name}" for name in FORMULATIONS[case.model]]
        for method in ["local-search", *others, *programs]:
            trial.run(arguments, method, SMALL_LIMIT)
    elif rivals and trial.default.seconds > BEATEN_BEYOND:
        for method in others:
            trial.run(arguments, method, (trial.default.seconds - BEATEN_BEYOND) / BEATEN_BY)
    trial.check(None if known is None else min(known.values(), default=math.inf))
    for answer in trial.answers:
        trial.check_designs(case, answer, known)
    return trial
