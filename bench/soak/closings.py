"""Today's sites, closing costs and handling, drawn on top of the small cases of every model."""

import numpy as np

from bench.soak.cases import CAPACITATED, SIDE, Case, draw
from bench.soak.questions import draw_question

CLOSING = "closing"
# So that these are not the other cases over again.
SEED_OFFSET = 3_000_000


def draw_closings(size: str, seed: int) -> Case:
    """Some closing costs are above the fixed cost, and some sites of today must close."""
    random = np.random.default_rng([SEED_OFFSET, seed])
    if random.random() < 0.3:
        case = draw_question(size, SEED_OFFSET + seed)
    else:
        model = str(random.choice(["backup", "hardening", "hardening", "at-facility", "network"]))
        case = draw(size, SEED_OFFSET + seed, of_model=model)
    case.name, places = f"{CLOSING}-{size}-{seed}", case.places
    is_candidate = places["id"].isin(case.candidates)
    today = random.random(len(places)) < np.where(is_candidate, 0.5, 0.02)
    usual = places["fixed_cost"].mean() or 0.05 * SIDE * places["demand"].sum()
    places["today"] = np.where(today, "yes", "no")
    places["closing_cost"] = today * np.round(random.uniform(0, 2 * usual, len(places)))
    case.traits.append(f"{today.sum()} open today")
    if case.model in ("backup", "hardening", CAPACITATED) and random.random() < 0.7:
        places["handling_cost"] = np.round(random.uniform(0, SIDE / 3, len(places)))
        case.traits.append("handling")
    return case
