"""Long tables of costs, against pandas.read_csv."""

import random
import statistics
import subprocess
import sys
from pathlib import Path

from bench.harness import Bench, Run, median_run

SITES = 1000
# The two take turns, so that a slow spell of the machine hits both.
TURNS = 5

# Only the call is timed: neither Python's start nor the import.
PANDAS = """
import sys, time, pandas
start = time.perf_counter()
table = pandas.read_csv(sys.argv[1])
print(time.perf_counter() - start)
"""


def write_tables(folder: Path, rows: int, shuffled: bool) -> float:
    """Only the first site may open, so there is next to nothing to solve. Returns the optimum."""
    draw = random.Random(rows)
    customers = [f"C{k:05}" for k in range(rows // SITES)]
    sites = [f"S{k:04}" for k in range(SITES)]
    (folder / "customers.csv").write_text("\n".join(["id", *customers]))
    statuses = [f"{site},{'closed' if k else 'open'}" for k, site in enumerate(sites)]
    (folder / "sites.csv").write_text("\n".join(["id,status", *statuses]))
    costs = [f"{draw.uniform(0, 500):.3f}" for _ in range(10_007)]
    optimum = 0.0
    with (folder / "costs.csv").open("w") as file:
        file.write("customer,site,cost\n")
        # A step that shares no factor with the number of rows visits each pair once.
        step = 618_041 if shuffled else 1
        for start in range(0, rows, SITES):
            pairs = [row * step % rows for row in range(start, start + SITES)]
            optimum += sum(float(costs[k % len(costs)]) for k in pairs if k % SITES == 0)
            lines = (
                f"{customers[k // SITES]},{sites[k % SITES]},{costs[k % len(costs)]}\n"
                for k in pairs
            )
            file.write("".join(lines))
    return optimum


def read(bench: Bench, rows: int, shuffled: bool = False) -> Run:
    optimum = write_tables(bench.scratch, rows, shuffled)
    files = ["customers.csv", "--sites=sites.csv", "--costs=costs.csv"]
    command = [sys.executable, "-c", PANDAS, str(bench.scratch / "costs.csv")]
    ours, theirs = [], []
    for _ in range(TURNS):
        ours.append(bench.solve(*files, "--threads=1", optimum=optimum, cwd=bench.scratch))
        theirs.append(float(subprocess.check_output(command)))
    run = median_run(ours)
    baseline = statistics.median(theirs)
    case = f"read {rows:,} rows of costs" + (", in no order" if shuffled else "")
    bench.report(case, str(run), f"pandas.read_csv: {baseline:.3g} s", run.seconds <= baseline)
    return run


def long_costs(bench: Bench) -> None:
    read(bench, 1_000_000, shuffled=True)
    small, large = (1_000_000, 10_000_000) if bench.full else (100_000, 1_000_000)
    first = read(bench, small)
    growth = read(bench, large).seconds / first.seconds
    case = f"reading {large:,} rows over {small:,}"
    bench.report(case, f"{growth:.1f} times as long", "linear: 13 times at most", growth <= 13)


CASES = [long_costs]
