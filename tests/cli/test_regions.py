import os
import re
from pathlib import Path

import pytest

from conftest import PROGRAM, as_two_bit, fasta, random_records, run, scan, table, write

RECORDS = random_records(2, [200_000, 50, 3000, 1_800_000])
REGIONS = [("z3", 900_000, 903_000), ("z0", 100, 700), ("z0", 500, 1200), ("a2", 2900, 9999)]
SEARCH = ["-p", "GATC,CCNGG", "--regions", "r.bed"]


@pytest.fixture(autouse=True)
def regions(in_empty_folder):
    write("r.bed", "track name=x\n" + "".join(f"{name}\t{start}\t{end}\n" for name, start, end in REGIONS))


def expected_rows(path):
    return [row for row in table(scan("-p", "GATC,CCNGG", path).stdout)
            if any(row[0] == name and start <= int(row[1]) and int(row[2]) <= end for name, start, end in REGIONS)]


def bytes_read(*arguments):
    """Children that were waited for count in their parent's figures."""
    counters = run("sh", "-c", '"$@" > /dev/null; cat /proc/$$/io', "sh", PROGRAM, "scan", *arguments).stdout
    return int(re.search(r"rchar: (\d+)", counters)[1])


@pytest.mark.parametrize("form", ["fasta", "crlf", "bgzf", "2bit"])
def test_an_index_gives_the_same_rows_for_less_reading(form):
    path = write("g.fa", fasta(RECORDS).replace("\n", "\r\n" if form == "crlf" else "\n"))
    expected = expected_rows(path)
    assert len(expected) > 10
    if form == "bgzf":
        run("bgzip", path)
        path += ".gz"
    assert table(scan(*SEARCH, path).stdout) == expected
    if form == "2bit":
        path = as_two_bit(path)
    else:
        run("samtools", "faidx", path)
    result = scan(*SEARCH, path)
    assert (table(result.stdout), result.stderr) == (expected, "")
    start_up = bytes_read(*SEARCH, "/dev/null")
    assert bytes_read(*SEARCH, path) - start_up < os.path.getsize(path) * (0.7 if form == "bgzf" else 0.3)


def moved_line(text):
    """The same size and the same names, but the first record is a line shorter and the last a line longer."""
    lines = text.splitlines(keepends=True)
    return "".join(lines[:1] + lines[2:-5] + lines[1:2] + lines[-5:])


@pytest.mark.parametrize("index_is_newer", [False, True])
@pytest.mark.parametrize("change", [
    lambda text: text.replace(">z0 text", ">z0 longer text"), lambda text: fasta(RECORDS, 70), moved_line,
    lambda text: text.replace(">z0", ">q0").replace(">Y1", ">z0"), lambda text: text + ">z0\n" + "GATC" * 99,
    lambda text: text[:1_000_000], lambda text: text.replace("\n", "\nAC\n", 1),
])
def test_a_stale_index_is_not_trusted(change, index_is_newer):
    run("samtools", "faidx", write("g.fa", fasta(RECORDS)))
    write("g.fa", change(fasta(RECORDS)))
    os.utime("g.fa" if index_is_newer else "g.fa.fai", (1e9, 1e9))
    result = scan(*SEARCH, "g.fa")
    assert table(result.stdout) == expected_rows("g.fa")
    assert "samtools faidx" in result.stderr


def test_a_stale_gzi_is_not_trusted():
    run("bgzip", write("g.fa", fasta(RECORDS)))
    run("samtools", "faidx", "g.fa.gz")
    run("sh", "-c", "bgzip -dc g.fa.gz | bgzip -l 1 > new && mv new g.fa.gz && touch g.fa.gz.fai g.fa.gz.gzi")
    result = scan(*SEARCH, "g.fa.gz")
    assert table(result.stdout) == expected_rows("g.fa.gz")
    assert ".gzi index does not fit" in result.stderr


def test_a_name_that_samtools_left_out_is_still_searched():
    write("g.fa", ">z0\nAA\n>z0\n" + "A" * 200 + "GATC\n>a2\nAA\n>z3\nAA\n")
    run("samtools", "faidx", "g.fa")
    assert table(scan(*SEARCH, "g.fa").stdout) == [["z0", "200", "204", "GATC", "1000", "."]]


def test_unmatched_names_get_a_warning_that_spots_chr():
    write("r.bed", "chr1\t0\t9\nchrM\t0\t9\n2\t0\t9\n")
    write("g.fa", ">1\nGATC\n>2\nGATC\n>MT\nGATC\n")
    for _ in ["without an index", "with one"]:
        result = scan(*SEARCH, "g.fa")
        assert [row[0] for row in table(result.stdout)] == ["2"]
        assert "2 region names match no record: 'chr1', 'chrM'" in result.stderr
        assert "say 'chr1' where the sequences say '1'" in result.stderr
        Path("g.fa.fai").exists() or run("samtools", "faidx", "g.fa")


def test_a_hit_across_the_origin_needs_a_region_of_the_whole_circle():
    write("g.fa", ">a\nTCAAGA\n>b\nTCAAGA\n")
    write("r.bed", "a\t0\t6\nb\t0\t3\nb\t3\t6\n")
    assert [row[:3] for row in table(scan(*SEARCH, "--circular", "g.fa").stdout)] == [["a", "0", "2"], ["a", "4", "6"]]
