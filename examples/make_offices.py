"""Writes texas-offices.csv from us-cities.csv."""

import csv
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEOPLE_PER_VISIT = 20
PENALTY = 400


def main() -> None:
    with (HERE / "us-cities.csv").open(newline="", encoding="utf-8") as file:
        cities = [row for row in csv.DictReader(file) if row["name"].endswith(", TX")]
    with (HERE / "texas-offices.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["name", "lat", "lon", "demand", "penalty", "failure_prob"])
        for city in cities:
            name = city["name"].removesuffix(", TX")
            visits = round(int(city["population (optional)"]) / PEOPLE_PER_VISIT)
            writer.writerow([name, city["lat"], city["lon"], visits, PENALTY, city["failure_prob"]])


if __name__ == "__main__":
    main()
