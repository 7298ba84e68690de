"""The workloads and their limits."""
from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .data import Data
from .timing import Command

SITE = ["-p", "GAATTC"]
ONE_MOTIF_MEGABYTES = 64
ANY_MEGABYTES = 256


@dataclass
class Workload:
    name: str
    options: Command
    target: Path
    limit: float
    baseline: Command
    baseline_name: str = "floor"
    megabytes: int = ANY_MEGABYTES


def workloads(data: Data, matrices: Path | None) -> list[Workload]:
    genome = data.genome
    floor: Command = ["wc", "-l", genome]
    gzip = data.filtered("genome.fa.gz", "gzip", "-6", "-c")
    bgzf = data.filtered("genome.fa.bgz", "bgzip", "-c")

    def one_motif(name: str, options: Command, limit: float, target: Path = genome) -> Workload:
        return Workload(name, options, target, limit, floor, megabytes=ONE_MOTIF_MEGABYTES)

    found = [
        one_motif("site", SITE, 1.5),
        one_motif("long", ["-f", data.motifs(1, 100)], 1.5),
        one_motif("iupac", ["-p", "CCASYAGRKGGC"], 1.5),
        one_motif("dense", ["-p", "CG"], 6),
        Workload("set-1k", ["-f", data.motifs(1000, 24)], genome, 3, floor),
        Workload("set-100k", ["-f", data.motifs(100_000, 24)], genome, 12, floor),
        Workload("gzip", SITE, gzip, 1.25, ["igzip", "-t", gzip], "igzip -t", ONE_MOTIF_MEGABYTES),
        Workload("bgzf", SITE, bgzf, 1.25, ["bgzip", "-@2", "-t", bgzf], "bgzip -@2 -t", ONE_MOTIF_MEGABYTES),
        Workload("reads", ["-f", data.motifs(96, 12)], data.reads, 3, ["wc", "-l", data.reads], "wc -l reads"),
        one_motif("primer", ["-f", data.motifs(1, 20), "-m", "3"], 2.5),
        Workload("guides", ["-f", data.motifs(1000, 20, True), "--pam", "NGG", "-m", "3"], genome, 20, floor),
        one_motif("edits", ["-f", data.motifs(1, 20), "-e", "3"], 4),
        Workload("edit-guides", ["-f", data.motifs(100, 20, True), "--pam", "NGG", "-e", "3"], genome, 25, floor),
    ]
    if matrices:
        found += [one_motif("matrix", ["-f", matrices, "--select", "MA0139.2"], 3),
                  Workload("jaspar", ["-f", matrices], data.source("chr2R.fa"), 40, floor)]
    return found + [one_motif("poly-a-then-c", ["-p", "m=A(999)C"], 10, data.poly_a),
                    one_motif("c-then-poly-a", ["-p", "m=CA(999)"], 10, data.poly_a)]
