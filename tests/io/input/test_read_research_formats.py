"""TNTP and the benchmark libraries, as their public files are written."""

import pytest

HEADER = "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;\n"
LINKS = [(1, 2, 2), (2, 1, 7), (3, 2, 3), (2, 3, 40)]


def network(cli, row="\t{}\t{}\t900\t{}\t1\t;\n"):
    rows = "".join(row.format(*link) for link in LINKS)
    return cli.write("n.tntp", f"<NUMBER OF LINKS> 4\n<END OF METADATA>\n{HEADER}{rows}")


def trips(cli, total, body="Origin 1\n 2 : 20;\nOrigin 3\n 2 : 30;\n", zones=3):
    tags = f"<NUMBER OF ZONES> {zones}\n<TOTAL OD FLOW> {total}\n<END OF METADATA>\n\n"
    return cli.write("t.tntp", tags + body)


def answer(cli, places, links):
    result = cli.json("solve", places, "--links", links, "--facilities=1")
    return result["open"], result["objective"]


def test_a_zone_that_sends_nothing_is_a_candidate(cli):
    assert answer(cli, trips(cli, 50), network(cli)) == (["2"], 20 * 2 + 30 * 3)
    # Even one that no link leaves, and whose number is not among the first.
    assert answer(cli, trips(cli, 50, zones=4), network(cli)) == (["2"], 130)
    far = trips(cli, 50, "Origin 71\n 72 : 50;\n", zones=2)
    assert (
        cli.json("check", far, "--links", cli.write("l.csv", "from,to,cost\n71,72,1"))["sites"] == 2
    )


@pytest.mark.parametrize(
    "body", ["Origin 1\n 2 : 20;\n", "Origin 1\n 2 : 20;\nOrigin 3\n 2 : 3", "Origin 1\n 2 : 90;"]
)
def test_trips_must_add_up_to_their_total(cli, body):
    message = cli.error("check", trips(cli, 50, body), "--links", network(cli))
    assert "<TOTAL OD FLOW> is 50" in message
    assert "before its first origin" in cli.error("check", trips(cli, 50, ""))


@pytest.mark.parametrize(
    ("total", "noted"),
    [("1.23e+003", False), ("1235", False), ("1234.60", False), ("1235.0", True)],
)
def test_a_total_may_be_rounded(cli, total, noted):
    places = trips(cli, total, "Origin 1\n 2 : 1234.6;")
    cautions = cli.json("check", places, "--links", network(cli))["cautions"]
    assert any("TOTAL OD FLOW" in text for text in cautions) == noted


@pytest.mark.parametrize("row", ["\t{}\t{}\t900\t{}\t\t;\n", "\t{}\t{}\t\t{}\t1\t;\r\n"])
def test_a_blank_between_tabs_moves_no_value(cli, row):
    assert answer(cli, trips(cli, 50), network(cli, row)) == (["2"], 130)


def test_a_blank_length_is_an_incomplete_row(cli):
    links = network(cli, "\t{}\t{}\t900\t\t{}\t;\n")
    assert "column 'length': the cell is blank" in cli.error(
        "check", trips(cli, 50), "--links", links
    )


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Node \tX \tY \t;\n", "{} \t{} \t \t{} \t \t; \n"),
        ("node\tX\tY\t;\r\n", "{}\t{}\t{}\t;\r\n"),
        ("Node  X  Y\n", "{}  {}  {}\n"),
    ],
)
def test_nodes_are_places(cli, header, row):
    places = cli.write("p.tntp", header + row.format(1, 0, 0.125) + row.format(2, 3, 4.125))
    assert cli.json("solve", places, "--facilities=1")["objective"] == 5


@pytest.mark.parametrize(
    ("form", "lines", "cost"),
    [
        ("orlib-pmed", ["3 2 1", "1 2 4", "2 3 5"], 9),
        ("orlib-cap", ["1 2", "50 7", "1 3", "2 4"], 14),
        ("tsplib", ["DIMENSION: 2", "NODE_COORD_SECTION", "1 0 0", "2 3 4", "EOF"], 5),
    ],
)
@pytest.mark.parametrize("between", ["\n# 12 more\n", " # 7\r\n", "#\r"])
def test_comments_in_a_benchmark_file(cli, form, lines, cost, between):
    places = cli.write("b.txt", "# instance 4\n" + between.join(lines) + between + "\x1a")
    assert cli.json("solve", places, "--format", form, "--facilities=1")["objective"] == cost
