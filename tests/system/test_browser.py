"""With SCREENSHOT=FILE in the environment, the picture of the hub is kept there."""
import json
import os
import shutil
from pathlib import Path

import pytest

from conftest import LAMBDA, fasta, random_records, run, scan, table, write

HERE = Path(__file__).parent
START, END = 21_000, 23_000


def open_in_igv(config, screenshot="igv.png"):
    config["locus"] = f"lambda:{START + 1}-{END}"
    result = run("node", HERE / "open_in_igv.mjs", shutil.which("chromium"), json.dumps(config), screenshot)
    return json.loads(result.stdout)


@pytest.fixture
def genome():
    bases = "".join(LAMBDA.read_text().splitlines()[1:])
    write("lambda.fa", fasta({"zeta": "GAATTC" * 9, "lambda": bases, "Alpha": "GGATCC"}))
    return bases


def features(*arguments):
    rows = table(scan(*arguments).stdout)
    return [[int(row[1]), int(row[2]), row[3], row[5]] for row in rows
            if row[0] == "lambda" and int(row[2]) > START and int(row[1]) < END]


SEARCH = ["--enzyme", "EcoRI,BamHI,EcoRV,HpaI,BbsI,BsmI,EarI", "-p", "promoter=TTGACN(16,19)TA[AT]A", "lambda.fa"]


def test_igv_shows_the_indexed_bed_the_bigbed_and_the_gff3(genome):
    for name in ["hits.bed.gz", "hits.bb", "hits.gff3"]:
        scan(*SEARCH, "-o", name)
    run("samtools", "faidx", "lambda.fa")
    shown = open_in_igv({"reference": {"fastaURL": "lambda.fa", "indexURL": "lambda.fa.fai"},
                         "tracks": [{"name": "bed", "url": "hits.bed.gz", "indexURL": "hits.bed.gz.tbi"},
                                    {"name": "bigbed", "url": "hits.bb"}, {"name": "gff3", "url": "hits.gff3"}]})
    expected = features(*SEARCH)
    assert [21225, 21231, "EcoRI", "."] in expected and {row[3] for row in expected} == set("+-.")
    assert shown["bed"] == shown["bigbed"] == shown["gff3"] == expected


def test_igv_opens_the_hub_with_its_own_genome(genome):
    scan(*SEARCH, "--hub", "hub", "--window", "250")
    shown = open_in_igv({"hubURL": "ORIGIN/hub/hub.txt"}, os.environ.get("SCREENSHOT", "igv.png"))
    assert shown["sequence"] == genome[START:END]
    assert shown["Motif hits"] == features(*SEARCH)
    bins = table(scan(*SEARCH, "--format", "bedgraph", "--window", "250").stdout)
    assert shown["Hit density"] == [[*map(int, row[1:]), "."] for row in bins
                                    if row[0] == "lambda" and START <= int(row[1]) < END]


def test_bbi_js_reads_every_row():
    arguments = ["-p", "CG,GATN(40)C", write("g.fa", fasta(random_records(5, [2_000_000] + [200] * 600)))]
    scan(*arguments, "-o", "hits.bb")
    assert table(run("node", HERE / "read_bigbed.mjs", "hits.bb").stdout) == table(scan(*arguments).stdout)
