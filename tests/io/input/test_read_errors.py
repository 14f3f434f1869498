"""What cannot be read, or could be read in two ways, stops with its place and its cause."""

import pytest

TOP = "id,x,y,demand\na,0,0,1\n"
POINT = '{"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"demand":%s}}'


def collection(*features):
    return '{"features":[' + ",".join(features) + "]}"


def check(message, expected):
    assert all(part in message for part in expected), message


@pytest.mark.parametrize(
    ("contents", "expected"),
    [
        (TOP + "b,1,1,#N/A\n", ["p.csv, row 3, column 'demand'", "#N/A"]),
        (TOP + "b,1,1,NaN\n", ["row 3, column 'demand'", "not a number"]),
        (TOP + "b,1,1,12 kg\n", ["row 3", "'12 kg'"]),
        (TOP + "b,1,1,(12)\n", ["row 3", "negative"]),
        (TOP + "b,1,1,1e999\n", ["row 3", "out of range"]),
        (TOP + 'b,1,1,"1,23,4"\n', ["row 3", "not a number"]),
        (TOP + 'b,1,1,"1,234"\n', ["row 3, column 'demand'", "1234", "1.234", "--decimal"]),
        ("x;y;demand\n0;0;1.234\n", ["row 2", "--decimal"]),
        ("x;y;demand\n0.5;0;1.200\n0;0;800\n", ["row 2", "--decimal"]),
        ("id;x;y;demand\n1.1;0;0;1.234\n", ["row 2", "--decimal"]),
        ("x;y;demand\n0;0;1.5\n0;0;2,5\n", ["row 3", "decimal point of row 2"]),
        (TOP + "b,1,1,$1\nc,1,1,€1\n", ["row 4", "one currency"]),
        (TOP + "b,1,1,1,5\n", ["row 3", "5 cells", "quotes"]),
        (TOP + "b,1,1\n", ["row 3", "3 cells"]),
        ("x,y,note\n0,0,\n1,5,2,\n", ["row 3", "4 cells"]),
        ('id,x,y\n"a,0,0\nb,1,1\n"c",2,2\n', ["row 2, column 1", "quote"]),
        ("Title\n\nx,y,failure_prob\n0,0,5\n", ["row 4, column 'failure_prob'", "5%"]),
        ("lat,lng,long\n0,0,0\n", ["'lng'", "'long'", "--column lon="]),
        ("x,y,demand,demand\n0,0,1,2\n", ["columns 3", "Rename"]),
        (TOP + "b,1,1,2\nTotal,5,5,9\n", ["row 4", "totals"]),
        (TOP + "b,1,2,2\nc,2,2,2\nYhteensä,3,4,5\n", ["row 5", "totals"]),
        ("Customer ID,x,y\na,0,0\na,1,1\n", ["row 3, column 'Customer ID'", "row 2"]),
        (TOP + "b,1,1,2\n,,,3\n", ["row 4", "totals"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ["old .xls", ".xlsx"]),
        (b"PK\x03\x04 and no more", ["workbook", "damaged"]),
        ("id,x,y\né,0,0\n".encode() + b"\xe9,1,1\n", ["line 3", "0xE9", "--encoding"]),
        (b"\xef\xbb\xbf\r\n,,\r\n", ["empty"]),
        ("id,x,y\n", ["empty"]),
        ("id,x,y\n,km,km\na,1,1\n", ["row 2", "units"]),
        ('// plan\n{"type":"FeatureCollection"}', ["not valid JSON", "line 1"]),
        (collection(POINT % 1, POINT % "null"), ["feature 2, column 'demand'", "blank"]),
        (collection(POINT % 1, POINT.replace("Point", "Polygon") % 1), ["feature 2", "Polygon"]),
        (collection(POINT % 1)[:-3], ["not valid JSON", "line 1"]),
        (collection(), ["empty"]),
        ('[{"x":1,"y":2}]', ["FeatureCollection"]),
    ],
)
def test_places(cli, contents, expected):
    check(cli.error("solve", cli.write("p.csv", contents), "--facilities=1"), expected)


def test_a_hardened_cost_below_the_ordinary_one(cli):
    places = cli.write("p.csv", "x,y,fixed_cost,hardened_cost\n0,0,5,6\n1,1,5,2\n")
    message = cli.error("solve", places, "--model=hardening")
    check(message, ["row 3, column 'hardened_cost'", "below"])


@pytest.mark.parametrize(
    ("flag", "contents", "expected"),
    [
        ("costs", "customer,site,cost\n1001,Bath,1\n", ["row 2", "'1001'", "'01001'", "zeros"]),
        ("costs", "customer,site,cost\n01001,BATH,1\n", ["column 'site'", "case differs"]),
        ("costs", "customer,site,cost\nq,Bath,1\nr,Bath,1\n", ["'q', 'r'", "'01001', 'Bath'"]),
        ("costs", "customer,site,cost\nBath,Bath,1\nBath,Bath,2\n", ["row 3", "already"]),
        ("costs", "customer,site,cost\nBath,Bath,-1\n", ["row 2, column 'cost'", "negative"]),
        ("costs", "customer,site,cost\nBath,Bath,#N/A\n", ["row 2, column 'cost'", "#N/A"]),
        ("costs", "customer,site,cost\nBath,Bath,1\n01001,Bath", ["row 3", "2 cells"]),
        ("costs", "customer,site,km,minutes\nBath,Bath,1,2\n", ["--column cost="]),
        ("costs", "id,1001.0,Bath\nBath,1,2\n", ["header, column 2", "zeros"]),
        ("costs", "Bth,01001,id\n1,2,Bath\n", ["header, column 1", "'Bth'"]),
        ("costs", "customer,site,cost\nBath,Bath,\n", ["no cost at all"]),
        ("costs", "id,Bath,Bath\nBath,1,2\n", ["row 2", "already"]),
        ("links", "from,to,cost\nBath,1001,1\n", ["row 2, column 'to'", "zeros"]),
        ("links", "from,to,cost\nq,r,1\n", ["'q'", "'01001', 'Bath'"]),
        ("links", "from,to,cost\nBath,01001,1\n01001,Bath,2\n", ["row 3", "row 2", "--directed"]),
    ],
)
def test_costs_and_links(cli, flag, contents, expected):
    places = cli.write("p.csv", "id,fixed_cost\n01001,1\nBath,1\n")
    check(cli.error("solve", places, f"--{flag}", cli.write("t.csv", contents)), expected)


@pytest.mark.parametrize(
    ("flag", "expected"),
    [
        ("--sheet=Towns", "--sheet cannot be honoured"),
        ("--decimal=costs=comma", "--decimal cannot be honoured"),
        ("--decimal=dot", "point, comma"),
        ("--delimiter=;", "no coordinates"),
        ("--encoding=klingon", "no encoding 'klingon'"),
        ("--header-row=9", "row 9 is empty"),
        ("--column=places.demand=POP", "no such column"),
        ("--column=colour=", "colour"),
    ],
)
def test_flags_are_never_ignored(cli, flag, expected):
    assert expected in cli.error("solve", cli.write("p.csv", TOP), "--facilities=1", flag)


def test_a_mistyped_header_is_noted(cli):
    done = cli.run("solve", cli.write("p.csv", TOP.replace("demand", "demnad")), "--facilities=1")
    check(done.stderr, ["each demand is 1", "demnad"])
