"""Times whole processes."""
from __future__ import annotations

import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

Command = Sequence[str | Path]


@dataclass
class Timing:
    seconds: float
    cpu_seconds: float


def run(command: Command, cap: float | None = None, output: IO[bytes] | None = None) -> Timing | None:
    """Runs a command once. Returns None if it was stopped at `cap` seconds."""
    started = time.perf_counter()
    capped = ["timeout", "-s", "KILL", str(cap), *command] if cap else command
    process = subprocess.Popen(capped, stdout=output or subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if cap and process.returncode in (-signal.SIGKILL, 128 + signal.SIGKILL):
        return None
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, [str(word) for word in command])
    return Timing(seconds, usage.ru_utime + usage.ru_stime)


def medians(commands: Sequence[Command], rounds: int) -> list[Timing]:
    """Runs the commands in turn, so that a noisy machine affects all alike. A first round warms the cache."""
    timings = [[run(command) for command in commands] for _ in range(rounds + 1)][1:]
    by_command = [[timing for timing in column if timing] for column in zip(*timings)]
    return [Timing(statistics.median(t.seconds for t in column), statistics.median(t.cpu_seconds for t in column))
            for column in by_command]


def peak_megabytes(command: Command) -> float:
    """Peak resident memory. GNU time measures it, since a child of this process would inherit our own peak."""
    with tempfile.NamedTemporaryFile("r") as result:
        run(["/usr/bin/time", "-f", "%M", "-o", result.name, *command])
        return int(result.read()) * 1024 / 1e6
