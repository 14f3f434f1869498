import random

import pytest

TEXAS = ["--model=at-facility", "--unit=mi", "--rate=0.7", "--facilities=4"]


def orders_of(result):
    return {a["customer"]: [s["site"] for s in a["sites"]] for a in result["assignments"]}


@pytest.fixture
def separate_sites(cli):
    return [
        cli.write("customers.csv", "id,penalty\nc,1000\n"),
        "--sites",
        cli.write("sites.csv", "id,failure_prob\nh,0.5\na,0.5\nb,0.5\n"),
        "--costs",
        cli.write("costs.csv", "customer,site,cost\nc,h,0\nc,a,1\nc,b,1\n"),
        "--model=at-facility",
        "--facilities=3",
    ]


def test_the_example_is_as_documented(cli, examples):
    result = cli.json("solve", examples / "texas-offices.csv", *TEXAS)
    assert result["status"] == "optimal"
    assert result["open"] == ["Houston", "San Antonio", "Dallas", "El Paso"]
    assert round(result["objective"]) == 27498176
    orders = orders_of(result)
    assert orders["Austin"] == ["San Antonio", "Houston", "Dallas"]
    assert orders["Odessa"] == ["El Paso", "San Antonio", "Houston", "Dallas"]


def test_missing_costs_between_sites_are_asked_for(cli, separate_sites):
    assert "--site-costs" in cli.error("solve", *separate_sites)


def test_costs_between_sites_hold_in_one_direction(cli, separate_sites):
    onward = cli.write("onward.csv", "from,to,cost\nh,a,1\nh,b,1\na,b,100\n")
    result = cli.json("solve", *separate_sites, "--site-costs", onward)
    assert (result["objective"], orders_of(result)) == (150.5, {"c": ["h", "a", "b"]})

    onward = cli.write("onward.csv", "from,to,cost\na,h,1\nh,b,1\na,b,100\n")
    result = cli.json("solve", *separate_sites, "--site-costs", onward)
    assert (result["objective"], orders_of(result)) == (126.75, {"c": ["a", "h", "b"]})


def test_the_result_does_not_depend_on_the_threads(cli, examples):
    arguments = ["solve", examples / "texas-offices.csv", *TEXAS, "--failure-prob=0.15"]
    one, three = (cli.json(*arguments, "--threads", threads) for threads in (1, 3))
    assert one | {"seconds": 0} == three | {"seconds": 0}


def test_f2_names_the_sites_whose_probabilities_differ(cli, examples):
    arguments = ["solve", examples / "texas-offices.csv", *TEXAS]
    error = cli.error(*arguments, "--method=mip", "--formulation=f2")
    assert "Houston has 0.074" in error


def test_orders_that_are_not_proven_are_named_in_the_summary_and_the_report(cli):
    draw = random.Random(1)
    rows = "".join(f"{k},{draw.random():.4f},{draw.random():.4f}\n" for k in range(60))
    tours = ["--model=at-facility", "--failure-prob=0.95", "--penalty=1000", "--facilities=60"]
    arguments = ["solve", cli.write("p.csv", "id,x,y\n" + rows), *tours, "--time-limit=3"]
    text = cli.run(*arguments, "--compare", "--report=plan.html", "--out=plan").stdout
    assert "For 60 customers the order of sites is the best found, and not proven best." in text
    assert "unproven_assignments" in (cli.folder / "plan.html").read_text()
