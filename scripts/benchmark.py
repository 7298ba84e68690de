#!/usr/bin/env python3
"""Measures nucsift against its limits and against other tools, and prints Markdown tables.

`scripts/install-deps benchmark` installs what it needs. Exits with 1 if a limit is missed or sites disagree.
"""
from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from bench import chart, peers, sweep, targets
from bench.data import Data
from bench.session import Session
from bench.workloads import workloads

BUILD = Path(__file__).resolve().parent.parent / "build"
SECTIONS: dict[str, Callable[[Session], list[chart.Bar] | None]] = {
    "speed": targets.speed, "scaling": targets.scaling, "planner": targets.planner, "forms": targets.forms,
    "outputs": targets.outputs, "shards": targets.shards, "human": targets.human_sized, "peers": peers.peers,
    "sweep": sweep.sweep,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)}; default all")
    parser.add_argument("--program", type=Path, default=BUILD / "nucsift")
    parser.add_argument("--data", type=Path, default=BUILD / "benchmark", help="where its 5 GB of inputs are kept")
    parser.add_argument("--matrices", type=Path, help="JASPAR 2024 CORE vertebrates, non-redundant, in JASPAR format")
    parser.add_argument("--only", help="workloads, with commas between them")
    parser.add_argument("--rounds", type=int, default=11, help="timed runs of each command")
    parser.add_argument("--cap", type=float, default=180, help="seconds after which another tool is stopped")
    parser.add_argument("--chart", type=Path, help="write the speed table as SVG")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"unknown section: {', '.join(sorted(unknown))}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    data = Data(arguments.data)
    chosen = [work for work in workloads(data, arguments.matrices)
              if not arguments.only or work.name in arguments.only.split(",")]
    session = Session(arguments.program.resolve(), data, chosen, arguments.rounds, arguments.cap)
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else 'Unknown CPU'}, {os.cpu_count()} CPUs; medians of {arguments.rounds} runs.")
    if not arguments.matrices:
        print("The workloads matrix and jaspar are left out; they need --matrices.")
    for name in arguments.sections or SECTIONS:
        bars = SECTIONS[name](session)
        if bars and arguments.chart:
            arguments.chart.write_text(chart.draw(bars))
    print(f"\nMissed: {', '.join(session.failures)}." if session.failures else "\nEvery limit is met.")
    return 1 if session.failures else 0


if __name__ == "__main__":
    sys.exit(main())
