"""What a report says beside its figures, for which case, and on paper."""

import io

import pypdf
import pytest


@pytest.fixture
def villages(cli):
    cli.write("p.csv", "id,x,y,demand\nnear,3,0,6\nfar,30,0,3\nfarther,0,-40,1\n")
    cli.write("s.csv", "id,name,x,y,fixed_cost\nS,South,0,0,100\nE,East,10,0,100\n")
    return ["p.csv", "--sites=s.csv"]


def test_those_left_out_have_their_nearest_site(report, villages):
    shown = report("solve", *villages, "--goal=coverage", "--reach=5", "--facilities=2")
    assert [shown.column("Customers left out", position) for position in (1, 3, 4)] == [
        ["far", "farther"],
        ["East", "South"],
        ["20", "40"],
    ]
    text = shown.text("main")
    assert "2 customers, with 40% of the demand" in text
    assert "the mean is 3 and the longest 3, of the demand that is served" in text
    assert "to the nearest open site, the mean is 11.8 and the longest 40." in text

    ring = shown.page.locator(".map .left-out path").bounding_box()
    shown.page.mouse.move(ring["x"] + ring["width"] - 4, ring["y"] + 4)
    assert "Nearest open site: East, 20 away" in shown.text("#tooltip")


def test_a_design_of_no_sites_says_why(report, villages):
    question = [*villages, "--penalty=500", "--failure-prob=0.1"]
    for command in ["solve", "--budget=50"], ["frontier", "--budget=50"]:
        assert "--budget 50 buys no site" in report(*command, *question).text("header")
    shown = report("sweep", *question, "--vary=budget=50,100")
    assert "--budget 50 buys no site" in shown.text("table[aria-label=Cases]")


@pytest.mark.parametrize("goal", [["--penalty=50"], ["--goal=coverage", "--reach=35"]])
def test_the_percentiles_are_said_to_be_of_a_moment(report, cli, villages, goal):
    question = ["evaluate", *villages, "--open=S,E", "--failure-prob=0.2", *goal]
    shown = report(*question)
    words = "as if it lasted the whole period"
    assert words in shown.text("section:has(dt:text('99th percentile'))")
    assert words in shown.printed["stress"]["simulation"]["basis"]
    assert words in cli.run(*question).stdout.split("99th percentile")[1]


def test_the_account_of_a_sweep_is_that_of_the_chosen_case(report, villages):
    shown = report("sweep", *villages, "--penalty=500", "--vary=failure-prob=0.125,0.25,0.375")
    shown.page.locator("details.account").evaluate("node => { node.open = true; }")
    for position, value in [(2, "0.375"), (1, "0.25"), (0, "0.125")]:
        shown.page.locator(".picker select").select_option(index=position)
        fact = shown.text("details.account dl > div:has(dt:text-is('failure_prob')) dd")
        assert value in fact.split()


def test_a_printed_table_has_its_headings_on_every_page(report, cli):
    rows = [f"depot{k},{k % 12},{k // 12}" for k in range(120)]
    shown = report("solve", cli.write("p.csv", "\n".join(["id,x,y", *rows])), "--facilities=120")
    pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(shown.page.pdf())).pages]
    first = next(k for k, page in enumerate(pages) if "The sites" in page)
    later = [page for page in pages[first + 1 :] if "depot" in page]
    assert len(later) >= 1
    assert all("Everyday load" in " ".join(page.split()) for page in later)
