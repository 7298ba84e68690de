import os
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("NUCSIFT_BUILD", ROOT / "build"))
PROGRAM = BUILD / "nucsift"
LAMBDA = ROOT / "data/lambda.fa"
LAMBDA_NAME = "gi|9626243|ref|NC_001416.1|"
ECORI_STARTS = [21225, 26103, 31746, 39167, 44971]
IS_SANITIZED = os.environ.get("NUCSIFT_SANITIZE") == "1"
MATRIX = ">M1 Abc\nA [9 0 0 8 1 0 9 1]\nC [0 9 1 0 0 1 0 8]\nG [1 0 9 1 0 9 0 0]\nT [0 1 0 1 9 0 1 1]\n"

# A sanitizer's report must not pass for an ordinary failure.
os.environ["ASAN_OPTIONS"] = "exitcode=99:verify_asan_link_order=0"
os.environ["UBSAN_OPTIONS"] = "exitcode=99"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*command, status=0, stdin=b"", env=None, **options):
    """Runs a command, checks its exit status, and returns it with its output as text."""
    result = subprocess.run([str(word) for word in command], input=stdin, capture_output=True, timeout=600,
                            env=os.environ | (env or {}), **options)
    result.stdout, result.stderr = (text.decode(errors="replace") for text in (result.stdout, result.stderr))
    assert status is None or result.returncode == status, result.stdout[-2000:] + result.stderr[-4000:]
    return result


def scan(*arguments, **options):
    return run(PROGRAM, "scan", *arguments, **options)


def merge(*arguments, **options):
    return run(PROGRAM, "merge", *arguments, **options)


def table(text):
    return [line.split("\t") for line in text.splitlines() if not line.startswith("#")]


def starts(text):
    return [int(row[1]) for row in table(text)]


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def random_records(seed, lengths):
    """Records with runs of N and of lower case. Their names are not in sorted order."""
    generator = random.Random(seed)
    records = {}
    for number, length in enumerate(lengths):
        bases = ""
        while len(bases) < length:
            letters = generator.choice(["ACGT"] * 6 + ["acgt", "N"])
            bases += "".join(generator.choices(letters, k=generator.randrange(150)))
        records[f"{'zYa'[number % 3]}{number}"] = bases[:length]
    return records


def fasta(records, width=60):
    return "".join(f">{name} text\n" + "".join(bases[i:i + width] + "\n" for i in range(0, len(bases), width))
                   for name, bases in records.items())


def as_two_bit(path):
    scan("-p", "ACGT", "--hub", "hub-for-2bit", path)
    return Path("hub-for-2bit/genome.2bit").rename(Path(path).with_suffix(".2bit"))


def listing():
    return sorted(str(path) for path in Path().rglob("*"))
