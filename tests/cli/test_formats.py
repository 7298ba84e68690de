import gzip
import os
from collections import Counter, defaultdict
from pathlib import Path

import pyBigWig
import pytest
from Bio import SeqIO

from bigbed import BigBed
from conftest import LAMBDA, MATRIX, fasta, listing, random_records, run, scan, table, write

WITH_EMPTY = random_records(3, [400_000, 0, 5, 90_000] + [300] * 400)
RECORDS = {name: bases for name, bases in WITH_EMPTY.items() if bases}
SEARCH = ["-p", "CG,AAN,GATN(40)C"]


@pytest.fixture
def rows():
    return table(scan(*SEARCH, write("g.fa", fasta(WITH_EMPTY))).stdout)


def bigbed_rows(path):
    reader = pyBigWig.open(path)
    return [[name, str(start), str(end), *rest.split("\t")] for name, length in reader.chroms().items()
            for start, end, rest in reader.entries(name, 0, length) or []]


def overlapping(rows, name, start, end, first=1):
    return [row for row in rows
            if row[0] == name and int(row[first]) - (first > 1) < end and int(row[first + 1]) > start]


@pytest.mark.parametrize("extension, start_column", [("bed", 1), ("tsv", 1), ("gff3", 3), ("bedgraph", 1)])
def test_gz_holds_the_plain_output_and_tabix_finds_its_rows(rows, extension, start_column):
    scan(*SEARCH, "-o", f"x.{extension}", "g.fa")
    scan(*SEARCH, "-o", f"x.{extension}.gz", "g.fa")
    plain = Path(f"x.{extension}").read_text()
    assert gzip.decompress(Path(f"x.{extension}.gz").read_bytes()).decode() == plain
    assert table(run("tabix", f"x.{extension}.gz", *RECORDS).stdout) == table(plain)
    for name, start, end in [("z0", 0, 1), ("z0", 16383, 16385), ("z0", 250_000, 330_000), ("z3", 89_990, 90_000)]:
        found = run("tabix", f"x.{extension}.gz", f"{name}:{start + 1}-{end}")
        assert (table(found.stdout), found.stderr) == (overlapping(table(plain), name, start, end, start_column), "")


def test_bedtools_extracts_the_motif_at_each_row():
    scan("-p", "GATTAC", "-o", "x.bed.gz", write("g.fa", fasta(RECORDS)))
    extracted = table(run("bedtools", "getfasta", "-s", "-tab", "-fi", "g.fa", "-bed", "x.bed.gz").stdout)
    assert len(extracted) > 100
    assert {row[1].upper() for row in extracted} == {"GATTAC"}


def test_an_older_index_of_the_other_kind_is_removed():
    write("x.bed.gz.csi", "stale")
    scan("-p", "GAATTC", "-o", "x.bed.gz", LAMBDA)
    assert listing() == ["x.bed.gz", "x.bed.gz.tbi"]


def test_bigbed_holds_the_rows_and_lengths(rows):
    scan(*SEARCH, "-o", "x.bb", "g.fa")
    reader = pyBigWig.open("x.bb")
    assert reader.chroms() == {name: len(bases) for name, bases in RECORDS.items()}
    assert bigbed_rows("x.bb") == rows
    for start in range(0, 400_000, 9973):
        assert len(reader.entries("z0", start, start + 2) or []) == len(overlapping(rows, "z0", start, start + 2))


def test_zoom_levels_summarise_the_rows(rows):
    scan(*SEARCH, "-o", "x.bb", "g.fa")
    numbers = {name: number for number, name in enumerate(RECORDS)}
    depths = Counter((numbers[row[0]], position) for row in rows for position in range(int(row[1]), int(row[2])))

    def summary(values):
        return len(values), min(values), max(values), sum(values), sum(value * value for value in values)
    file = BigBed("x.bb")
    assert file.summary == summary(list(depths.values()))
    levels = list(file.zoom_levels())
    assert len(levels) >= 2
    for bin_size, records in levels:
        bins = defaultdict(dict)
        for (number, position), depth in depths.items():
            bins[number, position // bin_size][position] = depth
        assert records == [(number, min(covered), max(covered) + 1, *summary(list(covered.values())))
                           for (number, _), covered in sorted(bins.items())]


def test_more_records_than_one_leaf_holds():
    write("g.fa", "".join(f">r{number}\nAGATC{'A' * (number % 7)}\n" for number in range(70_000)))
    scan("-p", "GATC", "-o", "x.bb", "--hub", "hub", "--genome", "x", "g.fa")
    for number in [0, 9, 65_535, 69_999, 9999]:
        assert BigBed("x.bb").find_record(f"r{number}") == (number, 5 + number % 7)
        assert pyBigWig.open("x.bb").entries(f"r{number}", 0, 5) == [(1, 5, "GATC\t1000\t.")]
        assert pyBigWig.open("hub/density.bw").intervals(f"r{number}") == ((0, 5 + number % 7, 1),)


@pytest.mark.parametrize("options, columns", [("-p GGATCACC -m 1", [6, 7, 8]), ("-f m.txt", [6, 9, 10]),
                                              ("-p GGATCACC -e 1 -f m.txt", [6, 7, 8, 9, 10])])
def test_bigbed_has_the_extra_columns_that_apply(options, columns):
    write("m.txt", MATRIX)
    text = scan(*options.split(), "--format", "tsv", LAMBDA).stdout
    scan(*options.split(), "-o", "x.bb", LAMBDA)
    assert bigbed_rows("x.bb") == [row[:6] + [row[i] for i in columns] for row in table(text)] != []
    declared = [line.split()[1].rstrip(";") for line in pyBigWig.open("x.bb").SQL().decode().splitlines()[9:-1]]
    assert declared == [text.split()[i] for i in columns]


@pytest.mark.parametrize("window", [1, 70, 10**6])
def test_bedgraph_and_bigwig_count_the_starts_in_each_bin(rows, window):
    counts = Counter((row[0], int(row[1]) // window * window) for row in rows)
    expected = [(name, start, min(start + window, len(RECORDS[name])), count)
                for (name, start), count in counts.items()]
    printed = table(scan(*SEARCH, "--format", "bedgraph", "--window", window, "g.fa").stdout)
    assert [(row[0], *map(int, row[1:])) for row in printed] == expected
    scan(*SEARCH, "-o", "x.bw", "--window", window, "g.fa")
    reader = pyBigWig.open("x.bw")
    assert [(name, *entry) for name in RECORDS for entry in reader.intervals(name) or []] == expected


def test_max_hits_still_learns_the_length_of_the_last_record(rows):
    scan(*SEARCH, "--max-hits", "3", "-o", "x.bb", "g.fa")
    assert (pyBigWig.open("x.bb").chroms(), bigbed_rows("x.bb")) == ({"z0": 400_000}, rows[:3])


def test_gff3_is_1_based_and_escaped():
    write("m.txt", '"a;b=c,d%&"\tGGATCAC\n')
    assert scan("-f", "m.txt", "-m", "1", "--format", "gff3", stdin=b">#x=1|2\nAGTGTTCC").stdout == (
        "##gff-version 3\n%23x%3D1|2\tnucsift\tnucleotide_motif\t2\t8\t900\t-\t.\t"
        "Name=a%3Bb%3Dc%2Cd%25%26;matched=GGAACAC;distance=1;cigar=3%3D1X3%3D\n")


@pytest.mark.parametrize("content", [">a\nAAAA\n", ""])
def test_no_hits_give_valid_empty_files(content):
    write("g.fa", content)
    for name in ["x.bed", "x.bed.gz", "x.bb", "x.bw", "x.bedgraph", "x.gff3"]:
        scan("-p", "GATC", "-o", name, "--hub", "hub", "--report", "r.html", "g.fa")
    assert run("tabix", "x.bed.gz", "a").stdout == Path("x.bed").read_text() == Path("x.bedgraph").read_text() == ""
    assert BigBed("x.bb").summary == (0, 0, 0, 0, 0)
    if content:
        assert not pyBigWig.open("x.bb").entries("a", 0, 4)
        assert not pyBigWig.open("x.bw").intervals("a")


@pytest.mark.parametrize("options", ["-o x.bed.gz", "-o x.bb", "-o x.bw", "-o x.bed --hub hub"])
def test_a_repeated_name_is_an_error_where_names_must_be_unique(options):
    write("g.fa", ">a\nGATC\n>b\nA\n>a\nGATC\n")
    assert len(table(scan("-p", "GATC", "g.fa").stdout)) == 2
    assert "'a' is repeated" in scan("-p", "GATC", *options.split(), "g.fa", status=1).stderr
    assert listing() == ["g.fa"]


@pytest.mark.parametrize("name", ["x.bed.gz", "x.bb", "x.bw"])
def test_binary_output_does_not_depend_on_threads_or_blocks(rows, name):
    def made(threads, block_size):
        scan(*SEARCH, "-t", threads, "-o", name, "g.fa", env={"NUCSIFT_BLOCK_SIZE": block_size})
        return {path: Path(path).read_bytes() for path in listing()}
    assert made(1, "0") == made(5, "999")


def stanzas(path):
    return [dict(line.split(" ", 1) for line in stanza.splitlines()) for stanza in Path(path).read_text().split("\n\n")]


def test_a_hub_carries_the_whole_genome(rows):
    write("r.bed", "z3\t1000\t2000\n")
    run("samtools", "faidx", "g.fa")
    scan(*SEARCH, "--hub", "hub", "--regions", "r.bed", "--max-hits", "9", "g.fa")
    hub, genome, hits, density = stanzas("hub/hub.txt")
    assert {"hub", "shortLabel", "longLabel", "email"} < set(hub) and hub["useOneFile"] == "on"
    assert genome["defaultPos"] == "z3:1-10000" and genome["organism"] == "g"
    assert (hits["type"], len(bigbed_rows("hub/" + hits["bigDataUrl"]))) == ("bigBed 6 +", 9)
    assert pyBigWig.open("hub/" + density["bigDataUrl"]).intervals("z3") == ((0, 10_000, 9),)
    assert {record.id: str(record.seq) for record in SeqIO.parse("hub/" + genome["twoBitPath"], "twobit")} == RECORDS


def test_a_hub_can_name_a_hosted_assembly():
    scan("-p", "<b>x=GAATTC", "--hub", "hub", "--genome", "hg38", LAMBDA)
    assert stanzas("hub/hub.txt")[1] == {"genome": "hg38"}
    assert "<" not in Path("hub/hub.txt").read_text()
    assert sorted(os.listdir("hub")) == ["density.bw", "hits.bb", "hub.txt"]
