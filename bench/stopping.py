"""Solves that are watched from outside, and stopped as by Ctrl-C."""

import os
import select
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from bench.harness import PROGRAM, Run

# A process that is interrupted sooner may not yet be ready to write its result.
LEAST_CPU_SECONDS = 0.1


def cpu_seconds(process: int) -> float:
    user, system = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def stop_at_cpu_seconds(arguments: Sequence[str], limit: float) -> Run:
    """The run's seconds are those of the CPU too, so that other work barely changes them."""
    words = [str(PROGRAM), "solve", *arguments, "--json", f"--time-limit={60 + 10 * limit}"]
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(words, stdout=output, stderr=subprocess.PIPE, text=True)
        with open(os.pidfd_open(process.pid)) as ended:
            while not select.select([ended], [], [], 0.02)[0]:
                if cpu_seconds(process.pid) >= max(limit, LEAST_CPU_SECONDS):
                    os.kill(process.pid, signal.SIGINT)
                    break
        _, _, usage = os.wait4(process.pid, 0)
        errors = process.communicate()[1]
        output.seek(0)
        text = output.read()
    if not text:
        raise RuntimeError(f"{shlex.join(words)}: {errors}")
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, text)
