import os
import re
from pathlib import Path

import pytest

from conftest import BUILD, ECORI_STARTS, LAMBDA, ROOT, run, starts


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run(ROOT / "scripts/package", folder, BUILD)
    return folder


def check_main_job(program, sample, **options):
    result = run(program, "scan", "--enzyme", "EcoRI", "--hub", "hub", sample, **options)
    assert starts(result.stdout) == ECORI_STARTS
    assert os.path.getsize("hub/density.bw") > 0
    return result


def test_the_deb_holds_the_program_and_names_what_it_needs(packages):
    deb = next(packages.glob("*.deb"))
    run("dpkg-deb", "-x", deb, "tree")
    check_main_job("tree/usr/bin/nucsift", "tree/usr/share/nucsift/lambda.fa")
    needed = re.findall(r"lib[\w.+-]+", run("dpkg-deb", "-f", deb, "Depends").stdout)
    assert {"libbigwig0", "libhts3", "libisal2", "libgomp1"} <= set(needed)
    assert not any(name.endswith("-dev") for name in needed)


def test_the_tarball_uses_no_library_of_the_system(packages):
    os.mkdir("any place")
    run("tar", "-xf", next(packages.glob("*.tar.gz")), "-C", "any place", "--strip-components=1")
    os.symlink(Path("any place/bin/nucsift").resolve(), "link")
    log = check_main_job("./link", "any place/share/nucsift/lambda.fa", env={"LD_DEBUG": "libs"}).stderr
    loaded = re.findall(r"calling init: (.*)", log[log.index("libexec/nucsift"):])
    assert any("libBigWig" in path for path in loaded)
    assert all("any place/libexec/nucsift/" in path for path in loaded)


def test_another_project_links_the_installed_library():
    run("cmake", "--install", BUILD, "--prefix", Path("prefix").resolve())
    run("cmake", "-S", ROOT / "docs/example", "-B", "example", f"-DCMAKE_PREFIX_PATH={Path('prefix').resolve()}")
    run("cmake", "--build", "example")
    lines = run("example/find_sites", LAMBDA).stdout.splitlines()
    assert lines[:2] == ["linker 2 8 EcoRI", "linker 8 14 BamHI"]
    assert [int(line.split()[1]) for line in lines[2:] if line.endswith("EcoRI")] == ECORI_STARTS
    assert (ROOT / "docs/example/find_sites.cpp").read_text() in (ROOT / "docs/library.md").read_text()


def test_the_manual_page_and_the_completion_work():
    run("cmake", "--install", BUILD, "--prefix", Path("prefix").resolve())
    page = run("man", "--warnings", "-l", "prefix/share/man/man1/nucsift.1")
    assert "EXIT STATUS" in page.stdout and page.stderr == ""

    def completions(*words):
        script = '''source prefix/share/bash-completion/completions/nucsift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    _nucsift "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"'''
        return run("bash", "-c", script, "bash", "prefix/bin/nucsift", *words).stdout.split()
    assert completions("sc") == ["scan"]
    assert completions("scan", "--pam") == ["--pam", "--pam5"]
    assert completions("scan", "--enzyme", "EcoRV") == ["EcoRV"]
    assert completions("merge", "--format", "big") == ["bigbed", "bigwig"]
