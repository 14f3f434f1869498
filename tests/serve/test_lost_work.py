"""Nothing that the user did is lost without a question."""

import re
import signal

import pytest
from playwright.sync_api import expect

from made_up import BOTH, table


@pytest.fixture
def towns(cli):
    return cli.write("towns.csv", table("t", 8, BOTH))


def mark_today(user, site):
    user.page.get_by_label("Find a site").fill(site)
    user.press("Open today", ".site-editor")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_unsaved_study_outlives_the_server(serve, cli, towns, ending):
    cli.write("unsaved-study.json", "an earlier one")
    # Under nohup the server would inherit an ignored SIGHUP, and rightly keep to that.
    server = serve(towns, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    server.ask(["places", towns], ["facilities", "2"], today=["t1"])
    saved = server.json("news")["study"]
    assert server.end(ending) == 0
    assert server.last_words.endswith("withstand serve unsaved-study-2.json\n")
    assert (cli.folder / "unsaved-study.json").read_text() == "an earlier one"
    again = serve("unsaved-study-2.json")
    assert again.settled()["study"]["question"] == saved["question"]
    assert again.end() == 0
    assert not (cli.folder / "unsaved-study-3.json").exists()


def test_a_folder_that_is_gone_does_not_lose_the_study(serve, cli, tmp_path_factory, monkeypatch):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    monkeypatch.setenv("TMPDIR", str(elsewhere))
    server = serve()
    server.upload("towns.csv", "id,x,y\na,0,0\n")
    cli.folder.rmdir()
    assert server.end() == 0
    [kept] = elsewhere.glob("*/unsaved-study.json")
    assert str(kept) in server.last_words
    assert '"name":"towns.csv"' in kept.read_text()


def test_the_page_says_where_the_unsaved_study_is(planning, cli, towns):
    user = planning(towns)
    user.enter("facilities", "2")
    user.solved()
    user.server.end()
    expect(user.page.get_by_role("alert")).to_contain_text("written the unsaved study to a file")
    planning("unsaved-study.json").expect_plan(towns, "--facilities=2")


def test_a_download_counts_as_saved_only_once_the_user_has_it(browser, serve, towns):
    server = serve(towns)
    server.ask(["places", towns], ["facilities", "2"])
    with browser.new_context(accept_downloads=False) as context:
        page = context.new_page()
        page.goto(server.address)
        page.get_by_role("button", name="Save study").click()
        expect(page.locator("#top")).to_contain_text("Saved, if the download arrived")
        asked = []
        page.on("dialog", lambda box: (asked.append(box.message), box.dismiss()))
        page.get_by_role("button", name="New", exact=True).click()
        assert "cannot tell whether it arrived" in asked.pop()
        assert len(server.json("news")["study"]["files"]) == 1
        page.get_by_role("button", name="I have the file").click()
        expect(page.get_by_text("Saved, if the download arrived")).to_have_count(0)
        page.get_by_role("button", name="New", exact=True).click()
        expect(page.locator(".drop")).to_be_visible()
        assert asked == []


def test_a_stopped_search_is_not_started_again(planning, hard_problem):
    user = planning(*hard_problem)
    page = user.page
    expect(page.locator(".searching .figures")).to_contain_text(re.compile(r"Gap\s*[\d.]+%"))
    searching = user.server.json("news")["run"]
    mark_today(user, "p100")
    user.server.until(lambda news: news.get("study", {}).get("question", {}).get("today") or False)
    stop = page.get_by_role("button", name="Stop", exact=True).bounding_box()
    middle = (stop["x"] + stop["width"] / 2, stop["y"] + stop["height"] / 2)
    page.mouse.dblclick(*middle)
    kept = user.open_sites()
    page.mouse.click(*middle)
    assert user.open_sites() == kept
    assert user.server.json("news")["run"] == searching
    assert user.server.answer()["today"]["figures"]["sites"][0]["id"] == "p100"

    # This search never ends by itself, so a plan that shows again is the one that was kept.
    mark_today(user, "p101")
    assert user.open_sites() == kept
    user.enter("facilities", "1")
    assert len(user.open_sites()) == 1
    user.press("Undo")
    assert user.open_sites() == kept
    expect(page.get_by_role("button", name="Solve again")).to_be_visible()


def test_solving_again_never_ends_on_a_worse_design(serve, hard_problem):
    server = serve(*hard_problem)
    server.until(lambda news: news["progress"]["lower_bound"] is not None)
    server.json("stop", "")
    first = server.answer()["figures"]["numbers"]["objective"]
    assert server.json("again", "")["phase"] in ("reading", "solving")
    server.json("stop", "")
    assert server.answer()["figures"]["numbers"]["objective"] <= first


def test_an_earlier_variant_keeps_todays_sites(planning, towns):
    user = planning(towns, "--facilities=2")
    user.solved()
    user.press("Keep as variant")
    user.enter("facilities", "3")
    mark_today(user, "t5")
    user.go("Compare")
    user.press("Open Variant 1")
    user.expect_plan(towns, "--facilities=2")
    expect(user.page.get_by_role("list", name="Open today")).to_contain_text("t5")


def test_undo_takes_back_one_change_in_any_tab_and_after_a_reload(planning, towns):
    first = planning(towns)
    second = planning(server=first.server)
    first.enter("rate", "2")
    expect(second.field("rate")).to_have_value("2")
    second.enter("facilities", "4")
    second.enter("penalty", "700")
    expect(first.field("penalty")).to_have_value("700")
    first.press("Undo")
    first.expect_plan(towns, "--rate=2", "--facilities=4")
    second.page.reload()
    second.press("Undo")
    second.expect_plan(towns, "--rate=2")


def test_undo_brings_back_a_file_and_spares_the_variants(serve, cli, towns):
    server = serve(towns)
    first = server.answer()["figures"]
    server.upload(towns, table("t", 8, BOTH, seed=1))
    second = server.answer()["figures"]
    server.json(f"keep?name=later&run={server.settled()['run']}", "")
    server.json("undo", "")
    assert server.answer()["figures"] == first
    assert "nothing to undo" in server.refusal("undo", "")
    server.json("question", server.settled()["study"]["variants"][0]["question"])
    assert server.answer()["figures"] == second != first


def test_arrow_keys_in_a_role_menu_change_only_its_column(planning, cli):
    user = planning(cli.write("towns.csv", table("t", 8, [*BOTH, "staff"])))
    user.go("Data")
    menu = user.menu("Role of staff in Customers")
    roles = menu.locator("option").evaluate_all("all => all.map(one => one.value)")
    assert {"lat", "lon", "demand"} < set(roles[: roles.index("penalty")])
    menu.focus()
    for role in roles[1 : roles.index("penalty") + 1]:
        user.page.keyboard.press("ArrowDown")
        user.read()
        expect(menu).to_have_value(role)
    user.expect_plan("towns.csv", "--column=penalty=staff")
    user.press("Undo")
    user.expect_plan("towns.csv")


def test_a_study_that_is_cut_off_is_named_in_a_line(serve, samples):
    text = (samples / "format-1" / "study.json").read_text()
    inside = text.index('"base64":"') + 50
    server = serve()
    assert "it is cut short" in server.refusal("open?name=s.json", text[:inside])
    broken = server.refusal("open?name=s.json", text[:inside] + "\n" + text[inside:])
    assert "is not a saved study" in broken
    assert text[inside - 30 : inside] not in broken
