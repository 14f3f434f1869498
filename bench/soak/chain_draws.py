"""Small supply chains, each a random mix of features. A seed alone decides a case."""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from bench.soak.cases import CAPACITATED, Array
from bench.soak.chains import CHAIN, Chain, Hazard, Need, Part, Supply
from bench.soak.questions import GOALS

SEED_OFFSET = 2_000_000
# The reference holds every outcome, so only so many sites and sources are in doubt.
MOST_UNCERTAIN = 4
PROBABILITIES = [0.01, 0.05, 0.1, 0.1, 0.2, 0.3, 0.5, 0.9, 1]
T = TypeVar("T")


class Dice:
    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng([SEED_OFFSET, seed])
        #: Small whole numbers, which tie.
        self.whole = self.chance(0.4)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def count(self, least: int, most: int) -> int:
        return int(self.random.integers(least, most + 1))

    def number(self, least: float, most: float) -> float:
        return float(round(self.random.uniform(least, most), 0 if self.whole else 2))

    def pick(self, items: Sequence[T]) -> T:
        return items[self.count(0, len(items) - 1)]

    def some(self, items: Sequence[T], most: int) -> list[T]:
        return [items[k] for k in self.random.permutation(len(items))[: self.count(1, most)]]

    def point(self) -> tuple[float, float]:
        return self.number(0, 10), self.number(0, 10)

    def table(self, rows: int, columns: int) -> Array:
        return np.array([[self.number(0, 12) for _ in range(columns)] for _ in range(rows)])

    def thin(self, table: Array) -> Array:
        """Drops some lanes, but leaves one in each row and each column."""
        kept = self.random.random(table.shape) < self.pick([1, 1, 0.8, 0.5])
        for k in range(max(table.shape)):
            kept[k % table.shape[0], k % table.shape[1]] = True
        return np.where(kept, table, np.inf)


def between(points: Array, parts: list[Part]) -> Array:
    return np.array([[math.hypot(x - part.x, y - part.y) for part in parts] for x, y in points])


def draw_needs(dice: Dice, customers: int, products: list[str], every: bool) -> list[Need]:
    needs: list[Need] = []
    penalty = dice.pick([8, 20, 40, 100, 1000])
    for i in range(customers):
        group = dice.pick(["north", "south", "west"])
        for product in products if every or i == 0 else dice.some(products, len(products)):
            demand = 0 if needs and dice.chance(0.1) else dice.number(1, 9)
            group = group if every or dice.chance(0.8) else "south"
            needs.append(Need(i, product, demand, dice.number(penalty / 2, penalty), group))
    return needs


def draw_sites(dice: Dice, chain: Chain) -> None:
    share = chain.demand / dice.count(1, len(chain.sites))
    dear = dice.pick([0.5, 2, 5]) * chain.demand
    limited, floors = (chain.model == CAPACITATED and dice.chance(p) for p in (0.7, 0.35))
    handling, today = dice.chance(0.5), dice.chance(0.4)
    for site in chain.sites:
        site.fixed_cost = 0 if dice.chance(0.1) else dice.number(1, 1 + dear)
        site.lot = dice.pick(["", "g1", "g1", "g2", "g3"])
        if limited and dice.chance(0.9):
            site.capacity = 0 if dice.chance(0.04) else dice.number(0.7 * share, 2 * share)
        if floors and dice.chance(0.7):
            site.min_throughput = min(site.capacity, dice.number(0, share))
        if handling and dice.chance(0.8):
            site.handling_cost = dice.number(0, 5)
        if today and dice.chance(0.5):
            site.today, site.closing_cost = True, dice.pick([0, 1, 1]) * dice.number(0, 1.5 * dear)
    if dice.chance(0.25):
        for site in dice.some(chain.sites[1:], 2):
            site.status = dice.pick(["open", "closed"])


def draw_sources(dice: Dice, chain: Chain, products: list[str]) -> None:
    chain.sources = [Part(f"k{k}", *dice.point()) for k in range(dice.count(1, 3))]
    made = [dice.some(sorted({"", *products}), len(products)) for _ in chain.sources]
    for product in products:
        named = any(product in some for some in made)
        if not named and (chain.demand_columns or not any("" in some for some in made)):
            dice.pick(made).append(product)
    for source, some in zip(chain.sources, made, strict=True):
        for product in some:
            share = chain.demand / (len(products) if product else 1)
            capacity = dice.number(0.2 * share, 1.5 * share) if dice.chance(0.6) else math.inf
            source.supplies.append(Supply(product, capacity, dice.pick([0, 1]) * dice.number(0, 5)))
        if dice.chance(0.5):
            source.fixed_cost = dice.number(1, 1 + 2 * chain.demand)
    if dice.chance(0.15):
        source = dice.pick(chain.sources)
        others = {s.product for k in chain.sources if k is not source for s in k.supplies}
        spare = "" in others or others >= set(products)
        source.status = dice.pick(["open", "closed"]) if spare else "open"
    chain.inbound = between(np.array([(k.x, k.y) for k in chain.sources]), chain.sites)
    chain.inbound_table = dice.chance(0.5)
    if chain.inbound_table:
        chain.inbound = dice.thin(dice.table(*chain.inbound.shape))
    chain.inbound_rate = dice.pick([None, 0, 0.3, 0.5, 1])


def draw_lanes(dice: Dice, chain: Chain) -> None:
    chain.costs = chain.distances = between(chain.points, chain.sites)
    kinds = ["coordinates", "coordinates", "costs", "distance column", "beside coordinates"]
    chain.lanes, chain.rate = dice.pick(kinds), dice.pick([1, 1, 0.5, 2])
    if chain.lanes == "coordinates":
        return
    chain.costs = dice.thin(dice.table(*chain.costs.shape))
    if chain.lanes == "costs":
        chain.distances = chain.costs
        return
    if chain.lanes == "distance column":
        chain.distances = dice.table(*chain.costs.shape)
    chain.costs_per_customer = dice.chance(0.3)


def draw_failures(dice: Dice, chain: Chain) -> None:
    uncertain = dice.some(chain.parts, MOST_UNCERTAIN)
    for part in uncertain if dice.chance(0.85) else []:
        part.failure_prob = dice.pick(PROBABILITIES)
    if dice.chance(0.2):
        chain.question.correlation = dice.pick([0.1, 0.5, 1])
        return
    for probability in dice.pick([[], [], [], [], [0.1], [0.3, 0.02], [0.5, 0.5], [0, 0.2]]):
        if dice.chance(0.25):
            centre = dice.pick(chain.parts)
            radius = dice.number(0, 5) + 0.0123
            inside = [p for p in chain.parts if math.hypot(p.x - centre.x, p.y - centre.y) < radius]
            struck = {part.id: 1.0 for part in inside}
            chain.hazards.append(Hazard(probability, struck, (centre.x, centre.y, radius)))
            continue
        struck = {
            part.id: dice.pick([0, 0.5, 1]) if part in uncertain else 1
            for part in dice.some(chain.parts, 3)
        }
        chain.hazards.append(Hazard(probability, struck))


def draw_distance(dice: Dice, chain: Chain, least: float, most: float) -> float:
    """On the rim of some lane, where rounding cannot blur that."""
    lanes = np.sort(chain.distances[np.isfinite(chain.costs)])
    distance = float(lanes[int(dice.random.uniform(least, most) * len(lanes))])
    exact = chain.lanes in ("costs", "distance column") or distance.is_integer()
    return distance if exact and distance > 0 else round(distance + 0.00123, 5)


def draw_promise(dice: Dice, chain: Chain) -> None:
    """Loose, tight or impossible, by what could be near if there were room."""
    distance = draw_distance(dice, chain, 0.2, 0.8)
    near = (chain.distances <= distance) & np.isfinite(chain.costs)
    down = np.where(near, [site.failure_prob for site in chain.sites], 1).prod(axis=1)
    most = sum(need.demand * (1 - down[need.customer]) for need in chain.needs) / chain.demand
    share = round(float(most) * dice.pick([0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 1]), 2)
    chain.promise = 1 if dice.chance(0.04) else max(share, 0.01), distance
    chain.by_group = dice.chance(0.35)


def draw_question(dice: Dice, chain: Chain) -> None:
    question, count = chain.question, len(chain.sites)
    goal = question.goal
    needs_reach = goal == "coverage" or (goal == "fewest-sites" and not chain.promise)
    if needs_reach or dice.chance(0.2):
        question.reach = draw_distance(dice, chain, 0.3 if goal == "coverage" else 0.6, 1)
    if dice.chance(0.2) and any(site.fixed_cost for site in chain.sites):
        some = dice.some(chain.parts, len(chain.parts)) + dice.some(chain.sites, 1)
        question.budget = sum(part.fixed_cost for part in some) + 0.005 * (chain.money != 1)
    free = not any(site.fixed_cost for site in chain.sites if site.status == "candidate")
    needs_limit = goal in ("coverage", "worst-distance") and question.budget is None
    if needs_limit or free or dice.chance(0.25):
        if goal != "fewest-sites" and dice.chance(0.5):
            chain.facilities = dice.count(1, count - 1)
        else:
            question.max_facilities = dice.count(1, count)
    if chain.facilities is None and dice.chance(0.1):
        question.min_facilities = dice.count(1, question.max_facilities or count)
    lots = [site.lot for site in chain.sites if site.lot]
    if lots and dice.chance(0.12):
        question.one_per = "lot"
    if lots and dice.chance(0.12):
        least = dice.count(0, 1)
        chain.rules.append((dice.pick(lots), least, least + dice.count(0, 1)))
    if dice.chance(0.2):
        question.alternatives, question.differ = dice.count(2, 4), dice.pick([1, 1, 2, 3])


def draw_chain(seed: int) -> Chain:
    dice = Dice(seed)
    backup = dice.chance(0.15)
    sourced = not backup and dice.chance(0.7)
    products = dice.pick([[""], [""], ["ale"], ["ale", "bran"], ["ale", "bran", "corn"]])
    columns = sourced and products != [""] and dice.chance(0.3)
    points = np.array([dice.point() for _ in range(dice.count(2, 8))])
    needs = draw_needs(dice, len(points), products, columns)
    sites = [Part(f"s{j}", *dice.point()) for j in range(dice.count(2, 5))]
    chain = Chain(f"{CHAIN}-{seed}", points, needs, sites, demand_columns=columns)
    chain.model = "backup" if backup else CAPACITATED
    if dice.chance(0.25):
        chain.money, chain.amount = (dice.pick([1e-6, 1e-3, 1, 1e3, 1e6]) for _ in range(2))
    if not backup and dice.chance(0.3):
        chain.question.goal = dice.pick(GOALS)
    draw_sites(dice, chain)
    draw_lanes(dice, chain)
    if sourced:
        draw_sources(dice, chain, products)
    if dice.chance(0.65):
        draw_failures(dice, chain)
    if dice.chance(0.4) and not (chain.can_fail and chain.question.goal == "cost"):
        for need in needs if dice.chance(0.5) else dice.some(needs, 3):
            need.penalty = math.inf
    if dice.chance(0.45) and not (chain.question.goal == "worst-distance" and chain.can_fail):
        if backup:
            # So that the cost rises with the distance.
            chain.lanes, chain.costs_per_customer = "costs", False
            chain.costs = chain.distances = chain.costs.round(2)
            for site in sites:
                site.handling_cost = sites[0].handling_cost
            for need in needs:
                need.penalty += 40
        draw_promise(dice, chain)
    draw_question(dice, chain)
    return chain
