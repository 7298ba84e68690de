import gzip
import itertools
import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from conftest import (BUILD, ECORI_STARTS, IS_SANITIZED, LAMBDA, PROGRAM, fasta, listing, random_records, run, scan,
                      starts, write)

os.environ["LSAN_OPTIONS"] = f"print_suppressions=0:suppressions='{Path(__file__).parent}/known-leaks.txt'"
unsanitized = pytest.mark.skipif(IS_SANITIZED, reason="measures memory, or is too slow under the sanitizers")


def contents(folder):
    return {str(path): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.parametrize("fault", ["FAIL_WRITE", "FAIL_CLOSE"])
@pytest.mark.parametrize("options", ["-o out/old", "-o out/x.bed.gz", "-o out/x.bb", "-o out/x.bw --window 9",
                                     "-o out/old --shard 1/2", "-o out/old --hub out/new/hub --report out/r.html"])
def test_a_failure_of_any_write_or_close_leaves_the_old_files(fault, options):
    def attempt(number):
        shutil.rmtree("out", ignore_errors=True)
        os.mkdir("out")
        write("out/old", "older result")
        return scan("-p", "GATC", *options.split(), LAMBDA, status=None,
                    env={"LD_PRELOAD": str(BUILD / "tests/libfailing_writes.so"),
                         fault: str(number), "FAIL_MARK": "mark"})
    assert attempt(0).returncode == 0
    complete = contents("out")
    failures = 0
    for number in itertools.count(1):
        result = attempt(number)
        if result.returncode == 0:  # The close of a scratch file that has been read may fail harmlessly.
            assert contents("out") == complete
        else:
            assert result.returncode == 1
            assert "No space left" in result.stderr or "quota" in result.stderr
            assert (os.listdir("out"), Path("out/old").read_text()) == (["old"], "older result")
            failures += 1
        if not os.path.exists("mark"):
            break
        os.rmdir("mark")
    assert failures > 0


@pytest.mark.parametrize("name", ["x.bed", "x.bed.gz", "x.bb", "x.bw"])
def test_a_file_size_limit_anywhere_is_an_error(name):
    arguments = ["-p", "GATC", "-o", name, LAMBDA] + ["--window", "9"] * name.endswith("bw")
    scan(*arguments)
    size = os.path.getsize(name)
    for path in listing():
        os.remove(path)
    for limit in [*range(0, size, size // 12), size - 1]:
        result = scan(*arguments, status=1,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        assert "nucsift: " in result.stderr
        assert listing() == []


def test_a_full_standard_output_is_an_error():
    result = run("sh", "-c", '"$0" scan -p GAATTC "$1" > /dev/full', PROGRAM, LAMBDA, status=1)
    assert result.stderr == "nucsift: standard output: cannot write: No space left on device\n"


def test_bad_input_keeps_the_older_output():
    write("old.bed", "older result")
    write("cut.gz", gzip.compress(LAMBDA.read_bytes())[:-3])
    assert "cut.gz: the gzip data is cut short" in scan("-p", "A", "-o", "old.bed", LAMBDA, "cut.gz", status=1).stderr
    assert (listing(), Path("old.bed").read_text()) == (["cut.gz", "old.bed"], "older result")


@pytest.mark.parametrize("arguments, message", [
    (["missing.fa"], "missing.fa: cannot open: No such file"), (["."], ".: is a directory"),
    (["-o", "missing/x.bed"], "missing/x.bed: cannot create"), (["-o", "."], "Is a directory"),
    (["-f", "missing.txt"], "missing.txt: cannot open"), (["--regions", "missing.bed"], "missing.bed: cannot open"),
])
def test_an_unusable_path_fails_before_any_row(arguments, message):
    result = scan("-p", "GAATTC", LAMBDA, *arguments, status=1)
    assert message in result.stderr
    assert result.stdout == ""


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_file(ending):
    process = subprocess.Popen([PROGRAM, "scan", "-p", "A", "-o", "x.bed.gz", "--hub", "hub"], stdin=subprocess.PIPE,
                               preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL))
    process.stdin.write(LAMBDA.read_bytes())
    process.stdin.flush()
    while len(listing()) < 7 and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(ending)
    assert process.wait() == -ending
    assert listing() == []


def test_a_closed_pipe_ends_the_run_quietly():
    result = run("bash", "-c", '"$0" scan -p N --report r.html "$1" | head -1; echo "${PIPESTATUS[0]}"',
                 PROGRAM, LAMBDA)
    assert (result.stdout.splitlines()[1], result.stderr, listing()) == ("141", "", [])


def test_max_hits_stops_reading():
    result = run("sh", "-c", 'yes GAATTCAA | "$0" scan -p GAATTC --max-hits 3', PROGRAM)
    assert starts(result.stdout) == [0, 8, 16]


def test_devices_pipes_and_links_are_written_through():
    os.mkfifo("pipe.bed")
    os.symlink("real.bed", "link.bed")
    script = '''cat pipe.bed > from-pipe & "$0" scan -p GAATTC -o pipe.bed "$1"; wait
                echo "#kept" > appended; "$0" scan -p GAATTC -o /dev/stdout "$1" >> appended
                "$0" scan -p GAATTC -o link.bed "$1"'''
    run("sh", "-ec", script, PROGRAM, LAMBDA)
    assert [starts(Path(name).read_text()) for name in ["from-pipe", "appended", "real.bed"]] == [ECORI_STARTS] * 3
    assert Path("appended").read_text().startswith("#kept") and Path("link.bed").is_symlink()


def test_an_input_is_never_overwritten():
    shutil.copy(LAMBDA, "g.fa")
    os.link("g.fa", "other-name.fa")
    for script in ['"$0" scan -p A -o other-name.fa g.fa', '"$0" scan -p A g.fa >> g.fa',
                   '"$0" scan -p A -o g.fa < g.fa']:
        assert "both an input and an output" in run("sh", "-c", script, PROGRAM, status=2).stderr
    assert Path("g.fa").read_bytes() == LAMBDA.read_bytes()


def peak_megabytes(producer, *arguments, status=0):
    result = run("sh", "-c", f'({producer}) | /usr/bin/time -f %M -o peak "$@"', "sh",
                 PROGRAM, "scan", "-t", "2", *arguments, status=status)
    return result, int(Path("peak").read_text().split()[-1]) / 1000


@unsanitized
@pytest.mark.parametrize("producer, options, hits", [
    ("echo '>one-line'; {many} A", ["-p", "GAATTC"], 0),
    ("echo '>circle'; {many} A; echo G", ["-p", "GAAA", "--circular"], 1),
    ("echo @long-read; {many} A; echo; echo +; {many} I", ["-p", "GAATTC"], 0),
    ("echo '>dense'; head -c 3000000 /dev/zero | tr '\\0' A", ["-p", ",".join(["A"] * 30)], 3_000_000),
])
def test_memory_is_flat(producer, options, hits):
    many = "head -c 150000000 /dev/zero | tr '\\0'"
    result, megabytes = peak_megabytes(producer.format(many=many), *options, "--count")
    assert result.stdout.endswith(f"\t{hits}\n")
    assert megabytes < 64


@unsanitized
def test_an_endless_header_is_refused():
    result, megabytes = peak_megabytes("printf '>a '; tr '\\0' x < /dev/zero", "-p", "A", status=1)
    assert "line 1: the header is longer than the limit" in result.stderr
    assert megabytes < 64


@unsanitized
def test_a_hit_past_2_to_the_32():
    filler = gzip.compress(b"N" * 2**24, 9)
    write("huge.fa.gz", gzip.compress(b">huge\n") + filler * 256 + gzip.compress(b"NNNNNTGTAATC\n"))
    row = f"huge\t{2**32 + 5}\t{2**32 + 12}\tGATTACA\t1000\t-\n"
    scan("-p", "GATTACA", "-o", "x.bed.gz", "huge.fa.gz")
    assert run("tabix", "x.bed.gz", f"huge:{2**32}-{2**32 + 99}").stdout == row
    assert "too long for bigBed" in scan("-p", "GATTACA", "-o", "x.bb", "huge.fa.gz", status=1).stderr
    assert listing() == ["huge.fa.gz", "x.bed.gz", "x.bed.gz.csi"]


def test_an_empty_file_gives_no_hits_and_a_warning():
    result = scan("-p", "A", write("empty.fa", ""), write("g.fa", fasta(random_records(1, [0]))))
    assert (result.stdout, result.stderr.count("holds no bases")) == ("", 2)
