import os
import random
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path

import pytest

from conftest import LAMBDA, MATRIX, scan, table, write


class Page(HTMLParser):
    def __init__(self, *arguments):
        super().__init__()
        self.tags, self.links, self.rows, self.text, self.in_row = Counter(), [], [], "", False
        self.output = scan(*arguments, "--report", "r.html").stdout
        self.feed(Path("r.html").read_text())

    def handle_starttag(self, tag, attributes):
        self.tags[tag] += 1
        self.links += [value for name, value in attributes if name in ("href", "src")]
        if tag == "tr":
            self.rows.append([])
            self.in_row = True
        if tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.in_row &= tag not in ("table", "thead")

    def handle_data(self, data):
        self.text += data
        if self.in_row and self.rows[-1]:
            self.rows[-1][-1] += data.strip()

    def rows_of(self, name):
        return [row[1:] for row in self.rows if row[0] == name]


def test_hits_are_set_against_the_base_composition():
    page = Page("-p", "p=GATC,q=CCCGT", LAMBDA)
    bases = Counter("".join(LAMBDA.read_text().splitlines()[1:]))
    expected = bases["G"] * bases["A"] * bases["T"] * bases["C"] / 48502**4 * (48502 - 3)
    assert page.rows_of("p") == [["GATC", "116", "", "palindrome", f"{expected:.0f}", f"{116 / expected:.2f}"]]
    strands = Counter(row[5] for row in table(page.output) if row[3] == "q")
    assert page.rows_of("q")[0][3:5] == [str(strands["+"]), str(strands["-"])]
    assert "nucsift scan -p p=GATC,q=CCCGT" in page.text
    assert page.tags["figure"] == 1


@pytest.mark.parametrize("options", ["-p m=GGATCACC -m 2 --pam NGG", "-f m.txt --pvalue 0.001 --strand -"])
def test_random_sequence_has_about_the_expected_hits(options):
    write("m.txt", MATRIX.replace("M1 Abc", "m"))
    write("g.fa", ">s\n" + "".join(random.Random(1).choices("AAACGGTT", k=1_500_000)))
    assert 0.85 < float(Page(*options.split(), "g.fa").rows_of("m")[0][-1]) < 1.15


def test_approximate_hits_are_counted_by_distance():
    page = Page("-p", "g=GGATCACCAG", "-e", "2", "--format", "tsv", LAMBDA)
    distances = Counter(row[7] for row in table(page.output))
    assert page.rows_of("g")[1] == [str(distances[distance]) for distance in "012"]


def test_a_matrix_gets_a_logo():
    page = Page("-f", write("m.txt", MATRIX), LAMBDA)
    assert page.tags["use"] >= 8
    assert set(page.links) == {"#A", "#C", "#G", "#T"}


def test_users_text_stays_text():
    attack = "<script>alert('x')</script>\"&lt;"
    page = Page("-p", attack + "=GATC", write("<img src=x>.fa", f">{attack}\xff\nGATC\n".encode("latin-1")))
    assert page.tags["script"] == page.tags["img"] == 0
    assert page.rows_of(attack) and attack + "ÿ" in page.text


def test_the_page_stays_small_with_many_motifs_and_reads():
    generator = random.Random(2)
    reads = ["".join(generator.choices("ACGT", k=30)) for _ in range(30_000)]
    write("reads.fq", "".join(f"@r{i}\n{read}\n+\n{'I' * 30}\n" for i, read in enumerate(reads)))
    page = Page("-f", write("m.txt", "\n".join(reads)), "--count", "reads.fq")
    assert os.path.getsize("r.html") < 400_000
    assert "1,000 motifs with the most hits, of 30,000" in page.text
    assert "12 longest of 30,000 records" in page.text
