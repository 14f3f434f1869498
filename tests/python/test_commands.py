"""Each command gives what the command line gives."""

import inspect
import json
import os
import pickle
import re
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import withstand

ROOT = Path(__file__).resolve().parents[2]
COMMANDS = ["solve", "evaluate", "sweep", "frontier", "estimate", "export"]
CALLS = [
    ("solve", {"levels": 2, "gap": 1e-6, "compare": True}, "--levels=2 --gap=1e-6 --compare"),
    ("solve", {"model": "hardening", "facilities": 4.0}, "--model=hardening --facilities=4"),
    ("evaluate", {"open": [5128581, 5368361]}, "--open=5128581,5368361"),
    ("sweep", {"vary": {"failure_prob": [0, 0.1]}}, "--vary=failure-prob=0,0.1"),
    ("sweep", {"vary": {"facilities": "2:4:1"}}, "--vary=facilities=2:4:1"),
    ("frontier", {"failure_prob": 0.2}, "--failure-prob=0.2"),
    ("estimate", {"levels": 2, "place": True}, "--levels=2 --place"),
]


@pytest.mark.parametrize(("command", "options", "flags"), CALLS)
def test_fields_files_and_pickles(cli, cities, miles, untimed, command, options, flags):
    cities.to_csv(cli.folder / "c.csv", index=False)
    expected = cli.json(command, "c.csv", "--unit=mi", "--rate=0.01", *flags.split(), "--out=cli")
    found = getattr(withstand, command)(cities, **miles, **options, out=cli.folder / "own")
    written = json.loads(found.to_json())
    # One was a file, and the other a frame with an index in front.
    tables = [side["account"].pop("tables") for side in (written, expected)]
    own, files = ([(c["header"], c["roles"]) for c in table[0]["columns"]] for table in tables)
    assert own == [("", []), *files]
    assert untimed(written) == untimed(expected)
    assert sorted(os.listdir(cli.folder / "own")) == sorted(os.listdir(cli.folder / "cli"))

    declared = {name for kind in type(found).__mro__ for name in vars(kind)}
    declared |= typing.get_type_hints(type(found)).keys()
    assert expected.keys() <= declared

    copy = pickle.loads(pickle.dumps(found))
    assert copy.to_dict() == found.to_dict()
    assert (copy.model, repr(copy)) == (found.model, repr(found))
    copy.report(cli.folder / "plan.html")
    assert (cli.folder / "plan.html").read_text() == found.to_html()
    assert "<!doctype html>" in found.to_html().lower()


@pytest.mark.parametrize("command", COMMANDS)
def test_keywords_and_help_are_the_command_lines(cli, command):
    flags = set(re.findall(r"^  (?:-\w,)?--([\w-]+)", cli.run(command, "--help").stdout, re.M))
    keywords = {flag.replace("-", "_") for flag in flags - {"help", "json", "csv", "quiet"}}
    function = getattr(withstand, command)
    own = {"places", "progress", "executor"}
    assert inspect.signature(function).parameters.keys() - own == keywords
    assert all(
        f"\n    {word} (" in function.__doc__ for word in keywords - {"out", "report", "output"}
    )


def test_the_stubs_are_up_to_date():
    script = [sys.executable, ROOT / "scripts/write_keywords.py"]
    written = subprocess.check_output(script, env={"PYTHONPATH": ROOT / "build/python"}, text=True)
    assert (ROOT / "python/withstand/_keywords.pyi").read_text() == written, "run: make stubs"
    stub = (ROOT / "python/withstand/_core.pyi").read_text()
    names = set(re.findall(r"^(?:def|class) (\w+)", stub, re.M))
    assert names == {name for name in dir(withstand._core) if not name.startswith("_")}


@pytest.mark.parametrize("command", COMMANDS)
def test_every_file_option_takes_data_in_memory(command):
    for option in withstand._options.options_of(command).values():
        if "FILE" in option.value_name:
            assert option.annotation == "Table"
            withstand._core.Request(command).set_file(option.name, "name", b"contents")


def test_tables_and_notebook_display(cities, miles):
    cities.loc[0, "name"] = "=<b>1"
    plan = withstand.solve(cities, **miles)
    opened = plan.sites[plan.sites.status == "open"]
    assert opened.id.tolist() == plan.open
    assert opened.fixed_cost.sum() == plan.costs["fixed"]
    assert len(plan.sites.merge(cities, on=["id", "name"])) == len(cities)
    lists = plan.assignments.groupby("customer")
    assert (lists.probability.sum() + lists.unserved_probability.first()).tolist() == pytest.approx(
        [1] * len(cities)
    )
    assert "=&lt;b&gt;1" in plan._repr_html_()
    assert plan.show()._repr_html_().count("<") == 2
    with pytest.raises(withstand.Error, match="no stress test"):
        _ = plan.failures

    tested = withstand.evaluate(cities, design=plan, outcomes=0, **miles)
    assert tested.objective == pytest.approx(plan.objective, rel=1e-12)
    assert {entry["site"] for entry in tested.stress["single_failures"]} == set(plan.open)
    assert tested.failures.cost[0] == tested.stress["no_failure_cost"]


def test_a_varied_option_keeps_its_keyword(cities, miles):
    table = withstand.sweep(cities, vary={"fixed_cost": [1e6, 2e6]}, **miles).table
    assert table.fixed_cost.tolist() == [1e6, 2e6]
    assert (table.result_fixed_cost == table.fixed_cost * table.open.map(len)).all()


def test_export(cli, cities, miles):
    cities.to_csv(cli.folder / "c.csv", index=False)
    cli.run("export", "c.csv", "--unit=mi", "--rate=0.01", "-o", "cli.lp")
    withstand.export(cities, cli.folder / "own.lp", **miles)
    assert (cli.folder / "own.lp").read_text() == (cli.folder / "cli.lp").read_text()


def test_errors_are_typed(cities, miles):
    with pytest.raises(TypeError, match="Did you mean 'failure_prob'"):
        withstand.solve(cities, failure_probs=0.1)
    with pytest.raises(withstand.InputError, match="failure-prob needs a number from 0 to 1"):
        withstand.solve(cities, failure_prob=2)
    with pytest.raises(ValueError, match="takes one value"):
        withstand.solve(cities, demand=cities.demand)
    with pytest.raises(withstand.InputError, match="cannot read"):
        withstand.solve("no such file \udcff")
    with pytest.raises(withstand.InputError, match="needs a function"):
        withstand.solve(cities, progress=True)
    with pytest.raises(withstand.InputError, match="not Unicode"):
        withstand.solve({"id": ["\udcff"]})
    with pytest.raises(withstand.InputError, match="index has repeats"):
        withstand.solve(cities[["lat", "lon"]].iloc[[0, 0]])
    apart = {"places": {"id": ["a", "b"]}, "costs": [[0, None], [None, 0]]}
    with pytest.raises(withstand.InfeasibleError, match="no design is feasible") as caught:
        withstand.solve(**apart, facilities=1)
    assert pickle.loads(pickle.dumps(caught.value)).result.status == "infeasible"
    with pytest.raises(withstand.InfeasibleError, match="in any case"):
        withstand.sweep(**apart, facilities=1, vary={"rate": [1, 2]})


def test_an_input_is_never_overwritten_and_the_result_is_kept(tmp_path, cities, miles):
    path = tmp_path / "sites.csv"
    cities.to_csv(path)
    before = path.read_bytes()
    with pytest.raises(withstand.InputError, match="overwrite the input") as caught:
        withstand.solve(path, out=tmp_path, **miles)
    with pytest.raises(withstand.InputError, match="overwrite the input"):
        caught.value.result.report(path)
    assert path.read_bytes() == before
    with pytest.raises(withstand.InputError, match="two outputs"):
        withstand.solve(cities, out=tmp_path, report=tmp_path / "solution.json", **miles)


def test_notes_are_logged_and_kept(cities, miles, caplog):
    plan = withstand.solve(cities.drop(columns="failure_prob"), **miles)
    assert "no site fails" in plan.notes[0]
    assert plan.notes[0] in caplog.text


def test_lists_shortens_the_tables_and_the_files(cities, miles, tmp_path):
    whole = withstand.solve(cities, **miles)
    short = withstand.solve(cities, **miles, lists=1, out=tmp_path)
    assert (whole.list_limit, short.list_limit) == (None, 1)
    assert short.sites.equals(whole.sites)
    assert len(short.assignments) == len(cities) < len(whole.assignments)
    assert short.assignments["sites_left_out"].sum() == len(whole.assignments) - len(cities)
    assert (tmp_path / "solution.json").read_text() == short.to_json()
    none = withstand.evaluate(cities, **miles, design=short, lists=0)
    assert (none.objective, len(none.assignments)) == (whole.objective, 0)
    assert set(none.to_geodataframe()["kind"]) == {"site"}
