import csv

import pytest

FILES = {
    "p.csv": "id,x,y,demand,penalty,side,all\na,0,0,6,100,w,x\nb,10,0,4,100,e,x\n",
    "s.csv": "id,x,y,fixed_cost,today\nw,0,0,5,no\ne,10,0,60,no\nm,5,0,40,yes\n",
    "one.csv": "id,x,y,failure_prob,fixed_cost,unit_cost\nmill,0,0,0.5,0,0\nport,10,0,0,30,10\n",
    "two.csv": "id,x,y,failure_prob,fixed_cost,unit_cost\nmill,0,0,0,0,0\nport,10,0,0,30,10\n",
    "in1.csv": "source,w,e,m\nmill,0,9,4\nport,9,0,4\n",
    "in2.csv": "source,w,e,m\nmill,2,9,4\nport,9,0,4\n",
    "out.csv": "customer,w,e,m\na,1,20,9\nb,3,1,9\n",
}


@pytest.fixture
def chain(cli):
    for name, contents in FILES.items():
        cli.write(name, contents)
    return ["p.csv", "--sites=s.csv", "--gap=0"]


@pytest.mark.parametrize(
    ("option", "values", "others"),
    [
        ("sources", "one.csv,two.csv", []),
        ("inbound-costs", "in1.csv,in2.csv", []),
        ("inbound-rate", "0.5,2", []),
        ("promise", "0.5:4,90%:4", []),
        ("promise-by", "all,side", ["--promise=0.5:4"]),
        ("handling-cost", "0,2", []),
        ("min-throughput", "0,5", ["--facilities=2"]),
        ("closing-cost", "0,7", []),
        ("today", "w,e", ["--closing-cost=7"]),
        ("costs-per", "unit,customer", ["--costs=out.csv"]),
        ("distance", "table,coordinates", ["--costs=out.csv", "--reach=4"]),
    ],
)
def test_each_option_can_be_varied_and_resumed(cli, chain, option, values, others):
    arguments = [*chain, *others, *["--sources=one.csv"] * (option != "sources")]
    sweep = ["sweep", *arguments, f"--vary={option}={values}", "--out=o"]
    cases = cli.json(*sweep)["cases"]
    for value, case in zip(values.split(","), cases, strict=True):
        alone = cli.json("solve", *arguments, f"--{option}={value}")
        assert case["costs"] == pytest.approx(alone["costs"])
        assert case["open_sources"] == alone["open_sources"]
        assert case["today_objective"] == pytest.approx(alone["today"]["objective"])
        assert case["promise_share"] == pytest.approx(alone.get("promise", {}).get("share"))
    assert cases[0]["objective"] != cases[1]["objective"]
    assert cli.json(*sweep)["cases"] == cases


def test_a_varied_value_replaces_the_sites_of_today(cli, chain):
    sweep = ["sweep", *chain, "--sources=two.csv", '--vary=today=w,"w,e"', "--today=m"]
    assert [case["today_objective"] for case in cli.json(*sweep)["cases"]] == [45, 105]


def test_other_sources_make_another_design(cli, chain):
    sweep = ["sweep", *chain, "--inbound-rate=0.5", "--vary=sources=two.csv,one.csv"]
    sweep += ["--promise=0.5:4", "--handling-cost=1", "--closing-cost=3"]
    assert cli.run(*sweep).stdout.splitlines()[4].endswith("2  sources: +port")
    calm, risky = csv.DictReader(cli.run(*sweep, "--csv").stdout.splitlines())
    assert (calm["open"], risky["open"], risky["design_changed"]) == ("w", "w", "true")
    assert list(risky.items())[-7:] == [
        ("handling_cost", "10"),
        ("inbound_cost", "75"),
        ("capacity_cost", "0"),
        ("closing_cost", "3"),
        ("open_sources", "mill; port"),
        ("promise_share", "0.6"),
        ("today_objective", "205"),
    ]


def test_alternatives_keep_their_sources(cli, chain):
    arguments = [*chain, "--sources=one.csv", "--alternatives=2"]
    sweep = ["sweep", *arguments, "--vary=rate=1", "--out=o"]
    cli.json(*sweep)
    [case] = cli.json(*sweep)["cases"]
    assert [one["open_sources"] for one in case["alternatives"]] == [["mill", "port"]] * 2
