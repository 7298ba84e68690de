"""Runs each ```console block of the manual, and compares what it prints."""
import os
import re

import pytest

from conftest import BUILD, ROOT, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = [pytest.param(block, id=f"{page.name}-{number}") for page in PAGES
            for number, block in enumerate(re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL), 1)]


@pytest.mark.parametrize("block", EXAMPLES)
def test_the_example_prints_what_it_shows(block):
    os.symlink(ROOT / "data", "data")
    lines = block.splitlines()
    script = "\n".join(line[2:] for line in lines if line.startswith("$ "))
    # scripts/run would build again; this is what it then runs.
    script = script.replace("scripts/run", "nucsift scan --enzyme EcoRI data/lambda.fa")
    result = run("bash", "-eo", "pipefail", "-c", script, env={"PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert result.stdout.splitlines() == [line for line in lines if not line.startswith("$ ")] != []
    assert result.stderr == ""


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#: ]*)#?([^) ]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [title.lower().replace(" ", "-") for title in titles]
