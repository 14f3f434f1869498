"""Runs the commands on one supply chain, and checks what they claim against its MIP."""

import itertools
import json
import math
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from bench.harness import PROGRAM
from bench.soak.cases import CAPACITATED
from bench.soak.chain_mip import Outcome, Program, outcomes
from bench.soak.chains import Chain
from bench.soak.trial import INFEASIBLE

Result = dict[str, Any]
GAP = 1e-6
# The gap, and the millionth that the sum over the outcomes may leave out.
TOLERANCE = 3e-6
# `evaluate` takes no --gap, so it chooses the sources within this one.
DEFAULT_GAP = 1e-4
OUTCOMES = 4000
STANDARD_ERRORS = 6
# A case takes milliseconds.
STALLED = 60
MOST_FRONTIER_PARTS = 6
# A share that a message proposes is rounded down.
PROPOSAL_STEP = 0.01
PROPOSAL = re.compile(r"would work with (.* or |.*, )?--promise ([\d.]+):[\d.]+(,? or|, --|$)")


class ChainTrial:
    def __init__(self, chain: Chain, folder: Path) -> None:
        self.chain, self.folder = chain, folder
        self.faults: list[str] = []
        self.arguments = chain.write(folder)
        ranking = ("--alternatives=", "--differ=")
        self.plain = [word for word in self.arguments if not word.startswith(ranking)]
        self.site_ids = [site.id for site in chain.sites]
        self.source_ids = [source.id for source in chain.sources]
        self.program = Program(chain)
        self.optimum = self.program.value()
        self.is_cost = chain.question.goal == "cost"

    def expect(self, right: bool, fault: str) -> None:
        if not right:
            self.faults.append(fault)

    def equal(self, what: str, got: float | None, known: float, scale: float | None = None) -> None:
        """`got` is in the units of the files, and `known` in those of the chain."""
        value = math.inf if got is None else got / (scale or self.chain.scale)
        close = math.isclose(value, known, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
        self.expect(close, f"{what} is {got}, not {known * (scale or self.chain.scale)}")

    def run(self, what: str, feasible: bool, *words: str) -> Result | None:
        command = [str(PROGRAM), *words, "--json", *[f"--gap={GAP}"] * (words[0] != "evaluate")]
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=STALLED)
        except subprocess.TimeoutExpired:
            self.faults.append(f"{what} does not end")
            return None
        wanted = 0 if feasible else INFEASIBLE
        said = "".join(done.stderr.splitlines()[-1:])
        right = done.returncode == wanted
        self.expect(right, f"{what} exits with {done.returncode}, not {wanted}: {said}")
        if right and not feasible and what == "solve":
            self.check_proposal(said)
        return json.loads(done.stdout) if right and feasible else None

    def check_proposal(self, message: str) -> None:
        """Where the promise alone is in the way, the message has the best share."""
        chain = self.chain
        if not chain.promise:
            return
        best = -Program(chain, best_share=True).value()
        proposal = PROPOSAL.search(message)
        if proposal or best >= PROPOSAL_STEP:
            right = proposal and -TOLERANCE <= best - float(proposal[2]) <= PROPOSAL_STEP
            self.expect(bool(right), f"the best share is {best}, but: {message}")

    def check_best(self, what: str, result: Result, best: float, program: Program) -> None:
        self.expect(result["status"] == "optimal", f"{what} is only {result['status']}")
        self.equal(f"the objective of {what}", result["objective"], best)
        bound = (result["lower_bound"] or 0) / self.chain.scale
        self.expect(bound <= best * (1 + 1e-7) + 1e-7, f"{what} has a bound of {bound} > {best}")
        if result["status"] == "optimal":
            self.equal(f"the bound of {what}", result["lower_bound"], best)
        own = program.value(result["open"], result.get("open_sources"))
        self.equal(f"the price of {result['open']} by {what}", result["objective"], own)

    def check_sums(self, result: Result) -> None:
        chain, costs = self.chain, result["costs"]
        known = {name: cost / chain.scale for name, cost in costs.items()}
        self.equal("the sum of the costs", result["objective"], sum(known.values()))
        used = result["open"] + result.get("open_sources", [])
        fixed = sum(part.fixed_cost for part in chain.parts if part.id in used)
        self.equal("the fixed cost", costs["fixed"], fixed)
        closing = sum(site.closing_cost for site in chain.sites if site.id not in used)
        self.equal("the closing cost", costs["closing"], closing)
        if chain.needs[0].product:
            for name in ["transport", "handling", "inbound", "penalty"]:
                total = sum(product["costs"][name] for product in result.get("products", []))
                self.equal(f"the products' {name}", total, known[name])

    def check_assignments(self, result: Result) -> None:
        """The costs, the promise's shares and the inbound flows, from who is served where."""
        chain = self.chain
        rows = {(row["customer"], row.get("product") or ""): row for row in result["assignments"]}
        costs, near, demands = (defaultdict[str, float](float) for _ in range(3))
        loads = defaultdict[tuple[str, str, str], float](float)
        for need in filter(lambda need: need.demand, chain.needs):
            row, group = rows[f"c{need.customer}", need.product], need.group * chain.by_group
            demands[group] += need.demand
            shares = sum(entry["probability"] for entry in row["sites"])
            self.equal("the sum of a customer's shares", shares + row["unserved_probability"], 1, 1)
            if need.penalty < math.inf:
                costs["penalty"] += need.demand * need.penalty * row["unserved_probability"]
            for entry in row["sites"]:
                j, served = self.site_ids.index(entry["site"]), need.demand * entry["probability"]
                costs["transport"] += served * chain.rate * chain.costs[need.customer, j]
                costs["handling"] += served * chain.sites[j].handling_cost
                if chain.promise and chain.distances[need.customer, j] <= chain.promise[1]:
                    near[group] += served
                everyday = need.demand * entry.get("everyday_share", 0)
                loads["expected", entry["site"], need.product] += served
                loads["everyday", entry["site"], need.product] += everyday
        for name in ["transport", "handling", "penalty"] if self.is_cost else []:
            self.equal(f"the cost of {name}", result["costs"][name], costs[name])
        if chain.promise:
            promise = result["promise"]
            self.equal(
                "the promise's share", promise["share"], sum(near.values()) / chain.demand, 1
            )
            shares = {entry["group"]: entry["share"] for entry in promise.get("groups", [])}
            for group, demand in demands.items():
                share = near[group] / demand
                kept = promise["kept"] and share >= chain.promise[0] - TOLERANCE
                self.expect(kept, f"only {share} of the demand {group} is near")
                if group:
                    self.equal(f"the share of {group}", shares.get(group), share, 1)
        if chain.sources:
            self.check_inbound(result, loads)

    def check_inbound(self, result: Result, loads: dict[tuple[str, str, str], float]) -> None:
        chain, cost = self.chain, 0.0
        rate = chain.rate if chain.inbound_rate is None else chain.inbound_rate
        flows = defaultdict[tuple[str, str, str], float](float)
        for entry in result["sources"]:
            k = self.source_ids.index(entry["source"])
            for flow, kind in itertools.product(entry["flows"], ["everyday", "expected"]):
                flows[kind, flow["site"], flow.get("product") or ""] += flow[f"{kind}_flow"]
                lane = chain.inbound[k, self.site_ids.index(flow["site"])]
                self.expect(
                    entry["used"] and lane < math.inf, f"{entry['source']} cannot send {flow}"
                )
                cost += rate * lane * flow["expected_flow"] if kind == "expected" else 0
            for supply, row in zip(chain.sources[k].supplies, entry["supplies"], strict=True):
                most = max(row["everyday_supply"], row["expected_supply"]) / chain.amount
                self.expect(most <= supply.capacity + TOLERANCE, f"{row} is over its capacity")
                cost += supply.unit_cost * row["expected_supply"]
        for key in sorted({*flows, *loads}):
            self.equal(f"the inbound flow {key}", flows[key], loads.get(key, 0), chain.amount)
        if self.is_cost:
            self.equal("the inbound cost", result["costs"]["inbound"], cost / chain.amount)

    def check_given(self, what: str, given: Result, sites: list[str], gap: float = 0) -> None:
        """Sites that are priced as they are, with the best sources for them. What they cannot keep
        is left out: the budget first, then the promise, then the floors."""
        for floors, promise, budget in itertools.product([True, False], repeat=3):
            kept = {"rules": False, "floors": floors, "promise": promise, "budget": budget}
            if (price := Program(self.chain, None, **kept).value(sites)) < math.inf:
                break
        if price == math.inf and self.chain.question.goal == "fewest-sites":
            price = len(sites)
        if gap and any(source.fixed_cost for source in self.chain.sources):
            own = Program(self.chain, None, **kept).value(sites, given["open_sources"])
            price = own if own * (1 - gap) <= price else price
        self.equal(f"the price of {what}", given["objective"], price)
        said = (floors and promise and budget) or price == math.inf or given.get("broken_rules")
        self.expect(bool(said), f"{what} breaks no rule")
        if (share := (given.get("promise") or {}).get("best_share")) is not None:
            best = Program(self.chain, None, best_share=True, **kept)
            self.equal(
                f"the best share of {what}", share, -best.value(sites, given.get("open_sources")), 1
            )

    def check_open(self) -> None:
        """Every other site, whatever the rules say."""
        sites = self.site_ids[::2]
        bare = Program(self.chain, rules=False, budget=False, floors=False, promise=False)
        feasible = bare.value(sites) < math.inf or self.chain.question.goal == "fewest-sites"
        words = ["evaluate", *self.plain, f"--open={','.join(sites)}", "--outcomes=0"]
        if given := self.run("evaluate --open", feasible, *words):
            self.check_given("evaluate --open", given, sites, DEFAULT_GAP)

    def check_alternatives(self, result: Result) -> None:
        program, question = Program(self.chain), self.chain.question
        for rank, one in enumerate(result["alternatives"], 1):
            self.check_best(f"alternative {rank}", one, program.value(), program)
            program.differ_from(one["open"], question.differ or 1)
        if len(result["alternatives"]) != question.alternatives:
            self.expect(program.value() == math.inf, "the alternatives end too soon")

    def check_evaluate(self, result: Result) -> None:
        chain, path = self.chain, self.folder / "solution.json"
        path.write_text(json.dumps(result))
        words = ["evaluate", *self.plain, f"--design={path}", f"--outcomes={OUTCOMES}"]
        if not (given := self.run("evaluate", True, *words)):
            return
        self.equal("the price by evaluate", given["objective"], result["objective"] / chain.scale)
        self.expect(not (broken := given.get("broken_rules")), f"the best design breaks {broken}")
        if chain.question.goal not in ("cost", "coverage"):
            return
        simulation = given["stress"]["simulation"]
        allowed = STANDARD_ERRORS * simulation["standard_error"] + simulation["undersampled_cost"]
        off = abs(simulation["mean"] - given["objective"]) - allowed
        near = off <= TOLERANCE * max(given["objective"], chain.scale)
        self.expect(near, f"the simulation has {simulation['mean']} for {given['objective']}")
        ahead = (given["costs"]["fixed"] + given["costs"]["closing"]) / chain.scale * self.is_cost
        for entry in given["stress"]["single_source_failures"] if chain.sources else []:
            if not chain.promise:
                alone = Program(chain, Outcome(frozenset([entry["source"]])), rules=False)
                cost = alone.value(given["open"], given["open_sources"]) - ahead
                self.equal(f"the cost without {entry['source']}", entry["cost"], cost)

    def check_frontier(self) -> None:
        """For each weight at which its points tie, and at both ends, one of them is the best."""
        # Where a hazard or a failure is certain, the floors may bind on no other day than this.
        calm = [Program(self.chain, Outcome(), floors=floors) for floors in (True, False)]
        if calm[0].value() == math.inf:
            self.run("frontier", False, "frontier", *self.plain)
            return
        if not (frontier := self.run("frontier", True, "frontier", *self.plain)):
            return
        designs = {}
        ids = self.site_ids + self.source_ids
        for count in range(len(ids) + 1):
            for used in itertools.combinations(ids, count):
                if (expected := self.program.value(used, used)) < math.inf:
                    prices = (program.value(used, used) for program in calm)
                    everyday = next((price for price in prices if price < math.inf), math.inf)
                    designs[frozenset(used)] = everyday, expected
        # One that lacks its floors on that day is on it only as the best on average.
        shown = {frozenset(one["open"] + one.get("open_sources", [])) for one in frontier["points"]}
        rivals = [used for used in designs if used in shown or calm[0].value(used, used) < math.inf]
        known = np.array([designs[used] for used in rivals])
        least = min(point["expected_cost"] for point in frontier["points"])
        self.equal("the frontier's least expected cost", least, self.optimum)
        for point in frontier["points"]:
            names = point["open"] + point.get("open_sources", [])
            everyday, expected = designs.get(frozenset(names), (math.inf, math.inf))
            self.equal(f"the frontier's everyday cost of {names}", point["everyday_cost"], everyday)
            self.equal(f"the frontier's expected cost of {names}", point["expected_cost"], expected)
            for w in point["least_weight"], point["most_weight"]:
                mixed = w * point["everyday_cost"] + (1 - w) * point["expected_cost"]
                self.equal(f"the frontier at {w}", mixed, float(min(known @ [w, 1 - w], default=0)))
        ends = [point[f"{end}_weight"] for point in frontier["points"] for end in ("least", "most")]
        self.expect((min(ends), max(ends)) == (0, 1), f"the frontier has only the weights {ends}")

    def known_design(self) -> str:
        design = {"format_version": 1, "model": self.chain.model}
        design["open"] = self.program.chosen(self.site_ids)
        if self.source_ids:
            design["open_sources"] = self.program.chosen(self.source_ids)
        (self.folder / "optimum.json").write_text(json.dumps(design))
        return f"--known-design={self.folder / 'optimum.json'}"

    def check(self) -> None:
        chain, question = self.chain, self.chain.question
        feasible = self.optimum < math.inf
        known = [self.known_design()] if feasible else []
        runs = {"solve": [*self.arguments, "--threads=1"]}
        runs["solve with the optimum known"] = [*self.arguments, "--threads=1", *known]
        runs["solve on two threads"] = [*self.arguments, "--threads=2"]
        has_mip = chain.model == CAPACITATED or not (chain.hazards or chain.promise)
        if self.is_cost and question.correlation is None and has_mip:
            runs["--method mip"] = [*self.plain, "--method=mip"]
        results = {what: self.run(what, feasible, "solve", *words) for what, words in runs.items()}
        for what, result in results.items():
            if result:
                self.check_best(what, result, self.optimum, self.program)
        self.check_open()
        if not (result := results["solve"]):
            return
        if other := results["solve on two threads"]:
            same = all(result.get(k) == other.get(k) for k in ("open", "open_sources", "objective"))
            self.expect(same, "one and two threads differ")
        if self.is_cost:
            self.check_sums(result)
        self.check_assignments(result)
        if question.alternatives:
            self.check_alternatives(result)
        if today := [site.id for site in chain.sites if site.today]:
            self.check_given("today", result["today"], today)
        self.check_evaluate(result)
        small = len(chain.parts) <= MOST_FRONTIER_PARTS and len(outcomes(chain)) > 1
        if self.is_cost and question.correlation is None and small:
            self.check_frontier()


def try_chain(chain: Chain, folder: Path) -> ChainTrial:
    trial = ChainTrial(chain, folder)
    trial.check()
    return trial
