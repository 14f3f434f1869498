"""Solves a table of places with spopt, on HiGHS's defaults. Prints the value and the seconds."""

import argparse
import time

import numpy as np
import pandas as pd  # type: ignore[import-untyped, unused-ignore]
import pulp  # type: ignore[import-not-found, import-untyped, unused-ignore]
from sklearn.metrics.pairwise import haversine_distances  # type: ignore[import-not-found, import-untyped, unused-ignore]
from spopt.locate import LSCP, MCLP, PMedian  # type: ignore[import-not-found, import-untyped, unused-ignore]

EARTH_RADIUS = {"km": 6371.0088, "mi": 6371.0088 / 1.609344}

# The options mean what withstand's do, and so does the value.
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("places")
parser.add_argument("--goal", choices=["cost", "coverage", "fewest-sites"], default="cost")
parser.add_argument("--unit", choices=EARTH_RADIUS, default="km")
parser.add_argument("--facilities", type=int)
parser.add_argument("--reach", type=float)
for absent in ("--failure-prob", "--fixed-cost"):
    parser.add_argument(absent, choices=["0"])
options = parser.parse_args()

places = pd.read_csv(options.places)
demand = places["demand"].to_numpy()
costs = EARTH_RADIUS[options.unit] * haversine_distances(np.radians(places[["lat", "lon"]]))
start = time.perf_counter()
if options.goal == "coverage":
    model = MCLP.from_cost_matrix(costs, demand, options.reach, options.facilities)
elif options.goal == "fewest-sites":
    model = LSCP.from_cost_matrix(costs, options.reach)
else:
    model = PMedian.from_cost_matrix(costs, demand, options.facilities)
model.solve(pulp.HiGHS(msg=False), results=False)
value = model.problem.objective.value()
print(demand.sum() - value if options.goal == "coverage" else value, time.perf_counter() - start)
