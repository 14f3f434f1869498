"""Measures a case, and gives the record that measurements.json keeps of it."""

import math
import statistics
import subprocess
import sys

from bench.figures.cases import Page, Peer, Solve
from bench.figures.pages import Record
from bench.harness import ROOT, Bench, Run, hardware
from bench.peers import launch
from bench.suites import report, serve

NO_DESIGN = "stopped before finding a feasible design"
SOURCES = ["CMakeLists.txt", "cli", "include", "src"]


def commit() -> str:
    def git(*words: str) -> str:
        return subprocess.check_output(["git", *words], cwd=ROOT, text=True).strip()

    changed = git("status", "--porcelain", "--", *SOURCES)
    return git("rev-parse", "--short", "HEAD") + (" with changes" if changed else "")


def version(package: str) -> str:
    python = sys.executable if package == "highsbox" else launch.PYTHON
    code = f"import importlib.metadata as m; print(m.version({package!r}))"
    return subprocess.check_output([python, "-c", code], text=True).strip()


def measure_peer(bench: Bench, peer: Peer, arguments: list[object], ours: Run) -> Record:
    answer = peer.solve(bench, arguments, peer.limit)
    bench.check(f"{peer.name} agrees", not answer.contradicts(ours))
    return {
        "name": f"{peer.name} {version(peer.package)}",
        "seconds": round(answer.seconds, 3) if answer.proven else peer.limit,
        "megabytes": None if math.isnan(answer.megabytes) else round(answer.megabytes),
        "proven": answer.proven,
    }


def measure_solve(bench: Bench, case: Solve) -> Record:
    arguments = case.input(bench)
    try:
        run = bench.solve(*arguments, f"--time-limit={case.limit}", gap=case.gap)
    except RuntimeError as error:
        if NO_DESIGN not in str(error):
            raise
        return {"limit": case.limit, "open": None}
    result = run.result
    record = {
        "limit": case.limit,
        "customers": result["account"]["customers"],
        "sites": result["account"]["sites"],
        "open": len(result["open"]),
        "seconds": round(run.seconds, 4),
        "megabytes": round(run.megabytes),
        "objective": result["objective"],
        "estimated": result.get("objective_standard_error") is not None,
        "gap": result["gap"],
        "asked_gap": case.gap,
        "proven": result["status"] == "optimal" and not result.get("alternatives_stopped_by"),
    }
    if case.peer:
        record["peer"] = measure_peer(bench, case.peer, arguments, run)
    return record


def measure_page(bench: Bench, case: Page) -> Record:
    if case.name == "report":
        megabytes, milliseconds = report.size_and_click(bench)
        return {"megabytes": round(megabytes, 2), "milliseconds": round(milliseconds)}
    return {"milliseconds": round(statistics.median(serve.milliseconds_to_proofs(bench)))}


def measure(bench: Bench, case: Solve | Page) -> Record:
    record = measure_solve(bench, case) if isinstance(case, Solve) else measure_page(bench, case)
    return record | {"machine": hardware(), "commit": commit()}
