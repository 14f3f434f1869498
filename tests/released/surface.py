"""What programs can depend on: flags, JSON fields, CSV columns, Python keywords and attributes.

To pin a release, with that release built:

    PYTHONPATH=build/python .venv/bin/python tests/released/surface.py >tests/released/COMMIT.json
"""

import inspect
import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import withstand

HERE = Path(__file__).resolve().parent
PROGRAM = Path(withstand.__path__[0], "bin", "withstand")
COMMANDS = ["solve", "evaluate", "sweep", "frontier", "estimate", "export", "generate", "check"]
# Each of these is the same whatever the search does, up to its gap.
FIGURES = {"objective", "facility_count", "everyday_cost", "expected_cost"}
EXACT_METHODS = {None, "branch-and-cut", "mip", "given", "continuum"}


def run(words, folder=None):
    return subprocess.run([PROGRAM, *words], cwd=folder, capture_output=True, text=True)


def flags_of(command):
    """A flag that takes a value ends in '='."""
    listed = re.findall(r"^  (-[-\w,]+)( \S)?", run([*command.split(), "--help"]).stdout, re.M)
    return sorted(flag + "=" * bool(value) for flags, value in listed for flag in flags.split(","))


def fields_of(value, path=""):
    """Each path into a JSON value, with its type. The items of a list share a path."""
    if isinstance(value, dict):
        return {path + ":object"}.union(*(fields_of(v, f"{path}.{k}") for k, v in value.items()))
    if isinstance(value, list):
        return {path + ":list"}.union(*(fields_of(item, path + "[]") for item in value))
    kind = {bool: "truth", int: "number", float: "number", str: "text"}.get(type(value))
    return {f"{path}:{kind}"} if kind else {path}


def with_bare_paths(fields):
    """A field that was null may take any type later."""
    return fields | {field.rpartition(":")[0] for field in fields if ":" in field}


def figures_of(printed):
    rows = [printed, *printed.get("cases", []), *printed.get("points", [])]
    if printed.get("method") not in EXACT_METHODS:
        return []
    return [row[key] for row in rows for key in sorted(FIGURES) if row.get(key) is not None]


def observe(line, folder):
    """What one command prints and writes."""
    shutil.rmtree(folder / "o", ignore_errors=True)
    words = line.split()
    done = run(words, folder)
    seen = {"exit": done.returncode, "fields": {}, "columns": {}, "figures": [], "cases": {}}
    if "--json" in words and done.stdout:
        seen["fields"]["stdout"] = fields_of(json.loads(done.stdout))
        seen["figures"] = figures_of(json.loads(done.stdout))
    if "--csv" in words:
        seen["columns"]["stdout"] = done.stdout.splitlines()[0].split(",")
    written = (folder / words[words.index("--out") + 1]).rglob("*.*") if "--out" in words else []
    for path in sorted(written):
        if path.suffix == ".csv":
            seen["columns"][path.name] = path.read_text().splitlines()[0].split(",")
            continue
        contents = json.loads(path.read_text())
        saved_case = path.parent.name == "cases"
        seen["fields"].setdefault("case" if saved_case else path.name, set()).update(
            fields_of(contents)
        )
        if saved_case:
            seen["cases"][path.name] = contents["settings"]
    return seen


def parameters_of(function):
    parameters = inspect.signature(function).parameters.values()
    return {
        "positional": [p.name for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD],
        "keywords": sorted(p.name for p in parameters),
        "required": sorted(p.name for p in parameters if p.default is p.empty),
    }


def python_surface():
    """Attributes are those of real results, which take theirs from the JSON."""
    towns, zoned = HERE / "inputs/towns.csv", HERE / "inputs/zoned.csv"
    progress = []
    objects = {
        "withstand": withstand,
        "solve()": withstand.solve(towns, compare=True),
        "evaluate()": withstand.evaluate(towns, open=["a", "c"]),
        "sweep()": withstand.sweep(towns, vary={"facilities": [2]}, progress=progress.append),
        "frontier()": withstand.frontier(towns),
        "estimate()": withstand.estimate(towns, sites=HERE / "inputs/depots.csv"),
        "check()": withstand.check(towns),
        "solve(capacitated)": withstand.solve(zoned, model="capacitated", alternatives=2),
        "solve(coverage)": withstand.solve(zoned, goal="coverage", reach=120, facilities=2),
        "SweepProgress": progress[0],
        "Progress": withstand.Progress(0, 1, 1, None),
    }
    found = {"attributes": {}, "functions": {}, "columns": {}}
    for owner, value in objects.items():
        names = found["attributes"][owner] = [name for name in dir(value) if name[0] != "_"]
        for name in names:
            try:
                member = getattr(value, name)
            except withstand.Error:  # a table that this result has not
                continue
            if inspect.isroutine(member):
                found["functions"][f"{owner}.{name}"] = parameters_of(member)
            elif inspect.isclass(member) and issubclass(member, BaseException):
                found["attributes"][f"{name} is a"] = [kind.__name__ for kind in member.__mro__]
                found["attributes"][name] = ["result"] if hasattr(member, "result") else []
            elif hasattr(member, "columns"):
                found["columns"][f"{owner}.{name}"] = list(member.columns)
    return found


def listed_runs():
    lines = (HERE / "runs.txt").read_text().splitlines()
    return [line for line in lines if not line.startswith("#")]


def observe_all(lines):
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(HERE / "inputs", Path(scratch, "inputs"))
        return {line: observe(line, folder) for line in lines}


def record():
    """One line an entry. Runs that share their fields name one numbered list of them."""
    runs = observe_all(listed_runs())
    shapes = {}
    for seen in runs.values():
        for name, fields in seen["fields"].items():
            seen["fields"][name] = shapes.setdefault(tuple(sorted(fields)), str(len(shapes)))
    sections = {
        "flags": {command: flags_of(command) for command in ["", *COMMANDS, "serve"]},
        "runs": runs,
        "shapes": {number: fields for fields, number in shapes.items()},
        **python_surface(),
    }

    def lines_of(entries):
        return ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())

    body = ",\n".join(f' "{name}": {{\n{lines_of(rows)}\n }}' for name, rows in sections.items())
    return f"{{\n{body}\n}}"


if __name__ == "__main__":
    print(record())
