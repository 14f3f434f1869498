"""Runs and measures whole processes, checks their results, and prints a row for each target."""

import csv
import json
import math
import os
import platform
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import highsbox  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "withstand"


class MissingDataError(Exception):
    """A case needs the reference data."""


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    @property
    def result(self) -> Any:
        return json.loads(self.output)

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def median_run(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def with_peak_memory(file: Path) -> list[str]:
    """The words before a command that make it leave its peak in `file`."""
    return ["time", "--quiet", "-f", "%M", "-o", str(file)]


def peak_megabytes(file: Path) -> float:
    return int(file.read_text()) * 1024 / 1e6


class Bench:
    def __init__(self, full: bool, yardstick: float | None) -> None:
        self.full = full
        self.met = self.missed = self.wrong = 0
        self._yardstick = yardstick
        self._early_stops: list[tuple[str, float, float]] = []
        self._scratch = tempfile.TemporaryDirectory()
        self.scratch = Path(self._scratch.name)
        self._data = Path(os.environ.get("WITHSTAND_DATA", ROOT.parent / "shared/data")).resolve()

    def __enter__(self) -> "Bench":
        print("| case | measured | target | |\n|---|---|---|---|", flush=True)
        return self

    def __exit__(self, *_: object) -> None:
        self._scratch.cleanup()

    @property
    def data(self) -> Path:
        if not (self._data / "references.csv").exists():
            raise MissingDataError
        return self._data

    def measure(
        self, *command: object, cwd: Path | None = None, statuses: Sequence[int] = (0,)
    ) -> Run:
        """A command under a second counts with its median over a few more runs."""
        words = [str(word) for word in command]
        memory, output = self.scratch / "memory", self.scratch / "output"

        def seconds(*prefix: str) -> float:
            with output.open("wb") as file:
                start = time.perf_counter()
                done = subprocess.run(
                    [*prefix, *words], cwd=cwd, stdout=file, stderr=subprocess.PIPE
                )
                elapsed = time.perf_counter() - start
            if done.returncode not in statuses:
                raise RuntimeError(f"{' '.join(words)}: {done.stderr.decode()}")
            return elapsed

        elapsed = seconds(*with_peak_memory(memory))
        if elapsed < 1:
            elapsed = statistics.median(seconds() for _ in range(11 if elapsed < 0.1 else 3))
        return Run(elapsed, peak_megabytes(memory), output.read_text())

    def withstand(self, *arguments: object, cwd: Path | None = None) -> Run:
        return self.measure(PROGRAM, *arguments, cwd=cwd)

    def solve(
        self,
        *arguments: object,
        gap: float = 1e-6,
        optimum: float | None = None,
        cwd: Path | None = None,
    ) -> Run:
        """Checks the result against `optimum`, where one is known."""
        run = self.withstand("solve", *arguments, "--gap", gap, "--json", cwd=cwd)
        result = run.result
        right = result["status"] == "optimal" or result["stopped_by"] is not None
        right |= result.get("objective_standard_error") is not None
        if optimum is not None:
            right &= (result["lower_bound"] or 0) <= optimum * (1 + 2e-6)
            right &= optimum * (1 - 2e-6) <= result["objective"]
        self.check(" ".join(map(str, arguments)), right)
        return run

    def case(self, name: str) -> tuple[list[object], float]:
        """The arguments and the optimum of a row of references.csv."""
        with (self.data / "references.csv").open() as file:
            row = next(row for row in csv.DictReader(file) if row["case"] == name)
        words = row["arguments"].split()
        return [self.data / word if "/" in word else word for word in words], float(row["optimum"])

    def reference(self, name: str, *more: object, gap: float = 1e-6) -> Run:
        arguments, optimum = self.case(name)
        return self.solve(*arguments, *more, gap=gap, optimum=optimum)

    def _yardstick_input(self) -> tuple[list[object], float | None]:
        """cities150; without the reference data, the first 150 cities of the example."""
        try:
            return self.case("cities150")
        except MissingDataError:
            lines = (ROOT / "examples/us-cities.csv").read_bytes().splitlines(keepends=True)
            (self.scratch / "cities.csv").write_bytes(b"".join(lines[:151]))
            return [self.scratch / "cities.csv", "--unit=mi", "--rate=0.01"], None

    def yardstick_case(self, *more: object) -> Run:
        arguments, optimum = self._yardstick_input()
        return self.solve(*arguments, *more, optimum=optimum)

    def export(self, *arguments: object) -> Path:
        program = self.scratch / "program.mps"
        command = [str(word) for word in [PROGRAM, "export", *arguments, "-o", program]]
        subprocess.run(command, capture_output=True, check=True)
        return program

    def highs(self, program: Path, option: str = "mip_rel_gap = 1e-6") -> tuple[Run, float]:
        """HiGHS's own program, on its defaults but for `option`. Returns the objective too, which
        is NaN unless it is proven."""
        options = self.scratch / "highs.options"
        options.write_text(f"{option}\n")
        highs = ["env", f"LD_LIBRARY_PATH={highsbox.highs_lib_dir()}", highsbox.highs_bin_path()]
        # At a time limit it ends with 1, or with 255 if it is still reading.
        run = self.measure(
            *highs, "--options_file", options, program, cwd=self.scratch, statuses=(0, 1, 255)
        )
        proven = re.search(r"Status +Optimal\s+Primal bound +(\S+)", run.output)
        if not proven and not re.search("Time limit reached|Parser reached timeout", run.output):
            raise RuntimeError(f"HiGHS on {program}: {run.output}")
        return run, float(proven[1]) if proven else math.nan

    @property
    def y(self) -> float:
        """The seconds that HiGHS takes for the yardstick's chain MIP."""
        if self._yardstick is None:
            arguments, optimum = self._yardstick_input()
            run, cost = self.highs(self.export(*arguments, "--formulation=chain"))
            name = "Y: HiGHS on the chain MIP of 150 cities"
            # Its default tolerances hide a little of the penalties.
            self.check(name, math.isclose(cost, optimum or cost, rel_tol=1e-4))
            self._yardstick = run.seconds
            self.report(name, str(run))
        return self._yardstick

    def check(self, case: str, right: bool) -> None:
        if not right:
            self.wrong += 1
            self.report(case, "WRONG RESULT")

    def report(self, case: str, measured: str, target: str = "", met: bool | None = None) -> None:
        self.met += met is True
        self.missed += met is False
        verdict = {None: "", True: "met", False: "MISSED"}[met]
        print(f"| {case} | {measured} | {target} | {verdict} |", flush=True)

    def stop_early(self, case: str, arguments: Sequence[object], share: float, best: float) -> None:
        """Stops a case at a tenth of its target, `share` of Y. `best` is its least known cost."""
        limit = share * self.y / 10
        run = self.solve(*arguments, f"--time-limit={limit}")
        excess = max(run.result["objective"] / best - 1, 0)
        self._early_stops.append((case, excess, run.seconds - 1.1 * limit))

    def report_early_stops(self) -> None:
        if not self._early_stops:
            return
        name = f"{len(self._early_stops)} cases stopped at a tenth of their target"
        case, excess, _ = max(self._early_stops, key=lambda stop: stop[1])
        self.report(
            name, f"at worst {excess:.2%} above the best known ({case})", "1%", excess <= 0.01
        )
        case, _, late = max(self._early_stops, key=lambda stop: stop[2])
        measured = f"at worst {max(late, 0):.2f} s past 110% of the limit ({case})"
        self.report("the same, keeping --time-limit", measured, "0.5 s", late <= 0.5)

    def against_y(self, case: str, run: Run, share: float, megabytes: float | None = None) -> None:
        """Reports a solve that should be proven within `share` of Y."""

        def in_y(value: float) -> str:
            return f"Y/{1 / value:.{0 if value <= 0.1 else 1}f}" if value < 1 else f"{value:.2g} Y"

        result = run.result
        proven = result["status"] == "optimal"
        self.report(
            case,
            f"{run}, {in_y(run.seconds / self.y)}"
            + ("" if proven else f", stopped at gap {result['gap']:.1e}"),
            in_y(share) + (f", {megabytes:.0f} MB" if megabytes else ""),
            proven
            and run.seconds <= share * self.y
            and run.megabytes <= (megabytes or run.megabytes),
        )
