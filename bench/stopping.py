"""Solves that are watched from outside, and stopped as by Ctrl-C."""

import contextlib
import json
import os
import pty
import re
import select
import shlex
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

from bench.harness import PROGRAM, Run, peak_megabytes, with_peak_memory

# A process that is interrupted sooner may not yet be ready to write its result.
LEAST_CPU_SECONDS = 0.1
DESIGN = re.compile(rb"design (\S+) \(")


def solving(arguments: Sequence[object]) -> list[str]:
    return [str(word) for word in (PROGRAM, "solve", *arguments, "--json", "--lists=0")]


def written(output: IO[str], command: list[str]) -> str:
    output.seek(0)
    if text := output.read():
        return text
    raise RuntimeError(f"no result from {shlex.join(command)}")


def cpu_seconds(process: int) -> float:
    user, system = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def stop_at_cpu_seconds(arguments: Sequence[object], limit: float) -> tuple[Any, float]:
    """The result, and the CPU seconds that it took. Other work barely changes either."""
    command = solving([*arguments, f"--time-limit={60 + 10 * limit}"])
    with (
        tempfile.TemporaryFile("w+") as output,
        subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL) as process,
        open(os.pidfd_open(process.pid)) as ended,
    ):
        while not select.select([ended], [], [], 0.02)[0]:
            if cpu_seconds(process.pid) >= max(limit, LEAST_CPU_SECONDS):
                os.kill(process.pid, signal.SIGINT)
                break
        usage = os.wait4(process.pid, 0)[2]
        return json.loads(written(output, command)), usage.ru_utime + usage.ru_stime


def stop_at_value(arguments: Sequence[object], value: float) -> Run:
    """Stops once the progress, which only a terminal is shown, has a design as good as `value`."""
    command = solving(arguments)
    screen, terminal = pty.openpty()
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile() as memory:
        measured = [*with_peak_memory(Path(memory.name)), *command]
        start = time.perf_counter()
        with subprocess.Popen(
            measured, stdout=output, stderr=terminal, start_new_session=True
        ) as process:
            os.close(terminal)
            shown, stopped = b"", False
            # Reading fails once the program has ended.
            with contextlib.suppress(OSError), open(screen, "rb", buffering=0) as progress:
                while piece := progress.read(4096):
                    shown = shown[-100:] + piece
                    if not stopped and any(float(cost) <= value for cost in DESIGN.findall(shown)):
                        # `time` passes over the signal, and waits.
                        os.killpg(process.pid, signal.SIGINT)
                        stopped = True
        seconds = time.perf_counter() - start
        return Run(seconds, peak_megabytes(Path(memory.name)), written(output, command))
