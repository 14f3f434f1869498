"""What a click does to the figures, against what evaluate prints."""

import pytest

DESIGN = ["--open", "1,4,7,15,18"]
HAZARDS = """scenario,probability,x,y,radius,failure_prob
Flood,0.05,170,70,130,1
Storm,0.1,400,300,120,0.6
"""


def fail_sites_in_turn(shown):
    stress = shown.printed["stress"]
    everyday = stress["no_failure_cost"], stress["no_failure_unserved_demand"]
    assert len(stress["worst_failures"]) == 2
    for impact in stress["single_failures"][:2] + stress["worst_failures"]:
        shown.assert_shows(*everyday)
        for site in impact.get("sites") or [impact["site"]]:
            shown.click_site(f"Town {site}")
        shown.assert_shows(impact["cost"], impact["unserved_demand"])
        shown.press("Restore all")


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--levels", 2],
        ["--model", "hardening", "--hardened", 13, "--backup-factor", 1.5],
        ["--model", "at-facility"],
    ],
    ids=["backup", "levels", "hardening", "at-facility"],
)
def test_a_click_costs_what_evaluate_says(report, towns, options):
    fail_sites_in_turn(report("evaluate", towns, *DESIGN, *options))


def test_demand_spills_from_full_sites_and_the_rest_goes_unserved(report, towns):
    shown = report("evaluate", towns, *DESIGN, "--model", "capacitated", "--capacity", 8000)
    stress = shown.printed["stress"]
    assert stress["single_failures"][0]["unserved_demand"] > 0
    for impact in stress["single_failures"]:
        shown.click_site(f"Town {impact['site']}")
        shown.assert_shows(impact["cost"], impact["unserved_demand"])
        assert shown.page.locator(".map .site.full").count() == 4
        assert shown.page.locator(".map .unserved path").count() > 0
        assert "now full" in shown.text(".takers")
    shown.press("Fail the worst two")
    worst = stress["worst_failures"][0]
    shown.assert_shows(worst["cost"], worst["unserved_demand"])


def test_a_network_loses_sites_and_links(report, towns):
    shown = report("evaluate", towns, *DESIGN, "--model", "network", "--links", "links.csv")
    fail_sites_in_turn(shown)
    worst = shown.printed["stress"]["worst_link_failures"][-1]
    for start, end in worst["links"]:
        shown.press(f"Disrupt Town {start} \N{EN DASH} Town {end}")
    shown.assert_shows(worst["cost"], 0)
    assert shown.text(".ticker strong") == shown.text("#cost-now")
    assert shown.page.locator(".map .link.down").count() == 3


def test_a_click_on_a_footprint_strikes(report, cli, towns):
    shown = report("evaluate", towns, *DESIGN, "--hazards", cli.write("hazards.csv", HAZARDS))
    flood, storm = shown.printed["stress"]["scenarios"]
    shown.page.locator(".map").get_by_role("button", name="Strike Flood").click()
    shown.assert_shows(flood["cost"], flood["unserved_demand"])
    struck = shown.page.locator(".map .struck").evaluate_all("all => all.map(one => one.ariaLabel)")
    assert sorted(struck) == ["Fail Town 1", "Fail Town 7"]
    shown.page.get_by_label("Strike a scenario").select_option("Storm")
    shown.assert_shows(storm["cost"], storm["unserved_demand"])


def test_without_coordinates_there_is_no_map_but_sites_still_fail(report, cli):
    cli.write("people.csv", "id,demand\na,1000\nb,3000\n")
    cli.write("depots.csv", "id,fixed_cost\nNorth,1\nSouth,1\n")
    cli.write("costs.csv", "customer,site,cost\na,North,1\na,South,5\nb,North,7\nb,South,2\n")
    shown = report("solve", "people.csv", "--sites", "depots.csv", "--costs", "costs.csv")
    assert shown.page.locator(".map").count() == 0
    shown.assert_shows(7000, 0)
    shown.press("Fail North")
    shown.assert_shows(11000, 0)
    shown.press("Fail South")
    shown.assert_shows(None, 4000)


def test_past_the_end_of_a_shortened_list_the_cost_is_a_lower_bound(report, cli):
    cli.write("people.csv", "x,y\n" + "0,0\n" * 13000)
    cli.write("depots.csv", "id,x,y\n" + "".join(f"d{k},{k},0\n" for k in range(1, 7)))
    sites = ["--sites", "depots.csv", "--open", "d1,d2,d3,d4,d5,d6"]
    shown = report("evaluate", "people.csv", *sites)
    shown.press("Fail the worst three")
    shown.assert_shows(4 * 13000, 0)
    shown.press("Fail d4")
    assert shown.text("#cost-now") == "≥ 52,000"
