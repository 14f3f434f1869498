"""A change of goal or model, and the way back."""

from playwright.sync_api import expect

from made_up import BOTH, table


def test_the_model_comes_back_with_its_goal(planning, examples):
    files = [examples / "nepal-towns.csv", "--links", examples / "nepal-roads.csv"]
    first = [*files, "--model=network", "--facilities=3"]
    user = planning(*first)
    user.page.get_by_label("Most coverage").check()
    expect(user.page.locator(".set-aside")).to_contain_text("Roads fail, and can be built")
    user.enter("reach", "150")
    user.expect_plan(*files, "--goal=coverage", "--reach=150", "--facilities=3")
    user.page.get_by_label("Lowest cost").check()
    user.expect_plan(*first)


def test_a_reach_is_set_aside_with_the_goal_that_asked_for_it(planning, cli):
    towns = [cli.write("towns.csv", table("t", 12, BOTH)), "--facilities=2"]
    user = planning(*towns, "--goal=coverage", "--reach=60")
    user.page.get_by_label("Shortest worst distance").check()
    user.expect_plan(*towns, "--goal=worst-distance")
    expect(user.page.locator(".set-aside")).to_contain_text("Reach (60)")
    user.page.get_by_label("Lowest cost").check()
    user.expect_plan(*towns)
    user.page.get_by_label("Most coverage").check()
    user.expect_plan(*towns, "--goal=coverage", "--reach=60")


def test_a_reach_that_was_given_for_the_cost_comes_back_with_it(planning, cli):
    towns = [cli.write("towns.csv", table("t", 12, BOTH)), "--facilities=2"]
    user = planning(*towns, "--reach=60")
    user.page.get_by_label("Shortest worst distance").check()
    user.expect_plan(*towns, "--goal=worst-distance")
    other = planning(user.download("Save study"))
    other.page.get_by_label("Lowest cost").check()
    within = other.expect_plan(*towns, "--reach=60")
    assert within["objective"] > cli.json("solve", *towns)["objective"]
    expect(other.page.get_by_role("list", name="Also set")).to_contain_text("Reach: 60")
