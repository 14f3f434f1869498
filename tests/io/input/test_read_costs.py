"""Tables of costs and networks, as people and other programs write them."""

import pytest

# Customers u and v; sites A, B and C. B alone costs 11, A 12 and C 13.
ROWS = "4,9,7\n8,2,6\n"


def answer(cli, *arguments, count=1):
    result = cli.json("solve", *arguments, f"--facilities={count}")
    return result["open"], result["objective"]


def notes(cli, *arguments):
    return "\n".join(cli.json("check", *arguments)["notes"])


@pytest.fixture
def lists(cli):
    places, sites = cli.write("p.csv", "name\nu\nv\n"), cli.write("s.csv", "name\nA\nB\nC\n")
    return lambda costs: [places, "--sites", sites, "--costs", cli.write("c.csv", costs)]


@pytest.mark.parametrize(
    "costs",
    [
        ROWS,
        "4,8\n9,2\n7,6\n",
        "x1,x2,x3\n" + ROWS,
        "0,1,2\n" + ROWS,
        "A,B,C\n" + ROWS,
        "u,4,9,7\nv,8,2,6\n",
        ",0,1,2\n0,4,9,7\n1,8,2,6\n",
        '"","V1","V2","V3"\n"1",4,9,7\n"2",8,2,6\n',
        "id,d1,d2,d3\nv,8,2,6\nu,4,9,7\n",
        "c1,c2\n4,8\n9,2\n7,6\n",
    ],
)
def test_a_table_without_ids_is_in_the_order_of_the_lists(cli, lists, costs):
    assert answer(cli, *lists(costs)) == (["B"], 11)
    assert "in the order of their list" in notes(cli, *lists(costs))


@pytest.mark.parametrize(
    "costs", ["4,9\n8,2\n", "x1,x2,x3\n4,9,7\n", "id,A,Bee,C\nu,4,9,7\nv,8,2,6\n"]
)
def test_order_never_covers_for_a_wrong_shape_or_a_mistyped_id(cli, lists, costs):
    assert "c.csv" in cli.error("solve", *lists(costs), "--facilities=1")


def test_a_count_from_zero_is_not_taken_for_ids_from_one(cli):
    costs = cli.write("c.csv", ",0,1,2\n0,0,5,9\n1,5,0,1\n2,9,1,0\n")
    assert answer(cli, cli.write("p.csv", "id\n1\n2\n3\n"), "--costs", costs) == (["2"], 6)


@pytest.mark.parametrize(
    ("costs", "flags", "expected"),
    [
        (",A,B,C\nu,4,9,7\nv,8,2,6\n", [], (["B"], 11)),
        (",u,v\nA,4,8\nB,9,2\nC,7,6\n", ["--costs-rows=sites"], (["B"], 11)),
        ("depot,u,v\nA,4,8\nB,9,2\nC,7,6\n", [], (["B"], 11)),
        (ROWS, [], (["2"], 11)),
        ("x1,x2,x3\n" + ROWS, [], (["x2"], 11)),
        ("A,B,C\n" + ROWS, ["--column=customer="], (["B"], 11)),
        ("town,lat,lon,demand,A,B,C\nu,1,1,10,4,9,7\nv,2,2,1,8,2,6\n", [], (["A"], 48)),
        ("id,A,B,C,Pop 2020\nu,4,9,7,10\nv,8,2,6,1\n", ["--column=demand=#5"], (["A"], 48)),
        (",X,Y,Z\nu,4,9,7\nv,8,2,6\n", [], (["Y"], 11)),
        (",u,v,fixed cost\nA,4,8,1\nB,9,2,1\nC,7,6,1\nDemand,10,1,\n", [], (["A"], 49)),
        ("from_id,to_id,travel_time\nu,A,4\nu,B,9\nv,A,8\nv,B,2\n", [], (["B"], 11)),
        ("customer,site,km,demand\nu,A,4,10\nu,B,9,10\nv,A,8,1\nv,B,2,1\n", [], (["A"], 48)),
        ("Zone,1,2\n1,0,3\n2,4,0\n", [], (["2"], 3)),
        ("InputID,TargetID,Distance\na,b,3\nb,a,4\n", [], (["b"], 3)),
        ("id,demand,fixed_cost,a,b\na,5,1,0,3\nb,1,2,4,0\n", [], (["a"], 5)),
    ],
)
def test_a_table_alone(cli, costs, flags, expected):
    assert answer(cli, "--costs", cli.write("c.csv", costs), *flags) == expected


@pytest.mark.parametrize(
    ("costs", "expected"),
    [
        ("A,B,C\n" + ROWS, "could be ids or costs"),
        ("0,1,2\n" + ROWS, "first row could be ids or costs"),
        ("id,A,B,Pop 2020\nu,4,9,10\n", "--column 'demand=Pop 2020'"),
        ("customer,site,km,demand\nu,A,4,10\nu,B,9,11\n", "Give it one value"),
        ("ward,hub,km\nu,A,4\nu,B,9\n", "--column customer=HEADER"),
    ],
)
def test_a_table_alone_that_is_in_doubt(cli, costs, expected):
    assert expected in cli.error("solve", "--costs", cli.write("c.csv", costs), "--facilities=1")


def test_coordinates_and_demands_among_the_costs(cli, lists):
    arguments = lists("id,lat,lon,demand,A,B,C\nu,1,1,10,4,9,7\nv,2,2,1,8,2,6\n")
    assert answer(cli, *arguments) == (["B"], 11)
    assert "c.csv: column 'demand' is not used" in notes(cli, *arguments)
    assert answer(cli, "c.csv", *arguments[1:]) == (["A"], 48)


def test_the_direction_of_a_square_table(cli):
    arguments = [cli.write("p.csv", "id\nP\nQ\n"), "--costs", "c.csv"]
    cli.write("c.csv", "plant / market,P,Q\nP,1,2\nQ,7,4\n")
    assert answer(cli, *arguments) == (["Q"], 6)
    assert "not symmetric" in notes(cli, *arguments)
    assert answer(cli, *arguments, "--costs-rows=sites") == (["P"], 3)
    assert "symmetric" not in notes(cli, *arguments, "--costs-rows=customers")
    assert cli.json("check", *arguments, "--costs-rows=sites")["tables"][1]["rows_are"] == "sites"
    cli.write("c.csv", ",Q,P\nP,2,0\nQ,0,2\n")
    assert "symmetric" not in notes(cli, *arguments)
    cli.write("c.csv", "from,to,cost\nP,Q,1\n")
    assert "--costs-rows cannot" in cli.error("check", *arguments, "--costs-rows=sites")


@pytest.mark.parametrize(
    "costs",
    ["InputID,TargetID,Distance\np,q,3\nq,p,3\n", "ID,p,q\np,,3\nq,3,\n", ",p,q\np,-,3\nq,3,-\n"],
)
def test_a_missing_diagonal_is_zero(cli, costs):
    arguments = [cli.write("p.csv", "id,demand\np,9\nq,1\n"), "--costs", cli.write("c.csv", costs)]
    assert answer(cli, *arguments) == (["p"], 3)
    assert "taken as 0" in notes(cli, *arguments)


def test_a_diagonal_that_is_infinite_or_partly_given_stays(cli):
    arguments = [cli.write("p.csv", "id,demand\np,9\nq,1\n"), "--costs"]
    assert answer(cli, *arguments, cli.write("c.csv", ",p,q\np,inf,3\nq,3,inf\n"), count=2)[1] == 30
    assert answer(cli, *arguments, cli.write("c.csv", ",p,q\np,,3\nq,3,0\n")) == (["q"], 27)


@pytest.mark.parametrize("value", [9999, 1000000, -1])
def test_a_cost_that_means_no_route(cli, lists, value):
    arguments = lists(f"id,A,B,C\nu,4,{value},7\nv,8,2,{value}\n")
    if value > 0:
        assert f"give --no-route {value}" in notes(cli, *arguments)
    else:
        assert "--no-route" in cli.error("check", *arguments)
    priced = cli.json("evaluate", *arguments, "--no-route", value, "--open=B", "--penalty=5e6")
    assert priced["objective"] == 5e6 + 2


def test_no_route_in_links_and_without_a_table(cli):
    places = cli.write("p.csv", "id,penalty\na,2e4\nb,2e4\n")
    links = ["--links", cli.write("l.csv", "from,to,cost\na,j,1\nj,b,9999\n")]
    assert "--no-route 9999" in notes(cli, places, *links)
    assert answer(cli, places, *links, "--no-route=9999")[1] == 2e4
    assert "--no-route cannot" in cli.error("solve", places, "--no-route=9999")


@pytest.mark.parametrize(
    "header",
    [
        "OriginOID,DestinationOID,DestinationRank,Total_Time",
        "OriginID,DestinationID,DestinationRank,Total_Minutes",
        "IN_FID,NEAR_FID,NEAR_RANK,NEAR_DIST",
        "origin_id,destination_id,entry_cost,total_cost",
        "from_id,to_id,travel_time_p25,travel_time_p50",
    ],
)
def test_the_tables_of_gis_programs(cli, header):
    costs = cli.write("c.csv", f"{header}\n1,1,1,3\n1,2,2,9\n2,2,1,2\n2,1,2,7\n")
    places = cli.write("p.csv", "id\n1\n2\n")
    assert answer(cli, places, "--sites", places, "--costs", costs) == (["1"], 10)


def test_arcgis_numbers_its_origins_anew(cli):
    places = cli.write("p.csv", "id,demand\n2,1\n1,9\n")
    rows = "2 - 2,1,3,0\n2 - 1,1,4,5\n1 - 1,2,4,0\n1 - 2,2,3,7\n"
    costs = cli.write("c.csv", f"Name,OriginID,DestinationID,Total_Minutes\n{rows}")
    assert answer(cli, places, "--costs", costs) == (["1"], 5)
    places = cli.write("p.csv", "id,demand\nu,1\nv,9\n")
    costs = cli.write("c.csv", "OriginOID,DestinationOID,Total_Time\n1,2,5\n2,1,7\n")
    assert answer(cli, places, "--costs", costs) == (["2"], 5)
    assert "row numbers" in notes(cli, places, "--costs", costs)


def test_one_file_as_both_the_places_and_the_costs(cli):
    both = cli.write("c.csv", "x,y,demand,A,B\n0,0,5,4,9\n1,1,1,8,2\n")
    result = cli.json(
        "solve",
        both,
        "--sites",
        cli.write("s.csv", "id\nA\nB\n"),
        "--costs",
        both,
        "--facilities=1",
    )
    assert ([row["customer"] for row in result["assignments"]], result["objective"]) == (
        ["1", "2"],
        28,
    )


def test_columns_by_position(cli):
    costs = cli.write("c.csv", "Town ID,Town ID,km\n1,1,0\n1,2,7\n2,1,5\n2,2,0\n")
    arguments = [cli.write("p.csv", "id\n1\n2\n"), "--costs", costs]
    assert "--column" in cli.error("check", *arguments)
    assert answer(cli, *arguments, "--column=customer=#1", "--column=site=#2") == (["1"], 5)
    assert answer(cli, *arguments, "--column=customer=#2", "--column=site=#1") == (["2"], 5)
    assert "no such column" in cli.error("check", *arguments, "--column=costs.customer=#9")


def tntp(
    first, header="~ \tInit node \tTerm node \tCapacity \tLength \tFree Flow Time \t;", links=7
):
    arcs = [(1, 2, 1), (2, 3, 1), (1, 4, 4), (4, 3, 4), (2, 4, 4), (1, 4, 6), (3, 4, 50)]
    rows = "".join(f"\t{a}\t{b}\t900\t{length}\t{2 * length}\t;\r\n" for a, b, length in arcs)
    tags = f"<NUMBER OF ZONES> 3\t\n<FIRST THRU NODE> {first}\n<NUMBER OF LINKS> {links}\n"
    return f"{tags}<END OF METADATA>\n\n{header}\n{rows}"


def test_tntp_networks_are_one_way_and_keep_out_of_zones(cli):
    arguments = [cli.write("p.csv", "id\n1\n2\n3\n"), "--links", "n.tntp"]
    for text, cost in [(tntp(1), 3), (tntp(1, header=""), 3), (tntp(4), 9)]:
        cli.write("n.tntp", text)
        assert answer(cli, *arguments) == (["3"], cost)
    assert answer(cli, *arguments, "--column=cost=free_flow_time") == (["3"], 18)
    assert "'Free Flow Time' is not used" in notes(cli, *arguments)
    assert "FIRST THRU NODE" in cli.error("check", *arguments, "--model=network")
    cli.write("n.tntp", tntp(1, links=8))
    assert "7 of its 8 links" in cli.error("check", *arguments)


def test_tntp_trips_are_demands(cli):
    trips = "<NUMBER OF ZONES> 3\n\nOrigin 1\n2 : 4.0; 3 : 6.0;\nOrigin \t2\n1 : 2;\nOrigin 3\n"
    arguments = [cli.write("t.tntp", trips), "--links", cli.write("n.tntp", tntp(1))]
    assert answer(cli, *arguments, "--penalty=99") == (["2"], 10)
