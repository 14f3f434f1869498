"""Goals, standards, rules, alternatives and correlation, drawn on top of the other cases."""

import numpy as np
import pandas as pd

from bench.soak.cases import CAPACITATED, SIZES, Case, draw

PREFIX = "question"
# So that these are not the plain cases over again.
SEED_OFFSET = 1_000_000
RULES = ["budget", "bounds", "one-per", "rules", "alternatives"]
GOALS = ["coverage", "fewest-sites", "worst-distance"]
TOPICS = {
    "backup": [*RULES, "goal", "goal", "goal", "reach", "survive", "availability", "correlation"],
    "hardening": [*RULES, "reach"],
    "at-facility": RULES,
    "network": RULES,
    CAPACITATED: [*RULES, "reach", "correlation"],
}


def drop(case: Case, *words: str) -> None:
    case.traits = [trait for trait in case.traits if not any(word in trait for word in words)]


def draw_goal(random: np.random.Generator, case: Case, topics: set[str], goal: str) -> None:
    case.question.goal = goal
    if goal != "worst-distance":
        topics.add("reach")
    if goal == "fewest-sites":
        case.facilities = None
    elif not topics & {"budget", "bounds"}:
        case.facilities = case.wanted
    if random.random() < 0.5:
        del case.places["penalty"]


def draw_reach(random: np.random.Generator, case: Case, must_cover: bool) -> None:
    """Where all must be covered, it is mostly long enough that they can be."""
    nearest = np.sort(case.costs[:, case.candidates], axis=1)
    nearest = np.where(np.isfinite(nearest), nearest, 0)
    usual = np.median(nearest[:, len(case.candidates) // case.wanted - 1])
    needed = nearest[:, min(case.question.survive or 0, nearest.shape[1] - 1)].max()
    reach = max(usual, needed) * random.uniform(0.95, 2) if must_cover else usual
    reach *= 1 if must_cover else random.uniform(0.4, 1.5)
    # A table has its costs to the cent, so there the rim itself can be tried.
    on_rim = case.costs.flat[np.abs(case.costs - reach).argmin()]
    off_rim = round(round(float(reach), 1) + 0.0123, 4)
    case.question.reach = off_rim if case.routes is None else float(on_rim)


def draw_budget(random: np.random.Generator, case: Case) -> None:
    """What some sites cost, to the unit, or a share of that."""
    places = case.places
    if not places["fixed_cost"].any():
        places["fixed_cost"] = random.integers(1, 1000, len(places))
    some = random.choice(case.candidates, case.wanted, replace=False)
    cost = places["hardened_cost" if case.model == "hardening" else "fixed_cost"][some].sum()
    if case.links is not None:
        cost += random.random() * case.links["build_cost"].sum()
    case.question.budget = round(cost * (1 if random.random() < 0.4 else random.uniform(0.6, 1.3)))


def draw_bounds(random: np.random.Generator, case: Case) -> None:
    question = case.question
    if random.random() < 0.9:
        case.facilities = None
    if random.random() < 0.5:
        question.min_facilities = case.wanted + int(random.integers(-1, 3))
    if question.min_facilities is None or question.goal != "cost" or random.random() < 0.5:
        question.max_facilities = max(1, case.wanted + int(random.integers(-1, 3)))


def draw_groups(random: np.random.Generator, case: Case) -> None:
    count = len(case.places)
    groups = random.integers(max(case.wanted, len(case.candidates) // 2), size=count)
    case.places["lot"] = np.where(
        random.random(count) < 0.15, "", np.char.add("g", groups.astype(str))
    )
    case.question.one_per = "lot"


def draw_rules(random: np.random.Generator, case: Case) -> None:
    """On two columns, so that rules overlap."""
    places = case.places
    places["region"] = np.where(places["x"] < places["x"].median(), "west", "east")
    places["owner"] = random.integers(3, size=len(places))
    rules = []
    for _ in range(random.integers(1, 4)):
        column = str(random.choice(["region", "owner"]))
        least = int(random.integers(0, case.wanted // 2 + 2))
        most = least + int(random.integers(0, 2))
        bounds = [(least, ""), ("", most), (least, most)][random.integers(3)]
        rules.append((column, places[column][random.choice(case.candidates)], *bounds))
    case.rules = pd.DataFrame(rules, columns=["column", "value", "least", "most"])
    case.traits.append(f"{len(rules)} rules")


def draw_standards(random: np.random.Generator, case: Case, topics: set[str]) -> None:
    question = case.question
    if "survive" in topics:
        question.survive = int(random.choice([0, 1, 1, 2]))
    if "availability" in topics:
        typical = case.places["failure_prob"].max() ** random.uniform(0.5, 2.2)
        question.availability = round(1 - float(typical), 4)
    if "correlation" in topics:
        question.correlation = float(random.choice([0.01, 0.3, 0.5, 0.9, 1]))
    if question.goal != "cost" or topics & {"availability", "correlation"}:
        case.levels = None
        drop(case, "levels")
    if topics & {"availability", "correlation"} or question.goal not in ("cost", "coverage"):
        case.hazards = None
        drop(case, "hazards")
    standards = topics & {"survive", "availability"}
    if "reach" in topics or (standards and question.goal == "cost" and random.random() < 0.8):
        implied = question.goal in ("fewest-sites", "worst-distance") or case.model == "hardening"
        draw_reach(random, case, implied or bool(standards))


def draw_topics(random: np.random.Generator, case: Case, topics: set[str], small: bool) -> None:
    draw_standards(random, case, topics)
    steps = {"budget": draw_budget, "bounds": draw_bounds, "one-per": draw_groups}
    for topic, step in (steps | {"rules": draw_rules}).items():
        if topic in topics:
            step(random, case)
    if "alternatives" in topics:
        case.question.alternatives = int(random.choice([2, 3, 5, 20 if small else 4]))
        case.question.differ = int(random.choice([1, 1, 2, 3, 4]))


def describe_question(case: Case) -> None:
    drop(case, " open", "fixed costs for")
    case.traits += [f"{case.facilities} open"] if case.facilities else []
    case.traits.append(" ".join(case.question.arguments()))


def draw_question(size: str, seed: int) -> Case:
    """One topic alone, or several together. Many turn out infeasible."""
    random = np.random.default_rng([SEED_OFFSET, list(SIZES).index(size), seed])
    case = draw(size, SEED_OFFSET + seed, capacitated=random.random() < 0.12)
    case.name = f"{PREFIX}-{size}-{seed}"
    count = int(random.choice([1, 1, 2, 3, 5]))
    topics = set(map(str, random.choice(TOPICS[case.model], count)))
    if "goal" in topics:
        draw_goal(random, case, topics, str(random.choice(GOALS)))
    draw_topics(random, case, topics, size == "small")
    describe_question(case)
    return case
