"""A click on the plan's map takes what is under the pointer."""

import pytest
from playwright.sync_api import expect

from mapping import centre_of, click_at, expect_chips, mark, pixel_of, towns


def test_a_second_click_takes_a_ban_back_beside_an_open_site(planning, cli):
    user = planning(towns(cli))
    assert user.open_sites() == ["East", "Hub", "North"]
    user.press("Ban", ".tools")
    for off in [(0, 0), (1, -2)]:
        click_at(user, "Hub", (2, 0))
        expect_chips(user, "Banned", "Hub")
        assert user.open_sites() == ["Close", "East", "North"]
        click_at(user, "Hub", off)
        expect_chips(user, "Banned")
        assert user.open_sites() == ["East", "Hub", "North"]


@pytest.mark.parametrize(("tool", "title"), [("Open today",) * 2, ("Force open", "Forced open")])
def test_a_candidate_within_an_open_sites_mark_can_be_clicked(planning, cli, tool, title):
    user = planning(towns(cli))
    user.press(tool, ".tools")
    near = pixel_of(user, "Near")
    assert 2 < near[0] - pixel_of(user, "Hub")[0] < 7
    user.page.mouse.move(*near)
    expect(user.page.locator("#tooltip strong")).to_have_text("Near")
    for name, marked in [("Near", ["Near"]), ("Hub", ["Near", "Hub"]), ("Near", ["Hub"])]:
        click_at(user, name)
        expect_chips(user, title, *marked)


def test_of_two_open_sites_the_one_clicked_fails(planning, cli):
    user = planning(
        cli.write("p.csv", "id,x,y,demand\na,0,0,9\nb,1.8,0,1\nc,100,50,1"), "--facilities=3"
    )
    user.solved()
    first, second = (centre_of(user.page.locator(".board").get_by_label(f"Fail {k}")) for k in "ab")
    assert 9 < second[0] - first[0] < 14
    user.page.mouse.click(*first)
    expect(user.page.locator(".readout h3")).to_have_text("a is down")
    # A near miss still counts.
    user.page.mouse.click(second[0] + 12, second[1])
    expect(user.page.locator(".readout h3")).to_have_text("a and b are down")


def test_a_double_click_counts_once_and_does_not_zoom(planning, cli):
    user = planning(towns(cli))
    user.press("Add candidate", ".tools")
    click_at(user, "North", (60, 60), click_count=2)
    user.press("Ban", ".tools")
    click_at(user, "Lone", click_count=2)
    expect_chips(user, "Banned", "Lone")
    expect(user.page.locator(".new-site h3")).to_have_text(["New site 1"])
    expect(user.page.locator(".map.zoomed")).to_have_count(0)


def test_a_new_sites_card_keeps_its_fields_and_reads_numbers_as_the_form(planning, cli):
    places = "id,lat,lon,demand,fixed_cost\na,40,-80,10,900\nb,41,-90,10,900\nc,35,-85,10,900"
    asked = [cli.write("p.csv", places), "--penalty=5000", "--failure-prob=0.1"]
    user = planning(*asked)
    user.press("Add a candidate by its coordinates")

    def enter(column, text):
        field = user.page.get_by_label(f"{column} of New site 1")
        field.fill(text)
        field.press("Enter")
        return field

    user.solved()
    fields = user.page.locator(".new-site label")
    labels = fields.all_inner_texts()
    latitude = enter("latitude", "")
    expect(user.card()).to_contain_text("needs lat and lon")
    assert fields.all_inner_texts() == labels
    expect(latitude).to_be_focused()
    enter("latitude", "39,5")
    risk = enter("chance of failure", "5%")
    enter("fixed cost", "1.000")
    user.press("1", ".card")
    site = "--add-site=id=New site 1,lat=39.5,lon=-90,failure_prob=0.05,fixed_cost=1"
    expected = cli.json("solve", *asked, site)
    assert "New site 1" in expected["open"]
    assert user.by_command_line()["objective"] == expected["objective"]
    expect(risk).to_have_value("5%")
    user.press("Undo")
    user.press("Undo")
    user.press("Undo")
    expect(risk).to_have_value("")


def test_an_error_comes_into_sight_with_its_places_on_the_map(planning, cli):
    rows = [f"{100 + k},Village {k},{k},{40 + k % 5}" for k in range(20)]
    places = cli.write("p.csv", "\n".join(["id,name,x,y", "1,Town,0,0", *rows]))
    sites = cli.write("s.csv", "id,name,x,y\n1,Depot,1,0\n2,Yard,3,0")
    user = planning(places, "--sites", sites, "--goal=fewest-sites", "--reach=90")
    page = user.page
    page.set_viewport_size({"width": 1280, "height": 640})

    def scroll_down():
        user.solved()
        page.evaluate("scrollTo(0, 500)")
        expect(page.locator(".result h1")).not_to_be_in_viewport()

    def expect_in_sight(message):
        expect(message).to_be_in_viewport(ratio=1)
        bar = page.locator(".status").bounding_box()
        assert message.bounding_box()["y"] >= bar["y"] + bar["height"]

    def marks():
        return page.locator(".map .at-fault").get_attribute("d").count("M")

    scroll_down()
    user.enter("reach", "10")
    message = page.locator(".result .story")
    expect(message).to_contain_text("20 customers: Village 0, Village 1,")
    expect_in_sight(message)
    expect(page.get_by_role("list", name="20 places at fault").locator("li")).to_have_count(20)
    assert marks() == 20
    expect(page.locator(".map .names").last).to_contain_text("Village 0")

    user.enter("reach", "90")
    scroll_down()
    user.enter("survive", "-1")
    expect_in_sight(user.card())
    assert not page.locator(".map .at-fault").get_attribute("d")

    user.enter("survive", "")
    page.get_by_label("Shortest worst distance").check()
    user.enter("facilities", "1")
    mark(user, "Force open", "Depot", "Yard")
    expect(message).to_contain_text("with status open: Depot, Yard")
    assert marks() == 2
