"""What each command's page says, and how it handles."""

import csv
import io

import pytest

HOSTILE = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "@BASEMAP@ $& \"'\\ \u2028é"]


def test_the_page_of_solve(report, examples):
    shown = report("solve", examples / "us-cities.csv", "--unit=mi", "--rate=0.01", "--compare")
    page, printed = shown.page, shown.printed
    assert "stress" not in printed
    assert shown.text("h1").startswith(f"Open {len(printed['open'])} of 300 sites")
    assert shown.text(".badge") == "Proven optimal"
    assert f"less than {int(printed['lower_bound']):,}" in shown.text(".proof")
    assert f"{printed['objective']:,.0f}" in shown.text(".figures")
    assert f"{printed['comparison']['ignoring_failures']['objective']:,.0f}" in shown.text("main")
    assert page.locator(".map .site").count() == len(printed["open"])
    assert page.locator(".bin").count() > 1
    assert len(page.locator(".land").get_attribute("d")) > 1000
    assert "Natural Earth" in shown.text("footer")
    assert page.locator(".facts > div", has_text="--rate").inner_text().split()[-1] == "0.01"

    page.set_viewport_size({"width": 360, "height": 700})
    page.wait_for_function("() => document.querySelector('.map > svg').viewBox.baseVal.width < 360")
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 360


def test_the_keyboard_fails_zooms_pans_and_sorts(report, towns):
    shown = report("evaluate", towns, "--open", "1,4,7,15,18")
    page = shown.page
    assert shown.text(".badge") == "Given design"
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    site = shown.text("#tooltip strong").removeprefix("Town ")
    page.keyboard.press("Enter")
    impact = next(x for x in shown.printed["stress"]["single_failures"] if x["site"] == site)
    shown.assert_shows(impact["cost"], impact["unserved_demand"])

    positions = []
    for key in ["0", "+", "ArrowLeft", "0"]:
        page.keyboard.press(key)
        positions.append(page.locator(".map .site").first.get_attribute("transform"))
    assert len(set(positions)) == 3
    assert positions[0] == positions[-1]

    page.get_by_role("button", name="Site", exact=True).press("Enter")
    assert shown.column("Sites") == [f"Town {k}" for k in (1, 4, 7, 15, 18)]


def test_the_mouse_names_a_customer_pans_and_zooms(report, cli):
    cli.write("line.csv", "id,x,y\nWest,0,0\nMiddle,40,0\nEast,100,0\n")
    shown = report("evaluate", "line.csv", "--open", "West,East")
    mouse = shown.page.mouse

    def sites():
        boxes = [site.bounding_box() for site in shown.page.locator(".map .site").all()]
        return [(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes]

    (west, y), (east, _) = sites()
    x = 0.6 * west + 0.4 * east
    mouse.move(x, y)
    assert shown.text("#tooltip") == "Middle\nDemand 1\nServed by West\nBackup: East"
    mouse.down()
    mouse.move(x + 20, y + 30)
    mouse.up()
    assert sites()[0] == pytest.approx((west + 20, y + 30), abs=0.5)
    mouse.wheel(0, -200)
    shown.page.locator(".map.zoomed").wait_for()
    assert sites()[1][0] - sites()[0][0] > 1.2 * (east - west)


def test_a_search_without_proof_says_so(report, towns):
    shown = report("solve", towns, "--method", "local-search")
    assert shown.text(".badge") == "Not proven optimal"


def test_names_stay_text(report, cli):
    def table(name, *rows):
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        return cli.write(name, text.getvalue())

    rows = [[name, 100 * k, k] for k, name in enumerate(HOSTILE)]
    places = table("<b>places.csv", ["id", "x", "y"], *rows)
    header = ["scenario", "probability", "site", "failure_prob"]
    hazards = table("hazards.csv", header, [HOSTILE[0], 0.1, HOSTILE[1], 1])
    shown = report("solve", places, "--facilities=3", "--penalty=500", "--hazards", hazards)
    names = shown.page.locator("table[aria-label=Sites] tbody th").all_text_contents()
    assert sorted(names) == sorted(HOSTILE)
    assert shown.column("Scenarios") == HOSTILE[:1]
    shown.page.locator(".map .site").first.hover()
    assert shown.text("#tooltip strong") == HOSTILE[0]
    assert shown.text(".eyebrow").endswith(places)
    assert shown.page.locator("img, main b, main script").count() == 0


def test_the_page_of_a_sweep(report, cli, towns):
    shown = report("sweep", towns, "--vary", "facilities=2,3,6")
    cases = shown.printed["cases"]
    assert shown.column("Cases", 4) == [f"{case['objective']:,.0f}" for case in cases]
    assert shown.page.locator(".map .site").count() == 2
    shown.page.locator(".plot .point").last.click()
    shown.page.locator(".map .site").nth(5).wait_for()
    stress = cli.json("evaluate", towns, "--open", ",".join(cases[-1]["open"]))["stress"]
    worst = stress["single_failures"][0]
    shown.click_site(f"Town {worst['site']}")
    shown.assert_shows(worst["cost"], worst["unserved_demand"])


def test_a_long_sweep_lists_every_case_and_maps_each_design_once(report, towns):
    shown = report("sweep", towns, "--vary", "facilities=1,2,99", "--vary", "penalty=900:912:1")
    assert shown.page.locator(".picker option").count() == shown.printed["designs"] == 2
    assert "13 of 39 cases are infeasible" in shown.text(".proof")
    shown.press("Show all 39 rows")
    assert len(shown.column("Cases")) == 39


def test_the_page_of_a_frontier(report, towns):
    shown = report("frontier", towns, "--failure-prob", 0.4)
    points = shown.printed["points"]
    assert shown.page.locator(".plot .point").count() == len(points) > 1
    shown.page.locator(".picker select").select_option(index=0)
    assert sorted(shown.column("Sites", 2)) == sorted(points[0]["open"])
    assert f"{points[0]['everyday_cost']:,.0f}" in shown.text(".statistics")


def test_a_report_overwrites_neither_an_input_nor_a_result(cli, towns):
    before = (cli.folder / towns).read_bytes()
    assert "overwrite the input" in cli.error("solve", towns, "--report", towns)
    assert (cli.folder / towns).read_bytes() == before
    for name in ["plan", "plan/sites.csv"]:
        assert "another name" in cli.error("solve", towns, "--out", "plan", "--report", name)
    assert "name of a file" in cli.error("solve", towns, "--report", ".")


def test_the_page_of_an_estimate(report, towns):
    shown = report("estimate", towns, "--sites", towns)
    assert f"{shown.printed['objective']:,.0f}" in shown.text(".figures")
    assert shown.text(".badge") == "An approximation"
    placed, snapped = shown.page.locator(".map").all()
    assert placed.locator(".site").count() == len(shown.printed["sites"])
    assert placed.locator(".tiles path").count() > 1
    assert snapped.locator(".site").count() == len(shown.column("Sites")) > 0


def test_an_estimate_from_numbers_has_no_map(report):
    numbers = ["--area=1e4", "--demand=1e5", "--fixed-cost=2e4", "--penalty=90"]
    shown = report("estimate", *numbers, "--failure-prob=0.05")
    count = round(shown.printed["facility_count"])
    assert shown.text("h1").startswith(f"Build about {count} facilities")
    assert shown.page.locator(".map").count() == 0


def test_a_stress_test_that_is_cut_short_leaves_the_summary(report, cli):
    """Routing around each of 400 sites outlasts the limit many times over."""
    rows = [f"p{k},{k % 40},{k // 40},99,5" for k in range(1600)]
    places = cli.write("p.csv", "\n".join(["id,x,y,penalty,capacity", *rows]))
    sites = ",".join(f"p{k}" for k in range(0, 1600, 4))
    page = report("evaluate", places, "--model=capacitated", "--open", sites, "--time-limit=0")
    assert (page.printed["stress_stopped_by"], "stress" in page.printed) == ("time-limit", False)
    assert "the time limit cut short" in page.text(".story")
    assert "Open 400 of 1,600 sites" in page.text("pre.summary")
