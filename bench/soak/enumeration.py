"""The optimum of a small case by trying every design. It shares nothing with the solver."""

import dataclasses
import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from bench.soak.cases import Array, Case

Sites = tuple[int, ...]
# Paths whose lengths differ by less are equal, or rounding would make cycles of them.
PATH_TIE = 1e-6
# Likewise for probabilities, of which 1 - 0.9 is not 0.1.
CHANCE_TIE = 1e-14


def subsets(items: Sequence[int], size: int | None = None) -> Iterator[Sites]:
    for count in range(len(items) + 1) if size is None else [size]:
        yield from itertools.combinations(items, count)


def column(case: Case, name: str) -> Array:
    return np.asarray(case.places[name], dtype=float)


def optional(case: Case, name: str) -> Array:
    return column(case, name) if name in case.places else np.zeros(len(case.places))


def states(case: Case) -> list[tuple[float, Array]]:
    """The probability of each state of the world, and those of the sites in it."""
    ordinary = column(case, "failure_prob")
    struck = []
    if together := case.question.correlation:
        # A common draw between two neighbouring probabilities takes down the same sites.
        for low, high in itertools.pairwise(sorted({0, 1, *ordinary[case.candidates]})):
            struck.append((together * (high - low), (ordinary >= high).astype(float)))
    for hazard in [] if case.hazards is None else case.hazards.to_dict("records"):
        away = np.hypot(column(case, "x") - hazard["x"], column(case, "y") - hazard["y"])
        failure = np.where(away <= hazard["radius"], hazard["failure_prob"], ordinary)
        struck.append((hazard["probability"], failure))
    return [(max(0, 1 - sum(probability for probability, _ in struck)), ordinary), *struck]


def money_left(case: Case, sites: Sites) -> float:
    """Of the budget, once the sites are built. Every such cost is a whole number."""
    budget = case.question.budget
    return np.inf if budget is None else budget - column(case, "fixed_cost")[list(sites)].sum()


def handled(case: Case, factor: float = 1) -> Array:
    """A factor is for the trip alone."""
    return factor * case.costs + optional(case, "handling_cost")


def backup(case: Case, sites: Sites) -> float:
    """From the farthest site in, best[r] is the cost of the best list of at most r."""
    penalty, total = column(case, "penalty"), np.zeros(len(case.costs))
    costs = np.minimum(handled(case)[:, list(sites)], penalty[:, None])
    order = np.argsort(-costs, axis=1)
    for probability, failure in states(case):
        best = np.tile(penalty, ((case.levels or len(sites)) + 1, 1))
        for cost, q in zip(
            np.take_along_axis(costs, order, 1).T, failure[list(sites)][order].T, strict=True
        ):
            best[1:] = np.minimum(best[1:], (1 - q) * cost + q * best[:-1])
        total += probability * best[-1]
    return float(column(case, "demand") @ total)


def hardenings(case: Case, sites: Sites) -> dict[Sites, float]:
    """The cost of each set of them that can be hardened."""
    failure, demand = column(case, "failure_prob"), column(case, "demand")
    extra = column(case, "hardened_cost") - column(case, "fixed_cost")
    usual, backups = handled(case), handled(case, case.backup_factor)
    costs = {}
    for hardened in filter(None, subsets(sites)):
        plans, nearest = (each[:, list(hardened)].min(axis=1) for each in (usual, backups))
        if np.isinf(nearest).any() or extra[list(hardened)].sum() > money_left(case, sites):
            continue
        for site in set(sites) - set(hardened):
            q = failure[site]
            pair = (1 - q) * usual[:, site] + q * nearest
            plans = np.minimum(plans, pair)
        costs[hardened] = extra[list(hardened)].sum() + demand @ plans
    return costs


def hardening(case: Case, sites: Sites) -> float:
    return min(hardenings(case, sites).values(), default=np.inf)


def at_facility(case: Case) -> Callable[[Case, Sites], float]:
    failure, penalty = column(case, "failure_prob"), column(case, "penalty")

    @functools.cache
    def onward(at: int | None, untried: frozenset[int]) -> Array:
        """Each customer's cost from a site that is down, or from home."""
        best = penalty
        for site in untried:
            trip = case.costs[:, site] if at is None else case.costs[at, site]
            best = np.minimum(best, trip + failure[site] * onward(site, untried - {site}))
        return best

    return lambda _, sites: float(column(case, "demand") @ onward(None, frozenset(sites)))


def network(case: Case) -> Callable[[Case, Sites], float]:
    assert case.links is not None
    links = case.links.to_dict("records")
    choices = []
    for built in subsets([k for k, link in enumerate(links) if link["build_cost"] > 0]):
        paths = np.where(np.eye(len(case.costs)) == 1, 0, np.inf)
        for k, link in enumerate(links):
            if k in built or link["build_cost"] == 0:
                cost = link["cost"] * (1 + link["failure_prob"] * (link["disruption_factor"] - 1))
                paths[link["from"], link["to"]] = paths[link["to"], link["from"]] = cost
        for via in range(len(paths)):
            paths = np.minimum(paths, paths[:, [via]] + paths[[via]])
        choices.append((sum(links[k]["build_cost"] for k in built), paths))
    demand = column(case, "demand")
    return lambda _, sites: min(
        cost + float(demand @ paths[:, list(sites)].min(axis=1, initial=np.inf))
        if cost <= money_left(case, sites)
        else np.inf
        for cost, paths in choices
    )


def routing_cost(costs: Array, demand: Array, room: Array) -> float:
    """The transportation problem, by cheapest augmenting paths (Bellman-Ford). Infinite if some
    demand has nowhere to go."""
    flows, demand, room = np.zeros_like(costs), demand.copy(), room.copy()
    while demand.any():
        at_customer = np.where(np.arange(len(demand)) == demand.argmax(), 0.0, np.inf)
        at_site = np.full(len(room), np.inf)
        by_customer, by_site = np.zeros(len(room), dtype=int), np.full(len(demand), -1)
        for _ in room:
            forward = at_customer[:, None] + costs
            nearer = forward.min(axis=0) < at_site - PATH_TIE
            at_site[nearer], by_customer[nearer] = forward.min(0)[nearer], forward.argmin(0)[nearer]
            backward = np.where(flows > 0, at_site - np.where(flows > 0, costs, 0), np.inf)
            nearer = backward.min(axis=1) < at_customer - PATH_TIE
            at_customer[nearer], by_site[nearer] = (
                backward.min(1)[nearer],
                backward.argmin(1)[nearer],
            )
        end = int(np.where(room > 0, at_site, np.inf).argmin())
        if room[end] == 0 or at_site[end] == np.inf:
            return np.inf
        change, site = np.zeros_like(flows), end
        while site >= 0:
            customer = by_customer[site]
            change[customer, site] += 1
            if (site := int(by_site[customer])) >= 0:
                change[customer, site] -= 1
        amount = flows[change < 0].min(initial=min(demand[customer], room[end]))
        flows += amount * change
        demand[customer] -= amount
        room[end] -= amount
    return float(flows[flows > 0] @ costs[flows > 0])


def capacitated(case: Case) -> Callable[[Case, Sites], float]:
    worlds = states(case)

    @functools.cache
    def routed(working: Sites) -> float:
        costs = np.column_stack([handled(case)[:, list(working)], column(case, "penalty")])
        room = np.append(column(case, "capacity")[list(working)], np.inf)
        return routing_cost(costs, column(case, "demand"), room)

    def expected(_: Case, sites: Sites) -> float:
        total = 0.0
        for working in subsets(sites):
            chance = sum(
                probability * math.prod(1 - q[j] if j in working else q[j] for j in sites)
                for probability, q in worlds
            )
            total += chance * routed(working) if chance > 0 else 0
        return total

    return expected


def all_down(case: Case, sites: Sites) -> Array:
    """By customer: the probability that no site within its reach works."""
    near = np.isfinite(case.costs[:, list(sites)])
    chances = [p * np.where(near, q[list(sites)], 1).prod(axis=1) for p, q in states(case)]
    return np.asarray(np.sum(chances, axis=0))


def keeps_rules(case: Case, sites: Sites) -> bool:
    question, chosen = case.question, case.places.iloc[list(sites)]
    counts = [(len(sites), question.min_facilities or "", question.max_facilities or "")]
    for name, value, least, most in [] if case.rules is None else case.rules.to_numpy():
        counts.append(((chosen[name] == value).sum(), least, most))
    lots = [lot for lot in chosen[question.one_per] if lot] if question.one_per else []
    return (
        all(int(least or 0) <= n and (most == "" or n <= int(most)) for n, least, most in counts)
        and len(set(lots)) == len(lots)
        and money_left(case, sites) >= 0
    )


def meets_standards(case: Case, sites: Sites) -> bool:
    question = case.question
    survive, availability = question.survive, question.availability
    if survive is None and availability is None and question.goal == "fewest-sites":
        survive = 0
    if survive is not None and np.isfinite(case.costs[:, list(sites)]).sum(axis=1).min() <= survive:
        return False
    return availability is None or all_down(case, sites).max() <= 1 - availability + CHANCE_TIE


def goal_value(case: Case, sites: Sites) -> float:
    goal, gone = case.question.goal, case.question.survive or 0
    if goal == "coverage":
        return float(column(case, "demand") @ all_down(case, sites))
    if goal == "fewest-sites":
        return len(sites)
    return np.inf if len(sites) <= gone else np.sort(case.costs[:, list(sites)])[:, gone].max()


def within_reach(case: Case) -> Case:
    reach = np.inf if case.question.reach is None else case.question.reach
    return dataclasses.replace(case, costs=np.where(case.costs <= reach, case.costs, np.inf))


def is_allowed(case: Case, sites: Sites) -> bool:
    return keeps_rules(case, sites) and meets_standards(within_reach(case), sites)


def designs(case: Case) -> dict[Sites, float]:
    """The least objective of each feasible choice of sites."""
    allowed = [s for s in subsets(case.candidates, case.facilities) if is_allowed(case, s)]
    case = within_reach(case)
    prepared = {"at-facility": at_facility, "network": network, "capacitated": capacitated}
    plain = {"backup": backup, "hardening": hardening}
    service = plain.get(case.model) or prepared[case.model](case)
    closing_cost = optional(case, "closing_cost")
    opening = column(case, "fixed_cost") - closing_cost
    values = {
        sites: float(closing_cost.sum() + opening[list(sites)].sum()) + service(case, sites)
        if case.question.goal == "cost"
        else goal_value(case, sites)
        for sites in allowed
    }
    return {sites: value for sites, value in values.items() if value < np.inf}
