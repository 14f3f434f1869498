"""Which column identifies the rows, and rows that are incomplete."""

import json

import pytest

PATH = "from,to,cost\n0,1,10\n1,2,10\n2,3,10\n3,4,10\n"


def answer(cli, *arguments):
    result = cli.json("solve", *arguments, "--facilities=1")
    return result["open"], result["objective"]


def notes(cli, *arguments):
    return cli.run("solve", *arguments, "--facilities=1").stderr


@pytest.mark.parametrize("header", ["name", "Customer", "town"])
def test_repeated_names_are_only_names(cli, header):
    places = cli.write("p.csv", f"{header},x,y,demand\nAsh,0,0,1\nElm,3,0,1\nAsh,9,0,5\n")
    assert answer(cli, places) == (["3"], 15)
    assert "has blanks or repeats, so the ids are the row numbers" in notes(cli, places)
    costs = cli.write("c.csv", "customer,site,cost\nAsh,Elm,1\nElm,Ash,1\n")
    assert "'Ash' is the id of row 2 too" in cli.error("solve", places, "--costs", costs)


@pytest.mark.parametrize("header", ["Store_ID", "StoreID", "shopid", "GEOID20", "Branch code"])
def test_store_id_and_its_like(cli, header):
    places = cli.write("p.csv", f"x,y,{header},Region_ID\n0,0,7,1\n3,0,8,1\n9,0,5,2\n")
    assert answer(cli, places) == (["8"], 9)
    assert f"column '{header}' is taken for id" in notes(cli, places)


def test_row_numbers_are_noted_with_the_column_that_could_be_meant(cli):
    places = cli.write("p.csv", "shopnum,x,y\n4,0,0\n9,3,0\n2,9,0\n")
    assert "the ids are the row numbers, from 1; see --column id=shopnum" in notes(cli, places)
    assert answer(cli, places, "--column=id=#1") == (["9"], 9)


@pytest.mark.parametrize(
    "costs",
    [
        "parish,A,B\n20,8,2\n10,3,9\n",
        "A,B,parish\n8,2,20\n3,9,10\n",
        "anything,A,B\n20,8,2\n10,3,9\n",
        "depot ref,parish,km\nA,20,8\nB,20,2\nA,10,3\nB,10,9\n",
        "depot ref,parish,fare\nA,20,8\nB,20,2\nA,10,3\nB,10,9\n",
        "origin,destination,km\n20,A,8\n20,B,2\n10,A,3\n10,B,9\n",
    ],
)
def test_ids_that_two_tables_share_under_any_header(cli, costs):
    places = cli.write("p.csv", "name,parish,demand\nEast,10,5\nWest,20,7\n")
    sites = cli.write("s.csv", "floors,depot ref\n2,A\n1,B\n")
    assert answer(cli, places, "--sites", sites, "--costs", cli.write("c.csv", costs)) == (
        ["B"],
        59,
    )


@pytest.mark.parametrize("header", ["", "Unnamed: 0", "index", "node no"])
def test_an_index_from_zero_is_not_shifted(cli, header):
    places = cli.write("p.csv", f"{header},demand\n0,100\n1,1\n2,1\n3,1\n")
    assert answer(cli, places, "--links", cli.write("l.csv", PATH)) == (["0"], 60)


def test_an_index_does_not_displace_row_numbers_that_fit(cli):
    places = cli.write("p.csv", ",demand\n0,100\n1,1\n2,1\n")
    links = cli.write("l.csv", "from,to,cost\n1,2,10\n2,3,10\n")
    assert answer(cli, places, "--links", links) == (["1"], 30)


def features(cli, first, **columns):
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    made = [{"id": first + k, "geometry": None, "properties": row} for k, row in enumerate(rows)]
    return cli.write("s.geojson", json.dumps({"features": made}))


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("header", ["site_id", "Shop_ID"])
def test_the_features_counter_yields_to_real_ids(cli, first, header):
    sites = features(cli, first, **{header: [2, 1], "fixed_cost": [10, 500]})
    costs = cli.write("c.csv", "customer,site,cost\na,1,1\na,2,900\n")
    arguments = [cli.write("p.csv", "id\na\n"), "--sites", sites, "--costs", costs]
    assert answer(cli, *arguments) == (["1"], 501)
    assert ("could be the ids as well" in notes(cli, *arguments)) == (
        first == 1 or header != "site_id"
    )


def test_the_features_counter_stays_where_the_costs_refer_to_it(cli):
    sites = features(cli, 1, site_id=["X", "Y"], fixed_cost=[10, 500])
    costs = cli.write("c.csv", "customer,site,cost\na,1,1\na,2,900\n")
    assert answer(cli, cli.write("p.csv", "id\na\n"), "--sites", sites, "--costs", costs) == (
        ["1"],
        11,
    )


def test_arcgis_refers_to_object_ids_whatever_the_other_ids(cli):
    places = cli.write("p.csv", "OBJECTID,id,demand\n1,2,100\n2,1,1\n")
    rows = "1,1,1,0\n1,2,2,5\n2,2,1,0\n2,1,2,7\n"
    costs = cli.write("c.csv", f"OriginOID,DestinationOID,DestinationRank,Total_Time\n{rows}")
    assert answer(cli, places, "--costs", costs) == (["1"], 7)


GAPS = "id,demand,x,y\na,1,0,0\nq,1,,\nb,2,3,0\nr,NA,5,0\nc,9,9,0\n"


def test_incomplete_rows_are_counted_in_one_message(cli):
    message = cli.error("solve", cli.write("p.csv", GAPS), "--facilities=1")
    assert "2 rows lack a needed number: row 3, row 5" in message
    assert "--skip-incomplete" in message
    assert answer(cli, "p.csv", "--skip-incomplete") == (["c"], 21)
    assert "leaves out 2 rows of 5" in notes(cli, "p.csv", "--skip-incomplete")
    skipped = cli.json("check", "p.csv", "--skip-incomplete")["tables"][0]["skipped"]
    assert skipped == [{"reason": "incomplete", "count": 2, "first": [3, 5]}]


def test_only_a_number_that_is_needed_counts(cli):
    places = cli.write("p.csv", GAPS)
    assert cli.json("check", places, "--skip-incomplete", "--demand=1")["customers"] == 4
    costs = cli.write("c.csv", "id,a\na,0\nq,1\nb,1\nr,1\nc,1\n")
    assert answer(cli, places, "--skip-incomplete", "--costs", costs) == (["a"], 12)
    assert "no map" in notes(cli, places, "--skip-incomplete", "--costs", costs)
    wrong = cli.write("w.csv", GAPS.replace("NA", "many"))
    assert "'many'" in cli.error("solve", wrong, "--skip-incomplete", "--facilities=1")


@pytest.mark.parametrize(
    "costs", ["0,1,4\n1,0,3\n4,3,0\n", "from,to,cost\n1,3,4\n3,1,4\n2,1,1\n1,2,1\n"]
)
def test_skipped_rows_shift_no_other(cli, costs):
    places = cli.write("p.csv", "demand,penalty\n1,9\n,9\n5,9\n")
    assert answer(cli, places, "--costs", cli.write("c.csv", costs), "--skip-incomplete") == (
        ["3"],
        4,
    )


def test_a_row_of_parameters_and_a_short_row(cli):
    places = cli.write("p.csv", ",N,,\nindex,demand,x,y\n,3,,\n1,1,0,0\n2,5,4,0\n3,1\n")
    assert answer(cli, places, "--skip-incomplete")[1] == 4


@pytest.mark.parametrize("encoding", ["cp932", "932", "ms932", "Shift-JIS", "windows-932"])
def test_windows_code_pages_under_their_usual_names(cli, encoding):
    places = cli.write("p.csv", "id,x,y\n髙島①表,0,0\n".encode("cp932"))
    assert answer(cli, places, "--encoding", encoding)[0] == ["髙島①表"]


@pytest.mark.parametrize(
    ("encoding", "page", "name"),
    [
        ("euc-kr", "cp949", "똠방"),
        ("gb2312", "gbk", "朱镕"),
        ("utf-8-sig", "utf-8", "é"),
        ("latin-1", "cp1252", "é"),
    ],
)
def test_other_names_of_encodings(cli, encoding, page, name):
    places = cli.write("p.csv", f"id,x,y\n{name},0,0\n".encode(page))
    assert answer(cli, places, "--encoding", encoding)[0] == [name]
