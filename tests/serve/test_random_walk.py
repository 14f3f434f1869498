"""Seeded walks over the page. After each step it shows the command line's result for what it asks.

WITHSTAND_CASES multiplies the number of walks, and changes their seeds.
"""

import json
import os
import random
import re

import pytest

import screen
from made_up import as_csv, rows_of, table, with_commas, write_book
from serving import as_shown

FACTOR = int(os.environ.get("WITHSTAND_CASES", "1"))
WALKS, STEPS = 2, 25
AT_REST = ".status:is([data-phase=done], [data-phase=refused], [data-phase=empty])"
GO = """step => location.hash === `#${step}` || new Promise(drawn => {
    addEventListener("hashchange", () => drawn(), {once: true});
    location.hash = step;
})"""
# On a plane, as drawing the coasts would take most of the time.
CUSTOMER = ["x", "y", "demand", "penalty"]
SITE = ["x", "y", "fixed_cost", "failure_prob"]
BOTH = [*CUSTOMER, *SITE[2:]]
PLACES = ["towns.csv", "Kunden.csv", "plan.xlsx"]
OTHERS = ["depots.csv", "more-sites.csv", "storms.csv", "roads.csv"]
TYPED = {
    "facilities": ["2", "3", ""],
    "failure-prob": ["5%", "0,1", "0.125", ""],
    "penalty": ["900", "1 200", "2.500", ""],
    "rate": ["0,8", "2", "abc", ""],
    "fixed-cost": ["30000", "50.000", "60,000", ""],
    "hardened-cost": ["150000", ""],
    "capacity": ["2500", ""],
    "reach": ["250", "400,5", ""],
    "budget": ["200 000", ""],
    "survive": ["1", ""],
    "max-facilities": ["3", ""],
}


def write_file(folder, name, edition):
    everything = [*BOTH, "hardened_cost", "capacity"]
    if name == "plan.xlsx":
        sheets = {"customers": rows_of("t", 7, BOTH, edition), "sites": rows_of("w", 4, SITE)}
        return write_book(folder / name, **sheets)
    roads = [[f"t{k}", f"t{(k + 1 + k // 7) % 7}", 40 + 7 * k + edition, 0.1] for k in range(9)]
    roads[7:] = [["t0", "t3", 130, 0.2], ["t2", "t5", 150, 0.05]]
    storm = ["storm", 0.02 + edition / 100, 250, 250, 200, 0.9]
    text = {
        "towns.csv": table("t", 7, everything + ["staff"] * (edition % 2), seed=edition),
        "Kunden.csv": with_commas(rows_of("t", 7, CUSTOMER, seed=edition + 9)),
        "depots.csv": table("t", 5, [*SITE, "hardened_cost", "capacity"], seed=edition + 20),
        "more-sites.csv": table("m", 3, SITE, seed=edition),
        "storms.csv": as_csv(
            [["scenario", "probability", "x", "y", "radius", "failure_prob"], storm]
        ),
        "roads.csv": as_csv([["from", "to", "cost", "failure_prob"], *roads]),
    }[name]
    (folder / name).write_text(text)
    return folder / name


class Walk:
    def __init__(self, planning, cli, seed):
        self.draw = random.Random(seed)
        self.cli = cli
        self.user = planning(write_file(cli.folder, "towns.csv", 0))
        self.other = planning(server=self.user.server)
        for tab in (self.user, self.other):
            tab.page.set_viewport_size({"width": 900, "height": 500})
        self.go("download", self.other)
        self.plan = self.data = None

    @property
    def page(self):
        return self.user.page

    def pick(self, selector):
        """Any of the controls that are in sight, or None."""
        controls = self.page.locator(selector).locator("visible=true").all()
        return self.draw.choice(controls) if controls else None

    def go(self, step, tab=None):
        """As a link does. A click would wait for frames, and this is done a hundred times."""
        (tab or self.user).page.evaluate(GO, step)

    def to_data(self):
        self.go("data")
        self.user.read()

    def look(self):
        """Ends on the plan, if there can be one."""
        self.to_data()
        self.data = self.page.evaluate(screen.DATA)
        self.plan = None
        if self.page.locator("nav a[href='#plan'][aria-disabled=true]").count() == 0:
            self.go("plan")
            self.page.wait_for_selector(AT_REST)
            self.plan = self.page.evaluate(screen.PLAN)
        return self.plan and {key: self.plan[key] for key in ("phase", "figure", "open", "today")}

    def check(self):
        if not self.look() or self.plan["phase"] == "empty":
            return
        # The study's files may be of an earlier edition, after Undo or for a variant.
        folder = self.cli.folder / "study"
        folder.mkdir(exist_ok=True)
        for name, contents in self.user.server.files().items():
            (folder / name).write_bytes(contents)
        arguments = screen.command_line(self.plan, self.data)
        print("   ", self.plan["phase"], *arguments)
        done = self.cli.run(*arguments, "--json", cwd=folder)
        assert (done.returncode == 2) == (self.plan["phase"] == "refused"), done.stderr
        if done.returncode == 2:
            return
        solution = json.loads(done.stdout)
        assert self.plan["open"] == sorted(solution.get("open", []))
        if solution["status"] != "infeasible":
            self.check_figure(solution)
            self.check_overrides()

    def check_figure(self, solution):
        exact = self.user.server.answer()["figures"]["numbers"]["objective"]
        assert exact == pytest.approx(solution["objective"], rel=1e-12)
        if solution["goal"] == "cost":
            shown = re.search(r"Expected cost\W*([\d,.]+)", "\n".join(self.plan["figure"]))[1]
            assert float(shown.replace(",", "")) == as_shown(solution["objective"])

    def check_overrides(self):
        by_title = {shown["title"]: dict(shown["columns"]) for shown in self.data["tables"]}
        customers = by_title.get("Customers", {})
        homes = {"penalty": customers, "fixed_cost": by_title.get("Candidate sites", customers)}
        for role, columns in homes.items():
            given = role.replace("_", "-") in dict(self.plan["fields"])
            chosen = any(f".{role}=" in text for _, text in self.data["reading"] if text)
            if given and columns.get(role) == "" and not chosen:
                assert any(f"column '{role}'" in line for line in self.plan["overrides"])

    def drop_file(self):
        self.to_data()
        name = self.draw.choice(PLACES + OTHERS * bool(self.plan))
        self.user.add(write_file(self.cli.folder, name, self.draw.randrange(3)))
        self.user.read()
        if answer := self.pick(".dropped button"):
            print("   ", name, answer.inner_text())
            answer.click()

    def remove_file(self):
        self.to_data()
        if remove := self.pick(".files li > button"):
            remove.click()

    def choose_in_data(self, selector, values):
        self.to_data()
        if menu := self.pick(selector):
            offered = menu.locator("option").evaluate_all("all => all.map(one => one.value)")
            value = self.draw.choice([value for value in offered if value in values])
            print("   ", menu.get_attribute("aria-label"), value)
            menu.select_option(value)

    def use_file(self):
        self.choose_in_data(".files select", ["", "unused", "places", "sites", "sites+"])

    def give_role(self):
        numbers = ", ".join(
            f"[aria-label^='Role of {it}']" for it in ("staff", "pen", "fix", "dem")
        )
        self.choose_in_data(f"select:is({numbers})", ["", "unused", "demand", "fixed_cost"])

    def change_goal(self):
        self.page.get_by_label(self.draw.choice(list(screen.GOALS))).check()

    def change_model(self):
        self.user.field("model").select_option(index=self.draw.randrange(5))

    def type_number(self):
        for fold in self.page.locator(".question details:not([open]):visible summary").all()[::-1]:
            fold.click()
        field = self.pick(", ".join(f".question [data-option={name}]" for name in TYPED))
        name = field.get_attribute("data-option")
        self.user.enter(name, self.draw.choice(TYPED[name]))

    def use_map(self):
        tool = self.draw.choice(["Force open", "Ban", "Open today", "Add candidate"])
        button = self.page.locator(".tools").get_by_role("button", name=tool, exact=True)
        if not button.is_visible() or button.is_disabled():
            return
        button.click()
        if tool == "Add candidate":
            position = {"x": self.draw.randint(60, 400), "y": self.draw.randint(60, 250)}
            self.page.locator("#plan-step .board .map").click(position=position)
        elif mark := self.pick("#plan-step .board .site"):
            mark.click(force=True)

    def press_any(self):
        names = ["Show today", "Show the best", "Keep them open", "Use the column", "Forget"]
        buttons = ", ".join(f"#plan-step button:text-is('{name}')" for name in names)
        if button := self.pick(f"{buttons}, #plan-step .chips button, .new-site button"):
            button.click()

    def answer_card(self):
        if field := self.pick(".card " + ", .card ".join(f"[data-option={it}]" for it in TYPED)):
            name = field.get_attribute("data-option")
            self.user.enter(name, TYPED[name][0], ".card")
        elif button := self.pick(".card .answers > button:not(.primary-action)"):
            button.click()
        else:
            self.undo()

    def undo(self):
        if button := self.pick("button:text-is('Undo'):enabled"):
            button.click()

    def use_variant(self):
        if self.plan["open"] and self.draw.random() < 0.4:
            self.user.press("Keep as variant")
            self.page.wait_for_selector(".keep a:not([hidden])")
            return
        self.user.go("Compare")
        if button := self.pick(".variants button[aria-label^='Open']"):
            button.click()
            self.page.wait_for_selector("#plan-step")

    def reload(self):
        before = self.look(), self.plan, self.data
        self.page.reload()
        assert (self.look(), self.plan, self.data["uses"]) == (*before[:2], before[2]["uses"])

    def change_tab(self):
        shown = self.plan
        self.user, self.other = self.other, self.user
        self.go("download", self.other)
        self.page.bring_to_front()
        self.page.wait_for_selector("nav a[href='#plan']:not([aria-disabled=true])")
        self.go("plan")
        same = f"shown => JSON.stringify(({screen.PLAN})()) === shown"
        compact = json.dumps(shown, separators=(",", ":"), ensure_ascii=False)
        self.page.wait_for_function(same, arg=compact)

    def goal_and_back(self):
        first, goal = self.look(), self.plan["goal"]
        self.change_goal()
        self.check()
        self.page.get_by_label(goal).check()
        assert self.look() == first

    def model_and_back(self):
        first, model = self.look(), self.user.field("model").input_value()
        self.change_model()
        self.check()
        self.user.field("model").select_option(model)
        assert self.look() == first

    def edit_and_undo(self):
        first, step = self.look(), self.user.server.json("news")["step"]
        self.draw.choice([self.type_number, self.use_map, self.remove_file, self.change_goal])()
        self.check()
        if self.user.server.json("news")["step"] != step:
            self.undo()
        assert self.look() == first

    def next_action(self):
        if not self.plan:
            return self.draw.choice([self.drop_file, self.drop_file, self.use_file, self.undo])
        if self.plan["phase"] != "done" and self.draw.random() < 0.6:
            return self.answer_card
        on_files = [self.drop_file, self.drop_file, self.remove_file, self.use_file, self.give_role]
        edits = [self.change_goal, self.change_model, self.type_number, self.use_map] * 2
        returns = [self.goal_and_back, self.model_and_back, self.edit_and_undo, self.undo]
        others = [self.press_any, self.use_variant, self.reload, self.change_tab]
        return self.draw.choice(on_files + edits + returns + others)


@pytest.mark.parametrize("seed", range(1000 * FACTOR, 1000 * FACTOR + WALKS * FACTOR))
def test_the_result_is_that_of_the_question_on_screen(planning, cli, seed):
    walk = Walk(planning, cli, seed)
    walk.check()
    for _ in range(STEPS):
        action = walk.next_action()
        print(action.__name__)
        action()
        walk.check()
