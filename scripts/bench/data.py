"""Makes the benchmark's inputs from Debian packages, with fixed seeds. Each file is made once and then reused."""
from __future__ import annotations

import gzip
import random
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

SMALT = "usr/share/doc/smalt/test/data"
SOURCES = {
    "chrX.fa": ("smalt-examples", f"{SMALT}/hs37chrXtrunc.fa.gz"),
    "chr2R.fa": ("augustus-doc", "usr/share/doc/augustus/tutorial/data/chr2R.fa"),
    "falciparum.fa": ("smalt-examples", f"{SMALT}/genome_1.fa.gz"),
    "contigs.fa": ("smalt-examples", f"{SMALT}/contigs.fa.gz"),
    "ecoli.fa": ("bowtie-examples", "usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz"),
}
GENOME_PARTS = ["chrX.fa", "chr2R.fa", "falciparum.fa", "contigs.fa"]


def records(path: Path) -> Iterator[tuple[bytes, bytes]]:
    """The header and the bases of each record of a clean FASTA file."""
    for entry in path.read_bytes()[1:].split(b"\n>"):
        header, _, lines = entry.partition(b"\n")
        yield header, lines.replace(b"\n", b"")


class Data:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.folder.mkdir(parents=True, exist_ok=True)

    def file(self, name: str, write: Callable[[BinaryIO], object]) -> Path:
        path = self.folder / name
        if not path.exists():
            partial = path.with_name(name + ".partial")
            with partial.open("wb") as out:
                write(out)
            partial.rename(path)
        return path

    def source(self, name: str) -> Path:
        package, member = SOURCES[name]

        def extract(out: BinaryIO) -> None:
            if not list(self.folder.glob(f"{package}_*.deb")):
                subprocess.run(["apt-get", "-qq", "download", package], cwd=self.folder, check=True)
            with tempfile.TemporaryDirectory() as tree:
                subprocess.run(["dpkg-deb", "-x", next(self.folder.glob(f"{package}_*.deb")), tree], check=True)
                path = Path(tree, member)
                out.write(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
        return self.file(name, extract)

    @cached_property
    def genome(self) -> Path:
        return self.file("genome.fa", lambda out: [out.write(self.source(part).read_bytes()) for part in GENOME_PARTS])

    def filtered(self, name: str, *command: str) -> Path:
        """What a command prints when given the genome."""
        return self.file(name, lambda out: subprocess.run([*command, self.genome], stdout=out, check=True))

    def indexed(self, path: Path) -> Path:
        """A second name for a file, with a .fai beside it."""
        link = path.with_name("indexed-" + path.name)
        if not Path(f"{link}.fai").exists():
            link.unlink(missing_ok=True)
            link.hardlink_to(path)
            subprocess.run(["samtools", "faidx", link], check=True)
        return link

    @property
    def crlf(self) -> Path:
        return self.file("crlf.fa", lambda out: out.write(self.genome.read_bytes().replace(b"\n", b"\r\n")))

    @property
    def one_line(self) -> Path:
        return self.file("one-line.fa", lambda out: out.writelines(b">%s\n%s\n" % r for r in records(self.genome)))

    def two_bit(self, program: Path) -> Path:
        def convert(out: BinaryIO) -> None:
            with tempfile.TemporaryDirectory() as hub:
                subprocess.run([program, "scan", "-p", "GCGGCCGC", "--hub", hub, self.genome],
                               stdout=subprocess.DEVNULL, check=True)
                with Path(hub, "genome.2bit").open("rb") as made:
                    shutil.copyfileobj(made, out)
        return self.file("genome.2bit", convert)

    @property
    def human_sized(self) -> Path:
        """The genome 13 times, with distinct names: 3.0 Gbp."""
        return self.file("human-sized.fa", lambda out: out.writelines(
            self.genome.read_bytes().replace(b">", b">copy%d_" % copy) for copy in range(13)))

    @property
    def poly_a(self) -> Path:
        return self.file("poly-a.fa", lambda out: out.write(b">a\n" + (b"A" * 80 + b"\n") * 1_250_000))

    @cached_property
    def chromosome_x(self) -> bytes:
        return next(records(self.source("chrX.fa")))[1].upper()

    def draw(self, length: int, seed: int, text: bytes | None = None) -> Iterator[bytes]:
        """Endless stretches of chromosome X, or of `text`, that have no N."""
        text = text or self.chromosome_x
        generator = random.Random(seed)
        while True:
            start = generator.randrange(len(text) - length)
            if not (stretch := text[start:start + length]).strip(b"ACGT"):
                yield stretch

    def motifs(self, count: int, length: int, are_guides: bool = False, source: str = "chrX.fa") -> Path:
        """FASTA of distinct motifs with at least min(14, length - 6) distinct 3-mers. Guides are followed by NGG."""
        def write(out: BinaryIO) -> None:
            text = None if source == "chrX.fa" else next(records(self.source(source)))[1].upper()
            chosen: dict[bytes, None] = {}
            for stretch in self.draw(length + 3, count * 1000 + length, text):
                motif = stretch[:length]
                variety = len({motif[i:i + 3] for i in range(length - 2)})
                if variety >= min(14, length - 6) and (not are_guides or stretch.endswith(b"GG")):
                    chosen[motif] = None
                if len(chosen) == count:
                    break
            out.writelines(b">m%d\n%s\n" % entry for entry in enumerate(chosen))
        return self.file(f"{'guides' if are_guides else 'motifs'}-{count}x{length}-{source}", write)

    @property
    def reads(self) -> Path:
        return self.file("reads.fq", lambda out: out.writelines(
            b"@read%d\n%s\n+\n%s\n" % (number, read, b"I" * 150)
            for number, read in zip(range(1_000_000), self.draw(150, 1))))
