"""Files that are dropped, replaced and removed, and what the page asks about them."""

import openpyxl
import pytest
from playwright.sync_api import expect

from made_up import BOTH, CUSTOMER, SITE, as_csv, rows_of, table, write_book

TOWNS = table("t", 9, BOTH)
CUSTOMERS = table("c", 9, CUSTOMER)
SITES = table("s", 5, SITE)


def test_a_study_without_files_is_a_new_study(planning, cli):
    old = ["--fixed-cost=7", "--failure-prob=0.3", "--model=at-facility", "--unit=mi"]
    user = planning(cli.write("old.csv", CUSTOMERS), *old, "--encoding=windows-1250")
    user.go("Data")
    user.press("Remove old.csv")
    expect(user.page.locator(".drop")).to_be_visible()
    user.press("Undo")
    user.expect_plan("old.csv", *old)
    user.go("Data")
    user.press("Remove old.csv")
    user.drop(towns=TOWNS)
    user.expect_plan("towns.csv")


def test_what_overrides_a_file_is_in_sight(planning, cli):
    user = planning(
        cli.write("towns.csv", CUSTOMERS), "--fixed-cost=7", "--unit=mi", "--column=demand="
    )
    user.go("Data")
    user.drop(towns=TOWNS)
    said = "is 7 in every row, in place of the column 'fixed_cost' of towns.csv"
    expect(user.page.locator(".overrides:visible")).to_contain_text(said)
    expect(user.page.get_by_role("list", name="What you have set")).to_contain_text("distance: mi")
    user.go("Plan")
    expect(user.page.locator(".overrides:visible")).to_contain_text(said)
    user.page.get_by_role("button", name="Use the column").first.click()
    expect(user.page.locator(".overrides:visible")).not_to_contain_text(said)
    expect(user.page.locator(".overrides:visible")).to_contain_text("column 'demand' of towns.csv")
    user.press("Use the column")
    user.press("Clear Unit of distance")
    user.expect_plan("towns.csv")


def test_a_refused_remove_changes_nothing(planning, cli):
    user = planning(cli.write("towns.csv", TOWNS), "--sites", cli.write("sites.csv", SITES))
    user.solved()
    user.press("Keep as variant")
    user.go("Data")
    user.press("Remove sites.csv")
    expect(user.page.get_by_role("alert")).to_contain_text("the variant 'Variant 1' needs it")
    user.expect_plan("towns.csv", "--sites=sites.csv")


def test_customers_that_come_after_the_sites_are_used(planning):
    user = planning()
    user.drop(sites=SITES.replace("fixed_cost", "Miete"))
    user.choose("Role of Miete in Customers", "fixed cost")
    user.drop(customers=CUSTOMERS)
    user.expect_plan("customers.csv", "--sites=sites.csv", "--column=fixed_cost=Miete")


@pytest.mark.parametrize(
    ("answer", "arguments"),
    [
        ("Start a new study", ["mine.csv"]),
        ("Use in place of texas-offices.csv", ["mine.csv", "--facilities=2"]),
    ],
)
def test_a_file_on_an_open_study_is_asked_about(planning, examples, answer, arguments):
    user = planning(examples / "texas-offices.csv", "--facilities=2")
    user.go("Data")
    user.drop(mine=TOWNS)
    expect(user.page.locator(".dropped")).to_contain_text("What is mine.csv for?")
    user.go("Plan")
    expect(user.page.locator(".overrides:visible")).to_contain_text("does not use mine.csv")
    user.go("Data")
    user.press(answer)
    user.expect_plan(*arguments)


@pytest.mark.parametrize(
    ("name", "text", "use"),
    [
        ("costa-rica-towns", TOWNS, "places"),
        ("cost centres", TOWNS, "places"),
        ("railroad_towns", TOWNS.replace("lat,lon", "Breite,Länge"), "places"),
        ("export", "customer,site,km\na,s,1\nb,s,2\n", "costs"),
        ("customer distances", "id,s,t\na,1,2\nb,2,1\nc,4,4\n", "costs"),
        ("table", "id,a,b\na,0,2\nb,2,0\n", "costs"),
        ("data", "from,to,cost\na,b,1\nb,c,2\n", "links"),
        ("storms", "scenario,probability,site,failure_prob\nflood,0.1,t1,1\n", "hazards"),
    ],
)
def test_a_file_is_known_by_its_columns(planning, name, text, use):
    user = planning()
    user.drop(**{name: text})
    expect(user.menu(f"Use {name}.csv as")).to_have_value(use)


def test_a_file_without_a_header_is_asked_about(planning):
    user = planning()
    user.drop(towns=as_csv(rows_of("t", 7, ["lat", "lon"])[1:]))
    expect(user.card()).to_contain_text("Does row 1 of towns.csv name the columns?")
    user.press("No, it is data")
    for position, role in enumerate(["id", "latitude", "longitude"], 1):
        user.choose(f"Role of column {position} in Customers", role)
        user.read()
    user.enter("facilities", "2", ".card")
    expect(user.page.locator("h1:visible")).to_have_text("7 customers and 7 candidate sites")
    user.cli.write("headed.csv", table("t", 7, ["lat", "lon"]))
    user.expect_plan("headed.csv", "--facilities=2")


def test_a_file_that_hides_its_decimal_mark_is_asked_about(planning, cli):
    user = planning(cli.write("towns.csv", "id;x;y;demand\na;0;0;3.645\nb;9;0;1.250\n"))
    user.press("3645", ".card")
    user.enter("facilities", "1", ".card")
    user.go("Data")
    expect(user.page.locator(".headline")).to_contain_text("adds up to 4,895")


@pytest.mark.parametrize(
    ("cleared", "asked", "answer"),
    [
        (False, "sample rows meant?", "Leave out the sample sites"),
        (True, "Do you need the sheet 'sites'?", "Leave out the sheet"),
    ],
)
def test_the_templates_sample_sites_can_be_set_aside(planning, cli, cleared, asked, answer):
    user = planning()
    path = user.download("Download a template workbook")
    book = openpyxl.load_workbook(path)
    book["customers"].delete_rows(1, 99)
    for row in rows_of("t", 9, BOTH):
        book["customers"].append(row)
    if cleared:
        book["sites"].delete_rows(2, 99)
    book.save(path)
    user.add(path)
    expect(user.card()).to_contain_text(asked)
    user.press(answer)
    expect(user.menu(f"Use the sheet sites of {path.name} as")).to_have_value("unused")
    user.expect_plan(cli.write("towns.csv", TOWNS))


def test_any_sheet_can_be_set_aside_and_taken_up_again(planning, cli):
    sheets = {"customers": rows_of("t", 9, BOTH), "sites": rows_of("s", 5, SITE)}
    user = planning(write_book(cli.folder / "plan.xlsx", **sheets))
    for use, arguments in [("Not used", []), ("Candidate sites", ["--sites=sites.csv"])]:
        user.go("Data")
        user.read()
        user.choose("Use the sheet sites of plan.xlsx as", use)
        cli.write("sites.csv", SITES)
        user.expect_plan(cli.write("towns.csv", TOWNS), *arguments)


def test_a_role_or_a_sheet_that_is_gone_can_be_cleared(planning, cli):
    path = cli.folder / "plan.xlsx"
    write_book(path, A=rows_of("t", 9, [*BOTH, "staff"]), B=rows_of("s", 5, SITE))
    chosen = ["--sheet=A", "--sheet=sites=B", "--column=places.demand=staff"]
    user = planning(path, *chosen)
    user.go("Data")
    user.add(write_book(path, C=rows_of("t", 9, BOTH)))
    gone = set()
    for _ in chosen:
        user.read()
        gone.add(user.card().locator("h2").inner_text())
        user.press("Forget that choice")
    assert gone == {f"Where is the {it}?" for it in ("sheet 'A'", "sheet 'B'", "column 'staff'")}
    user.expect_plan(cli.write("towns.csv", TOWNS))


def test_a_column_of_numbers_is_left_out_on_purpose(planning, cli):
    text = table("t", 9, [*BOTH, "staff"]).replace("staff", '"staff, in all"')
    user = planning(cli.write("towns.csv", text))
    user.go("Data")
    heading = user.page.get_by_role("columnheader").filter(has_text="staff, in all")
    expect(heading.locator("small")).to_have_text("numbers, not used")
    user.choose("Role of staff, in all in Customers", "left out on purpose")
    expect(heading.locator("small")).to_have_count(0)
    user.go("Plan")
    assert not [note for note in user.by_command_line()["account"]["notes"] if "staff" in note]
    user.go("Data")
    user.drop(towns=TOWNS)
    user.press("Forget that choice")
    user.expect_plan("towns.csv")


def test_tables_are_stacked_and_keep_their_roles(planning, cli):
    more = table("m", 4, SITE).replace("fixed_cost", "Miete")
    user = planning(cli.write("towns.csv", CUSTOMERS), "--sites", cli.write("sites.csv", SITES))
    user.go("Data")
    user.drop(depots=more)
    user.press("Add to the candidate sites")
    user.choose("Role of Miete in Candidate sites 2", "fixed cost")
    cli.write("all.csv", SITES + more.split("\n", 1)[1])
    user.expect_plan("towns.csv", "--sites=all.csv")
    user.go("Data")
    user.press("Remove sites.csv")
    user.expect_plan("towns.csv", "--sites=depots.csv", "--column=fixed_cost=Miete")


def test_a_column_stays_when_the_sheet_of_its_name_is_left_out(planning, cli):
    sheets = {"customers": rows_of("t", 9, BOTH), "Demand": [["year", "all"], [2020, 5]]}
    user = planning(write_book(cli.folder / "plan.xlsx", **sheets))
    user.go("Data")
    user.choose("Use the sheet Demand of plan.xlsx as", "Left out on purpose")
    user.expect_plan(cli.write("towns.csv", TOWNS))


def test_a_workbook_is_stacked_below_a_sheet_of_another(planning, cli):
    sheets = {"customers": rows_of("c", 9, CUSTOMER), "sites": rows_of("s", 5, SITE)}
    user = planning(write_book(cli.folder / "plan.xlsx", **sheets))
    user.go("Data")
    user.read()
    user.add(write_book(cli.folder / "depots.xlsx", Tabelle1=rows_of("m", 4, SITE)))
    user.press("Add to the candidate sites")
    cli.write("all.csv", SITES + as_csv(rows_of("m", 4, SITE)[1:]))
    user.expect_plan(cli.write("towns.csv", CUSTOMERS), "--sites=all.csv")
