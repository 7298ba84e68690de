"""What all sections of the benchmark share."""
from __future__ import annotations

import hashlib
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from .data import Data
from .timing import Command
from .workloads import Workload


@dataclass
class Session:
    program: Path
    data: Data
    workloads: list[Workload]
    rounds: int
    cap: float
    failures: list[str] = field(default_factory=list)

    def scan(self, *options: str | Path, threads: int = 2) -> Command:
        return [self.program, "scan", "-q", "-t", str(threads), *options]

    def named(self, *names: str) -> list[Workload]:
        return [workload for workload in self.workloads if workload.name in names]

    def verdict(self, what: str, is_met: bool, met: str = "ok", missed: str = "MISSED") -> str:
        if not is_met:
            self.failures.append(what)
        return met if is_met else missed


def output_of(command: Command) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def digest_of(command: Command) -> str:
    return hashlib.sha256(output_of(command)).hexdigest()


def start_table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    print_row(headings)
    print_row("---" for _ in headings)


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
