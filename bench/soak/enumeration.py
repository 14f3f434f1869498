"""The optimum of a small case by trying every design. It shares nothing with the solver."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from bench.soak.cases import Array, Case

Sites = tuple[int, ...]
# Paths whose lengths differ by less are equal, or rounding would make cycles of them.
PATH_TIE = 1e-6


def subsets(items: Sequence[int], size: int | None = None) -> Iterator[Sites]:
    for count in range(len(items) + 1) if size is None else [size]:
        yield from itertools.combinations(items, count)


def column(case: Case, name: str) -> Array:
    return np.asarray(case.places[name], dtype=float)


def states(case: Case) -> list[tuple[float, Array]]:
    """The probability of each state of the world, and those of the sites in it."""
    ordinary = column(case, "failure_prob")
    struck = []
    for hazard in [] if case.hazards is None else case.hazards.to_dict("records"):
        away = np.hypot(column(case, "x") - hazard["x"], column(case, "y") - hazard["y"])
        failure = np.where(away <= hazard["radius"], hazard["failure_prob"], ordinary)
        struck.append((hazard["probability"], failure))
    return [(1 - sum(probability for probability, _ in struck), ordinary), *struck]


def backup(case: Case, sites: Sites) -> float:
    """From the farthest site in, best[r] is the cost of the best list of at most r."""
    penalty, total = column(case, "penalty"), np.zeros(len(case.costs))
    costs = np.minimum(case.costs[:, list(sites)], penalty[:, None])
    order = np.argsort(-costs, axis=1)
    for probability, failure in states(case):
        best = np.tile(penalty, ((case.levels or len(sites)) + 1, 1))
        for cost, q in zip(
            np.take_along_axis(costs, order, 1).T, failure[list(sites)][order].T, strict=True
        ):
            best[1:] = np.minimum(best[1:], (1 - q) * cost + q * best[:-1])
        total += probability * best[-1]
    return float(column(case, "demand") @ total)


def hardening(case: Case, sites: Sites) -> float:
    failure, demand = column(case, "failure_prob"), column(case, "demand")
    extra = column(case, "hardened_cost") - column(case, "fixed_cost")
    least = np.inf
    for hardened in filter(None, subsets(sites)):
        plans = nearest = case.costs[:, list(hardened)].min(axis=1)
        if np.isinf(nearest).any():
            continue
        for site in set(sites) - set(hardened):
            q = failure[site]
            pair = (1 - q) * case.costs[:, site] + q * case.backup_factor * nearest
            plans = np.minimum(plans, pair)
        least = min(least, extra[list(hardened)].sum() + demand @ plans)
    return least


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
        costs = np.column_stack([case.costs[:, list(working)], column(case, "penalty")])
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


def optimum(case: Case) -> float:
    """Infinite if no design is feasible."""
    prepared = {"at-facility": at_facility, "network": network, "capacitated": capacitated}
    plain = {"backup": backup, "hardening": hardening}
    service = plain.get(case.model) or prepared[case.model](case)
    fixed_cost = column(case, "fixed_cost")
    return min(
        float(fixed_cost[list(sites)].sum()) + service(case, sites)
        for sites in subsets(case.candidates, case.facilities)
    )
