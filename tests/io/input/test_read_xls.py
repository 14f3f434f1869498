"""Old .xls workbooks, as xlwt writes them and record by record."""

import csv
import datetime
import io
import os
import struct

import pytest
import xlwt
from xlwt.CompoundDoc import XlsDoc


def workbook(cli, rows, change=None):
    """A cell may be a value with its style."""
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell is not None:
                sheet.write(row, column, *(cell if isinstance(cell, tuple) else [cell]))
    if change:
        change(sheet)
    book.save(cli.folder / "b.xls")
    return "b.xls"


def record(kind, layout="", *values, tail=b""):
    body = struct.pack("<" + layout, *values) + tail
    return struct.pack("<HH", kind, len(body)) + body


def of_records(cli, cells, *, version=0x600, before=b"", stream="Workbook"):
    """One sheet of these records, after those `before` it among the workbook's own."""
    name = b"\1\0S" if version == 0x600 else b"\1S"
    start, end = record(0x809, "HH", version, 5) + before, record(0x0A)
    listing = record(0x85, "IH", len(start) + 10 + len(name) + len(end), 0, tail=name)
    sheet = record(0x809, "HH", version, 0x10) + b"".join(cells) + end
    file = io.BytesIO()
    XlsDoc().save(file, start + listing + end + sheet)
    names = [text.ljust(8, "\0").encode("utf-16le") for text in ("Workbook", stream)]
    data = bytearray(file.getvalue().replace(*names))
    data[data.index(names[1]) + 64] = 2 * len(stream) + 2
    return cli.write("b.xls", bytes(data))


def label(row, column, text):
    return record(0x204, "HHHHB", row, column, 0, len(text), 1, tail=text.encode("utf-16le"))


def formula(row, column, value):
    saved = value if isinstance(value, bytes) else struct.pack("<d", value)
    return record(0x06, "HHH", row, column, 0, tail=saved + bytes(8))


SIDES = [label(0, 0, "id"), label(0, 1, "A"), label(0, 2, "B"), label(1, 0, "u")]
COSTS = ["solve", "--facilities=1", "--costs"]


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!"])
def test_an_error_is_no_cost(cli, error):
    code = {"#N/A": 42, "#DIV/0!": 7, "#VALUE!": 15, "#REF!": 23, "#NAME?": 29, "#NUM!": 36}[error]
    rows = [["id", "A", "B"], ["u", 30, None], ["v", 40, 5]]
    workbook(cli, rows, lambda sheet: sheet.row(1).set_cell_error(2, code))
    assert f"row 2, column 'B': '{error}'" in cli.error(*COSTS, "b.xls")
    saved = bytes([2, 0, code, 0, 0, 0, 255, 255])
    of_records(cli, [*SIDES, formula(1, 1, 3), formula(1, 2, saved)])
    assert f"row 2, column 'B': '{error}'" in cli.error(*COSTS, "b.xls")


@pytest.mark.parametrize(
    "cell", [True, (datetime.date(2024, 5, 1), xlwt.easyxf(num_format_str="D-MMM-YY"))]
)
def test_a_truth_or_a_date_is_no_cost(cli, cell):
    rows = [["id", "A", "B"], ["u", 30, cell], ["v", 40, 5]]
    assert "row 2, column 'B'" in cli.error(*COSTS, workbook(cli, rows))


@pytest.mark.parametrize("header", ["failure_prob", "Failure prob (%)"])
@pytest.mark.parametrize("code", ["0%", "0.00%", "0.0 %"])
def test_a_percentage_is_what_the_sheet_shows(cli, header, code):
    risk = (0.05, xlwt.easyxf(num_format_str=code))
    places = workbook(cli, [["id", "x", "y", "demand", header], ["a", 0, 0, 8, risk]])
    result = cli.json("solve", places, "--facilities=1", "--penalty=100")
    assert result["objective"] == pytest.approx(8 * 0.05 * 100)


def test_numbers_and_codes_are_read_whole_and_without_gdal(cli):
    costs = [-0.0, 7, 0.07, 1 / 3, 123456789.25, 1e-9, 2**30]
    ids = [(501 + k, xlwt.easyxf(num_format_str="00000")) for k in range(len(costs))]
    rows = [["id", "x", "y"], *([i, cost, 0] for i, cost in zip(ids, costs, strict=True))]
    absent = os.environ | {"WITHSTAND_GDAL": ""}
    cli.json("evaluate", workbook(cli, rows), "--open=00501", "--out=plan", env=absent)
    sites = csv.DictReader((cli.folder / "plan/sites.csv").read_text("utf-8-sig").splitlines())
    assert [float(site["x"]) for site in sites] == costs


def test_a_formula_counts_with_its_saved_value(cli):
    text, blank = bytes([0, 0, 0, 0, 0, 0, 255, 255]), bytes([3, 0, 0, 0, 0, 0, 255, 255])
    name = [formula(0, 3, text), record(0x207, "HB", 1, 0, tail=b"C")]
    # The numbers of a chart in the sheet are no cells.
    chart = [record(0x809, "HH", 0x600, 0x20), record(0x203, "HHHd", 1, 1, 0, 1), record(0x0A)]
    costs = [formula(1, 1, 9), formula(1, 2, blank), formula(1, 3, 2.5)]
    result = cli.json(*COSTS, of_records(cli, [*SIDES, *name, *costs, *chart]))
    assert (result["open"], result["objective"]) == (["C"], 2.5)


def test_a_formula_that_was_never_calculated_is_not_taken_for_no_route(cli):
    costs = workbook(cli, [["id", "A", "B"], ["u", 1, xlwt.Formula("B2+1")]])
    assert "FORMULA WITHOUT A VALUE" in cli.error(*COSTS, costs)


def test_a_merged_value_counts_in_each_row(cli):
    rows = [["id", "x", "y", "demand"], ["a", 0, 0], ["b", 3, 4]]
    places = workbook(cli, rows, lambda sheet: sheet.write_merge(1, 2, 3, 3, 6))
    assert cli.json("solve", places, "--facilities=1")["objective"] == 30


def test_texts_go_on_across_records(cli):
    ids = [f"{'Αθήνα' if k % 3 else 'Köln'} {k} {'x' * (k % 50)}!" for k in range(1500)]
    places = workbook(cli, [["id", "x", "y"], *([i, k, 0] for k, i in enumerate(ids))])
    result = cli.json("evaluate", places, "--open", ids[0])
    assert [row["customer"] for row in result["assignments"]] == ids


def test_excel_95_has_a_code_page(cli):
    def cell(row, column, text):
        return record(0x204, "HHHH", row, column, 0, len(text), tail=text.encode("cp1250"))

    cells = [cell(0, 0, "id"), cell(0, 1, "Łódź"), cell(1, 0, "u"), formula(1, 1, 4)]
    costs = of_records(cli, cells, version=0x500, before=record(0x42, "H", 1250), stream="Book")
    assert cli.json(*COSTS, costs)["open"] == ["Łódź"]


def test_what_cannot_be_read_says_why(cli):
    assert "has a password" in cli.error("check", of_records(cli, [], before=record(0x2F)))
    assert "without a workbook" in cli.error("check", of_records(cli, [], stream="Letter"))
    whole = (cli.folder / workbook(cli, [["id", "x", "y"], ["a", 0, 0]])).read_bytes()
    for size in (100, 600, len(whole) // 2, len(whole) - 500):
        assert "cut short or damaged" in cli.error("check", cli.write("b.xls", whole[:size]))
