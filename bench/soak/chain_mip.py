"""A supply chain as one MIP over all outcomes. It shares nothing with the solver."""

import itertools
import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

import highspy
import numpy as np

from bench.soak.chains import Chain

Terms = list[tuple[int, float]]
# The costs of rare outcomes would otherwise vanish in HiGHS's tolerances.
MAGNIFIED = 1e3


@dataclass(frozen=True)
class Outcome:
    down: frozenset[str] = frozenset()
    hazard: bool = False


def outcomes(chain: Chain) -> dict[Outcome, float]:
    """Those of positive probability."""
    own = {part.id: part.failure_prob for part in chain.parts}
    states = [(hazard.probability, own | hazard.failure_probs, True) for hazard in chain.hazards]
    together = chain.question.correlation or 0
    states.append((1 - together - sum(state[0] for state in states), own, False))
    for low, high in itertools.pairwise(sorted({0, 1, *own.values()})):
        shared = {name: float(q >= high) for name, q in own.items()}
        states.append((together * (high - low), shared, False))
    chances: dict[Outcome, float] = defaultdict(float)
    for probability, failure, hazard in states:
        fates = [
            [(name, down, p) for down, p in [(True, q), (False, 1 - q)] if p > 0]
            for name, q in failure.items()
        ]
        for fate in itertools.product(*fates) if probability > 0 else []:
            outcome = Outcome(frozenset(name for name, down, _ in fate if down), hazard)
            chances[outcome] += probability * math.prod(p for _, _, p in fate)
    return chances


class Program:
    """`value` is in the chain's own units, and infinite if nothing is feasible."""

    def __init__(
        self,
        chain: Chain,
        only: Outcome | None = None,
        rules: bool = True,
        budget: bool = True,
        floors: bool = True,
        promise: bool = True,
        best_share: bool = False,
    ) -> None:
        """With `best_share`, the value is minus the share that every group can have."""
        self.chain = chain
        self._columns: list[tuple[float, float]] = []
        self._whole: list[int] = []
        self._rows: list[tuple[float, Terms, float]] = []
        self._near: dict[str, Terms] = defaultdict(list)
        self._lanes: dict[float, int] = {}
        goal = chain.question.goal
        self._offset = 0.0
        self._money = float(goal == "cost")
        self._add_design()
        if rules:
            self._add_rules()
        if budget and chain.question.budget is not None:
            spent = [(self.used[part.id], part.fixed_cost) for part in chain.parts]
            self._row(0, spent, chain.question.budget)
        chances = {only: 1.0} if only else outcomes(chain)
        covers = goal == "worst-distance" or (goal == "fewest-sites" and not chain.promise)
        if goal == "worst-distance":
            self._add_radius()
        for outcome, probability in ({Outcome(): 1.0} if covers else chances).items():
            self._add_outcome(outcome, probability, covers, floors)
        if best_share:
            self._columns, self._offset = [(0, most) for _, most in self._columns], 0
            self._add_promise([(self._column(-1, 1), 1)], 0)
        elif promise and chain.promise:
            self._add_promise([], chain.promise[0])
        self._load()

    def _column(self, cost: float, most: float = math.inf, whole: bool = False) -> int:
        self._whole += [len(self._columns)] * whole
        self._columns.append((cost, most))
        return len(self._columns) - 1

    def _row(self, least: float, terms: Terms, most: float) -> None:
        self._rows.append((least, terms, most))

    def _add_design(self) -> None:
        chain, self.used = self.chain, {}
        self._offset = self._money * sum(site.closing_cost for site in chain.sites)
        for part in chain.parts:
            counted = chain.question.goal == "fewest-sites" and not part.supplies
            cost = self._money * (part.fixed_cost - part.closing_cost) + counted
            self.used[part.id] = self._column(cost, 1, whole=True)
        for source in chain.sources:
            if source.status != "candidate" or source.fixed_cost == 0:
                in_use = source.status != "closed"
                self._row(in_use, [(self.used[source.id], 1)], in_use)

    def _add_rules(self) -> None:
        chain, question = self.chain, self.chain.question

        def count(lot: str | None = None) -> Terms:
            return [(self.used[site.id], 1) for site in chain.sites if lot in (None, site.lot)]

        for site in chain.sites:
            self._row(site.status == "open", [(self.used[site.id], 1)], site.status != "closed")
        most = chain.facilities or question.max_facilities or math.inf
        self._row(chain.facilities or question.min_facilities or 0, count(), most)
        for lot in sorted({site.lot for site in chain.sites} - {""}) if question.one_per else []:
            self._row(0, count(lot), 1)
        for lot, least, most in chain.rules:
            self._row(least, count(lot), most)

    def _add_radius(self) -> None:
        """A lane may be used if each step up to its length is paid for."""
        lengths = sorted({0.0, *map(float, self.chain.distances[np.isfinite(self.chain.costs)])})
        for shorter, length in itertools.pairwise(lengths):
            self._lanes[length] = self._column(length - shorter, 1, whole=True)
            if shorter:
                self._row(0, [(self._lanes[shorter], 1), (self._lanes[length], -1)], 1)

    def _add_outcome(self, outcome: Outcome, chance: float, covers: bool, floors: bool) -> None:
        chain, goal = self.chain, self.chain.question.goal
        working = [(j, site) for j, site in enumerate(chain.sites) if site.id not in outcome.down]
        reach = math.inf if chain.question.reach is None else chain.question.reach
        served: dict[int, dict[str, Terms]] = {j: defaultdict(list) for j, _ in working}
        for need in chain.needs:
            shares: Terms = []
            for j, site in working:
                cost, distance = chain.costs[need.customer, j], chain.distances[need.customer, j]
                if cost == math.inf or distance > reach:
                    continue
                flow = self._column(chance * self._money * (chain.rate * cost + site.handling_cost))
                shares.append((flow, 1))
                served[j][need.product].append((flow, 1))
                self._row(-math.inf, [(flow, 1), (self.used[site.id], -need.demand)], 0)
                if distance in self._lanes:
                    self._row(-math.inf, [(flow, 1), (self._lanes[distance], -need.demand)], 0)
                if chain.promise and distance <= chain.promise[1]:
                    self._near[need.group if chain.by_group else ""].append((flow, chance))
            penalty = need.penalty if goal == "cost" else float(goal == "coverage")
            if penalty < math.inf and not covers:
                shares.append((self._column(chance * penalty), 1))
            self._row(need.demand, shares, need.demand)
        for j, site in working:
            load, used = (
                [term for terms in served[j].values() for term in terms],
                self.used[site.id],
            )
            if site.capacity < math.inf:
                self._row(-math.inf, [*load, (used, -site.capacity)], 0)
            if floors and site.min_throughput and not outcome.hazard:
                down = [
                    self.used[source.id] for source in chain.sources if source.id in outcome.down
                ]
                excuses = [(source, site.min_throughput) for source in down]
                self._row(0, [*load, (used, -site.min_throughput), *excuses], math.inf)
        if chain.sources:
            self._add_inbound(outcome, chance, served)

    def _add_inbound(
        self, outcome: Outcome, chance: float, served: dict[int, dict[str, Terms]]
    ) -> None:
        chain = self.chain
        rate = chain.rate if chain.inbound_rate is None else chain.inbound_rate
        balances = {(j, name): list(terms) for j in served for name, terms in served[j].items()}
        for k, source in enumerate(chain.sources):
            for supply in [] if source.id in outcome.down else source.supplies:
                sent: Terms = []
                for (j, product), balance in balances.items():
                    if supply.product in ("", product) and chain.inbound[k, j] < math.inf:
                        cost = rate * chain.inbound[k, j] + supply.unit_cost
                        flow = self._column(chance * self._money * cost)
                        sent.append((flow, 1))
                        balance.append((flow, -1))
                most = min(supply.capacity, chain.demand)
                self._row(-math.inf, [*sent, (self.used[source.id], -most)], 0)
        for balance in balances.values():
            self._row(0, balance, 0)

    def _add_promise(self, variable: Terms, share: float) -> None:
        demands: dict[str, float] = defaultdict(float)
        for need in self.chain.needs:
            demands[need.group if self.chain.by_group else ""] += need.demand
        for group, demand in demands.items():
            terms = self._near[group] + [(column, -demand) for column, _ in variable]
            magnified = [(column, MAGNIFIED * value) for column, value in terms]
            self._row(MAGNIFIED * (share * demand - 1e-10), magnified, math.inf)

    def _load(self) -> None:
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        options = {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9, "mip_abs_gap": 1e-9}
        options |= {"mip_feasibility_tolerance": 1e-8, "small_matrix_value": 1e-12}
        options |= {"mip_heuristic_run_feasibility_jump": False}
        for name, value in options.items():
            highs.setOptionValue(name, value)
        costs, most = np.array(self._columns, dtype=float).T
        highs.addVars(len(costs), np.zeros(len(costs)), most.copy())
        highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), MAGNIFIED * costs)
        for column in self._whole:
            highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        for row in self._rows:
            self._pass(*row)

    def _pass(self, least: float, terms: Terms, most: float) -> None:
        columns = np.array([column for column, _ in terms], dtype=np.int32)
        values = np.array([value for _, value in terms], dtype=float)
        self._highs.addRow(float(least), float(most), len(terms), columns, values)

    def differ_from(self, sites: Collection[str], by: int) -> None:
        terms = [(self.used[s.id], -1.0 if s.id in sites else 1.0) for s in self.chain.sites]
        self._pass(by - len(sites), terms, math.inf)

    def value(
        self, sites: Collection[str] | None = None, sources: Collection[str] | None = None
    ) -> float:
        """The best with these sites and these sources; None leaves them to choose."""
        for parts, chosen in [(self.chain.sites, sites), (self.chain.sources, sources)]:
            for part in parts:
                least, most = (0, 1) if chosen is None else (part.id in chosen,) * 2
                self._highs.changeColBounds(self.used[part.id], float(least), float(most))
        self._highs.run()
        status = self._highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return math.inf
        if status != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS on {self.chain.name}: {status}")
        return float(self._highs.getObjectiveValue()) / MAGNIFIED + self._offset

    def chosen(self, names: Iterable[str]) -> list[str]:
        """Those of them that the last `value` uses."""
        values = self._highs.getSolution().col_value
        return [name for name in names if values[self.used[name]] > 0.5]
