"""Numbers that are typed into the page."""

import pytest
from playwright.sync_api import expect

from made_up import BOTH, rows_of, table, with_commas, write_book


def test_a_number_is_read_with_the_decimal_mark_of_the_files(planning, cli):
    rows = rows_of("t", 8, BOTH)
    user = planning(cli.write("towns.csv", with_commas(rows)), "--rate=1.125")
    user.solved()
    expect(user.field("rate")).to_have_value("1,125")
    user.enter("fixed-cost", "50.000")
    user.enter("failure-prob", "2,5%")
    user.expect_plan("towns.csv", "--rate=1.125", "--fixed-cost=50000", "--failure-prob=0.025")
    expect(user.field("fixed-cost")).to_have_value("50000")
    expect(user.field("failure-prob")).to_have_value("2,5%")


@pytest.mark.parametrize(
    "typed",
    [
        {"rate": ("0,015", 0.015), "fixed-cost": ("1,500", 1500), "penalty": ("8,300,000", 83e5)},
        {"rate": ("1.500", 1.5), "fixed-cost": ("€ 12 000", 12e3), "penalty": ("9e2", 900)},
    ],
)
def test_other_ways_to_write_a_number(planning, cli, typed):
    user = planning(cli.write("towns.csv", table("t", 8, BOTH)), "--failure-prob=0")
    user.solved()
    for option, (text, _) in typed.items():
        user.enter(option, text)
    meant = [f"--{option}={value}" for option, (_, value) in typed.items()]
    user.expect_plan("towns.csv", "--failure-prob=0", *meant)


def test_a_number_that_could_be_either_is_asked_about(planning, cli):
    user = planning(write_book(cli.folder / "towns.xlsx", places=rows_of("t", 8, BOTH)))
    user.solved()
    user.enter("fixed-cost", "50.000")
    expect(user.card()).to_contain_text("Do you mean 50 or 50000?")
    expect(user.page.locator(".result .badge")).to_have_count(0)
    user.page.reload()
    user.press("50000", ".card")
    user.enter("failure-prob", "0,125")
    user.expect_plan("towns.xlsx", "--fixed-cost=50000", "--failure-prob=0.125")


def test_a_half_typed_number_is_no_plan(planning, cli):
    user = planning(cli.write("towns.csv", table("t", 20, BOTH)), "--facilities=3")
    first = user.expect_plan("towns.csv", "--facilities=3")["objective"]
    user.field("facilities").select_text()
    user.page.keyboard.type("1")
    assert len(user.open_sites()) == 1
    user.page.keyboard.type("4")
    second = user.expect_plan("towns.csv", "--facilities=14")["objective"]
    expect(user.page.locator(".status")).to_contain_text(f"{abs(second / first - 1):.1%}")
    user.press("Undo")
    user.expect_plan("towns.csv", "--facilities=3")
    expect(user.page.get_by_role("button", name="Undo")).to_be_disabled()


def test_no_old_figure_stays_while_a_value_is_refused(planning, cli):
    user = planning(cli.write("towns.csv", table("t", 8, BOTH)))
    page = user.page
    expect(page.locator("#plan-step")).to_contain_text("Assumed for now: transport costs 1")
    user.enter("rate", "abc")
    expect(user.card()).to_contain_text("not 'abc'")
    expect(page.locator("#plan-step")).not_to_contain_text("Assumed for now")
    user.go("Data")
    expect(page.locator("h1:visible")).to_have_text("Your data")
    expect(page.get_by_role("link", name="See the plan")).to_have_count(0)
    user.drop(towns=table("u", 5, BOTH))
    expect(page.locator("#data-step")).to_contain_text("towns.csv · 5 rows")
