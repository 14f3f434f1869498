"""Renders the measurements into docs/benchmarks.md and the README."""

import json
from pathlib import Path
from typing import Any

from bench import markdown
from bench.figures.cases import CASES, Page, Solve
from bench.harness import ROOT

Record = dict[str, Any]
Records = dict[str, Record]

MEASUREMENTS = ROOT / "bench/figures/measurements.json"
PAGE, README = ROOT / "docs/benchmarks.md", ROOT / "README.md"
NOT_MEASURED = "Not measured."


def load() -> Records:
    records: Records = json.loads(MEASUREMENTS.read_text(encoding="utf-8"))
    return records


def seconds(value: float) -> str:
    return f"{value:.2g} s" if value < 10 else f"{value:.0f} s"


def percent(share: float) -> str:
    return f"{100 * share:.2g}%" if share < 0.1 else f"{share:.0%}"


def gap(record: Record) -> str:
    if record["proven"]:
        return f"proven to {percent(record['asked_gap'])}"
    if record["gap"] is None:
        return "**no bound**"
    if record["gap"] <= record["asked_gap"]:
        return "**not all proven**"
    return f"**{percent(record['gap'])}**" + (", cost estimated" if record["estimated"] else "")


def peer(record: Record, with_memory: bool = True) -> str:
    if not (theirs := record.get("peer")):
        return ""
    time = seconds(theirs["seconds"])
    memory = f", {theirs['megabytes']:,} MB" if with_memory and theirs["megabytes"] else ""
    return f"{theirs['name']}: {time if theirs['proven'] else f'no proof in {time}'}{memory}"


def cells(case: Solve, record: Record) -> list[str]:
    start = [f"`{case.name}`", case.text]
    if record["open"] is None:
        return [*start, "", "", seconds(record["limit"]), "", "**no design**"]
    size = [f"{record['customers']:,} by {record['sites']:,}", f"{record['open']:,}"]
    return [*start, *size, seconds(record["seconds"]), f"{record['megabytes']:,} MB", gap(record)]


def summary(case: Solve | Page, record: Record) -> str:
    if isinstance(case, Page):
        return f"{record['milliseconds']} ms"
    return "; ".join(filter(None, [*cells(case, record)[4:], peer(record)]))


def solves(records: Records) -> list[tuple[Solve, Record]]:
    return [(c, records[c.name]) for c in CASES if isinstance(c, Solve) and c.name in records]


def table(records: Records, name: str) -> str:
    shown = [(case, record) for case, record in solves(records) if case.table == name]
    if name == "backup":
        shown.sort(key=lambda entry: entry[1].get("customers", 0))
    heading = ["case", "what it is", "size", "open", "time", "memory", "gap"]
    rows = [cells(case, record) for case, record in shown]
    if any("peer" in record for _, record in shown):
        heading.append("peer")
        rows = [[*row, peer(record)] for row, (_, record) in zip(rows, shown, strict=True)]
    return markdown.table(heading, rows) if rows else NOT_MEASURED


def distinct(records: Records, field: str) -> list[str]:
    return sorted({record[field] for record in records.values()})


def origin(records: Records) -> str:
    machines, commits = distinct(records, "machine"), distinct(records, "commit")
    return f"Machine: {'; '.join(machines)}. Commit: {', '.join(commits)}."


def late_stop(records: Records) -> str:
    record = records.get("late-stop")
    if not record:
        return NOT_MEASURED
    return f"With `--time-limit {record['limit']:g}`:\n\n{table(records, 'limits')}"


def pages(records: Records) -> str:
    rows = []
    if page := records.get("planning-page"):
        text = "300 cities: from a new failure probability to the proven design on screen"
        rows.append(["`planning-page`", text, f"{page['milliseconds']:,} ms"])
    if page := records.get("report"):
        text = f"`counties3000`, a file of {page['megabytes']} MB: from a click to the next frame"
        rows.append(["`report`", text, f"{page['milliseconds']:,} ms"])
    return markdown.table(["case", "what it is", "time"], rows) if rows else NOT_MEASURED


def headline(records: Records) -> str:
    shown = [(case, record) for case, record in solves(records) if case.headline and record["open"]]
    shown.sort(key=lambda entry: entry[1]["customers"])
    rows = [
        [case.headline, seconds(record["seconds"]), gap(record), peer(record, with_memory=False)]
        for case, record in shown
    ]
    machines = "; ".join(distinct({case.name: record for case, record in shown}, "machine"))
    return markdown.table([f"on {machines}", "time", "gap", "a peer, on its defaults"], rows)


def render(records: Records) -> dict[Path, str]:
    """What each page should hold."""
    names = {case.table for case in CASES if isinstance(case, Solve)}
    parts = {name: table(records, name) for name in names}
    parts |= {"origin": origin(records), "limits": late_stop(records), "pages": pages(records)}
    page, readme = (path.read_text(encoding="utf-8") for path in (PAGE, README))
    for name, text in parts.items():
        page = markdown.with_part(page, name, text)
    return {PAGE: page, README: markdown.with_part(readme, "headline", headline(records))}


def store(records: Records) -> None:
    """Forgets the cases that no longer exist."""
    kept = {case.name: records[case.name] for case in CASES if case.name in records}
    for path, text in {MEASUREMENTS: json.dumps(kept, indent=2) + "\n", **render(kept)}.items():
        path.write_text(text, encoding="utf-8")
