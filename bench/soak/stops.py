"""Stops enlarged cases by a time limit and by Ctrl-C, and measures how long they go on."""

import os
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from bench.harness import Bench
from bench.soak.cases import log_uniform
from bench.soak.enlarged import draw_enlarged
from bench.soak.trial import Trial, command_for
from bench.stopping import cpu_seconds

LIMIT, INTERRUPT = "a time limit", "Ctrl-C"
# The least and most seconds until the stop, which falls in any phase.
MOMENTS = (0.3, 3.0)
# Seconds after the stop at which a run is killed.
PATIENCE = 60.0
INTERRUPTED_READING = b"interrupted while"


@dataclass
class Stop:
    case: str
    way: str
    moment: float
    #: From the stop to the end of the process; those of the CPU are summed over the threads.
    seconds: float = 0
    cpu_seconds: float = 0
    killed: bool = False

    @property
    def allowance(self) -> float:
        """As docs/output.md promises."""
        return 0.1 * self.moment + 0.5 if self.way == LIMIT else 1

    @property
    def late(self) -> bool:
        return self.seconds > self.allowance

    def __str__(self) -> str:
        after = f"{'killed ' * self.killed}{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of CPU)"
        return f"{after} after {self.way} at {self.moment:.2f} s"

    def run(self, command: list[str]) -> subprocess.CompletedProcess[bytes]:
        command = command + [f"--time-limit={self.moment}"] * (self.way == LIMIT)
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            with subprocess.Popen(command, stdout=output, stderr=errors) as process:
                self.watch(process)
            output.seek(0)
            errors.seek(0)
            return subprocess.CompletedProcess(
                command, process.returncode, output.read(), errors.read()
            )

    def watch(self, process: subprocess.Popen[bytes]) -> None:
        stop = time.perf_counter() + self.moment
        with open(os.pidfd_open(process.pid)) as ended:
            if select.select([ended], [], [], self.moment)[0]:
                return
            before = cpu_seconds(process.pid)
            if self.way == INTERRUPT:
                os.kill(process.pid, signal.SIGINT)
            self.killed = not select.select([ended], [], [], PATIENCE)[0]
        self.seconds = time.perf_counter() - stop
        self.cpu_seconds = cpu_seconds(process.pid) - before
        if self.killed:
            process.kill()


def ends_the_reading(done: subprocess.CompletedProcess[bytes]) -> bool:
    return done.returncode == -signal.SIGINT or INTERRUPTED_READING in done.stderr


def report(bench: Bench, stops: list[Stop]) -> None:
    for way in (LIMIT, INTERRUPT):
        own = [stop for stop in stops if stop.way == way]
        if not own:
            continue
        kept = sum(not stop.late for stop in own)
        median, longest = np.percentile([stop.seconds for stop in own], [50, 100])
        measured = f"{kept} of {len(own)}; median {median:.2f} s, at worst {longest:.2f} s"
        bench.report(f"ended within the allowance after {way}", measured, "all", kept == len(own))
    for stop in sorted(stops, key=lambda stop: stop.allowance - stop.seconds):
        if stop.late:
            bench.report(f"late: {stop.case}", str(stop), f"{stop.allowance:.2f} s")


def try_stops(size: str, seeds: Iterable[int], limit: float | None, model: str | None) -> int:
    """Fails on a wrong result and on a run that never ends, but not on one that is late."""
    stops: list[Stop] = []
    undecided = refused = 0
    with Bench(False, None) as bench:
        for seed in seeds:
            case, method = draw_enlarged(size, seed)
            if model not in (None, case.model):
                continue
            folder = bench.scratch / case.name
            command = command_for(case.write(folder), method)
            trial = Trial(f"{case} --method={method}", len(case.places))
            random = np.random.default_rng(seed)
            for way in (LIMIT, INTERRUPT):
                stop = Stop(trial.case, way, limit or round(log_uniform(random, *MOMENTS), 2))
                done = stop.run(command)
                answers = len(trial.answers)
                if not ends_the_reading(done):
                    trial.record(method, stop.seconds, done)
                    refused += len(trial.answers) == answers
                print(f"{stop}, exit {done.returncode}  {trial.case}", file=sys.stderr)
                stops.append(stop)
            shutil.rmtree(folder)
            undecided += sum(answer.status == "undecided" for answer in trial.answers)
            if trial.answers and not any(answer.estimated for answer in trial.answers):
                trial.check(None)
            for fault in trial.faults:
                bench.check(f"{trial.case}: {fault}", False)
        report(bench, stops)
        print(f"\nRuns: {len(stops)}. Refused: {refused}. Stopped without a design: {undecided}.")
        print(f"Wrong results: {bench.wrong}.")
        return 1 if bench.wrong else 0
