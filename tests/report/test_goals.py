"""The pages under a goal, a reach, rules and alternatives."""

import pytest

DESIGN = ["--open", "1,4,7,15,18"]


def share(text):
    return float(text.removesuffix("%")) / 100


@pytest.mark.parametrize("goal", ["cost", "coverage", "fewest-sites"])
def test_the_share_covered_leads_and_follows_each_click(report, towns, goal):
    shown = report("evaluate", towns, *DESIGN, f"--goal={goal}", "--reach=120")
    service, stress = shown.printed["service"], shown.printed["stress"]
    average = service["expected_covered_demand"] / service["demand"]
    assert shown.text("h1").startswith("On average, ")
    assert share(shown.text("h1").split()[2]) == pytest.approx(average, abs=6e-4)
    assert shown.text(".figures dt") == "Covered on average"
    assert service["expected_covered_demand"] < service["covered_demand"] < service["demand"]
    assert shown.page.locator(".map .in-reach").count() == 5

    def left_out():
        paths = shown.page.locator(".map .left-out path")
        return "".join(paths.evaluate_all("all => all.map(one => one.getAttribute('d'))")).count(
            "M"
        )

    at_rest = left_out()
    assert at_rest == sum(not own["sites"] for own in shown.printed["assignments"])
    for impact in stress["single_failures"][:1] + stress["worst_failures"]:
        for site in impact.get("sites") or [impact["site"]]:
            shown.click_site(f"Town {site}")
        covered = impact["covered_demand"] / service["demand"]
        assert share(shown.text("#covered-now")) == pytest.approx(covered, abs=6e-4)
        assert float(shown.text("#cost-now").replace(",", "")) == pytest.approx(
            impact["cost"], abs=1
        )
        assert left_out() > at_rest
        shown.press("Restore all")


def test_a_click_shows_the_longest_distance(report, towns):
    shown = report("evaluate", towns, *DESIGN, "--goal=worst-distance", "--survive=1")
    assert "worst distance" in shown.text("h1")
    assert "expected cost" not in shown.text("main").lower()
    worst = shown.printed["stress"]["single_failures"][0]
    shown.click_site(f"Town {worst['site']}")
    shown.assert_shows(shown.printed["objective"], 0)


def test_alternatives_and_the_chosen_size(report, cli, towns):
    rows = [
        f"{town}{size},{town},{x},150,{cost},{capacity}"
        for town, x in [("A", 50), ("B", 250), ("C", 400)]
        for size, cost, capacity in [("-small", 10, 15000), ("-large", 900000, 30000)]
    ]
    sites = cli.write("s.csv", "\n".join(["id,name,x,y,fixed_cost,capacity", *rows]))
    options = ["--model=capacitated", "--one-per=name", "--alternatives=3"]
    shown = report("solve", towns, "--sites", sites, *options)
    printed = shown.printed
    labels = shown.page.locator(".map .names text").all_text_contents()
    assert sorted(labels) == [f"{site[0]} ({site})" for site in printed["open"]]
    assert shown.page.locator(".map .site").count() == len(printed["open"])
    costs = [cell.split()[-1].replace(",", "") for cell in shown.column("Alternatives", 2)]
    assert costs == [f"{one['objective']:.0f}" for one in printed["alternatives"]]
    assert shown.column("Sites by design", 2).count("all") == len(printed["always_open"])


def test_a_sweep_over_the_count_draws_the_coverage_curve(report, towns):
    shown = report("sweep", towns, "--goal=coverage", "--reach=120", "--vary=facilities=1:4:1")
    points = shown.page.locator(".point").evaluate_all("all => all.map(one => one.ariaLabel)")
    services = [case["service"] for case in shown.printed["cases"]]
    expected = [one["expected_covered_demand"] / one["demand"] for one in services]
    assert [share(point.split()[-1]) for point in points] == pytest.approx(expected, abs=6e-4)
    least, most = shown.text("h1").split("covering ")[1].split()[:3:2]
    assert [share(least), share(most)] == pytest.approx([expected[0], expected[-1]], abs=6e-4)
