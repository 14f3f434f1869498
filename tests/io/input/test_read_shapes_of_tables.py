"""Tables in the shapes that people have them. Each answer is checked by enumeration, for each way
of saving the same cells."""

import csv
import io
import itertools
import math
import random

import openpyxl
import pytest

DRAW = random.Random(26)
TOWNS = ["Århus", "Brücke", "Çeşme", "Dover", "Évry", "Fürth"]
DEMAND = {town: DRAW.randint(100, 900) / 10 for town in TOWNS}
AT = {name: (DRAW.randint(0, 900) / 10, DRAW.randint(0, 900) / 10) for name in [*TOWNS, *"WME"]}
DEPOTS = {"West": "W", "Mid": "M", "East": "E"}
AT |= {depot: AT[letter] for depot, letter in DEPOTS.items()}


def minutes(a, b):
    return round(3 * math.dist(AT[a], AT[b]))


def uphill(a, b):
    """Dearer one way than the other, so that a table read the wrong way round shows."""
    return minutes(a, b) + (17 if AT[a] < AT[b] else 0)


def best(sites, cost=minutes, count=2, customers=TOWNS):
    return min(
        sum(DEMAND[town] * min(cost(town, site) for site in design) for town in customers)
        for design in itertools.combinations(sites, count)
    )


def straight(a, b):
    return math.dist(AT[a], AT[b])


class Saver:
    """Writes rows in one of the ways that people save them, and solves."""

    def __init__(self, cli, way):
        self.cli, self.way, self.count = cli, way, 0

    def __call__(self, rows):
        self.count += 1
        if self.way == "xlsx":
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append([None if cell == "" else cell for cell in row])
            book.save(self.cli.folder / f"t{self.count}.xlsx")
            return f"t{self.count}.xlsx"
        delimiter, encoding = self.way
        mark = "," if delimiter == ";" else "."
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(
            [str(c).replace(".", mark) if isinstance(c, float) else c for c in row] for row in rows
        )
        return self.cli.write(f"t{self.count}.csv", text.getvalue().encode(encoding))

    def solve(self, *arguments):
        code_page = ["--encoding=cp1254"] if "cp1254" in self.way else []
        return self.cli.json("solve", *arguments, *code_page, "--gap=0")

    def cost(self, *arguments, count=2):
        return pytest.approx(self.solve(*arguments, f"--facilities={count}")["objective"])

    def towns(self, towns=TOWNS):
        return self([["ID", "Demand"], *([town, DEMAND[town]] for town in towns)])

    def ids(self, names):
        return self([["id"], *([name] for name in names)])

    def wide(self, down, across, cost=minutes, corner=""):
        return self([[corner, *across], *([a, *(cost(a, b) for b in across)] for a in down)])

    def long(self, pairs, cost=minutes, header=("From", "To", "Distance")):
        return self([header, *([a, b, cost(a, b)] for a, b in pairs)])


@pytest.fixture(
    params=[(",", "utf-8"), (";", "cp1254"), ("\t", "utf-16"), ("|", "utf-8-sig"), "xlsx"], ids=str
)
def save(cli, request):
    return Saver(cli, request.param)


@pytest.fixture
def plain(cli):
    return Saver(cli, (",", "utf-8"))


def located(names, *more):
    return [[name, *AT[name], *(column[name] for column in more)] for name in names]


def test_tables_of_sites_are_stacked_whatever_their_columns(save):
    towns = save([["id", "x", "y", "demand"], *located(TOWNS, DEMAND)])
    today = save([["id", "x", "y", "status"], ["West", *AT["West"], "open"]])
    new = save([["Y", "X", "Site"], *([*AT[d][::-1], d] for d in ("Mid", "East"))])
    expected = min(best(["West", other], straight) for other in ("Mid", "East"))
    assert save.cost(towns, "--sites", today, "--sites", new) == expected
    assert save.cost(towns, "--sites", new, "--sites", today) == expected


def test_a_stack_says_what_one_of_its_tables_lacks(plain, cli):
    towns = plain([["id", "x", "y", "demand"], *located(TOWNS, DEMAND)])
    first = plain([["id", "x", "y", "fixed_cost", "zone"], ["West", 0, 0, 5, "n"]])
    second = plain([["id", "x", "y", "Rent"], ["Mid", 9, 9, 7]])
    arguments = [towns, "--sites", first, "--sites", second]
    cautions = " ".join(cli.json("check", *arguments, "--one-per=zone")["cautions"])
    assert f"{second} has no column 'fixed_cost', unlike {first}" in cautions
    assert "so --one-per does not count its sites" in cautions
    for named in ("sites.fixed_cost=Rent", "sites2.fixed_cost=#4", "fixed_cost=Rent"):
        assert plain.solve(*arguments, "--column", named, "--facilities=2")["costs"]["fixed"] == 12
    assert f"is the id of row 2 of {first} too" in cli.error("check", *arguments, "--sites", first)


def test_two_sheets_of_one_workbook_are_stacked(cli):
    book = openpyxl.Workbook()
    book.remove(book.active)
    sheets = {"customers": located(TOWNS), "sites": located(["West"]), "Today": located(["East"])}
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in [["id", "x", "y"], *rows]:
            sheet.append(row)
    book.save(cli.folder / "b.xlsx")
    result = cli.json("solve", "b.xlsx", "--sheet=sites2=Today", "--facilities=2")
    assert result["open"] == ["West", "East"]


def test_stacked_hazards_and_rules_are_one_table(save):
    towns = save([["id", "x", "y", "demand"], *located(TOWNS, DEMAND)])
    hazards = [["scenario", "probability", "site", "failure_prob"]]
    hazards += [
        ["flood", 0.25, TOWNS[0], 1],
        ["quake", 0.5, TOWNS[1], 1],
        ["flood", 0.25, TOWNS[2], 1],
    ]
    rules = [["column", "value", "least"], ["id", TOWNS[0], 1], ["id", TOWNS[1], 1]]
    common = [towns, "--penalty=500", "--facilities=3"]
    whole = save.solve(*common, "--hazards", save(hazards), "--rules", save(rules))
    parts = [
        f"--{option}={save([table[0], *rows])}"
        for option, table in (("hazards", hazards), ("rules", rules))
        for rows in (table[1:2], table[2:])
    ]
    assert save.solve(*common, *parts)["objective"] == pytest.approx(whole["objective"])
    assert save.solve(*common, *parts[1::2])["objective"] < whole["objective"]


def test_a_sweep_replaces_the_stack_that_it_varies(plain, cli):
    towns = plain([["id", "x", "y", "demand"], *located(TOWNS, DEMAND)])
    files = [plain([["id", "x", "y"], *located([depot])]) for depot in DEPOTS]
    common = ["sweep", towns, "--sites", files[0], "--sites", files[1], "--facilities=1"]
    cases = cli.json(*common, f"--vary=sites={files[2]}")["cases"]
    assert cases[0]["open"] == ["East"]
    cases = cli.json(*common, "--vary=rate=1")["cases"]
    assert cases[0]["objective"] == pytest.approx(best(["West", "Mid"], straight, 1))


@pytest.mark.parametrize("option", ["costs", "links", "backdrop", "report", "out"])
def test_another_file_option_given_twice_is_an_error(cli, option):
    error = cli.error("solve", "p.csv", f"--{option}=a.html", f"--{option}=b.html")
    assert f"--{option} is given twice, as 'a.html' and as 'b.html'" in error


def test_a_number_given_twice_is_noted(plain, cli):
    done = cli.run(
        "solve", plain([["id", "x", "y"], *located(TOWNS)]), "--facilities=1", "--facilities=2"
    )
    assert "only the last counts" in done.stderr
    assert "Open 2 of" in done.stdout


def test_a_table_without_a_header_is_a_question(save, cli):
    rows = located(TOWNS, DEMAND)
    named = [
        save(rows),
        *(f"--column={role}=#{k + 1}" for k, role in enumerate(["id", "x", "y", "demand"])),
    ]
    assert "give --header-row 0" in cli.error("check", *named)
    assert save.cost(*named, "--header-row=0") == best(TOWNS, straight)
    sites = save([["id", "y", "x"], *([d, *AT[d][::-1]] for d in DEPOTS)])
    assert save.cost(*named, "--header-row=0", "--sites", sites) == best(DEPOTS, straight)


def test_only_the_first_of_a_stack_lacks_its_header(plain):
    towns = plain([["id", "x", "y", "demand"], *located(TOWNS, DEMAND)])
    stack = [plain(located(["West", "Mid"])), plain([["id", "x", "y"], *located(["East"])])]
    named = [f"--column=sites.{role}=#{k + 1}" for k, role in enumerate(["id", "x", "y"])]
    sites = [f"--sites={file}" for file in stack]
    assert plain.cost(towns, *sites, *named, "--header-row=sites=0") == best(DEPOTS, straight)


def test_costs_and_links_without_a_header(plain, cli):
    pairs = [[a, b, minutes(a, b)] for a in TOWNS for b in DEPOTS]
    lists = [plain.towns(), "--sites", plain.ids(DEPOTS)]
    for flag, ends in (("costs", ["customer", "site"]), ("links", ["from", "to"])):
        named = [f"--column={flag}.{role}=#{k + 1}" for k, role in enumerate([*ends, "cost"])]
        arguments = [*lists, f"--{flag}", plain(pairs), *named]
        arguments += ["--directed"] * (flag == "links")
        assert "give --header-row 0" in cli.error("check", *arguments)
        assert plain.cost(*arguments, f"--header-row={flag}=0") == best(DEPOTS)
    bare = plain([[a, *(minutes(a, b) for b in DEPOTS)] for a in TOWNS])
    assert plain.cost(*lists, "--costs", bare, "--header-row=costs=0") == best(DEPOTS)


def test_years_may_head_columns(plain):
    towns = plain([["name", 2020, 2030], *([town, 1, DEMAND[town]] for town in TOWNS)])
    costs = plain.wide(TOWNS, TOWNS)
    assert plain.cost(towns, "--costs", costs, "--column=demand=2030") == best(TOWNS)


def test_a_list_of_ids_without_a_header_does_not_lose_its_first(plain, cli):
    sites = plain([[depot] for depot in DEPOTS])
    arguments = [plain.towns(), "--sites", sites, "--costs", plain.wide(TOWNS, DEPOTS)]
    assert "give --header-row 0" in cli.error("check", *arguments)
    assert plain.cost(*arguments, "--header-row=0", count=3) == best(DEPOTS, count=3)


def upper_half(gap):
    return lambda a, b: minutes(a, b) if TOWNS.index(a) <= TOWNS.index(b) else gap


def test_half_a_table_holds_both_ways_if_asked(save):
    halves = [
        save.long(itertools.combinations(TOWNS, 2)),
        save.wide(TOWNS, TOWNS, upper_half("")),
        save.wide(TOWNS[:-1], TOWNS[1:], upper_half("-")),
    ]
    towns = save.towns()
    for half in halves:
        assert save.cost(towns, "--costs", half, "--symmetric") == best(TOWNS)
        some = ["--sites", save.ids(TOWNS[1::2])]
        assert save.cost(towns, *some, "--costs", half, "--symmetric") == best(TOWNS[1::2])
        assert len(save.solve("--costs", half, "--symmetric", "--facilities=6")["open"]) == 6
    for half in halves[:2]:
        account = save.solve(towns, "--costs", half, "--facilities=2")["account"]
        assert ["give --symmetric" in caution for caution in account["cautions"]] == [True]


def test_half_a_table_of_zeros_is_doubted(plain):
    arguments = [plain.towns(), "--costs", plain.wide(TOWNS, TOWNS, upper_half(0))]
    assert "--symmetric --no-route 0" in plain.cli.json("check", *arguments)["cautions"][0]
    assert plain.cost(*arguments, "--symmetric", "--no-route=0") == best(TOWNS)


def test_symmetric_refuses_two_costs_for_a_pair(plain, cli):
    costs = plain.wide(TOWNS, TOWNS, uphill)
    assert "leave out --symmetric" in cli.error(
        "check", plain.towns(), "--costs", costs, "--symmetric"
    )
    assert "--symmetric cannot be honoured" in cli.error("check", plain.towns(), "--symmetric")


def test_a_table_may_have_more_than_the_lists(save):
    lists = [save.towns(TOWNS[1:]), "--sites", save.ids(TOWNS[::2])]
    for costs in (
        save.wide(TOWNS, TOWNS, uphill),
        save.long(itertools.product(TOWNS, TOWNS), uphill),
    ):
        result = save.solve(*lists, "--costs", costs, "--facilities=2")
        assert result["objective"] == pytest.approx(best(TOWNS[::2], uphill, customers=TOWNS[1:]))
        assert any(
            "1 more customer (Århus) and 3 more sites" in n for n in result["account"]["notes"]
        )


@pytest.mark.parametrize("slip", ["Dovre", "dover", "Doverr", ""])
def test_a_mistyped_id_does_not_pass_for_one_more(plain, cli, slip):
    rows = [[slip if (a, b) == ("Dover", "Mid") else a, b, 5] for a in TOWNS for b in DEPOTS]
    costs = plain([["customer", "site", "cost"], *rows])
    error = cli.error("check", plain.towns(), "--sites", plain.ids(DEPOTS), "--costs", costs)
    assert "row 12, column 'customer'" in error


def test_a_table_alone_doubts_an_id_that_is_spelt_twice(cli):
    costs = cli.write("c.csv", "customer,site,cost\na,West,1\nb,west.,2\n")
    assert (
        "'West' and 'west.' are taken as two" in cli.json("check", "--costs", costs)["cautions"][0]
    )


def test_only_one_direction_fits(save):
    sites = TOWNS[::2]
    lists = [save.towns(), "--sites", save.ids(sites), "--costs"]
    turned = lambda site, town: uphill(town, site)  # noqa: E731
    assert save.cost(*lists, save.wide(sites, TOWNS, turned)) == best(sites, uphill)
    assert save.cost(*lists, save.long(itertools.product(sites, TOWNS), turned)) == best(
        sites, uphill
    )


def test_sites_that_only_the_table_names(save):
    towns = save.towns()
    for costs in (
        save.wide(TOWNS, DEPOTS, corner="id"),
        save.wide(DEPOTS, TOWNS),
        save.long(itertools.product(TOWNS, DEPOTS)),
        save.long(itertools.product(DEPOTS, TOWNS)),
    ):
        assert save.cost(towns, "--costs", costs) == best(DEPOTS)


def test_those_sites_bring_their_fixed_costs(plain):
    rows = [[a, *(minutes(a, b) for b in DEPOTS)] for a in TOWNS]
    costs = plain([["", *DEPOTS], *rows, ["fixed cost", 700, 700, 700]])
    result = plain.solve(plain.towns(), "--costs", costs, "--facilities=2")
    assert result["objective"] == pytest.approx(best(DEPOTS) + 1400)
    assert result["account"]["cautions"] == []


@pytest.mark.parametrize(
    "names",
    [("Customers", "Facilities", "Transport Costs"), ("clients", "DEPOTS", "distance_matrix")],
)
def test_sheets_go_by_other_names(cli, names):
    book = openpyxl.Workbook()
    book.remove(book.active)
    tables = [
        [["Customer", "Demand"], *DEMAND.items()],
        [["Facility", "Fixed Cost"], *([depot, 10] for depot in DEPOTS)],
        [["Facility", *TOWNS], *([d, *(minutes(town, d) for town in TOWNS)] for d in DEPOTS)],
    ]
    for name, rows in reversed(list(zip(names, tables, strict=True))):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(cli.folder / "b.xlsx")
    assert cli.json("solve", "b.xlsx", "--facilities=2")["objective"] == pytest.approx(
        best(DEPOTS) + 20
    )


@pytest.mark.parametrize("header", ["Reg no", "Code", "Altitude"])
def test_a_column_of_codes_is_no_site(save, header):
    rows = [[f"0{k}", a, *(minutes(a, b) for b in TOWNS)] for k, a in enumerate(TOWNS)]
    result = save.solve("--costs", save([[header, "Town", *TOWNS], *rows]), "--facilities=6")
    assert (result["open"], result["objective"]) == (TOWNS, 0)


@pytest.mark.parametrize("sites", [TOWNS, ["S1", "S2", "S3"]])
def test_a_column_unlike_the_others_is_doubted(plain, sites):
    costs = plain([["", *sites, "Altitude"], *([town, *[5] * len(sites), 1] for town in TOWNS)])
    assert "give --unused Altitude" in plain.cli.json("check", "--costs", costs)["cautions"][0]
    assert plain.cli.json("check", "--costs", costs, "--unused=Altitude")["sites"] == len(sites)


def test_rows_of_one_id_add_up(save, cli):
    rows = [
        [town, *AT[town], product, DEMAND[town] * share]
        for product, share in (("bolts", 0.25), ("nuts", 0.75))
        for town in TOWNS
    ]
    towns = save([["Customer ID", "x", "y", "product", "Quantity"], *rows])
    assert "give --add-up" in cli.error("check", towns, "--unused=product")
    assert save.cost(towns, "--add-up") == best(TOWNS, straight)


def test_rows_that_add_up_agree_in_all_else(cli):
    orders = cli.write("o.csv", "name,x,y\na,0,0\nb,9,0\nb,9.0,0\nb,9,0\na,0,0\n")
    assert cli.json("solve", orders, "--add-up", "--facilities=1")["objective"] == 2 * 9
    moved = cli.write("m.csv", "id,x,y\na,0,0\na,1,0\n")
    assert "row 3, column 'x': 'a' has '0' in row 2" in cli.error("check", moved, "--add-up")
    assert "--demand cannot be honoured" in cli.error("check", orders, "--add-up", "--demand=2")


@pytest.mark.parametrize(
    "header",
    ["위도,경도", "纬度,经度", "ШИРОТА,Долгота", "Latitud,Longitud", "Breitengrad,LÄNGENGRAD"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gb18030"])
def test_coordinates_in_other_languages(cli, header, encoding):
    rows = "\na,60,10\nb,60,30\n"
    expected = cli.json("solve", cli.write("e.csv", "id,lat,lon" + rows), "--facilities=1")
    places = cli.write("p.csv", f"id,{header}{rows}".encode(encoding))
    result = cli.json("solve", places, "--facilities=1", f"--encoding={encoding}")
    assert result["objective"] == expected["objective"]


@pytest.mark.parametrize(
    "written",
    [
        lambda m: f"{m // 60}h {m % 60} min" if m >= 60 else f"{m} min",
        lambda m: f"{m // 60} hours {m % 60} mins",
        lambda m: f"{m // 60}h {m % 60}m" if m >= 60 else f"{m}m",
        lambda m: f"{m // 60}h{m % 60:02}",
        lambda m: f"{m // 60}:{m % 60:02}",
        lambda m: f"0 days {m // 60:02}:{m % 60:02}:00",
        lambda m: f"PT{m // 60}H{m % 60}M",
        lambda m: f"{m * 60} s",
        lambda m: f"{m} km" if m > 99 else f"{m * 1000} m",
    ],
)
def test_costs_with_their_units(save, written):
    def cost(a, b):
        return written(minutes(a, b))

    towns, pairs = save.towns(), itertools.product(TOWNS, TOWNS)
    assert save.cost(towns, "--costs", save.wide(TOWNS, TOWNS, cost)) == best(TOWNS)
    result = save.solve(towns, "--costs", save.long(pairs, cost), "--facilities=2")
    assert result["objective"] == pytest.approx(best(TOWNS))
    assert result["service"]["unit"] == ("km" if "km" in written(100) else "min")


@pytest.mark.parametrize(
    ("cells", "complaint"),
    [
        (["42 min", "7"], "does not go with"),
        (["42 min", "7 km"], "does not go with"),
        (["3 mi", "7 km"], "does not go with"),
        (["42:10", "1:06:00"], "hours or minutes"),
        (["5 km", '"1,200 km"'], "--decimal"),
        (["5 min 2 h", "4 min"], "is not a number"),
    ],
)
def test_units_that_leave_a_doubt(cli, cells, complaint):
    links = cli.write("l.csv", "from,to,time\na,b,{}\nb,c,{}\n".format(*cells))
    assert complaint in cli.error("check", cli.write("p.csv", "id\na\nb\nc\n"), "--links", links)


@pytest.mark.parametrize("rows", ["a,b,9\na,b,4\nb,c,1", "a,b,4\nb,c,1\nb,a,9"])
def test_the_shorter_of_parallel_links_counts(cli, rows):
    places = cli.write("p.csv", "id,status\na,open\nb,\nc,\n")
    links = cli.write("l.csv", f"from,to,cost\n{rows}\n")
    result = cli.json("solve", places, "--links", links, "--facilities=1")
    assert result["objective"] == 4 + 5
    assert any("the shorter counts" in note for note in result["account"]["notes"])


@pytest.mark.parametrize(
    "rows",
    [
        "flood,0.02,0,0,20,1\nquake,0.03,90,0,20,1\n{},0.01,50,0,40,1",
        "flood,0.02,0,0,20,0.5\nquake,0.03,90,0,20,0.5\n{},0.01,90,0,40,1",
    ],
)
def test_a_scenario_may_be_called_total(cli, rows):
    places = cli.write("p.csv", "id,x,y\na,0,0\nb,50,0\nc,90,0\n")

    def cost(name):
        table = f"scenario,probability,x,y,radius,failure_prob\n{rows.format(name)}\n"
        hazards = cli.write("h.csv", table)
        return cli.json("solve", places, "--hazards", hazards, "--penalty=999", "--facilities=3")

    assert cost("Total")["objective"] == cost("war")["objective"]


def test_a_place_called_total_is_not_skipped_for_a_chance_sum(cli):
    places = cli.write("p.csv", "id,x,y,demand\na,1,7,10\nb,5,2,20\nTotal,40,3,30\n")
    assert "looks like a row of totals" in cli.error("check", places)


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("ids", ["OBJECTID", "none"])
def test_arcgis_refers_to_the_users_own_numbers(plain, named, ids):
    loaded = [3, 0, 4, 1, 5, 2]  # the order in which ArcGIS numbered them anew
    rows = [
        [new + 1, own + 1, k + 1, k + 1, minutes(TOWNS[own], depot), *[TOWNS[own], depot] * named]
        for new, own in enumerate(loaded)
        for k, depot in enumerate(DEPOTS)
    ]
    header = ["OriginID", "OriginOID", "DestinationID", "DestinationOID", "Total_Time"]
    costs = plain([header + ["OriginName", "DestinationName"] * named, *rows])
    towns = [["OBJECTID", "Name", "demand"], *([k + 1, t, DEMAND[t]] for k, t in enumerate(TOWNS))]
    if ids == "none":  # with names, not even the order has to be kept
        towns = [row[1:] for row in [towns[0], *towns[1:][:: -1 if named else 1]]]
    sites = plain([["OBJECTID", "Name"], *enumerate(DEPOTS, 1)])
    assert plain.cost(plain(towns), "--sites", sites, "--costs", costs) == best(DEPOTS)


def test_a_total_cost_is_not_multiplied_in_silence(plain):
    costs = plain.long(itertools.product(TOWNS, TOWNS), header=("customer", "site", "total_cost"))
    assert "whole demand" in plain.cli.json("check", plain.towns(), "--costs", costs)["cautions"][0]


def test_a_reach_says_which_column_it_falls_on(cli):
    costs = cli.write("c.csv", "customer,site,hours,km\na,S,2,30\nb,S,3,40\n")
    error = cli.error("solve", "--costs", costs, "--facilities=1", "--reach=5", status=3)
    assert "--reach falls on 'km'; see --column cost=hours" in error
