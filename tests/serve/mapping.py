"""Where things are on the page's map, worked out apart from its own picking."""

import csv

from playwright.sync_api import expect

# Two villages lie within the mark of Hub, which opens: at this scale 1 is about 6 pixels.
TOWNS = """id,name,x,y,demand,fixed_cost
11,Hub,20,20,90,100
12,Near,20.7,20,1,900
13,Close,20,20.6,1,900
14,East,100,20,80,100
15,North,60,60,70,100
16,Lone,0,60,1,900
"""


def towns(cli):
    return cli.write("towns.csv", TOWNS)


def centre_of(mark):
    return mark.evaluate("node => { const {e, f} = node.getScreenCTM(); return [e, f]; }")


def pixel_of(user, name):
    """From the marks of two open sites, as the plane is drawn to scale."""
    user.solved()
    at = {row["name"]: (float(row["x"]), float(row["y"])) for row in csv.DictReader(TOWNS.split())}
    board = user.page.locator("#plan-step .board")
    board.locator(".map").scroll_into_view_if_needed()
    east, north = (centre_of(board.get_by_label(f"Fail {one}")) for one in ("East", "North"))
    return [
        east[k]
        + (at[name][k] - at["East"][k]) * (north[k] - east[k]) / (at["North"][k] - at["East"][k])
        for k in (0, 1)
    ]


def click_at(user, name, off=(0, 0), **settings):
    x, y = pixel_of(user, name)
    user.page.mouse.click(x + off[0], y + off[1], **settings)


def expect_chips(user, title, *names):
    chips = user.page.get_by_role("list", name=title, exact=True).locator("li")
    expect(chips).to_have_text([f"{name}\N{MULTIPLICATION SIGN}" for name in names])


def mark(user, tool, *names):
    for name in names:
        user.page.get_by_label("Find a site").fill(name)
        user.press(tool, ".site-editor")
