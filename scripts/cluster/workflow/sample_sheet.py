"""Reads the workflow's sample sheet."""
from __future__ import annotations

import csv
import re
import shlex
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Sample:
    genome: str
    motif_files: list[str]
    arguments: list[str]
    shards: int


def check_name(name: str) -> None:
    """Snakemake 7 reads braces as wildcards, and quotes the paths in a cluster job as Python does, not as a shell."""
    if re.search(r"[{}\\]", name) or not name.isprintable() or ("'" in name and re.search('[$`"]', name)):
        raise ValueError(f"Snakemake cannot pass on the name {name!r} safely; rename it")


def parse_row(row: dict[str, str], folder: Path) -> Sample:
    if not re.fullmatch(r"\w[^/]*", row["sample"]):
        raise ValueError(f"the sample name {row['sample']!r} must start with a letter or digit, and have no /")
    if not row["genome"] or not (row.get("motifs") or row.get("options")):
        raise ValueError("a row needs a genome, and motifs or options")
    shards = row.get("shards") or "1"
    if not re.fullmatch("[1-9][0-9]*", shards):
        raise ValueError(f"shards must be a whole number from 1, not {shards!r}")
    genome, *motif_files = (str(folder / row[column]) for column in ("genome", "motifs") if row.get(column))
    for name in [row["sample"], genome, *motif_files]:
        check_name(name)
    arguments = [f"--motif-file={path}" for path in motif_files] + shlex.split(row.get("options", ""))
    return Sample(genome, motif_files, arguments, int(shards))


def read_samples(path: Path) -> dict[str, Sample]:
    """Takes tabs, commas or semicolons. Paths are relative to the sheet. A fault raises ValueError with its line."""
    content = path.read_bytes()
    text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1)
             if line.strip(" \t,;") and not line.startswith("#")]
    if len(lines) < 2:
        raise ValueError(f"{path}: needs a header and at least one sample")
    separator = max("\t,;", key=lines[0][1].count)

    def cells(line: str) -> list[str]:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]

    header = [cell.lower() for cell in cells(lines[0][1])]
    if not {"sample", "genome"} <= set(header):
        raise ValueError(f"{path}: the header must name the columns sample and genome; it may name motifs, options "
                         "and shards")
    samples: dict[str, Sample] = {}
    for number, line in lines[1:]:
        try:
            if any(cells(line)[len(header):]):
                raise ValueError("the row has more cells than the header; put a cell that holds a comma in quotes")
            row = dict.fromkeys(header, "") | dict(zip(header, cells(line)))
            if row["sample"] in samples:
                raise ValueError(f"the sample name {row['sample']!r} is repeated")
            samples[row["sample"]] = parse_row(row, path.absolute().parent)
        except ValueError as error:
            raise ValueError(f"{path}: line {number}: {error}") from None
    return samples
