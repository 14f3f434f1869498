"""Writes us-depot-sizes.csv and us-depot-protection.csv from us-depots.csv."""

import csv
from pathlib import Path

HERE = Path(__file__).resolve().parent
CITIES = 10
# The capacity in parcels a year, and the fixed cost against that of us-depots.csv.
SIZES = {"small": (1_500_000, 0.7), "medium": (3_000_000, 1.1), "large": (5_000_000, 1.6)}
# The share of the risk that is left, and the fixed cost likewise.
LEVELS = {"basic": (1, 1), "reinforced": (0.4, 1.03), "fortified": (0.05, 1.08)}


def row_of(depot: dict[str, str], choice: str, dearer: float) -> dict[str, object]:
    city = depot["name"].split(",")[0]
    return {
        "id": f"{city}-{choice}".lower().replace(" ", "-"),
        "name": f"{city}, {choice}",
        "city": city,
        "lat": depot["lat"],
        "lon": depot["lon"],
        "fixed_cost": round(dearer * int(depot["fixed_cost"])),
        "failure_prob": depot["failure_prob"],
    }


def write(name: str, rows: list[dict[str, object]]) -> None:
    with (HERE / name).open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    with (HERE / "us-depots.csv").open(newline="", encoding="utf-8") as file:
        depots = list(csv.DictReader(file))
    sizes = [
        row_of(depot, size, dearer) | {"capacity": capacity}
        for depot in depots[:CITIES]
        for size, (capacity, dearer) in SIZES.items()
    ]
    levels = [
        row_of(depot, level, dearer)
        | {"failure_prob": round(left * float(depot["failure_prob"]), 5)}
        for depot in depots
        for level, (left, dearer) in LEVELS.items()
    ]
    write("us-depot-sizes.csv", sizes)
    write("us-depot-protection.csv", levels)


if __name__ == "__main__":
    main()
