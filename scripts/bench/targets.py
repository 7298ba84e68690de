"""The sections that have limits."""
from __future__ import annotations

import statistics
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .chart import Bar
from .session import Session, digest_of, output_of, print_row, start_table
from .timing import Command, Timing, medians, peak_megabytes, run
from .workloads import SITE

AVX2_ALLOWANCE = 1.6


def has_simd(session: Session, simd: str) -> bool:
    probe = session.scan("--simd", simd, *SITE, "/dev/null")
    return subprocess.run(probe, stderr=subprocess.DEVNULL, check=False).returncode == 0


def speed(session: Session) -> list[Bar]:
    variants = [(simd, allowance) for simd, allowance in [("avx512", 1), ("avx2", AVX2_ALLOWANCE)]
                if has_simd(session, simd)] or [("scalar", AVX2_ALLOWANCE)]
    start_table("Speed", "workload", "rows", "seconds", "baseline", *(f"{simd} (limit)" for simd, _ in variants),
                "peak MB (limit)", "result")
    bars = []
    for work in session.workloads:
        commands = [session.scan(*work.options, "--simd", simd, work.target) for simd, _ in variants]
        baseline, *timings = medians([work.baseline, *commands], session.rounds)
        ratios = [(timing.seconds / baseline.seconds, work.limit * allowance)
                  for timing, (_, allowance) in zip(timings, variants)]
        megabytes = peak_megabytes(commands[0])
        is_met = all(ratio <= limit for ratio, limit in ratios) and megabytes <= work.megabytes
        rows = output_of(commands[0]).count(b"\n")
        print_row([work.name, f"{rows:,}", f"{timings[0].seconds:.3f}",
                   f"{work.baseline_name}, {baseline.seconds:.3f} s",
                   *(f"{ratio:.2f} ({limit:g})" for ratio, limit in ratios), f"{megabytes:.0f} ({work.megabytes})",
                   session.verdict(work.name, is_met)])
        bars.append(Bar(work.name, work.baseline_name, *ratios[0]))
    return bars


def scaling(session: Session) -> None:
    start_table("Two threads against one, on chromosome X", "workload", "1 thread, s", "2 threads, s",
                "speed-up (at least 1.7)", "result")
    for work in session.named("guides", "jaspar"):
        commands = [session.scan(*work.options, session.data.source("chrX.fa"), threads=t) for t in (1, 2)]
        one, two = (timing.seconds for timing in medians(commands, session.rounds))
        print_row([work.name, f"{one:.3f}", f"{two:.3f}", f"{one / two:.2f}",
                   session.verdict(f"scaling of {work.name}", one / two >= 1.7)])


def planner(session: Session) -> None:
    """Leaves out forced algorithms that refuse the motifs, or that take over five times as long as auto."""
    start_table("auto against the best forced algorithm", "workload", "auto, s", "best forced", "ratio (limit 1.15)",
                "result")
    for work in session.named("site", "long", "iupac", "dense", "set-1k", "set-100k", "reads"):
        auto = session.scan(*work.options, work.target)
        cap = 5 * medians([auto], 1)[0].seconds
        rivals = {}
        for algorithm in ["bitplane", "horspool", "boyer-moore", "rabin-karp", "kmp", "automaton", "naive"]:
            command = [*auto, "--algorithm", algorithm]
            try:
                if run(command, cap):
                    rivals[algorithm] = command
            except subprocess.CalledProcessError as error:
                if error.returncode != 2:
                    raise
        own, *others = (timing.seconds for timing in medians([auto, *rivals.values()], session.rounds))
        best, name = min(zip(others, rivals))
        print_row([work.name, f"{own:.3f}", f"{name}, {best:.3f} s", f"{own / best:.2f}",
                   session.verdict(f"auto on {work.name}", own <= 1.15 * best)])


def forms(session: Session) -> None:
    data = session.data
    start_table("Other forms of the genome", "form", "seconds", "against the clean file (limit 1.5)", "bytes", "result")
    clean = session.scan(*SITE, data.genome)
    for name, path in [("CRLF", data.crlf), ("one line a record", data.one_line),
                       ("2bit", data.two_bit(session.program))]:
        command = session.scan(*SITE, path)
        base, own = (timing.seconds for timing in medians([clean, command], session.rounds))
        print_row([name, f"{own:.3f}", f"{own / base:.2f}",
                   session.verdict(f"bytes of {name}", digest_of(command) == digest_of(clean), "same", "DIFFER"),
                   session.verdict(name, own <= 1.5 * base)])


def outputs(session: Session) -> None:
    million = session.scan("-p", "CG", "--max-hits", "1000000", session.data.genome)
    start_table("Writing a million hits", "output", "seconds", "against bgzip -@2 and tabix", "limit", "result")
    with tempfile.TemporaryDirectory() as folder:
        script = 'out=$1; shift; "$@" | bgzip -@2 > "$out" && tabix -f -p bed "$out"'
        piped: Command = ["sh", "-c", script, "sh", Path(folder, "piped.bed.gz"), *million]
        for name, limit in [("hits.bed.gz", 1), ("hits.bb", 2)]:
            base, own = (t.seconds for t in medians([piped, [*million, "-o", Path(folder, name)]], session.rounds))
            print_row([name, f"{own:.3f}", f"{own / base:.2f}", limit, session.verdict(name, own <= limit * base)])


def mean_cpu_seconds(timed: list[tuple[Command, Timing]], chosen: Sequence[Command]) -> float:
    return statistics.mean(timing.cpu_seconds for command, timing in timed if command in chosen)


def shards(session: Session) -> None:
    """Start-up is what a shard costs when it is one of so many that it has nothing to read."""
    data, count = session.data, 16
    start_table(f"CPU time of {count} shards", "workload", "input", "one run, s", "shards, s", "of which start-up, s",
                "ratio without it (limit 1.3)", "result")
    inputs = [("FASTA with .fai", data.indexed(data.genome)), ("2bit", data.two_bit(session.program)),
              ("BGZF with .gzi", data.indexed(data.filtered("genome.fa.bgz", "bgzip", "-c")))]
    with tempfile.TemporaryDirectory() as folder:
        for work in session.named("site", "guides"):
            for name, path in inputs:
                options: Command = [*work.options, "-o", Path(folder, "out.bed"), path]
                whole = session.scan(*options, threads=1)
                parts = [session.scan(*options, "--shard", f"{index}/{count}", threads=1)
                         for index in range(1, count + 1)]
                idle = session.scan(*options, "--shard", "1/2000000000", threads=1)
                # Start-up is timed beside each shard, and the whole run beside every fourth, so that drift cancels.
                commands = [command for index, part in enumerate(parts)
                            for command in [part, idle] + [whole] * (index % 4 == 0)]
                timed = list(zip(commands, medians(commands, session.rounds)))
                one, start_up, each = (mean_cpu_seconds(timed, kind) for kind in ([whole], [idle], parts))
                ratio = (count * each - (count - 1) * start_up) / one
                print_row([work.name, name, f"{one:.3f}", f"{count * each:.3f}", f"{count * start_up:.3f}",
                           f"{ratio:.2f}", session.verdict(f"shards of {work.name} on {name}", ratio <= 1.3)])


def human_sized(session: Session) -> None:
    """jaspar, whose workload is one chromosome, gets the benchmark genome: 11 times as much."""
    start_table("The genome 13 times over, 3.0 Gbp", "workload", "seconds", "CPU seconds", "against wc -l",
                "peak MB (limit)", "result")
    for work in session.workloads:
        if work.target != session.data.genome and work.name != "jaspar":
            continue
        genome = session.data.genome if work.name == "jaspar" else session.data.human_sized
        command = session.scan(*work.options, genome)
        floor, own = medians([["wc", "-l", genome], command], 1)
        megabytes = peak_megabytes(command)
        print_row([work.name, f"{own.seconds:.2f}", f"{own.cpu_seconds:.2f}", f"{own.seconds / floor.seconds:.1f}",
                   f"{megabytes:.0f} ({work.megabytes})",
                   session.verdict(f"memory of {work.name}", megabytes <= work.megabytes)])
