"""Writes us-depots.csv from us-cities.csv."""

import csv
from pathlib import Path

HERE = Path(__file__).resolve().parent
CANDIDATES = 16
# A city with more people than this offers a large building. Capacities are in parcels a year.
LARGE_CITY = 1_300_000
CAPACITIES = {"large": 2_600_000, "small": 1_800_000}


def main() -> None:
    with (HERE / "us-cities.csv").open(newline="", encoding="utf-8") as file:
        cities = list(csv.DictReader(file))[:CANDIDATES]
    columns = ["id", "name", "lat", "lon", "fixed_cost", "failure_prob"]
    with (HERE / "us-depots.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*columns, "capacity"])
        for city in cities:
            size = "large" if int(city["population (optional)"]) > LARGE_CITY else "small"
            writer.writerow([*(city[column] for column in columns), CAPACITIES[size]])


if __name__ == "__main__":
    main()
