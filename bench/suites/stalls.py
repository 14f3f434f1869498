"""Ordinary cases that are hard on a solver: high penalties, many open sites, and large trees."""

import csv
import random
from pathlib import Path

from bench.harness import ROOT, Bench, Run

RARE_FAILURES = ["--failure-prob=0.05", "--penalty=1e5"]
RECORDS = {("rl5934", 500): 972_799, ("usa13509", 5000): 7_608_605}


def high_penalties(bench: Bench) -> None:
    draw = random.Random(1)
    rows = [
        f"{k},{draw.randrange(100)},{draw.randrange(100)},{draw.randint(1, 99)},"
        f"{draw.uniform(0.1, 0.3):.3f}"
        for k in range(50)
    ]
    places = bench.scratch / "fifty.csv"
    places.write_text("\n".join(["id,x,y,demand,failure_prob", *rows]) + "\n")
    cities = [ROOT / "examples/us-cities.csv", "--unit=mi", "--rate=0.01", "--penalty=10000"]
    cases = {
        "50 places, 5 sites, penalty 1e6": [places, "--penalty=1e6", "--facilities=5"],
        "50 places, fixed costs, penalty 1e6": [places, "--penalty=1e6", "--fixed-cost=30000"],
        "300 cities, 5 sites, penalty 10,000": [*cities, "--facilities=5"],
    }
    for name, arguments in cases.items():
        for kind, more in {"q 0.2": ["--failure-prob=0.2"], "unequal q": []}.items():
            bench.against_y(f"{name}, {kind}", bench.solve(*arguments, *more, gap=1e-4), 1 / 30)


def tsplib_case(bench: Bench, name: str, sites: int, gap: float, optimum: float | None) -> Run:
    arguments = [bench.data / f"tsplib/{name}.tsp", "--format=tsplib", f"--facilities={sites}"]
    return bench.solve(*arguments, f"--time-limit={1.1 * bench.y}", gap=gap, optimum=optimum)


def tsplib(bench: Bench) -> None:
    if not bench.full:
        return
    with (bench.data / "tsplib/published.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if int(row["p"]) >= 50]
    for name in ["rl1304", "pcb3038", "rl5934", "usa13509"]:
        runs = {}
        for row in (row for row in rows if row["instance"] == name):
            optimum = float(row["value"]) if row["proven_optimal"] == "yes" else None
            runs[row["p"]] = tsplib_case(bench, name, int(row["p"]), 1e-3, optimum)
        sites, run = max(runs.items(), key=lambda entry: entry[1].seconds)
        bench.against_y(f"{name} to 1e-3, the slowest of {len(runs)}: {sites} sites", run, 1 / 3)


def records(bench: Bench) -> None:
    for (name, sites), optimum in RECORDS.items():
        bench.against_y(f"{name}, {sites} sites", tsplib_case(bench, name, sites, 1e-6, optimum), 1)


def many_sites_that_fail(bench: Bench) -> None:
    arguments, _ = bench.case("counties3000")
    run = bench.solve(*arguments, "--facilities=100", "--fixed-cost=0", gap=1e-4)
    bench.against_y("counties3000, 100 sites, to 1e-4", run, 1 / 6)
    bench.withstand("generate", "points", "--nodes=2000", "--out", bench.scratch / "points")
    run = bench.solve(bench.scratch / "points/places.csv", gap=1e-4)
    bench.against_y("2,000 points, to 1e-4", run, 1 / 6)


def ufllib(bench: Bench) -> None:
    with (bench.data / "targets.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["kind"] == "hard"]
    for row in rows:
        if row["case"] == "ga250a-1" and not bench.full:
            continue
        path, *words = row["arguments"].split()
        arguments = [bench.data / path, *words, f"--time-limit={4.4 * bench.y}"]
        optimum = float(row["value"])
        run = bench.solve(*arguments, "--threads=2", optimum=optimum)
        bench.against_y(row["case"], run, 2)
        if run.seconds < 1:
            continue
        speed_up = bench.solve(*arguments, "--threads=1", optimum=optimum).seconds / run.seconds
        name = f"{row['case']}, two threads against one"
        bench.report(name, f"{speed_up:.2f} times", "1.6 times", speed_up >= 1.6)


def wide_hazards(bench: Bench) -> Path:
    draw = random.Random(1)
    rows = [
        f"h{k},0.002,{draw.uniform(250e3, 490e3):.0f},{draw.uniform(670e3, 1240e3):.0f},"
        f"{draw.uniform(50e3, 150e3):.0f},{draw.choice([0.5, 0.9, 1])}"
        for k in range(50)
    ]
    hazards = bench.scratch / "wide.csv"
    hazards.write_text("\n".join(["scenario,probability,x,y,radius,failure_prob", *rows]) + "\n")
    return hazards


def short_limits(bench: Bench) -> None:
    frequent = ["--failure-prob=0.9", "--penalty=1e7"]
    cases: dict[str, list[str]] = {
        "no failures": [],
        "lagrangian": ["--method=lagrangian"],
        "q 0.9": frequent,
        "at-facility, q 0.05": ["--model=at-facility", *RARE_FAILURES],
        "at-facility, q 0.9": ["--model=at-facility", *frequent],
        "50 wide hazards": [*RARE_FAILURES, f"--hazards={wide_hazards(bench)}"],
    }
    places = [bench.data / "tsplib/usa13509.tsp", "--format=tsplib", "--facilities=5000"]
    for name, options in cases.items():
        run = bench.withstand("solve", *places, *options, "--time-limit=1")
        case = f"usa13509, 5,000 sites, a limit of 1 s: {name}"
        bench.report(case, str(run), "1.6 s", run.seconds <= 1.6)


CASES = [high_penalties, tsplib, records, many_sites_that_fail, ufllib, short_limits]
