"""Sources, products, the promise and today's sites, against what the same run prints."""

import json

import pytest
from chains import chain, customers

DESIGN = ["--open=West,North,East"]


def number(text):
    return float(text.split()[-1].replace(",", ""))


def rows_of(shown, table):
    rows = shown.page.locator(f"table[aria-label='{table}'] tbody tr").all_inner_texts()
    return [row.split("\t") for row in rows]


def cells_of(shown, table, title):
    """By the first cell of each row."""
    titles = shown.page.locator(f"table[aria-label='{table}'] thead th").all_inner_texts()
    return {row[0]: row[titles.index(title)] for row in rows_of(shown, table)}


def test_a_source_fails_by_mouse_and_keyboard_and_comes_back(report, cli):
    shown = report("evaluate", *chain(cli), *DESIGN)
    page, stress = shown.page, shown.printed["stress"]
    everyday = page.locator(".map > svg").inner_html()
    assert len(stress["single_source_failures"]) == 3
    for impact in stress["single_source_failures"]:
        shown.click_site(f"the source {impact['source']}")
        shown.assert_shows(impact["cost"], impact["unserved_demand"])
        flows = rows_of(shown, "Inbound flows")
        assert all(number(row[-1]) == 0 for row in flows if row[0] == impact["source"])
        served = shown.printed["service"]["demand"] - impact["unserved_demand"]
        assert sum(number(row[-1]) for row in flows) == pytest.approx(served, abs=len(flows))
        assert page.locator(".map .inbound.grown").count() > 0
        page.keyboard.press("Enter")
        shown.assert_shows(stress["no_failure_cost"], 0)
    assert page.locator(".map > svg").inner_html().count("inbound") == everyday.count("inbound")
    assert page.locator(".map .grown").count() == 0
    worst = stress["worst_source_failures"][0]
    section = page.locator("section", has_text="Which sources hurt most")
    section.get_by_role("button", name="Worst two").click()
    shown.assert_shows(worst["cost"], worst["unserved_demand"])
    assert page.locator(".map .source.down").count() == 2


def test_every_source_and_each_site_that_closes_is_within_the_frame(report, cli):
    page = report("solve", *chain(cli)).page
    frame = page.locator(".map").bounding_box()
    marks = {".source": 3, ".idle-source": 1, ".closing": 1}
    for selector, count in marks.items():
        boxes = [mark.bounding_box() for mark in page.locator(f".map {selector}").all()]
        assert len(boxes) == count
        for box in boxes:
            assert 0 < box["x"] - frame["x"] < frame["width"] - box["width"]
            assert 0 < box["y"] - frame["y"] < frame["height"] - box["height"]
    legend = page.get_by_role("list", name="Legend").inner_text().split("\n")
    assert {"Source", "Source, not used", "To close", "Site to open"} <= set(legend)


def test_today_comes_first_and_every_part_of_the_cost_counts(report, cli):
    shown = report("solve", *chain(cli))
    printed, today = shown.printed, shown.printed["today"]
    assert shown.text("h2") == "Today against the plan"
    assert "it keeps 1, closes 1 and opens 2. That saves" in shown.text(".story")
    assert shown.page.locator(".moves dd").all_inner_texts() == ["West", "Middle", "North and East"]
    for title, costs in [("Today", today["costs"]), ("The plan", printed["costs"])]:
        cells = cells_of(shown, "Figures", title)
        for part in ("fixed", "closing", "inbound", "handling", "transport"):
            assert number(cells[part.capitalize()]) == round(costs[part])
    costs = printed["costs"]
    assert costs["closing"] == 70000
    stress = cli.json("evaluate", *chain(cli), *DESIGN, "--outcomes=0")["stress"]
    everyday = costs["fixed"] + costs["closing"] + stress["no_failure_cost"]
    assert f"If nothing fails\n{everyday:,.0f}" in shown.text(".figures")
    assert f"{everyday:,.0f}" in shown.text(".readout")


def test_today_names_a_source_that_it_pays_for(report, cli):
    places = cli.write("p.csv", "id,x,y,fixed_cost,today\na,0,0,1,yes\nb,9,0,1,no\n")
    arguments = [places, "--sources", cli.write("k.csv", "id,x,y,fixed_cost\nQuay,1,1,5\n")]
    assert "Today's price includes Quay." in report("solve", *arguments).text(".today")
    assert "suits its sites best: Quay (source)" in cli.run("solve", *arguments).stdout


def test_a_customer_with_two_products_is_drawn_and_counted_once(report, cli):
    shown = report("evaluate", *chain(cli), *DESIGN, "--reach=120")
    assert "12, with a demand of" in shown.text("section:has(h2:text('Inputs'))")
    circles = "all => all.flatMap(path => path.getAttribute('d').split('M').slice(1)).length"
    served = {one["customer"] for one in shown.printed["assignments"] if one["sites"]}
    assert 0 < len(served) < 12
    assert shown.page.locator(".map .customer path").evaluate_all(circles) == len(served)
    counts = cells_of(shown, "Sites", "Customers")
    assert sum(map(number, counts.values())) == len(served)
    assert f"{12 - len(served)} customers, with" in shown.text("section:has-text('Who is not')")
    assert set(shown.column("Customers left out", 2)) == {"dry", "fresh"}
    assert {
        name: number(cell) for name, cell in cells_of(shown, "Products", "Inbound").items()
    } == {one["product"]: round(one["costs"]["inbound"]) for one in shown.printed["products"]}


@pytest.mark.parametrize(("share", "title"), [(0.6, "is kept"), (0.99, "is not kept")])
def test_the_promise_by_group(report, cli, share, title):
    shown = report(
        "evaluate", *chain(cli), *DESIGN, f"--promise={share}:170", "--promise-by=region"
    )
    section = shown.page.locator(f"section:has(h2:text('The promise {title}'))")
    bars = dict(text.split("\n")[:2] for text in section.locator(".bar").all_inner_texts())
    for group in shown.printed["promise"]["groups"]:
        assert number(bars[group["group"]][:-1]) == pytest.approx(100 * group["share"], abs=0.051)
    assert ("These sites at best" in section.inner_text()) == (share > 0.9)


def test_a_scenario_strikes_a_source(report, cli):
    hazards = cli.write("h.csv", "scenario,probability,source,failure_prob\nStrike,0.1,Mill,1\n")
    shown = report("evaluate", *chain(cli), *DESIGN, f"--hazards={hazards}")
    [strike] = shown.printed["stress"]["scenarios"]
    shown.page.get_by_label("Strike a scenario").select_option("Strike")
    shown.assert_shows(strike["cost"], strike["unserved_demand"])
    assert shown.page.locator(".map .struck").get_attribute("aria-label") == "Fail the source Mill"
    assert {row[-1] for row in rows_of(shown, "Inbound flows") if row[0] == "Mill"} == {"0"}


def test_without_coordinates_a_source_fails_from_its_table(report, cli):
    cli.write("people.csv", "id,demand,penalty\na,100,50\n")
    cli.write("depots.csv", "id,fixed_cost\nHub,1\n")
    cli.write("plants.csv", "id,capacity\nHub,500\nOther,60\n")
    cli.write("out.csv", "customer,site,cost\na,Hub,2\n")
    cli.write("in.csv", "source,site,cost\nHub,Hub,1\nOther,Hub,4\n")
    tables = ["--sites=depots.csv", "--sources=plants.csv", "--inbound-costs=in.csv"]
    shown = report("solve", "people.csv", *tables, "--costs=out.csv")
    assert shown.page.locator(".map").count() == 0
    shown.assert_shows(300, 0)
    shown.press("Fail the source Hub")
    shown.assert_shows(60 * 6 + 40 * 50, 40)
    assert cells_of(shown, "Inbound flows", "With what you have failed") == {
        "Hub": "0",
        "Other": "60",
    }
    shown.press("Fail Hub")
    shown.assert_shows(5000, 100)


@pytest.mark.parametrize("goal", [[], ["--goal=worst-distance"], ["--reach=300"]], ids=str)
def test_backups_with_handling_products_and_distances_apart(report, cli, goal):
    places, sites, *_ = chain(cli)
    lanes = [
        f"Town {i},{site},{20 + (7 * i + 31 * k) % 90}"
        for i in range(12)
        for k, site in enumerate(["West", "North", "Middle", "East", "Corner"])
    ]
    costs = cli.write("costs.csv", "\n".join(["customer,site,cost", *lanes]))
    shown = report(
        "evaluate", places, sites, f"--costs={costs}", "--distance=coordinates", *DESIGN, *goal
    )
    stress = shown.printed["stress"]
    assert shown.printed["model"] == "backup"
    shown.assert_shows(stress["no_failure_cost"], stress["no_failure_unserved_demand"])
    for impact in stress["single_failures"]:
        shown.click_site(impact["site"])
        shown.assert_shows(impact["cost"], impact["unserved_demand"])
        shown.press("Restore all")


def test_under_capacities_cover_is_the_demand_that_finds_room(report, cli):
    asked = ["--goal=coverage", "--reach=900", "--open-sources=Port"]
    shown = report("evaluate", *chain(cli), *DESIGN, *asked)
    demand = shown.printed["service"]["demand"]
    assert shown.page.locator(".map .in-reach").count() == 0
    assert shown.text("#covered-now") == "100%"
    worst = shown.printed["stress"]["single_source_failures"][0]
    assert worst["covered_demand"] < 0.9 * demand
    shown.click_site(f"the source {worst['source']}")
    share = 100 * worst["covered_demand"] / demand
    assert number(shown.text("#covered-now")[:-1]) == pytest.approx(share, abs=0.051)
    assert f"with {worst['source']} down" in shown.text(".figures")


@pytest.mark.parametrize(
    "asked",
    [
        ["frontier"],
        ["sweep", "--vary=penalty=150,2000"],
        ["solve", "--goal=fewest-sites", "--reach=260"],
        ["solve", "--goal=worst-distance", "--facilities=3"],
        ["solve", "--alternatives=3"],
        ["solve", "--reach=260"],
    ],
    ids=" ".join,
)
def test_other_pages_and_goals_fail_a_source_too(report, cli, asked):
    shown = report(asked[0], *chain(cli), *asked[1:])
    shown.press("Fail the worst source")
    assert shown.page.locator(".map .source.down").count() == 1
    text = shown.text("main")
    assert not any(word in text for word in ("NaN", "undefined", "null", "Infinity"))


def test_the_geojson_has_sources_inbound_flows_and_products(cli):
    solution = cli.json("solve", *chain(cli), "--out=plan")
    features = json.loads((cli.folder / "plan/design.geojson").read_text())["features"]
    kinds = {}
    for feature in features:
        own = feature["properties"]
        kinds.setdefault(own["kind"], []).append({**own, "at": feature["geometry"]["coordinates"]})
    at = {one["id"]: one["at"] for one in kinds["source"] + kinds["site"]}
    assert at["Mill"] == [-80, 200]
    assert [one["id"] for one in kinds["source"] if one["used"]] == solution["open_sources"]
    assert [(one["at"], one["product"], one["expected_flow"]) for one in kinds["inbound"]] == [
        ([at[source["source"]], at[flow["site"]]], flow["product"], flow["expected_flow"])
        for source in solution["sources"]
        for flow in source["flows"]
    ]
    wanted = [row.split(",")[4] for row in customers().split("\n")[1:]]
    assert [one["product"] for one in kinds["customer"]] == wanted
    assert {one["product"] for one in kinds["primary"]} == {"dry", "fresh"}
