"""Products, sources, today's sites, a promise, and distances apart from costs.

chain_test.cpp looks into the problem itself.
"""

import json

import openpyxl
import pytest

TOWNS = "id,x,y,demand\na,0,0,10\nb,6,8,20\nc,12,16,5\n"
DEPOTS = "id,x,y,fixed_cost\nS,0,0,30\nT,6,8,40\n"
PLANTS = "id,x,y,product,capacity\nP,0,5,dry,100\nQ,9,9,cold,\n"
NEEDS = (
    "id,x,y,product,demand,zone\n"
    "a,0,0,dry,4,W\nb,6,8,dry,20,E\na,,,cold,6,\nc,12,16,cold,2,E\nc,12,16,dry,3,E\n"
)
# S is cheap but far, and T dear but near.
LANES = "customer,site,{},{}\na,S,1,50\nb,S,1,60\nc,S,1,70\na,T,3,5\nb,T,4,6\nc,T,5,7\n"


@pytest.fixture
def files(cli):
    """The arguments for these tables, by option."""

    def write(places=TOWNS, sites=DEPOTS, **others):
        arguments = [cli.write("places.csv", places)]
        for name, text in ({"sites": sites} | others).items():
            if text:
                arguments += ["--" + name.replace("_", "-"), cli.write(f"{name}.csv", text)]
        return arguments

    return write


def told(account, kind="notes"):
    return "\n".join(account[kind])


def with_column(table, header, *cells):
    rows = zip(table.splitlines(), [header, *cells], strict=True)
    return "".join(f"{row},{cell}\n" for row, cell in rows)


def workbook(cli, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in text.splitlines():
            sheet.append(row.split(","))
    book.save(cli.folder / "b.xlsx")
    return "b.xlsx"


def test_sources_change_the_default_model_and_need_no_capacities(cli, files):
    arguments = files(NEEDS, sources=PLANTS)
    account = cli.json("check", *arguments)
    assert [account[key] for key in ("model", "customers", "demand", "sources", "products")] == [
        "capacitated",
        3,
        35,
        2,
        ["dry", "cold"],
    ]
    assert "the capacitated model is used" in told(account)
    assert account["cautions"] == []
    assert "products  dry, cold" in cli.run("check", *arguments).stdout
    assert "--model capacitated" in cli.error("check", *arguments, "--model=backup")
    assert "model is used" not in told(cli.json("check", *arguments, "--model=capacitated"))


def test_a_floor_changes_the_model_as_a_flag_but_not_as_a_column(cli, files):
    assert cli.json("check", *files(), "--min-throughput=5")["model"] == "capacitated"
    arguments = files(sites=with_column(DEPOTS, "min_throughput", 5, ""))
    account = cli.json("check", *arguments)
    assert account["model"] == "backup"
    assert "does not use the min_throughput column" in told(account, "cautions")
    assert cli.json("check", *arguments, "--model=capacitated")["cautions"] == []


def test_empty_optional_columns_change_nothing(cli, files):
    sites = DEPOTS
    for header in ("today", "closing_cost", "handling_cost", "min_throughput"):
        sites = with_column(sites, header, "", "")
    arguments = files(with_column(TOWNS, "product", "", "", ""), sites)
    for model in ("backup", "at-facility"):
        account = cli.json("check", *arguments, f"--model={model}")
        assert (account["cautions"], account["products"], account["today"]) == ([], [], [])
    assert "no column 'capacity'" in cli.error("check", *arguments, "--model=capacitated")


def test_a_promise_changes_the_model_only_if_a_customer_would_break_it(cli, files):
    assert cli.json("check", *files(), "--promise=90%:7")["model"] == "backup"
    arguments = [*files(costs=LANES.format("cost", "km")), "--promise=0.9:7"]
    account = cli.json("check", *arguments)
    assert account["model"] == "capacitated"
    assert "for customer a," in account["notes"][0]
    assert cli.json("check", *arguments, "--goal=fewest-sites", "--reach=9")["model"] == "backup"


@pytest.mark.parametrize("distance", [7, 100])
def test_the_notes_of_a_promise_come_once(cli, files, distance):
    arguments = files(costs=LANES.format("cost", "km"))[1:]
    done = cli.run("solve", "-", *arguments, f"--promise=0.5:{distance}", input=TOWNS)
    assert done.stderr.count("'km' is taken for distance") == 1
    assert done.stderr.count("model is used") == (distance == 7)


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("--promise=90:340", "write 90%:340"),
        ("--promise=0.9", "needs SHARE:D"),
        ("--promise=0.9:-1", "needs SHARE:D"),
        ("--promise=120%:3", "up to 100%"),
        ("--promise-by=zone", "describes --promise"),
        ("--inbound-rate=2", "describes --sources"),
        ("--inbound-costs=sites.csv", "describes --sources"),
        ("--distance=coordinates", "describes --costs"),
        ("--costs-per=customer", "describes --costs"),
        ("--unit=min", "only names the unit"),
        ("--today=S,U", "'U'"),
    ],
)
def test_options_that_are_refused(cli, files, option, words):
    assert words in cli.error("check", *files(), option)


def test_groups_of_a_promise(cli, files):
    account = cli.json("check", *files(NEEDS), "--promise=1:99", "--promise-by=Zone")
    assert "each value of column 'zone': W, E" in told(account)
    assert "Did you mean 'zone'?" in cli.error(
        "check", *files(NEEDS), "--promise=1:99", "--promise-by=zones"
    )
    assert "row 3, column 'zone': the cell is blank" in cli.error(
        "check",
        *files(with_column(TOWNS, "zone", "W", "", "E")),
        "--promise=1:9",
        "--promise-by=zone",
    )


@pytest.mark.parametrize(
    "extra",
    [
        [],
        ["--model=hardening", "--hardened-cost=90"],
        ["--model=at-facility"],
        ["--model=capacitated", "--capacity=25"],
        ["--model=network", "--links=links.csv"],
        ["--costs=lanes.csv", "--reach=65"],
        [
            "--costs=lanes.csv",
            "--costs-per=customer",
            "--model=hardening",
            "--hardened-cost=90",
            "--backup-costs=lanes.csv",
        ],
        ["--add-up"],
    ],
)
@pytest.mark.parametrize("sites", [DEPOTS, None])
def test_products_of_one_penalty_cost_what_their_sum_does(cli, files, extra, sites):
    extra = [*extra, *([] if sites else ["--fixed-cost=35"])]
    cli.write("links.csv", "from,to,cost\na,S,1\nS,b,9\nb,T,1\nT,c,8\n")
    cli.write("lanes.csv", LANES.format("cost", "km"))
    if "--model=network" not in extra:
        extra += ["--failure-prob=0.1", *([] if "--model=hardening" in extra else ["--penalty=50"])]
    whole, apart = (cli.json("solve", *files(p, sites), *extra) for p in (TOWNS, NEEDS))
    assert apart["objective"] == pytest.approx(whole["objective"])
    assert apart["account"]["customers"] == 3
    assert apart["account"]["products"] == ([] if "--add-up" in extra else ["dry", "cold"])


def test_a_further_product_without_coordinates_is_not_incomplete(cli, files):
    places = NEEDS + "d,,,dry,100,E\nb,,,cold,,E\n"
    assert cli.json("check", *files(places), "--skip-incomplete")["demand"] == 35


def test_each_product_has_its_own_penalty(cli, files):
    places = "id,x,y,product,demand,penalty\na,0,0,dry,2,10\na,0,0,cold,3,100\n"
    result = cli.json(
        "solve", *files(places, "id,x,y\nS,0,0\n"), "--facilities=1", "--failure-prob=0.5"
    )
    assert result["objective"] == pytest.approx(0.5 * (2 * 10 + 3 * 100))


def test_a_product_column_that_nothing_rests_on_refuses_no_table(cli, files):
    gaps = cli.json("solve", *files(with_column(TOWNS, "product", "dry", "", "cold")))
    assert gaps["objective"] == cli.json("solve", *files())["objective"]
    namesakes = "name,x,y,product\nSalem,0,0,dry\nSalem,9,9,dry\n"
    assert cli.json("check", *files(namesakes))["customers"] == 2


@pytest.mark.parametrize(
    ("places", "sources", "words"),
    [
        (NEEDS + "b,6,8,Dry,1,E\n", PLANTS, "row 7, column 'product': no source makes 'Dry'"),
        (NEEDS + "b,6,8,colt,1,E\n", PLANTS, "Did you mean 'cold'?"),
        (NEEDS + "b,6,8,dry,1,E\n", PLANTS, "'b' has 'dry' in row 3 too"),
        (NEEDS + "b,6,8,,1,E\n", None, "row 7, column 'product': the cell is blank"),
        (NEEDS + "b,7,8,cold,1,E\n", None, "row 7, column 'x': 'b' has '6' in row 3"),
        (NEEDS + "b,,,cold,,E\n", None, "row 7, column 'demand': the cell is blank"),
        (NEEDS, PLANTS + "R,1,5,COLD,3\n", "has the product 'COLD', and the customers need 'cold'"),
        (TOWNS, PLANTS, "as in 'demand_dry'"),
        ("id,x,y,demand_dry,demand_2030\na,0,0,1,2\n", PLANTS, "--unused demand_2030"),
        ("id,x,y,demand_dry,penalty_dry\na,0,0,1,\n", PLANTS, "row 2, column 'penalty_dry'"),
        (NEEDS, PLANTS + "P,1,5,cold,3\n", "row 4, column 'x': 'P' has '0' in row 2"),
        (NEEDS, PLANTS + "R,1,5,cold,-3\n", "row 4, column 'capacity'"),
        (NEEDS, PLANTS + ",1,5,cold,3\n", "row 4, column 'id': the id is blank"),
        (TOWNS, "id,x,y,fixed_cost\nP,0,0,5\nP,,,6\n", "row 3, column 'fixed_cost'"),
        (TOWNS, "id,capacity\nP,5\n", "give --inbound-costs"),
        (TOWNS, "id,lat,lon\nP,5,5\n", "mix lat and lon with x and y"),
    ],
)
def test_faults_of_products_and_sources(cli, files, places, sources, words):
    assert words in cli.error("check", *files(places, sources=sources))


def test_notes_on_products_and_sources(cli, files):
    plants = with_column(PLANTS + "R,1,1,fresh,9\n", "failure_prob", 0.1, "", "")
    arguments = [*files(NEEDS, sources=plants), "--penalty=99"]
    account = cli.json("check", *arguments, "--failure-prob=0")
    assert "no customer needs 'fresh'" in told(account)
    assert "the sources keep their own" in told(account)
    assert account["products"] == ["dry", "cold"]
    one_site = cli.json(
        "check", *files(NEEDS), "--model=capacitated", "--capacity=99", "--single-source"
    )
    assert "each product of a customer has one site" in told(one_site, "cautions")
    one = cli.json("check", *files(sources="id,x,y,product\nP,0,0,dry\n"))
    assert one["products"] == ["dry"]


def test_a_source_that_reaches_no_site(cli, files):
    arguments = files(NEEDS, sources=PLANTS, inbound_costs="source,site,cost\nP,S,1\nP,T,2\n")
    assert "sources.csv, row 3, column 'id': the source 'Q' reaches no" in cli.error(
        "check", *arguments
    )
    links = "from,to,cost\na,S,1\nb,S,1\nc,T,1\nP,S,1\n"
    assert "row 3, column 'id': no link ends at the source 'Q'" in cli.error(
        "check", *files(sources="id\nP\nQ\n", links=links)
    )
    account = cli.json("check", *files(NEEDS, sources=PLANTS, links=links))
    assert "all inbound costs come from the coordinates" in told(account, "cautions")


def test_a_hazards_source_is_a_citation_unless_there_are_sources(cli, files):
    hazards = "scenario,probability,site,failure_prob,source\nflood,0.1,S,1,NOAA\n"
    assert cli.json("check", *files(hazards=hazards), "--penalty=9")["cautions"] == []
    strike = hazards + "strike,0.1,,1,P\n"
    assert "row 3, column 'source': the row strikes a source" in cli.error(
        "check", *files(hazards=strike)
    )
    assert "row 2, column 'source'" in cli.error(
        "check", *files(NEEDS, sources=PLANTS, hazards=strike)
    )


def test_sheets_of_sources(cli):
    inbound = "source,S,T\nP,1,2\nQ,3,4\n"
    book = workbook(cli, customers=NEEDS, sites=DEPOTS, Plants=PLANTS, Inbound_costs=inbound)
    account = cli.json("check", book)
    assert [table["table"] for table in account["tables"]][2:] == ["sources", "inbound-costs"]
    assert account["model"] == "capacitated"
    assert "see --model capacitated" in told(cli.json("check", book, "--model=backup"), "cautions")
    for other in ("name,lat,lon,capacity\n", "what,where\ndemand,Census 2020\n"):
        book = workbook(cli, customers=TOWNS, sites=DEPOTS, Sources=other)
        assert cli.json("check", book)["model"] == "backup"
    assert cli.json("check", workbook(cli, Plants=TOWNS))["model"] == "backup"


def test_todays_sites(cli, files):
    sites = with_column(DEPOTS + "U,1,1,9\n", "today", "Yes", "", 1)
    assert cli.json("check", *files(sites=sites))["today"] == ["S", "U"]
    account = cli.json("check", *files(sites=sites), "--today=T", "--today=U")
    assert (account["today"], account["cautions"]) == (["T", "U"], [])
    assert "row 3, column 'today': 'soon'" in cli.error(
        "check", *files(sites=with_column(DEPOTS, "today", "no", "soon"))
    )
    idle = cli.json("check", *files(), "--closing-cost=5")
    assert "no site is open today" in told(idle, "cautions")


def test_a_floor_above_a_capacity(cli, files):
    sites = with_column(DEPOTS, "capacity", 50, 8)
    assert "--min-throughput 9 is above the capacity of site T" in cli.error(
        "check", *files(sites=sites), "--min-throughput=9"
    )
    assert "row 3, column 'min_throughput': 9 is above the capacity of 8" in cli.error(
        "check", *files(sites=with_column(sites, "min_throughput", 9, 9)), "--model=capacitated"
    )


def test_a_budget_counts_sources_and_another_goal_passes_over_costs(cli, files):
    arguments = files(sites="id,x,y\nS,0,0\n", sources="id,x,y,fixed_cost\nP,0,0,5\n")
    assert "limits nothing" not in told(cli.json("check", *arguments, "--budget=9"))
    costs = ["--handling-cost=1", "--closing-cost=1", "--today=S"]
    notes = told(cli.json("check", *arguments, *costs, "--goal=coverage", "--reach=5"))
    assert all(
        f"passes over the {what} costs" in notes for what in ("handling", "closing", "inbound")
    )


def test_handling_counts_or_is_a_caution(cli, files):
    plain = cli.json("solve", *files(), "--facilities=1", "--model=at-facility")["objective"]
    arguments = [*files(sites=with_column(DEPOTS, "Handling", 2, 2)), "--facilities=1"]
    assert cli.json("solve", *arguments)["objective"] == pytest.approx(plain + 2 * 35)
    result = cli.json("solve", *arguments, "--model=at-facility")
    assert result["objective"] == plain
    assert "does not use the handling_cost" in told(result["account"], "cautions")


@pytest.mark.parametrize(
    ("cost", "distance", "extra", "unit"),
    [
        ("cost", "hours", [], "h"),
        ("cost_per_unit", "distance_km", [], "km"),
        ("Freight ($)", "Drive time (min)", ["--unit=min"], "min"),
        ("cost", "distance", ["--unit=mi"], "mi"),
        ("cost", "distance", [], None),
        ("tariff", "leg", ["--column=distance=leg"], None),
    ],
)
def test_a_reach_falls_on_the_distance_beside_the_cost(cli, files, cost, distance, extra, unit):
    arguments = [*files(costs=LANES.format(cost, distance)), *extra, "--facilities=1", "--rate=2"]
    assert cli.json("solve", *arguments)["objective"] == 30 + 2 * 35
    result = cli.json("solve", *arguments, "--reach=7")
    assert result["objective"] == 40 + 2 * (30 + 80 + 25)
    assert result["account"]["distance"]["unit"] == unit
    assert result["account"]["cautions"] == []


def test_a_cost_that_is_no_money_stays_the_distance(cli, files):
    arguments = [*files(costs=LANES.format("minutes", "km")), "--column=cost=minutes"]
    result = cli.json("solve", *arguments, "--facilities=1", "--reach=7", "--unit=min")
    assert result["objective"] == 30 + 35
    assert result["account"]["distance"]["unit"] == "min"
    assert "are read in min" in cli.error("check", *arguments, "--unit=h")
    assert "use --rate" in cli.error("check", *arguments, "--unit=km")


@pytest.mark.parametrize(
    ("lanes", "words"),
    [
        (with_column(LANES.format("cost", "km"), "hours", *range(6)), "could both be the distance"),
        (LANES.format("cost", "km").replace("1,60", "1,"), "row 3, column 'km': the pair has a"),
        (LANES.format("cost", "km").replace("1,60", "1,far"), "row 3, column 'km'"),
        ("customer,site,cost,km\na,S,1,5 mi\nb,S,1,6 mi\nc,S,1,7 mi\n", "the header says km"),
    ],
)
def test_a_doubtful_distance_is_an_error_only_where_it_is_needed(cli, files, lanes, words):
    result = cli.json("solve", *files(costs=lanes), "--facilities=1")
    assert result["objective"] == 30 + 35
    assert "'km'" in told(result["account"])
    assert words in cli.error("check", *files(costs=lanes), "--reach=7")


def test_distances_from_the_coordinates(cli, files):
    lanes = "customer,site,cost\na,S,1\nb,S,1\nc,S,1\na,T,3\nb,T,4\nc,T,5\n"
    arguments = [*files(costs=lanes), "--facilities=1", "--reach=10"]
    on_money = cli.json("solve", *arguments)
    assert on_money["objective"] == 30 + 35
    assert "--distance coordinates" in told(on_money["account"], "cautions")
    assert cli.json("check", *arguments, "--distance=table")["cautions"] == []
    result = cli.json("solve", *arguments, "--distance=coordinates")
    assert result["objective"] == 40 + 135
    assert result["account"]["distance"]["kind"] == "straight line"
    assert "leave out --distance coordinates" in cli.error(
        "check", *files("id\na\nb\nc\n", costs=lanes), "--distance=coordinates"
    )
    on_earth = files(*(t.replace("x,y", "lon,lat") for t in (TOWNS, DEPOTS)), costs=lanes)
    account = cli.json("check", *on_earth, "--distance=coordinates", "--unit=mi")
    assert (account["distance"]["kind"], account["distance"]["unit"]) == ("great circle", "mi")


def test_costs_of_a_whole_demand(cli, files):
    arguments = [*files(costs=LANES.format("total_cost", "km")), "--facilities=1"]
    assert "give --costs-per customer" in told(cli.json("check", *arguments), "cautions")
    result = cli.json("solve", *arguments, "--costs-per=customer", "--reach=7")
    assert result["objective"] == pytest.approx(40 + 3 + 4 + 5)
    assert result["account"]["cautions"] == []


def test_a_new_site_is_not_open_today(cli, files):
    arguments = [*files(), "--today=S,T", "--closing-cost=7", "--handling-cost=1"]
    account = cli.json("solve", *arguments, "--add-site=id=N,x=12,y=16")["account"]
    assert account["today"] == ["S", "T"]
    assert "handling_cost 1" in account["notes"][-1]
    assert "closing_cost" not in account["notes"][-1]


def test_a_sweep_varies_the_new_options(cli, files):
    arguments = [*files(costs=LANES.format("cost", "km")), "--facilities=1", "--today=T"]
    cli.json(
        "sweep", *arguments, "--vary=costs-per=unit,customer", '--vary=today=S,"S,T"', "--out=o"
    )
    saved = [json.loads(path.read_text())["settings"] for path in cli.folder.glob("o/*/*.json")]
    assert len({(case["costs-per"], case["today"]) for case in saved}) == 4
    assert {case["today"] for case in saved} == {"S", "S,T"}


def test_a_sweep_takes_the_model_that_any_of_its_cases_needs(cli, files):
    arguments = [*files(costs=LANES.format("cost", "km")), "--facilities=1"]
    assert cli.json("sweep", *arguments, "--vary=promise=50%:99,0%:7")["model"] == "capacitated"


def test_an_estimate_refuses_what_it_cannot_honour(cli, files):
    base = ["--fixed-cost=9", "--penalty=99"]
    assert "--add-up" in cli.error("estimate", *files(NEEDS, None), *base)
    handled = files(with_column(TOWNS, "handling_cost", 1, 2, 3), None)
    assert "handling costs" in cli.error("estimate", *handled, *base)
    assert "km or mi" in cli.error("estimate", *files(sites=None), *base, "--unit=min")
