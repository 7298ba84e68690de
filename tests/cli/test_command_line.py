import gzip
import json
import os
import pty
import re
import subprocess
import time
from pathlib import Path

import pytest
from Bio import Restriction

from conftest import (ECORI_STARTS, LAMBDA, LAMBDA_NAME, MATRIX, PROGRAM, ROOT, as_two_bit, fasta, random_records, run,
                      scan, starts, table, write)


def test_ecori_cuts_lambda_five_times():
    result = scan("-p", "GAATTC", LAMBDA)
    assert result.stdout == "".join(f"{LAMBDA_NAME}\t{s}\t{s + 6}\tGAATTC\t1000\t.\n" for s in ECORI_STARTS)
    assert result.stderr == ""


def test_standard_input_and_process_substitution():
    assert starts(scan("-p", "GAATTC", stdin=gzip.compress(LAMBDA.read_bytes())).stdout) == ECORI_STARTS
    script = '"$0" scan -f <(echo GAATTC) <(cat "$1") - < "$1"'
    assert starts(run("bash", "-c", script, PROGRAM, LAMBDA).stdout) == ECORI_STARTS * 2


def test_a_file_after_two_dashes_may_look_like_an_option():
    assert starts(scan("-p", "GAATTC", "--", write("-v", LAMBDA.read_bytes())).stdout) == ECORI_STARTS


def test_motifs_keep_the_order_of_the_command_line():
    write("list.txt", "b GGATCC\nunused TTTT\n")
    result = scan("-p", "a=GAATTC", "--enzyme", "noti,HINDIII", "-f", "list.txt", "-p", "c=AAGCTT", "--select", "b",
                  "--count", LAMBDA)
    assert result.stdout == "#motif\thits\na\t5\nNotI\t0\nHindIII\t6\nb\t5\nc\t6\n"


def test_strands_palindromes_and_masks():
    write("s.fa", ">s\nGGATCCaacTGTT\n")

    def hits(*options):
        return [row[1] + row[5] for row in table(scan("-p", "GGATCC,AAC", *options, "s.fa").stdout)]
    assert hits() == ["0.", "6+", "10-"]
    assert hits("--palindromes", "both") == ["0+", "0-", "6+", "10-"]
    assert hits("--strand", "+") == ["0+", "6+"]
    assert hits("--strand", "-") == ["0-", "10-"]
    assert hits("--skip-masked") == ["0.", "10-"]
    assert hits("--max-hits", "2") == ["0.", "6+"]


def test_tsv_has_the_columns_that_apply():
    write("m.txt", MATRIX)
    result = scan("-p", "p=GGATCAC", "-e", "1", "-f", "m.txt", "--format", "tsv", stdin=b">s\nAAGTGTCCAAACGATGAC")
    assert result.stdout.splitlines() == [
        "#chrom\tstart\tend\tmotif\tscore\tstrand\tmatched\tdistance\tcigar\tlog_odds\tpvalue",
        "s\t2\t8\tp\t900\t-\tGGACAC\t1\t3=1I3=\t.\t.",
        "s\t10\t18\tM1_Abc\t482\t+\tACGATGAC\t.\t.\t14.3894\t1.526e-05"]


def test_backgrounds():
    write("m.txt", MATRIX)
    write("s.fa", ">s\nACGATGAC" + "AT" * 4 + "NNNN")
    write("bg.txt", "# order 0\nA 0.375\nC 0.125\nG 0.125\nT 0.375\nAA 0.1\n")

    def rows(background):
        return scan("-f", "m.txt", "--format", "tsv", "--background", background, "s.fa").stdout
    assert table(rows("input"))[0][10] == f"{0.375 ** 4 * 0.125 ** 4:.4g}"
    assert rows("input") == rows("bg.txt") == rows("0.375,0.125,0.125,0.375") == rows("7,2,2,5") != rows("nrdb")
    assert "pipe" in scan("-f", "m.txt", "--background", "input", stdin=b">s\nA\n", status=2).stderr


def test_one_warning_names_the_matrices_that_cannot_hit():
    write("m.txt", MATRIX + ">M2\nA [9 0]\nC [0 9]\nG [0 0]\nT [0 0]\n>M3\nA [9]\nC [0]\nG [0]\nT [0]\n")
    assert re.fullmatch(r"nucsift: warning: 2 matrices cannot reach .*: M2, M3\n", scan("-f", "m.txt", LAMBDA).stderr)
    assert scan("-q", "-f", "m.txt", LAMBDA).stderr == ""


@pytest.mark.parametrize("arguments, message", [
    ("", "no motif"), ("-p GAJ", "'J' is not an IUPAC"), ("-p ACGT --bogus", "--bogus"),
    ("-p ACGT -m 1 -e 1", "excludes"),
    ("-p ACGT -m -1", "whole number"), ("-p ACGT -t 0", "whole number"), ("-p ACGT --strand x", "both, +, -"),
    ("-p ACGT --pvalue 2", "at most 1"), ("-p ACGT --shard 0/4", "I/N"), ("--enzyme EcoR1", "nearest are EcoRI"),
    ("-f m.txt --select M2", "nearest are M1"), ("-f m.txt --algorithm kmp", "it is a matrix"),
    ("-p ACGT --window 5", "bedgraph"), ("-p ACGT --genome hg38", "--hub"), ("-p ACGT -o x.bed.zst", ".gz"),
    ("-p ACGT --count -o x.bb", "--count"), ("-p ACGT -o x.bed --report x.bed", "two outputs"),
    ("-f m.txt -o m.txt", "both an input and an output"), ("-f - -", "only once"),
    ("-p " + "A" * 300 + " -o x.bb", "255"),
])
def test_a_wrong_command_line_exits_with_2(arguments, message):
    write("m.txt", MATRIX)
    result = scan(*arguments.split(), LAMBDA, status=2)
    assert message in result.stderr
    assert result.stdout == ""
    assert os.listdir() == ["m.txt"]


def test_help_version_and_verbose():
    assert "Examples:" in run(PROGRAM, "--help").stdout
    assert re.fullmatch(r"nucsift \d+\.\d+\.\d+\n", run(PROGRAM, "--version").stdout)
    assert "name a command" in run(PROGRAM, status=2).stderr
    notes = scan("-v", "-p", "GAATTC", "--algorithm", "kmp", "--simd", "scalar", "-j", "3", LAMBDA).stderr
    assert re.search(r"3 threads, scalar\n.*plan: kmp.*\n.*5 hits in 48,502 bases", notes)


def test_the_manual_names_every_option():
    options = set(re.findall(r"--[a-z][a-z0-9-]+", scan("--help").stdout))
    assert len(options) > 30
    for page in ["docs/nucsift.1", "docs/usage.md"]:
        assert options == set(re.findall(r"--[a-z][a-z0-9-]+", (ROOT / page).read_text().replace("\\-", "-")))


def test_enzyme_sites_are_biopythons():
    enzymes = dict(table(run(PROGRAM, "enzymes").stdout))
    assert len(enzymes) >= 150
    assert enzymes == {name: getattr(Restriction, name).site for name in enzymes}


def test_the_summary_describes_the_run():
    ballast = b"x" * 300_000_000  # The memory of the parent process is not the run's.
    scan("-p", 'a"\\é=GAATTC', "-p", "b=GGGCGGCGAC", "--summary", "run.json", "--count", LAMBDA, LAMBDA)
    summary = json.loads(Path("run.json").read_text())
    assert summary["motifs"] == [{"name": 'a"\\é', "hits": 10, "forward": 0, "reverse": 0},
                                 {"name": "b", "hits": 2, "forward": 2, "reverse": 0}]
    assert (summary["summary_version"], summary["bases"], summary["hits"]) == (1, 2 * 48502, 12)
    assert summary["inputs"] == [str(LAMBDA)] * 2
    assert summary["options"]["strand"] == "both"
    assert summary["seconds"] > 0 and 1e6 < summary["peak_memory_bytes"] < len(ballast)


def test_default_threads_follow_slurm_openmp_and_affinity():
    def threads(slurm, openmp, **options):
        result = scan("-p", "GAATTC", "-o", "/dev/null", "--summary", "-", LAMBDA,
                      env={"SLURM_CPUS_PER_TASK": slurm, "OMP_NUM_THREADS": openmp}, **options)
        return json.loads(result.stdout)["options"]["threads"]
    assert threads("5", "3") == 5
    assert threads("", "3,2") == 3
    assert threads("junk", "", preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])) == 1


def test_a_long_run_shows_progress_on_a_terminal_only():
    terminal, device = pty.openpty()
    processes = [subprocess.Popen([PROGRAM, "scan", "-p", "GAATTC"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=stderr) for stderr in (subprocess.PIPE, device)]
    assert b"MB read" in os.read(terminal, 100)
    time.sleep(0.3)
    assert [process.communicate(LAMBDA.read_bytes())[1] for process in processes] == [b"", None]


@pytest.mark.parametrize("options", ["-p CCNGG,TTTTTT", "-p ACGTACGTAC -e 2 --skip-masked",
                                     "-f m.txt --pvalue 1e-3 --circular"])
def test_bytes_do_not_depend_on_how_the_input_is_stored_or_cut(options):
    write("m.txt", MATRIX)
    records = random_records(1, [30_000, 0, 7, 2000, 1])
    arguments = [*options.split(), "--format", "tsv"]
    expected = scan(*arguments, "-t", "1", write("g.fa", fasta(records))).stdout
    assert len(table(expected)) > 3
    for path in [write("crlf.fa", fasta(records, 99_999).replace("\n", "\r\n")), as_two_bit("g.fa")]:
        for block_size in ["0", "37"]:
            assert scan(*arguments, "-t", "64", path, env={"NUCSIFT_BLOCK_SIZE": block_size}).stdout == expected
