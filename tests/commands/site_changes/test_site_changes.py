"""--force-open, --ban, --release and --add-site, against a table that is edited by hand."""

import pandas as pd
import pytest

import withstand

SETTINGS = ["--unit=mi", "--rate=0.01", "--gap=1e-7"]


@pytest.fixture
def cities(examples):
    table = pd.read_csv(examples / "us-cities.csv", nrows=14, dtype={"id": str})
    return table.assign(id=list("abcdefghijklmn"), capacity=3e6, status=["open"] + [""] * 13)


@pytest.mark.parametrize("model", ["backup", "hardening", "at-facility", "capacitated"])
def test_changes_equal_an_edited_table(cli, cities, examples, model):
    options = [cli.write("c.csv", cities.to_csv(index=False)), *SETTINGS, "--model", model]
    if model == "backup":
        options += ["--hazards", examples / "us-hazards.csv"]
    # Inside a hurricane's footprint, and nearest to Houston.
    houston = cities[cities.name == "Houston, TX"].iloc[0].to_dict()
    hub = houston | {"id": "Hub, east", "lat": 30.2, "lon": -93.1, "fixed_cost": 9000}
    edited = pd.concat([cities, pd.DataFrame([hub])]).set_index("id")
    edited.loc[["a", "b", "g"], "status"] = ["candidate", "closed", "open"]
    expected = cli.json("solve", *options, "--sites", cli.write("s.csv", edited.to_csv()))

    changes = ["--release=a", "--ban=b", "--force-open=g"]
    changes += ['--add-site="id=Hub, east",lat=30.2,lon=-93.1,fixed-cost=9000']
    found = cli.json("solve", *options, *changes)
    assert "Hub, east" in found["open"]
    assert found["open"] == expected["open"]
    assert found["objective"] == pytest.approx(expected["objective"], rel=1e-9)
    account = found["account"]
    assert (account["sites"], account["forced_open"], account["forced_closed"]) == (
        15,
        ["g"],
        ["b"],
    )
    assert "what the nearest one, d (Houston, TX), has" in account["notes"][-1]


def test_python_and_evaluate_take_them(cities):
    new = ["id=Hub,lat=39,lon=-95,fixed_cost=0"]
    plan = withstand.solve(cities, rate=0.01, ban=["b", "c"], add_site=new)
    assert "Hub" in plan.open
    assert not {"b", "c"} & set(plan.open)
    given = withstand.evaluate(cities, rate=0.01, open=plan.open, add_site=new)
    assert given.objective == plan.objective


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--ban=z"], "--ban: no site has the id 'z'"),
        (["--ban=a", "--force-open=a"], "both name the site 'a'"),
        (["--add-site=lat=1,lon=2"], "--add-site needs id=NAME"),
        (["--add-site=id=a,lat=1,lon=2"], "has the id 'a' already"),
        (["--add-site=id=z,x=1,y=2"], "needs lat and lon"),
        (["--add-site=id=z,lat=91,lon=2"], "out of range"),
        (["--add-site=id=z,lat=1,lon=2,rent=3"], "a site has no 'rent'"),
        (["--add-site=id=z,lat=1,lon=2,capacity=3"], "cannot honour the capacity"),
        (["--add-site=id=z,lat=1,lon=2,failure_prob=3"], "must be from 0 to 1"),
        (["--add-site=id=z,lat=1,lon=2", "--links=l.csv"], "the costs come from a table"),
    ],
)
def test_what_cannot_be_changed_is_refused(cli, cities, arguments, cause):
    cli.write("l.csv", "from,to,cost\n" + "".join(f"a,{to},1\n" for to in cities.id[1:]))
    assert cause in cli.error("solve", cli.write("c.csv", cities.to_csv(index=False)), *arguments)


def test_a_new_site_does_not_replace_a_sheet_of_costs(cli, cities):
    between = pd.DataFrame(1, index=cities.id, columns=cities.id)
    with pd.ExcelWriter(cli.folder / "plan.xlsx") as book:
        cities.to_excel(book, sheet_name="places", index=False)
        between.to_excel(book, sheet_name="Onward")
    arguments = ["plan.xlsx", "--model=at-facility", "--sheet=site-costs=Onward"]
    assert "come from a table" in cli.error("solve", *arguments, "--add-site=id=z,lat=1,lon=2")
