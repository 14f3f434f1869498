"""A note that could change the answer stands beside the verdict, in every summary and report."""

import pytest

ROWS = ["a,0,0,5,900", "b,40,0,7,100", "c,0,30,4,500", "d,40,30,6,300"]
COMMON = ["--fixed-cost=60", "--penalty=90", "--failure-prob=0.1"]
COMMANDS = {
    "solve": [],
    "evaluate": ["--open=a"],
    "sweep": ["--vary=rate=1,2"],
    "frontier": [],
    "estimate": [],
}


@pytest.fixture
def towns(cli):
    return cli.write("towns.csv", "\n".join(["id,x,y,demand,rent", *ROWS]))


@pytest.mark.parametrize("command", COMMANDS)
def test_an_unused_cost_is_named_before_any_table(report, cli, towns, command):
    question = [command, towns, *COMMON, *COMMANDS[command]]
    opening = cli.run(*question).stdout.split("\n\n")[0]
    assert "rent" in opening.split("\nCaution: ")[1]
    assert "rent" in report(*question).text("header .cautions")

    assert "Caution" not in cli.run(*question, "--unused=rent").stdout
    assert report(*question, "--unused=rent").page.locator(".cautions").count() == 0


def test_a_sweep_has_the_cautions_of_every_case(report, cli, towns):
    plain = "\n".join(["id,x,y,demand", *(row.rsplit(",", 1)[0] for row in ROWS)])
    files = ",".join([cli.write("first.csv", plain), towns, cli.write("last.csv", plain)])
    question = ["sweep", "first.csv", *COMMON, f"--vary=sites={files}", "--out=o"]
    for _ in "solved", "resumed":
        assert "rent" in cli.run(*question).stdout.split("\nCaution: ")[1]
    assert "rent" in report(*question).text("header .cautions")
