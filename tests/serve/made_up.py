"""Small seeded tables, as people save them."""

import random

import openpyxl

COLUMNS = {
    "lat": lambda draw: round(draw.uniform(48, 53), 2),
    "lon": lambda draw: round(draw.uniform(6, 14), 2),
    "x": lambda draw: draw.randint(0, 2000) / 4,
    "y": lambda draw: draw.randint(0, 2000) / 4,
    "demand": lambda draw: draw.randint(20, 900),
    "penalty": lambda draw: draw.randint(900, 990),
    "fixed_cost": lambda draw: draw.randint(40_000, 90_000),
    "hardened_cost": lambda draw: draw.randint(95_000, 130_000),
    "failure_prob": lambda draw: draw.randint(2, 20) / 100,
    "capacity": lambda draw: draw.randint(2000, 4000),
    "staff": lambda draw: draw.randint(2, 90),
}
CUSTOMER = ["lat", "lon", "demand", "penalty"]
SITE = ["lat", "lon", "fixed_cost", "failure_prob"]
BOTH = [*CUSTOMER, "fixed_cost", "failure_prob"]


def rows_of(prefix, count, columns, seed=0):
    draw = random.Random(f"{prefix}{seed}")
    rows = [[f"{prefix}{k}", *(COLUMNS[name](draw) for name in columns)] for k in range(count)]
    return [["id", *columns], *rows]


def as_csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def with_commas(rows):
    """As a German spreadsheet saves it."""
    return as_csv(rows).replace(",", ";").replace(".", ",")


def table(*arguments, **settings):
    return as_csv(rows_of(*arguments, **settings))


def write_book(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path
