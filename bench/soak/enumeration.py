"""The optimum of a small case by trying every design. It shares nothing with the solver."""

import functools
import itertools
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from bench.soak.cases import Array, Case

Sites = tuple[int, ...]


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


def optimum(case: Case) -> float:
    """Infinite if no design is feasible."""
    prepared = {"at-facility": at_facility, "network": network}
    plain = {"backup": backup, "hardening": hardening}
    service = plain.get(case.model) or prepared[case.model](case)
    fixed_cost = column(case, "fixed_cost")
    return min(
        float(fixed_cost[list(sites)].sum()) + service(case, sites)
        for sites in subsets(case.candidates, case.facilities)
    )
