import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter

CUSTOMERS = [["id", "demand"], ["01001", 3], [60750479.01, 1.234]]
SITES = [["Depots"], [], [None, "id", "Fixed Cost"], [None, "S", 1], [None, 7, "$2.50"]]
COSTS = [[None, "S", 7], ["01001", 1, 5], [60750479.01, None, 2]]
OPTIMUM = (pytest.approx(1 + 2.5 + 3 + 2 * 1.234), ["S", "7"])
POINTS = [["id", "x", "y", "fixed_cost"], ["a", 0, 0, 4]]


def book(cli, formats=(), **sheets):
    workbook = openpyxl.Workbook()  # with an empty first sheet
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, code in formats:
            sheet[cell].number_format = code
    workbook.save(cli.folder / "b.xlsx")
    return "b.xlsx"


def rewrite(cli, part, change):
    with zipfile.ZipFile(cli.folder / "b.xlsx") as old:
        parts = {name: old.read(name).decode() for name in old.namelist()}
    assert change(parts[part]) != parts[part]
    parts[part] = change(parts[part])
    with zipfile.ZipFile(cli.folder / "b.xlsx", "w") as new:
        for name, contents in parts.items():
            new.writestr(name, contents)


def answer(cli, *arguments, **settings):
    result = cli.json("solve", *arguments, **settings)
    return result["objective"], result["open"]


def test_sheets_are_found_by_their_names(cli):
    file = book(cli, Notes=[["Read me"]], Costs=COSTS, customers=CUSTOMERS, SITES=SITES)
    assert answer(cli, file) == OPTIMUM
    assert "the sheet 'Costs' gives the costs" in cli.run("solve", file).stderr
    with (cli.folder / file).open("rb") as stream:
        assert answer(cli, "-", stdin=stream) == OPTIMUM


def test_sheets_of_other_names(cli):
    file = book(cli, Towns=CUSTOMERS, Depots=SITES, Minutes=COSTS)
    assert "Towns, Depots, Minutes" in cli.error("solve", file)
    assert "no sheet 'Town'" in cli.error("solve", file, "--sheet=Town")
    sheets = ["--sheet=towns", "--sheet=sites=Depots", "--sheet=costs=Minutes"]
    assert answer(cli, file, *sheets) == OPTIMUM


def test_costs_and_links_together_need_a_choice(cli):
    links = [["from", "to", "cost"], ["01001", "S", 1], [60750479.01, "S", 1]]
    file = book(cli, customers=CUSTOMERS, sites=SITES, costs=COSTS, links=links)
    assert "--links b.xlsx" in cli.error("solve", file)
    assert answer(cli, file, "--links", file) == (pytest.approx(5.234), ["S"])


def test_formats_keep_zeros_and_percentages_but_never_round(cli):
    rows = [["id", "x", "y", "fixed_cost", "failure_prob (%)"], [1001, 0, 0, 4.26, 0.07]]
    file = book(cli, [("A2", "00000"), ("D2", "00.0"), ("E2", "0.0%")], Towns=rows)
    assert answer(cli, file, "--penalty=100") == (pytest.approx(11.26), ["01001"])


def test_text_in_runs_and_numbers_with_seventeen_digits(cli):
    file = book(cli, Towns=[*POINTS, ["b", 0, 0, 1]])
    runs = "<r><t>K</t></r><r><t>y_x00F6_</t></r><rPh><t>no</t></rPh>"
    number = "<c><v>0.10000000000000001</v></c>"
    cells = f'<c t="inlineStr"><is>{runs}</is></c>{number}'
    row = f"<row>{cells}<c><v>0</v></c><c><v>0</v></c></row></sheetData>"
    rewrite(cli, "xl/worksheets/sheet2.xml", lambda xml: xml.replace("</sheetData>", row))
    assert answer(cli, file, "--facilities=1")[1] == ["Kyö"]
    rewrite(cli, "xl/worksheets/sheet2.xml", lambda xml: xml.replace(cells, number + number))
    assert answer(cli, file, "--facilities=1")[1] == ["0.1"]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (datetime.date(2030, 5, 1), "'2030-05-01' is not a number"),
        (datetime.date(1900, 1, 30), "the time"),
        ("#N/A", "#N/A"),
        ("=1+1", "FORMULA WITHOUT A VALUE"),
        (True, "TRUE"),
        ("1.234", "--decimal"),
    ],
)
def test_cells_that_are_no_cost(cli, cell, expected):
    message = cli.error("solve", book(cli, Towns=POINTS, costs=[["id", "a"], [], ["a", cell]]))
    assert "b.xlsx, sheet 'costs', row 3, column 'a'" in message
    assert expected in message


def test_a_cost_that_is_formatted_as_a_time_is_in_minutes(cli):
    costs = [["id", "a"], ["a", datetime.time(1, 6, 30)]]
    assert cli.json("solve", book(cli, Towns=POINTS, costs=costs))["costs"]["transport"] == 66.5


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda xml: xml[:-20], "XML is bad"),
        (lambda xml: "<a>" * 65 + "</a>" * 65, "nested beyond the limit of 64"),
        (lambda xml: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        (lambda xml: xml.replace('r="C2"', 'r="A2"'), "out of order"),
    ],
)
def test_damaged_sheets(cli, change, expected):
    file = book(cli, customers=POINTS)
    rewrite(cli, "xl/worksheets/sheet2.xml", change)
    assert expected in cli.error("solve", file)


def test_a_changed_byte_is_noticed(cli):
    file = book(cli, customers=POINTS)
    rewrite(cli, "xl/worksheets/sheet2.xml", lambda xml: xml + " ")
    cli.write(file, (cli.folder / file).read_bytes().replace(b"<v>4</v>", b"<v>5</v>"))
    assert "checksum" in cli.error("solve", file)


def written(cli, fill):
    """By XlsxWriter, which cannot calculate."""
    with xlsxwriter.Workbook(cli.folder / "b.xlsx") as workbook:
        sheet = workbook.add_worksheet("places")
        for row, cells in enumerate([POINTS[0], ["a", 0, 0, 4], ["b", 1, 0, 5], ["c", 9, 0, 6]]):
            sheet.write_row(row, 0, cells)
        fill(workbook, sheet)
    return "b.xlsx"


def test_formulas_that_were_never_calculated(cli):
    def formulas(column, *values):
        def fill(_, sheet):
            for row, value in enumerate(values, 1):
                sheet.write_formula(row, column, "=B2+1", None, value)

        return written(cli, fill)

    for flags in ([], ["--skip-incomplete"]):
        message = cli.error("solve", formulas(3, 0, 0, 0), *flags)
        assert "row 2, column 'fixed_cost': its formula was never calculated" in message
    assert answer(cli, formulas(3, 0, 2, 3)) == (4, ["a", "c"])
    assert answer(cli, formulas(4, 0, 0, 0)) == (11, ["a", "c"])
    formulas(3, 0, 0, 0)
    rewrite(cli, "xl/workbook.xml", lambda xml: xml.replace('fullCalcOnLoad="1"', ""))
    assert "every formula in column D is saved as 0" in cli.run("solve", "b.xlsx").stderr


def test_a_merged_value_counts_in_each_of_its_cells(cli):
    def fill(_, sheet):
        sheet.write("E1", "status")
        sheet.merge_range("E3:E4", "closed")

    assert answer(cli, written(cli, fill)) == (14, ["a"])
    assert "E3:E4" in cli.run("solve", "b.xlsx").stderr


def test_a_merged_title_is_no_header_and_a_merged_cost_is_no_gap(cli):
    def fill(workbook, _):
        sheet = workbook.add_worksheet("costs")
        sheet.merge_range("A1:D1", "Minutes")
        for row, cells in enumerate([["id", "a", "b", "c"], ["a"], ["b"], ["c"]], 1):
            sheet.write_row(row, 0, cells)
        sheet.merge_range("B3:D5", 2)

    assert answer(cli, written(cli, fill)) == (10, ["a"])


def test_a_chart_sheet_is_no_table(cli):
    def fill(workbook, _):
        chart = workbook.add_chart({"type": "bar"})
        chart.add_series({"values": "=places!$D$2:$D$4"})
        workbook.add_chartsheet("Costs").set_chart(chart)

    assert answer(cli, written(cli, fill)) == (11, ["a", "c"])


@pytest.mark.parametrize("target", ["./worksheets/", "../xl/worksheets/", "work%73heets/"])
def test_relative_part_names(cli, target):
    written(cli, lambda *_: None)
    rewrite(cli, "xl/_rels/workbook.xml.rels", lambda xml: xml.replace("worksheets/", target))
    rewrite(cli, "_rels/.rels", lambda xml: xml.replace('"xl/', '"./xl/'))
    assert answer(cli, "b.xlsx") == (11, ["a", "c"])
