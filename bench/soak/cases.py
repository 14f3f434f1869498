"""Seeded cases across all that users vary. A seed alone decides a case."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]

SIDE = 1000.0
MODELS = {"backup": 0.55, "hardening": 0.15, "at-facility": 0.15, "network": 0.15}
# Drawn apart from the others, as it proves only designs whose outcomes are few enough to sum.
CAPACITATED = "capacitated"
PROBABILITIES = [0, 0.001, 0.01, 0.02, 0.05, 0.05, 0.1, 0.1, 0.2, 0.2, 0.3, 0.5, 0.7, 0.9]
# The least and most places. A small case has so few candidates that it can be enumerated.
SIZES = {"small": (20, 30), "medium": (20, 300), "large": (301, 3000)}
MOST_SMALL_SITES = 8
MOST_SMALL_NEW_LINKS = 5


@dataclass
class Question:
    """What is asked beyond the least cost. The fields are named as the options are."""

    goal: str = "cost"
    reach: float | None = None
    survive: int | None = None
    availability: float | None = None
    correlation: float | None = None
    budget: float | None = None
    min_facilities: int | None = None
    max_facilities: int | None = None
    one_per: str | None = None
    alternatives: int | None = None
    differ: int | None = None

    def arguments(self) -> list[str]:
        usual = vars(Question())
        given = {name: value for name, value in vars(self).items() if value != usual[name]}
        return [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]


@dataclass
class Case:
    name: str
    model: str
    places: pd.DataFrame
    #: Places by places; infinite where there is no route.
    costs: Array
    traits: list[str]
    facilities: int | None = None
    levels: int | None = None
    backup_factor: float = 1
    hazards: pd.DataFrame | None = None
    links: pd.DataFrame | None = None
    #: The finite costs, if they are given as a table.
    routes: pd.DataFrame | None = None
    single_source: bool = False
    candidates: list[int] = field(default_factory=list)
    question: Question = field(default_factory=Question)
    rules: pd.DataFrame | None = None
    #: About how many sites open.
    wanted: int = 0
    #: Without them, the places are the sites too.
    sites: pd.DataFrame | None = None

    def __str__(self) -> str:
        return f"{self.name}: {self.model}, {', '.join(self.traits)}"

    def write(self, folder: Path) -> list[str]:
        """Returns the arguments of `withstand solve`."""
        folder.mkdir(parents=True, exist_ok=True)
        self.places.to_csv(folder / "places.csv", index=False)
        arguments = [str(folder / "places.csv"), f"--model={self.model}"]
        tables = {"hazards": self.hazards, "links": self.links, "rules": self.rules}
        tables |= {"sites": self.sites, "costs": self.routes}
        if self.model == "at-facility":
            tables["site-costs"] = self.routes
        for name, table in tables.items():
            if table is not None:
                table.to_csv(folder / f"{name}.csv", index=False)
                arguments += [f"--{name}", str(folder / f"{name}.csv")]
        if self.model == "hardening":
            arguments.append(f"--backup-factor={self.backup_factor}")
        if self.single_source:
            arguments.append("--single-source")
        arguments += self.question.arguments()
        counts = {"facilities": self.facilities, "levels": self.levels}
        return arguments + [f"--{name}={count}" for name, count in counts.items() if count]


def log_uniform(random: np.random.Generator, least: float, most: float) -> float:
    return math.exp(random.uniform(math.log(least), math.log(most)))


def draw_points(random: np.random.Generator, layout: str, count: int) -> Array:
    if layout == "grid":
        side = math.ceil(math.sqrt(count))
        return np.column_stack(np.divmod(np.arange(count), side)) * round(SIDE / side, 2)
    points = random.uniform(0, SIDE, (count, 2))
    if layout == "clustered":
        towns = random.uniform(0, SIDE, (max(3, round(math.sqrt(count) / 2)), 2))
        points = towns[random.integers(len(towns), size=count)]
        points += random.normal(0, SIDE / 30, (count, 2))
    return points.round(2)


def draw_probabilities(random: np.random.Generator, count: int, traits: list[str]) -> Array:
    most = float(random.choice(PROBABILITIES))
    if most == 0 or random.random() < 0.5:
        traits.append(f"q {most:g}")
        return np.full(count, most)
    least = most * float(random.choice([0, 0.5]))
    traits.append(f"q {least:g} to {most:g}")
    return random.uniform(least, most, count).round(6)


def draw_hazards(random: np.random.Generator) -> pd.DataFrame:
    count = round(log_uniform(random, 1, 30))
    return pd.DataFrame(
        {
            "scenario": [f"h{number}" for number in range(count)],
            "probability": (random.uniform(0.01, 0.3, count) / count).round(6),
            "x": random.uniform(0, SIDE, count).round(1),
            "y": random.uniform(0, SIDE, count).round(1),
            "radius": random.uniform(SIDE / 20, SIDE / 3, count).round(1),
            "failure_prob": random.choice([0.5, 0.9, 1], count),
        }
    )


def draw_links(random: np.random.Generator, case: Case, small: bool) -> pd.DataFrame:
    """Each place is linked to its three nearest, and to the nearest one before it."""
    costs = case.costs
    pairs = {(int(np.argmin(costs[k, :k])), k) for k in range(1, len(costs))}
    for k, row in enumerate(costs):
        near = map(int, np.argsort(row, kind="stable")[:4])
        pairs |= {(min(k, other), max(k, other)) for other in near if other != k}
    links = pd.DataFrame(sorted(pairs), columns=["from", "to"])
    links["cost"] = costs[links["from"], links["to"]].round(2)
    share = float(random.choice([0.3, 1]))
    count = MOST_SMALL_NEW_LINKS if small else round(share * len(links))
    price = log_uniform(random, 0.1, 30)
    to_build = random.permutation(len(links)) < count
    links["build_cost"] = (to_build * links["cost"] * price * case.places["demand"].mean()).round()
    case.traits.append(f"{count} links to build, at {price:.2g}")
    links["failure_prob"] = draw_probabilities(random, len(links), case.traits)
    links["disruption_factor"] = 3
    return links


def draw_risks(random: np.random.Generator, case: Case) -> None:
    places = case.places
    places["failure_prob"] = draw_probabilities(random, len(places), case.traits)
    if random.random() < 0.2:
        kept = round(log_uniform(random, max(8, len(places) / 10), len(places) / 2))
        reach = np.sort(case.costs, axis=1)[:, [kept]]
        case.costs = np.where(case.costs <= reach, case.costs.round(2), np.inf)
        origins, sites = np.nonzero(np.isfinite(case.costs))
        pairs = {"from": origins, "to": sites, "cost": case.costs[origins, sites]}
        case.routes = pd.DataFrame(pairs)
        case.traits.append(f"routes to the nearest {kept}")
    if case.model == "hardening":
        extra = log_uniform(random, 0.1, 3)
        case.backup_factor = float(random.choice([1, 1.5, 3]))
        places["hardened_cost"] = (places["fixed_cost"] * (1 + extra)).round()
        case.traits.append(f"hardening +{extra:.0%}")
        return
    times = log_uniform(random, 0.1, 1e6)
    own = random.uniform(0.5, 1.5, len(places)) if random.random() < 0.3 else 1
    places["penalty"] = np.round(times * SIDE * own)
    case.traits.append(f"penalty {times:.2g} times the side")
    if case.model == "backup" and random.random() < 0.25:
        case.levels = int(random.integers(1, 6))
        case.traits.append(f"{case.levels} levels")
    if case.model in ("backup", CAPACITATED) and random.random() < 0.2:
        case.hazards = draw_hazards(random)
        case.traits.append(f"{len(case.hazards)} hazards")


def draw_capacities(random: np.random.Generator, case: Case, wanted: int, small: bool) -> None:
    """The `wanted` sites hold from a little less than the demand to four times it."""
    places = case.places
    ratio = log_uniform(random, 0.9, 4)
    spread = 1 if random.random() < 0.3 else random.uniform(0.5, 1.5, len(places))
    places["capacity"] = np.ceil(ratio * places["demand"].sum() / wanted * spread)
    case.traits.append(f"capacity {ratio:.2g} times the demand")
    if random.random() < 0.6:
        return
    places["failure_prob"], case.hazards = 0, None
    case.traits = [
        trait for trait in case.traits if not trait.startswith("q ") and "hazards" not in trait
    ]
    case.traits.append("no failures")
    if random.random() < 0.6:
        places["penalty"] = np.inf
        case.traits = [trait for trait in case.traits if not trait.startswith("penalty")]
    if not small and random.random() < 0.3:
        case.single_source = True
        case.traits.append("single source")


def draw(size: str, seed: int, capacitated: bool = False, of_model: str | None = None) -> Case:
    random = np.random.default_rng([list(SIZES).index(size) + len(SIZES) * capacitated, seed])
    model = str(random.choice(list(MODELS), p=list(MODELS.values())))
    model, name = of_model or model, f"{size}-{seed}"
    if capacitated:
        model, name = CAPACITATED, f"{CAPACITATED}-{name}"
    count = round(log_uniform(random, *SIZES[size]))
    layout = str(random.choice(["clustered", "uniform", "grid"]))
    points = draw_points(random, layout, count)
    places = pd.DataFrame({"id": np.arange(count), "x": points[:, 0], "y": points[:, 1]})
    even = random.random() < 0.25
    places["demand"] = 100 if even else np.ceil(random.lognormal(4, 1, count))
    costs = np.hypot(*(points[:, None] - points[None]).transpose(2, 0, 1))
    traits = [f"{count} places", layout + (", even demand" if even else "")]
    case = Case(name, model, places, costs, traits, candidates=list(range(count)))

    if size == "small":
        sites = random.permutation(count)[: random.integers(4, MOST_SMALL_SITES + 1)]
        case.candidates = sorted(map(int, sites))
        places["status"] = np.where(places["id"].isin(sites), "candidate", "closed")
    wanted = round(log_uniform(random, 2, min(1000, len(case.candidates) / 2)))
    # The cost at which about so many sites pay, were the demand spread evenly.
    fixed_cost = 0.2 * SIDE * places["demand"].sum() / wanted**1.5
    counted = random.random() < 0.5
    free = counted and model != "hardening" and random.random() < 0.7
    spread = 1 if random.random() < 0.3 else random.uniform(0.5, 1.5, count)
    places["fixed_cost"] = 0 if free else np.round(fixed_cost * spread)
    case.facilities, case.wanted = wanted if counted else None, wanted
    traits.append(f"{wanted} open" if counted else f"fixed costs for about {wanted}")

    if model == "network":
        case.links = draw_links(random, case, size == "small")
    else:
        draw_risks(random, case)
    if capacitated:
        draw_capacities(random, case, wanted, size == "small")
    return case
