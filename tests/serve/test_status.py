"""The bar above the answer, and what stands beside the verdict."""

import re

from playwright.sync_api import expect

from serving import number_in


def test_the_clock_runs_while_the_search_has_no_news(planning, hard_problem):
    user = planning(*hard_problem)
    page = user.page
    page.clock.install()
    page.reload()
    clock = page.locator(".searching .figures > div", has_text="Time").locator("dd")
    expect(clock).to_have_text(re.compile(r"\d+ s"))
    held = []
    page.route("**/news?*", lambda route: held.append(route))
    with page.expect_request("**/news?*"):
        user.server.json("file?name=other.csv", "id\na")
    before = number_in(clock.inner_text())
    page.clock.fast_forward(100_000)
    assert number_in(clock.inner_text()) >= before + 100
    held[0].continue_()


def test_the_focus_stays_in_the_bar_when_its_button_goes(planning, hard_problem):
    user = planning(*hard_problem)
    page = user.page
    status = page.locator(".status > p")
    expect(page.locator(".searching .figures")).to_contain_text(re.compile(r"Gap\s*[\d.]+%"))
    page.get_by_role("button", name="Stop").press("Enter")
    expect(status).to_contain_text("Stopped")
    expect(status).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Solve again")).to_be_focused()
    page.keyboard.press("Enter")
    expect(status).to_have_text("Solving…")
    expect(status).to_be_focused()
