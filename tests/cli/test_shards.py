import gzip
import lzma
import os
import random
import shutil
from pathlib import Path

import pytest

from conftest import LAMBDA, MATRIX, ROOT, as_two_bit, fasta, merge, random_records, run, scan, table, write

RECORDS = random_records(4, [0, 9000, 3, 0, 2500, 40])


def make_parts(count, *arguments, name="part{}.bed"):
    parts = [name.format(index) for index in range(1, count + 1)]
    for index, part in enumerate(parts, 1):
        scan(*arguments, "--shard", f"{index}/{count}", "-o", part)
    random.Random(count).shuffle(parts)
    return parts


def stored_as(form, records):
    text = fasta(records, 7)
    if form == "fastq":
        text = "".join(f"@{name}\n{bases}\n+\n{'@' * len(bases)}\n" for name, bases in records.items())
    if form == "genbank":
        text = "".join(f"LOCUS {name} {len(bases)} bp\nORIGIN\n 1 {bases}\n//\n" for name, bases in records.items())
    path = write("g.fa", {"gzip": gzip.compress, "xz": lzma.compress}.get(form, bytes)(text.encode()))
    if form.startswith("bgzf"):
        run("bgzip", "-f", path)
        path += ".gz"
    if form.endswith("indexed"):
        run("samtools", "faidx", path)
    return as_two_bit(path) if form == "2bit" else path


@pytest.mark.parametrize("form", ["fasta", "indexed", "gzip", "xz", "bgzf", "bgzf-indexed", "2bit", "fastq", "genbank"])
def test_any_number_of_shards_of_any_input_gives_the_unsharded_bytes(form):
    generator = random.Random(form)
    tiny = {"a": "ACGTTAC", "b": "A", "c": "GTAAC"}
    for records, count in [(RECORDS, generator.randint(2, 9)), (tiny, 1), (tiny, 17)]:
        options = generator.choice([[], ["-e", "1"], ["-m", "1", "--circular"]])
        arguments = ["-p", "TTAC,ACG", *options, stored_as(form, records)]
        parts = make_parts(count, *arguments)
        expected = scan(*arguments).stdout
        assert merge(*parts).stdout == expected != ""
        assert "".join(Path(f"part{index}.bed").read_text() for index in range(1, count + 1)) == expected


@pytest.mark.parametrize("options", ["-p GATC,AAA", "-p CCNGG --regions r.bed", "-p GGATCA -e 1 --pam NG --circular",
                                     "-f m.txt -p GATC --pvalue 0.01 --background input", "-p GATC --max-hits 21"])
def test_merge_gives_the_unsharded_bytes_in_every_format(options):
    write("m.txt", MATRIX)
    write("r.bed", "Y1\t10\t8000\nY4\t0\t2000\n")
    arguments = [*options.split(), write("g.fa", fasta(RECORDS)), write("empty.fa", ""), LAMBDA]
    parts = make_parts(7, *arguments)
    for output in ["x.bed", "x.tsv", "x.gff3.gz", "x.bb", "x.bw --window 99", "x.bedgraph", "x.txt --count",
                   "x.bed.gz --hub {}/hub --genome hg38"]:
        made = []
        for folder, command, words in [("whole", scan, arguments), ("merged", merge, parts)]:
            shutil.rmtree(folder, ignore_errors=True)
            os.mkdir(folder)
            command(*words, "-o", *f"{folder}/{output.format(folder)}".split())
            made.append({path.name: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()})
        assert made[0] == made[1], output


@pytest.mark.parametrize("options", ["--count", "--count --max-hits 70", "--format tsv",
                                     "--format bedgraph --window 500"])
def test_merge_writes_what_the_shards_were_asked_for(options):
    arguments = ["-p", "GATC,CCNGG", *options.split(), LAMBDA]
    assert merge(*make_parts(3, *arguments, name="part{}")).stdout == scan(*arguments).stdout


def test_a_merged_report_has_the_figures_of_the_whole_run():
    arguments = ["-p", "GGATCACC", "-m", "2", LAMBDA]
    merge("--report", "merged.html", *make_parts(4, *arguments))
    scan("--report", "whole.html", *arguments)
    merged, whole = (Path(name).read_text().split("How this was run")[0] for name in ["merged.html", "whole.html"])
    assert merged == whole


def test_shards_are_even_inside_a_chromosome():
    parts = make_parts(4, "-p", "N", "--strand", "+", LAMBDA)
    assert sorted(len(table(Path(part).read_text())) for part in parts) == [12125, 12125, 12126, 12126]


def test_a_wildcard_may_catch_sidecars_and_indexes():
    make_parts(2, "-p", "GAATTC", LAMBDA, name="part{}.bed.gz")
    assert len(os.listdir()) == 6
    assert merge(*os.listdir()).stdout == scan("-p", "GAATTC", LAMBDA).stdout


def cut(path, size):
    write(path, Path(path).read_bytes()[:size])


def redo(*arguments):
    scan(*arguments, "-o", "part2.bed")


def edit_one_base():
    write("g.fa", LAMBDA.read_text().replace("GAATTC", "GAATTG", 1))
    redo("-p", "GATC", "--shard", "2/3", "g.fa")


@pytest.mark.parametrize("damage, message", [
    (lambda: os.remove("part2.bed"), "part2.bed: cannot open"),
    (lambda: os.remove("part2.bed.shard"), "part2.bed: this is no finished part"),
    (lambda: cut("part2.bed", -1), "part2.bed: the part is cut short"),
    (lambda: cut("part2.bed.shard", -1), "part2.bed.shard: the sidecar is damaged"),
    (lambda: redo("-p", "GATC", "--shard", "1/3", "g.fa"), "shard 1/3 is repeated"),
    (lambda: redo("-p", "GATC", "--shard", "2/4", "g.fa"), "different runs: one is of"),
    (lambda: redo("-p", "GATG", "--shard", "2/3", "g.fa"), "motifs or search options differ"),
    (lambda: redo("-p", "GATC", "--skip-masked", "--shard", "2/3", "g.fa"), "motifs or search options differ"),
    (lambda: redo("-p", "GATC", "g.fa"), "part2.bed: the part is cut short or was changed"),
    (edit_one_base, "g.fa was changed between them"),
])
def test_merge_refuses_a_part_that_does_not_belong(damage, message):
    parts = make_parts(3, "-p", "GATC", shutil.copy(LAMBDA, "g.fa"))
    damage()
    result = merge(*parts, status=1)
    assert message in result.stderr
    assert result.stdout == ""


def test_merge_names_the_missing_parts_and_spares_its_inputs():
    parts = make_parts(4, "-p", "GATC", LAMBDA)
    assert "2 of the 4 parts are missing: shard 2, 4" in merge("part3.bed", "part1.bed", status=1).stderr
    assert "both an input and an output" in merge("-o", "part1.bed", *parts, status=2).stderr


def test_a_copy_of_the_genome_on_another_disk_is_the_same_run():
    scan("-p", "GATC", "--shard", "1/2", "-o", "a.bed", LAMBDA)
    scan("-p", "GATC", "--shard", "2/2", "-o", "b.bed", "-t", "3", "--algorithm", "kmp", shutil.copy(LAMBDA, "copy.fa"))
    assert merge("b.bed", "a.bed").stdout == scan("-p", "GATC", LAMBDA).stdout


def test_a_sidecar_cut_or_damaged_at_any_byte_is_refused():
    make_parts(1, "-p", "GAANTC", write("g", ">s\nGAATTC"))
    whole = Path("part1.bed.shard").read_bytes()
    for at in range(len(whole)):
        for damaged in [whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]]:
            write("part1.bed.shard", damaged)
            assert "part1.bed.shard: " in merge("part1.bed", status=1).stderr


def test_parts_in_version_1_of_the_format_still_merge():
    stored = ROOT / "tests/cli/parts-v1"
    assert merge("--format", "tsv", stored / "2.bed", stored / "1.bed").stdout == (stored / "merged.tsv").read_text()


@pytest.mark.parametrize("arguments, message", [(["-"], "pipe"), ([LAMBDA, "-o", "x.bb"], "name its output .bed"),
                                                ([LAMBDA, "--report", "r.html"], "nucsift merge")])
def test_what_a_shard_cannot_do_is_refused(arguments, message):
    assert message in scan("-p", "GATC", "--shard", "1/2", *arguments, status=2).stderr
