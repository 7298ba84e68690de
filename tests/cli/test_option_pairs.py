"""Every two options together: the run is refused for a known reason, or each output agrees with the naive rows."""
import gzip
import json
import re
from collections import Counter
from itertools import combinations
from pathlib import Path

import pyBigWig
import pytest

from conftest import IS_SANITIZED, MATRIX, fasta, listing, merge, random_records, scan, table, write

RECORDS = random_records(11, [2500, 0, 7, 900])
MOTIFS = ["-p", "GATC,TTGAC"]
WITH_MATRIX = "-f ../m.jaspar --pvalue 0.01"
SEARCH = ["-p AANNT", "--enzyme HinfI", WITH_MATRIX, f"{WITH_MATRIX} --select Abc", f"{WITH_MATRIX} --background input",
          f"{WITH_MATRIX} --pseudocount 2", "-m 1", "-e 1", "--pam NG", "--pam5 W", "--strand -", "--palindromes both",
          "--skip-masked", "--regions ../r.bed", "--circular"]
OUTPUTS = ["-o o.bed.gz", "-o o.gff3", "-o o.bb", "-o o.bw", "-o o.bg --window 300"]
ALGORITHMS = ["--algorithm bitplane", "--algorithm horspool", "--algorithm rabin-karp"]
OTHERS = ["--max-hits 4", "--shard", "--count", "--format tsv", "--report r.html", "--summary s.json", "--hub h",
          "-t 3", "--simd scalar", "-v", "-q"]
PAIRS = [pair for pair in combinations(SEARCH + OUTPUTS + ALGORITHMS + OTHERS, 2)
         if not set(pair) <= set(OUTPUTS) and not set(pair) <= set(ALGORITHMS)]

MATRICES = [option for option in SEARCH if option.startswith(WITH_MATRIX)]
REFUSALS = [
    (["-m 1"], ["-e 1"], "excludes"),
    (["--count"], ["--format tsv"], "excludes"),
    (["-v"], ["-q"], "excludes"),
    (["-o o.bb", "-o o.bw"], ["--count"], "a table of text"),
    (["-o o.bg --window 300"], ["--count", "--format tsv"], "--window applies to"),
    (["-o o.bb", "-o o.bw", "-o o.bg --window 300"], ["--shard"], "a shard writes rows"),
    (["--shard"], ["--report r.html", "--hub h"], "cover the whole input"),
    (MATRICES, ALGORITHMS, "it is a matrix"),
    (["-m 1", "-e 1"], ["--algorithm horspool"], "exact matches only"),
    (["-p AANNT", "--enzyme HinfI", "--pam NG", "--pam5 W"], ["--algorithm horspool"], "A, C, G and T only"),
]


def words_of(options):
    return " ".join(options).split()


def value_of(words, option, default=None):
    return words[words.index(option) + 1] if option in words else default


def big_file_rows(path):
    reader = pyBigWig.open(path)
    items = reader.entries if reader.isBigBed() else reader.intervals
    return [[name, str(start), str(end), *(rest.split("\t")[:3] if reader.isBigBed() else [f"{rest:.0f}"])]
            for name, bases in RECORDS.items() if name in reader.chroms()
            for start, end, rest in items(name, 0, len(bases)) or []]


def bins_of(hits, window):
    counts = Counter((row[0], int(row[1]) // window * window) for row in hits)
    return [[name, str(start), str(min(start + window, len(RECORDS[name]))), str(count)]
            for (name, start), count in counts.items()]


def run_with(words):
    """Returns what went to standard output, or with shards what they merge to."""
    if "--shard" not in words:
        return scan(*MOTIFS, *words, "../g.fa").stdout
    search = [word for word in words if word != "--shard"]
    for index in (1, 2, 3):
        scan(*MOTIFS, *search, "--shard", f"{index}/3", "-o", f"part{index}.bed", "../g.fa")
    outputs = [word for option in ("-o", "--summary") if option in words for word in (option, value_of(words, option))]
    return merge(*outputs, "part3.bed", "part1.bed", "part2.bed").stdout


def check_main_output(words, stdout, rows, hits):
    path = value_of(words, "-o")
    if path in ("o.bb", "o.bw") and "--format" not in words:
        assert big_file_rows(path) == (rows if path == "o.bb" else bins_of(hits, 10_000))
        return
    content = Path(path).read_bytes() if path else stdout.encode()
    found = table((gzip.decompress(content) if path == "o.bed.gz" else content).decode())
    if "--count" in words:
        assert sum((Counter({name: int(count)}) for name, count in found), Counter()) == Counter(h[3] for h in hits)
    elif "--format" in words:
        assert [row[:6] for row in found] == rows
    elif path == "o.gff3":
        assert [[row[0], str(int(row[3]) - 1), row[4], row[8].split(";")[0][5:], *row[5:7]] for row in found] == rows
    else:
        assert found == (bins_of(hits, 300) if path == "o.bg" else rows)


@pytest.fixture
def beside_inputs(monkeypatch):
    write("g.fa", fasta({**RECORDS, "z0": "TC" + RECORDS["z0"][2:-2] + "GA"}))  # With a site across the origin.
    write("m.jaspar", MATRIX)
    write("r.bed", "z0\t0\t2500\nz3\t100\t700\n")
    Path("run").mkdir()
    monkeypatch.chdir("run")


@pytest.mark.parametrize("pair", PAIRS[::7] if IS_SANITIZED else PAIRS, ids=" ".join)
def test_two_options_work_together(pair, beside_inputs):
    words = words_of(pair)
    for firsts, seconds, message in REFUSALS:
        if pair[0] in firsts and pair[1] in seconds:
            result = scan(*MOTIFS, *words_of(option.replace("--shard", "--shard 1/2") for option in pair), "../g.fa",
                          status=2)
            assert message in result.stderr
            assert (result.stdout, listing()) == ("", [])
            return
    naive = scan(*MOTIFS, *words_of(o for o in pair if o in SEARCH), "--algorithm", "naive", "--format", "tsv",
                 "../g.fa")
    detailed = table(naive.stdout)[:int(value_of(words, "--max-hits", 10 ** 9))]
    rows = [row[:6] for row in detailed]
    hits = [row[:6] for row in detailed if row[1] != "0" or int(row[2]) == len(row[6])]  # Not the rest of a cut hit.
    assert rows
    check_main_output(words, run_with(words), rows, hits)
    if "--summary" in words:
        assert json.loads(Path("s.json").read_text())["hits"] == len(hits)
    if "--report" in words:
        assert re.search(r"<b>([\d,]+)</b>hits", Path("r.html").read_text())[1] == f"{len(hits):,}"
    if "--hub" in words:
        assert big_file_rows("h/hits.bb") == rows
        assert big_file_rows("h/density.bw") == bins_of(hits, int(value_of(words, "--window", 10_000)))


@pytest.mark.parametrize("options, message", [
    ("--summary -", "standard output would get two outputs"),
    ("--format bigbed --report /dev/stdout", "standard output would get two outputs"),
    ("-o x.bed --report - --summary -", "standard output would get two outputs"),
    ("--summary s.json.zst", "compressed only as .gz"),
    ("--shard 1/2 --format bedgraph", "name a file with -o"),
])
def test_outputs_that_would_mislead_are_refused(options, message):
    result = scan(*MOTIFS, *options.split(), write("g.fa", fasta(RECORDS)), status=2)
    assert message in result.stderr
    assert (result.stdout, listing()) == ("", ["g.fa"])


def test_the_summary_and_the_report_may_be_piped_or_compressed():
    piped = scan("-p", "GATC", "-o", "/dev/null", "--summary", "-", "--report", "r.html.gz", stdin=b">s\nGATC\n")
    assert json.loads(piped.stdout)["hits"] == 1
    assert gzip.decompress(Path("r.html.gz").read_bytes()).endswith(b"</html>\n")
    scan("-p", "GATC", "--summary", "s.json.gz", stdin=b">s\nGATC\n")
    assert json.loads(gzip.decompress(Path("s.json.gz").read_bytes()))["hits"] == 1


@pytest.mark.parametrize("name, cure", [("x.csv", ".tsv"), ("x.xlsx", ".tsv"), ("x.html", "--report"),
                                        ("x.json", "--summary")])
def test_a_name_that_promises_another_format_gets_a_warning(name, cure):
    assert cure in scan("-p", "GATC", "-o", name, stdin=b">s\nGATC\n").stderr
    assert Path(name).read_text() == "s\t0\t4\tGATC\t1000\t.\n"
    assert scan("-p", "GATC", "-o", name, "--format", "bed", stdin=b">s\nGATC\n").stderr == ""
