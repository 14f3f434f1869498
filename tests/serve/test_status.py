"""The bar above the answer, and what stands beside the verdict."""

import re

from playwright.sync_api import expect

from mapping import towns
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


def test_notes_that_could_change_the_answer_stand_beside_the_badge(planning, cli):
    user = planning()
    page = user.page
    rows = "id,x,y,demand,Annual rent,staff\na,0,0,5,4000,3\nb,9,0,7,3000,4\nc,0,9,2,1000,5"
    user.add(cli.folder / cli.write("depots.csv", rows))
    user.enter("facilities", "1", ".card")
    user.go("Plan")
    cautions = page.locator(".result .proof + .cautions")
    expect(cautions).to_contain_text("'Annual rent' is not used")
    expect(cautions).not_to_contain_text("staff")
    expect(cautions).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name=re.compile(r"notes? on the input")).click()
    expect(page.locator(".account li", has_text="'staff'")).to_be_in_viewport()

    user.press("Keep as variant")
    user.enter("facilities", "4")
    expect(page.locator(".no-sites .cautions")).to_contain_text("Annual rent")
    page.get_by_role("link", name="Check the data").click()
    user.choose("Role of Annual rent in Customers", "fixed cost")
    user.go("Plan")
    user.enter("facilities", "2")
    expect(page.locator(".result .badge")).to_have_text("Proven optimal")
    expect(page.locator(".cautions")).to_have_count(0)
    user.go("Compare")
    expect(page.locator("#compare-step .banner")).to_contain_text("the answer of “Variant 1”.")


def test_a_budget_that_buys_no_site_says_so_and_what_would(planning, cli):
    user = planning(towns(cli), "--penalty=500", "--budget=99")
    page = user.page
    expect(page.locator(".result .badge")).to_have_text("No site opens")
    expect(page.locator(".result .badge.proven")).to_have_count(0)
    story = page.locator(".result .story")
    expect(story).to_contain_text("“Budget” 99 buys no site: the cheapest, Hub, costs 100")
    page.get_by_text("Rules and alternatives").click()
    user.enter("budget", re.search(r"would open with “Budget” (\d+)", story.inner_text())[1])
    assert len(user.open_sites()) == 1
    expect(page.locator(".result .badge.proven")).to_have_text("Proven optimal")


def test_the_plans_figures_say_what_they_are(planning, cli):
    places = cli.write("p.csv", "id,x,y,demand\na,0,0,60\nb,3,0,20\nc,0,50,20")
    asked = ["--goal=coverage", "--reach=5", "--facilities=1", "--failure-prob=0.25"]
    user = planning(places, "--sites", cli.write("s.csv", "id,x,y\ns,0,0"), *asked)
    result = user.page.locator(".result")
    expect(user.page.locator(".result h1")).to_contain_text("On average, 60% of the demand")
    expect(result).to_contain_text("mean is 0.75 and the longest 3, of the demand that is served")
    expect(result).to_contain_text("nearest open site, the mean is 10.6 and the longest 50")
    simulation = result.locator("section", has_text="99th percentile")
    expect(simulation).to_contain_text("as if it lasted the whole period")
