"""Every algorithm over motif length and set size. The costs in src/search/costs.hpp are fitted to these tables."""
from __future__ import annotations

import subprocess

from .session import Session, print_row, start_table
from .timing import Command, medians, run

ALGORITHMS = ["auto", "bitplane", "horspool", "rabin-karp", "automaton", "boyer-moore", "kmp", "naive"]
CAP_SECONDS = 1.5


def milliseconds(command: Command) -> str:
    try:
        first = run(command, CAP_SECONDS)
    except subprocess.CalledProcessError:
        return "refused"
    if first is None:
        return "-"
    return f"{1000 * (first if first.seconds > 0.3 else medians([command], 5)[0]).seconds:.0f}"


def sweep(session: Session) -> None:
    def row(count: int, length: int, options: list[str], algorithms: list[str]) -> list[str]:
        motifs = session.data.motifs(count, length, "--pam" in options)
        command = session.scan("-f", motifs, *options, "--count", session.data.source("chr2R.fa"), threads=1)
        return [milliseconds([*command, "--algorithm", algorithm]) for algorithm in algorithms]

    note = f"milliseconds for chr2R (21 Mbp) on one thread; - is over {CAP_SECONDS} s"
    start_table(f"Exact motifs, {note}", "letters", "motifs", *ALGORITHMS)
    for length in [6, 12, 24, 100, 1000]:
        for count in [1, 4, 16, 100, 1000] + [30_000] * (length in (12, 24, 100)):
            print_row([length, count, *row(count, length, [], ALGORITHMS)])

    algorithms = ["auto", "bitplane", "rabin-karp"]
    start_table(f"Approximate 20-mers, {note}", "options", "motifs", *algorithms)
    for options in ["-m 1", "-m 3", "-m 5", "-m 3 --pam NGG", "-e 1", "-e 3", "-e 3 --pam NGG"]:
        for count in [1, 10, 100, 1000]:
            print_row([f"`{options}`", count, *row(count, 20, options.split(), algorithms)])
