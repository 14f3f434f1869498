"""Each model and goal, with each kind of question and method, at ten times a case's size."""

import itertools

import numpy as np
import pandas as pd

from bench.soak.cases import CAPACITATED, MODELS, SIDE, Case, draw, draw_hazards
from bench.soak.questions import (
    GOALS,
    TOPICS,
    describe_question,
    draw_goal,
    draw_topics,
    drop,
)
from bench.soak.trial import DEFAULT, FORMULATIONS, PAPERS

ENLARGED = "enlarged"
FACTOR = 10
TILES_IN_A_ROW = 5
SEED_OFFSET = 2_000_000
SINGLE_SOURCE = "single-source"
SUBJECTS = [*MODELS, CAPACITATED, SINGLE_SOURCE, *GOALS]
VARIANTS = ["plain", "rules", "alternatives", "risks", "local-search", "other-method"]
KINDS = [
    (variant, subject)
    for variant, subject in itertools.product(VARIANTS, SUBJECTS)
    # Only the engine's methods have goals.
    if variant != "other-method" or subject not in GOALS
]
ROUND = len(KINDS)
# Reading is never cut short, so a longer table gives way to straight lines.
MOST_ROUTES = 1_000_000


def tiled(table: pd.DataFrame, shifts: dict[str, int], names: str | None = None) -> pd.DataFrame:
    """Its copies on the tiles. `shifts` renumbers places, and `names` are told apart."""
    copies = []
    for tile in range(FACTOR):
        copy = table.copy()
        for column, shift in shifts.items():
            copy[column] += tile * shift
        if "x" in copy:
            row, place = divmod(tile, TILES_IN_A_ROW)
            copy["x"], copy["y"] = copy["x"] + place * SIDE, copy["y"] + row * SIDE
        if names in copy:
            copy[names] = copy[names].where(copy[names] == "", copy[names] + f"-{tile}")
        copies.append(copy)
    return pd.concat(copies, ignore_index=True).round({"x": 2, "y": 2})


def tile(case: Case) -> None:
    """Copies side by side: more customers, more sites, and more of them open."""
    count = len(case.places)
    case.places = tiled(case.places, {"id": count}, "lot")
    if case.routes is not None:
        case.routes = tiled(case.routes, {"from": count, "to": count})
    if case.links is not None:
        bridges = case.links.iloc[[0] * (FACTOR - 1)].assign(cost=SIDE, build_cost=0)
        bridges["from"] = np.arange(FACTOR - 1) * count
        bridges["to"] = bridges["from"] + count
        case.links = pd.concat([tiled(case.links, {"from": count, "to": count}), bridges])
    if case.hazards is not None:
        case.hazards = tiled(case.hazards, {}, "scenario")
        case.hazards["probability"] /= FACTOR
    if case.rules is not None:
        for bound in ("least", "most"):
            case.rules[bound] = [value and FACTOR * value for value in case.rules[bound]]
    case.facilities = case.facilities and FACTOR * case.facilities
    for name in ("budget", "min_facilities", "max_facilities"):
        value = getattr(case.question, name)
        setattr(case.question, name, value and FACTOR * value)
    case.traits[0] = f"{FACTOR} times {count} places"


def crowd(random: np.random.Generator, case: Case) -> None:
    """More customers for the same sites: each place's demand is spread around it."""
    own = [name for name in ("demand", "penalty") if name in case.places]
    case.sites = case.places.drop(columns=own)
    customers = case.places[["x", "y", *own]].loc[case.places.index.repeat(FACTOR)]
    customers[["x", "y"]] += random.uniform(-1, 1, (len(customers), 2)) * SIDE / 200
    customers["demand"] /= FACTOR
    case.places = customers.round(2).assign(id=np.arange(len(customers)))
    case.traits[0] = f"{len(customers)} customers of {len(case.sites)} sites"


def draw_subject(size: str, seed: int, subject: str) -> Case:
    capacitated = subject in (CAPACITATED, SINGLE_SOURCE)
    case = draw(size, SEED_OFFSET + seed, capacitated, subject if subject in MODELS else "backup")
    if subject == SINGLE_SOURCE and not case.single_source:
        case.places["failure_prob"], case.hazards, case.single_source = 0, None, True
        drop(case, "q ", "hazards", "no failures")
        case.traits.append("single source")
    return case


def topics_for(random: np.random.Generator, case: Case, variant: str) -> set[str]:
    if variant == "rules":
        return set(map(str, random.choice(["budget", "bounds", "one-per", "rules"], 2)))
    if variant == "alternatives":
        return {variant}
    risks = sorted({"reach", "survive", "availability", "correlation"} & set(TOPICS[case.model]))
    if variant != "risks" or case.single_source or not risks:
        return set()
    return {str(random.choice(risks))}


def method_for(random: np.random.Generator, variant: str, subject: str) -> str:
    if variant != "other-method":
        return variant if variant == "local-search" else DEFAULT
    model = CAPACITATED if subject == SINGLE_SOURCE else subject
    return str(random.choice(PAPERS[model] + [f"mip {name}" for name in FORMULATIONS[model]]))


def draw_enlarged(size: str, seed: int) -> tuple[Case, str]:
    """The case and its method. Seeds in a row go through all kinds."""
    random = np.random.default_rng([SEED_OFFSET, seed])
    variant, subject = KINDS[seed % ROUND]
    method = method_for(random, variant, subject)
    # The usual size of a case for these is small, as they hold a whole program.
    is_program = method.split()[0] in ("mip", "flow", "vns")
    case = draw_subject("small" if is_program else size, seed, subject)
    if method == "vns":
        case.facilities = case.wanted
    if method in PAPERS["backup"]:
        case.hazards = None
        drop(case, "hazards")
    case.name = f"{ENLARGED}-{size}-{seed}"
    topics = topics_for(random, case, variant)
    if subject in GOALS:
        draw_goal(random, case, topics, subject)
    draw_topics(random, case, topics, small=False)
    has_penalties = bool(np.isfinite(case.places.get("penalty", 0)).all())
    takes_hazards = case.model in ("backup", CAPACITATED) and has_penalties
    takes_hazards = takes_hazards and not case.single_source
    if variant == "risks" and takes_hazards and "correlation" not in topics:
        case.hazards = draw_hazards(random)
        drop(case, "hazards")
        case.traits.append(f"{len(case.hazards)} hazards")

    # With capacities every pair is in memory, and those of a large case's copies would not fit.
    crowded = case.links is None and (case.model == CAPACITATED or random.random() < 0.4)
    if case.routes is not None and (crowded or FACTOR * len(case.routes) > MOST_ROUTES):
        case.routes = None
        drop(case, "routes")
    if crowded:
        crowd(random, case)
    else:
        tile(case)
    describe_question(case)
    return case, method
