"""A small supply chain, and its files and arguments for the program."""

import csv
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from bench.soak.cases import CAPACITATED, Array, Question

CHAIN = "chain"
Row = Mapping[str, object]


@dataclass
class Need:
    """A customer's demand for one product. A blank product is the only one."""

    customer: int
    product: str
    demand: float
    penalty: float
    group: str


@dataclass
class Supply:
    """A row of a source. A blank product is any."""

    product: str
    capacity: float
    unit_cost: float


@dataclass
class Part:
    """A site, or with `supplies` a source."""

    id: str
    x: float
    y: float
    fixed_cost: float = 0
    failure_prob: float = 0
    status: str = "candidate"
    capacity: float = math.inf
    handling_cost: float = 0
    min_throughput: float = 0
    today: bool = False
    closing_cost: float = 0
    lot: str = ""
    supplies: list[Supply] = field(default_factory=list)


@dataclass
class Hazard:
    probability: float
    #: By id, in place of their own.
    failure_probs: dict[str, float]
    #: x, y and radius, if the parts are not named.
    footprint: tuple[float, float, float] | None = None


@dataclass
class Chain:
    """Its figures are of a moderate size. The files have them times `money` and `amount`."""

    name: str
    points: Array
    needs: list[Need]
    sites: list[Part]
    sources: list[Part] = field(default_factory=list)
    model: str = CAPACITATED
    #: Customers by sites, and sources by sites; infinite where there is no lane.
    costs: Array = field(default_factory=lambda: np.zeros(0))
    distances: Array = field(default_factory=lambda: np.zeros(0))
    inbound: Array = field(default_factory=lambda: np.zeros(0))
    #: "coordinates", or a table: of "costs", with a "distance column", or "beside coordinates".
    lanes: str = "coordinates"
    inbound_table: bool = False
    costs_per_customer: bool = False
    demand_columns: bool = False
    rate: float = 1
    inbound_rate: float | None = None
    hazards: list[Hazard] = field(default_factory=list)
    #: The share and the distance.
    promise: tuple[float, float] | None = None
    by_group: bool = False
    facilities: int | None = None
    question: Question = field(default_factory=Question)
    #: A lot, and the least and most of its sites that open.
    rules: list[tuple[str, int, int]] = field(default_factory=list)
    money: float = 1
    amount: float = 1

    @property
    def parts(self) -> list[Part]:
        return self.sites + self.sources

    @property
    def demand(self) -> float:
        return sum(need.demand for need in self.needs)

    @property
    def can_fail(self) -> bool:
        return bool(self.hazards) or any(part.failure_prob for part in self.parts)

    @property
    def scale(self) -> float:
        """Of the objective in the files against the one here."""
        scales = {"cost": self.money * self.amount, "coverage": self.amount}
        return scales.get(self.question.goal, 1)

    def __str__(self) -> str:
        traits = {
            "sources": self.sources,
            "products": self.needs[0].product,
            "floors": any(site.min_throughput for site in self.sites),
            "today": any(site.today for site in self.sites),
            "failures": self.can_fail,
            "hazards": self.hazards,
        }
        words = [self.model, *(name for name, held in traits.items() if held)]
        return f"{self.name}: {', '.join(words)}, {' '.join(self.options())}"

    def options(self) -> list[str]:
        budget = self.question.budget
        budget = None if budget is None else budget * self.money * self.amount
        values = {
            "rate": self.rate * self.money,
            "inbound-rate": None if self.inbound_rate is None else self.inbound_rate * self.money,
            "distance": "coordinates" if self.lanes == "beside coordinates" else None,
            "costs-per": "customer" if self.costs_per_customer else None,
            "promise": self.promise and f"{self.promise[0]}:{self.promise[1]}",
            "promise-by": "region" if self.by_group else None,
            "facilities": self.facilities,
        }
        options = [f"--{name}={value}" for name, value in values.items() if value is not None]
        return options + Question(**(vars(self.question) | {"budget": budget})).arguments()

    def write(self, folder: Path) -> list[str]:
        """Returns the arguments of `withstand solve`."""
        folder.mkdir(parents=True, exist_ok=True)
        tables: dict[str, Sequence[Row]] = {
            "places": self._places(),
            "sites": [self._site(site) for site in self.sites],
            "sources": [self._source(s, supply) for s in self.sources for supply in s.supplies],
            "costs": self._costs(),
            "inbound-costs": self._inbound_costs(),
            "hazards": self._hazards(),
            "rules": [
                {"column": "lot", "value": lot, "least": least, "most": most}
                for lot, least, most in self.rules
            ],
        }
        arguments = [str(folder / "places.csv"), f"--model={self.model}"]
        for name, rows in tables.items():
            if rows:
                write_table(folder / f"{name}.csv", rows)
                arguments += [] if name == "places" else [f"--{name}={folder / name}.csv"]
        return arguments + self.options()

    def _places(self) -> list[Row]:
        rows: dict[object, dict[str, object]] = {}
        for need in self.needs:
            x, y = self.points[need.customer]
            row = rows.setdefault(need.customer if self.demand_columns else len(rows), {})
            row |= {"id": f"c{need.customer}", "x": x, "y": y}
            suffix = f"_{need.product}" if self.demand_columns else ""
            row[f"demand{suffix}"] = need.demand * self.amount
            if any(other.penalty < math.inf for other in self.needs):
                row[f"penalty{suffix}"] = need.penalty * self.money
            if need.product and not self.demand_columns:
                row["product"] = need.product
            if self.by_group:
                row["region"] = need.group
        return list(rows.values())

    def _part(self, part: Part) -> dict[str, object]:
        row: dict[str, object] = {"id": part.id, "x": part.x, "y": part.y, "status": part.status}
        fixed_cost = part.fixed_cost * self.money * self.amount
        return row | {"fixed_cost": fixed_cost, "failure_prob": part.failure_prob}

    def _site(self, site: Part) -> Row:
        row = self._part(site) | {"lot": site.lot}
        scales = {"handling_cost": self.money, "min_throughput": self.amount, "today": 1}
        for name, scale in (scales | {"closing_cost": self.money * self.amount}).items():
            if any(getattr(other, name) for other in self.sites):
                row[name] = getattr(site, name) * scale
        needs_none = self.sources or self.promise or "min_throughput" in row
        limited = any(other.capacity < math.inf for other in self.sites)
        if self.model == CAPACITATED and (limited or not needs_none):
            row["capacity"] = site.capacity * self.amount
        return row

    def _source(self, source: Part, supply: Supply) -> Row:
        capacity = "" if supply.capacity == math.inf else supply.capacity * self.amount
        row = {"capacity": capacity, "unit_cost": supply.unit_cost * self.money}
        return self._part(source) | row | {"product": supply.product}

    def _costs(self) -> list[Row]:
        rows: list[Row] = []
        for i, j in np.argwhere(np.isfinite(self.costs)) if self.lanes != "coordinates" else []:
            whole = sum(need.demand for need in self.needs if need.customer == i) * self.amount
            cost = self.costs[i, j] * (whole if self.costs_per_customer else 1)
            apart = {"distance": self.distances[i, j]} if self.lanes == "distance column" else {}
            rows.append({"customer": f"c{i}", "site": self.sites[j].id, "cost": cost} | apart)
        return rows

    def _inbound_costs(self) -> list[Row]:
        return [
            {"source": self.sources[k].id, "site": self.sites[j].id, "cost": self.inbound[k, j]}
            for k, j in (np.argwhere(np.isfinite(self.inbound)) if self.inbound_table else [])
        ]

    def _hazards(self) -> list[Row]:
        rows: list[Row] = []
        for number, hazard in enumerate(self.hazards):
            row: dict[str, object] = {"scenario": f"h{number}", "probability": hazard.probability}
            for name, failure_prob in hazard.failure_probs.items():
                row["failure_prob"] = failure_prob
                if hazard.footprint:
                    rows.append(
                        row | dict(zip(["x", "y", "radius"], hazard.footprint, strict=True))
                    )
                    break
                is_site = any(site.id == name for site in self.sites)
                rows.append(row | {"site" if is_site else "source": name})
        return rows


def write_table(path: Path, rows: Sequence[Row]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)
