"""A planner's workbook: titles, totals, odd headers, a note among numbers, and no penalty."""

import csv
from pathlib import Path

import openpyxl

CITIES = Path(__file__).resolve().parents[2] / "examples" / "us-cities.csv"
BAD_ROW = 15
HOSTILE = '<img src=x onerror="alert(1)">, "O\'Hare" $(id)'


def write_workbook(path, mended=False):
    with CITIES.open(encoding="utf-8") as file:
        cities = list(csv.DictReader(file))[:40]
    book = openpyxl.Workbook()
    book.active.title = "Cover"
    book.active.append(["Network review, draft 3"])

    stores = book.create_sheet("Stores 2026")
    stores.append(["Parcels by store"])
    stores.append([])
    stores.append(["City", "Latitude", "Longitude", "Parcels p.a.", "Manager"])
    for k, city in enumerate(cities):
        row = [city["name"], float(city["lat"]), float(city["lon"]), int(city["demand"]), f"M{k}"]
        stores.append(row)
    stores.append(["Total", None, None, sum(int(city["demand"]) for city in cities)])

    depots = book.create_sheet("Depot options")
    depots.append(["Site", "Lat", "Long", "Rent ($)", "Open now?"])
    for k, city in enumerate(cities[:20]):
        name = HOSTILE if k == 2 else city["name"]
        place = [float(city["lat"]), float(city["lon"])]
        depots.append([name, *place, f"${int(city['fixed_cost']):,}", "yes" if k < 2 else "no"])
    if not mended:
        depots.cell(BAD_ROW, 4, "ask landlord")
    book.save(path)
    return path
