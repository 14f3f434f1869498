"""The textbook MIP of maximal covering, which `withstand export` does not write."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd


def write_covering_mip(arguments: Sequence[object], program: Path) -> float:
    """Writes an LP file for these arguments of `withstand solve`. Returns the whole demand.

    Maximise the sum of demand times y, where y is at most the sum of x over the sites within reach,
    and the x add up to the count. All are binary.
    """
    parser = argparse.ArgumentParser()
    parser.add_argument("places")
    parser.add_argument("--goal", choices=["coverage"])
    parser.add_argument("--facilities", type=int, required=True)
    parser.add_argument("--reach", type=float, required=True)
    parser.add_argument("--earth-radius", type=float, required=True)
    options = parser.parse_args(list(map(str, arguments)))

    places = pd.read_csv(options.places)
    lat, lon = np.radians(places[["lat", "lon"]].to_numpy()).T
    furthest = np.sin(options.reach / options.earth_radius / 2) ** 2
    lines = ["Maximize", *(f" + {h} y{i}" for i, h in enumerate(places["demand"])), "Subject To"]
    for i in places.index:
        across = np.cos(lat) * np.cos(lat[i]) * np.sin((lon - lon[i]) / 2) ** 2
        near = np.flatnonzero(np.sin((lat - lat[i]) / 2) ** 2 + across <= furthest)
        lines += [f" cover{i}: y{i}", *(f" - x{j}" for j in near), " <= 0"]
    lines += [" count:", *(f" + x{j}" for j in places.index), f" = {options.facilities}"]
    lines += ["Binary", *(f" x{i} y{i}" for i in places.index), "End"]
    program.write_text("\n".join(lines) + "\n")
    return float(places["demand"].sum())
