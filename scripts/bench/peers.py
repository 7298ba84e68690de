"""Runs other tools on the same work, and checks that their sites are ours."""
from __future__ import annotations

import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .data import records
from .session import Session, output_of, print_row, start_table
from .timing import Command, medians, run

# A site is its record, its end and its strand: what every tool can tell. Equal sites of two motifs count twice.
Site = tuple[str, int, str]
Table = list[list[str]]


@dataclass
class Peer:
    name: str
    command: Command
    sites: Callable[[Table], list[Site]]
    own_timing: Callable[[Table], tuple[float, str]] | None = None


def bed_sites(table: Table) -> list[Site]:
    return [(row[0], int(row[2]), row[5]) for row in table]


def split(output: bytes) -> Table:
    return [line.split("\t") for line in output.decode().splitlines()]


def seqkit(genome: Path, *options: str | Path) -> Peer:
    return Peer("seqkit", ["seqkit", "locate", "-j", "2", "-i", "--bed", *options, genome], bed_sites)


def fuzznuc(genome: Path, pattern: str, mismatches: int) -> Peer:
    return Peer("fuzznuc", ["fuzznuc", "-auto", "-sformat", "pearson", "-sequence", genome, "-pattern", pattern,
                            "-pmismatch", str(mismatches), "-complement", "-rformat", "excel", "-stdout"],
                lambda table: [(row[0], int(row[2]), row[4]) for row in table if row[0] != "SeqName"])


def hyperscan(session: Session, motifs: Path, mismatches: int = 0, edits: int = 0) -> Peer:
    program = session.data.folder / "hyperscan_peer"
    if not program.exists():
        source = Path(__file__).with_name("hyperscan_peer.cpp")
        subprocess.run(["g++", "-std=c++20", "-O2", source, "-lhs", "-o", program], check=True)
    return Peer("Hyperscan", [program, session.data.genome, motifs, str(mismatches), str(edits)],
                lambda table: [(row[0], int(row[1]), row[2]) for row in table[:-1]],
                lambda table: (float(table[-1][1]), f"scan only, one thread; compiled in {float(table[-1][0]):.1f} s"))


def agreement(ours: list[Site], theirs: list[Site], has_edits: bool) -> tuple[bool, str]:
    if not has_edits:
        return Counter(ours) == Counter(theirs), f"the same {len(ours):,}"
    # Hyperscan reports every end within reach. Each of ours must be among them, and each of them near one of ours.
    near = {(record, end + shift, strand) for record, end, strand in ours for shift in range(-6, 7)}
    return set(ours) <= set(theirs) <= near, f"our {len(ours):,} account for its {len(theirs):,} ends"


def compare(session: Session, work: str, options: Command, genome: Path, peer: Peer, note: str = "") -> None:
    own = session.scan(*options, "--palindromes", "both", genome)
    seconds = medians([own], session.rounds)[0].seconds
    with tempfile.TemporaryFile() as output:
        timing = run(peer.command, session.cap, output)
        output.seek(0)
        table = split(output.read()) if timing else []
    if not timing:
        print_row([work, peer.name, f"over {session.cap:g}", f"{seconds:.3f}", "", "stopped at the cap", ""])
        return
    theirs, note = peer.own_timing(table) if peer.own_timing else (timing.seconds, note)
    agrees, how = agreement(bed_sites(split(output_of(own))), peer.sites(table), "-e" in options)
    print_row([work, peer.name, f"{theirs:.2f}", f"{seconds:.3f}", f"{theirs / seconds:.1f}",
               session.verdict(f"sites of {peer.name} on {work}", agrees, how, "DIFFER"), note])


def compare_with_bowtie(session: Session, genome: Path, mismatches: int, sets: dict[str, Path]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        index = Path(folder, "index")
        built = run(["bowtie-build", "--threads", "2", genome, index])
        assert built
        for work, motifs in sets.items():
            peer = Peer("bowtie", ["bowtie", "-p", "2", "-f", "-a", "-v", str(mismatches), "-x", index, motifs],
                        lambda table: [(row[2], int(row[3]) + len(row[4]), row[1]) for row in table])
            compare(session, work, ["-f", motifs, "-m", str(mismatches)], genome, peer,
                    f"after building its index in {built.seconds:.1f} s")


def peers(session: Session) -> None:
    data, genome = session.data, session.data.genome
    primer = data.motifs(1, 20)
    rivals: dict[str, list[Peer]] = {
        "site": [seqkit(genome, "-p", "GAATTC"), fuzznuc(genome, "GAATTC", 0)],
        "long": [seqkit(genome, "-f", data.motifs(1, 100)), hyperscan(session, data.motifs(1, 100))],
        "iupac": [seqkit(genome, "-d", "-p", "CCASYAGRKGGC"), fuzznuc(genome, "CCASYAGRKGGC", 0)],
        "set-1k": [seqkit(genome, "-f", data.motifs(1000, 24)), hyperscan(session, data.motifs(1000, 24))],
        "set-100k": [hyperscan(session, data.motifs(100_000, 24))],
        "gzip": [seqkit(data.folder / "genome.fa.gz", "-p", "GAATTC")],
        "primer": [fuzznuc(genome, next(records(primer))[1].decode(), 3), hyperscan(session, primer, mismatches=3)],
        "edits": [hyperscan(session, primer, edits=3)],
    }
    start_table("Other tools", "workload", "tool", "its seconds", "our seconds", "ratio", "sites", "note")
    for work in session.workloads:
        for peer in rivals.get(work.name, []):
            compare(session, work.name, work.options, work.target, peer)

    ecoli, spacer = data.source("ecoli.fa"), "TTGACAN(15,19)TATAAT"
    compare(session, f"E. coli, `{spacer} -m 1`", ["-p", spacer, "-m", "1"], ecoli, fuzznuc(ecoli, spacer, 1))
    compare_with_bowtie(session, ecoli, 3, {"E. coli, 500 18-mers, `-m 3`": data.motifs(500, 18, source="ecoli.fa")})
    compare_with_bowtie(session, data.source("chrX.fa"), 0,
                        {f"chromosome X, {count:,} 24-mers": data.motifs(count, 24) for count in (1000, 100_000)})
