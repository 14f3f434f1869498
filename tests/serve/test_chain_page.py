"""A supply chain on the planning page, against the command line."""

import csv
import json

import openpyxl
from chains import DEPOTS, PLANTS, chain, customers
from playwright.sync_api import expect

from mapping import expect_chips, mark, towns
from serving import as_shown, number_in

FILES = ["customers.csv", "--sites=depots.csv"]


def model_asked(user):
    return [
        value for name, value in user.server.json("study")["question"]["options"] if name == "model"
    ]


def test_sources_come_and_go_and_the_model_follows(planning, cli):
    user = planning()
    user.drop(customers=customers(), depots=DEPOTS)
    user.expect_plan(*FILES)
    user.page.get_by_text("More on the model").click()
    user.enter("levels", "2")
    plain = user.expect_plan(*FILES, "--levels=2")

    user.go("Data")
    user.drop(plants=PLANTS)
    expect(user.page.locator("h1:visible")).to_have_text(
        "12 customers, 5 candidate sites and 4 sources"
    )
    expect(user.page.locator(".places .map .mark-source")).to_have_count(4)
    user.expect_plan(*FILES, "--sources=plants.csv")
    expect(user.field("model")).to_have_value("capacitated")
    assert model_asked(user) == []
    user.enter("inbound-rate", "0,3")
    solution = user.expect_plan(*FILES, "--sources=plants.csv", "--inbound-rate=0.3")
    assert user.by_command_line()["objective"] == solution["objective"]

    impact = cli.json("evaluate", *chain(cli), "--design=plan/solution.json")["stress"]
    worst = impact["single_source_failures"][0]
    user.click_on_map("Fail a site", f"the source {worst['source']}")
    assert number_in(user.page.locator("#cost-now").inner_text()) == as_shown(worst["cost"])

    # A model without sources sets them aside, and the way back restores them.
    user.field("model").select_option("backup")
    assert user.expect_plan(*FILES, "--levels=2")["objective"] == plain["objective"]
    user.field("model").select_option("capacitated")
    user.expect_plan(*chain(cli))
    user.press("Undo")
    user.solved()
    user.press("Undo")
    user.solved()
    assert model_asked(user) == []

    user.go("Data")
    user.press("Remove plants.csv")
    user.read()
    user.expect_plan(*FILES, "--levels=2")
    expect(user.field("model")).to_have_value("backup")
    expect(user.page.locator("#plan-step .map .source")).to_have_count(0)


def test_a_sheet_of_sources_and_its_rate_outlast_another_model(planning, cli):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in {"customers": customers(), "sites": DEPOTS, "sources": PLANTS}.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(text.splitlines()):
            sheet.append(row)
    book.save(cli.folder / "book.xlsx")
    user = planning("book.xlsx", "--inbound-rate=0.3")
    expect(user.field("model")).to_have_value("capacitated")
    user.field("model").select_option("backup")
    user.expect_plan("book.xlsx", "--model=backup")
    user.field("model").select_option("capacitated")
    user.expect_plan("book.xlsx", "--inbound-rate=0.3")


def test_inbound_costs_are_known_by_their_columns(planning, cli):
    user = planning()
    user.drop(
        people="id,demand,penalty\na,100,50\n",
        depots="id,fixed_cost\nHub,1\n",
        ports="id,capacity\nNear,60\nFar,500\n",
        lanes="customer,site,cost\na,Hub,2\n",
        freight="source,site,cost\nNear,Hub,1\nFar,Hub,4\n",
    )
    user.go("Plan")
    assert number_in(user.figures()["Expected cost"]) == 1 + 200 + 60 + 4 * 40


def test_the_column_starts_todays_list_and_closing_costs_count(planning, cli):
    asked = chain(cli)
    user = planning(*asked)
    solution = user.expect_plan(*asked)
    expect_chips(user, "Open today", "West", "Middle")
    said = f"expected cost {solution['today']['objective']:,.0f}. This design saves"
    expect(user.page.locator(".status p")).to_contain_text(said)
    expect(user.page.get_by_role("heading", name="Today against")).to_have_count(1)
    user.press("Show today")
    assert user.open_sites() == ["Middle", "West"]
    assert user.by_command_line()["objective"] == as_shown(solution["today"]["objective"])
    user.press("Show the best")

    mark(user, "Open today", "Corner")
    more = user.expect_plan(*asked, "--today=West,Middle,Corner")
    assert more["costs"]["closing"] == 110000
    assert user.by_command_line()["today"] == more["today"]
    user.press("Clear today's sites")
    assert user.expect_plan(*asked, "--column=today=")["costs"]["closing"] == 0
    expect(user.page.get_by_role("heading", name="Today against")).to_have_count(0)
    user.press("Use the table's column")
    assert user.expect_plan(*asked)["objective"] == solution["objective"]
    expect_chips(user, "Open today", "West", "Middle")


def test_today_on_the_command_line_starts_the_list(planning, cli):
    user = planning(towns(cli), "--today=12,14", "--closing-cost=5000")
    expect_chips(user, "Open today", "Near", "East")
    assert "Near" in user.open_sites()


def test_an_earlier_study_may_have_an_added_site_open_today(serve, cli):
    options = [["places", towns(cli)], ["add-site", "id=Yard,x=60,y=0"]]
    study = serve(towns(cli)).json("study")
    study["question"] |= {"options": options, "today": ["11", "Yard"]}
    answer = serve(cli.write("study.json", json.dumps(study))).answer()
    given = cli.json("evaluate", towns(cli), "--add-site=id=Yard,x=60,y=0", "--open=11,Yard")
    assert answer["today"]["figures"]["numbers"]["objective"] == given["objective"]
    assert answer["report"]["views"][0]["solution"]["today"]["sites"] == ["11", "Yard"]
    assert "--today 11 " in answer["command_line"]


def test_a_promise_is_asked_in_the_form_and_compared(planning, cli):
    asked = chain(cli)
    user = planning(*asked)
    user.solved()
    user.press("Keep as variant")
    user.page.get_by_text("Service standards").click()
    user.enter("promise", "100%:10")
    expect(user.page.locator("h1:visible")).to_have_text("No design is feasible.")
    user.enter("promise", "70%:150")
    user.field("promise-by").select_option("region")
    promised = user.expect_plan(*asked, "--promise=0.7:150", "--promise-by=region")
    expect(user.page.get_by_role("heading", name="The promise is kept")).to_be_visible()
    assert user.by_command_line()["objective"] == promised["objective"]
    user.go("Compare")

    def cells(name):
        return user.page.get_by_role("row", name=name).locator("td")

    expect(cells("Inbound cost").nth(1)).to_have_text(f"{promised['costs']['inbound']:,.0f}")
    expect(cells("Sources in use").nth(1)).to_have_text("; ".join(promised["open_sources"]))
    expect(cells("Served as promised").nth(1)).to_contain_text("% within 150")
    expect(user.page.locator("#compare-step .map .mark-source")).to_have_count(4)

    user.go("Plan")
    user.press("Clear Service promise", ".question")
    user.expect_plan(*asked)
