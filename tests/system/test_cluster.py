"""Runs the installed scripts on a real one-node Slurm, which listens on loopback only. Needs root."""
import gzip
import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

from conftest import BUILD, LAMBDA, fasta, random_records, run, scan, write

ODD_NAME = "a b'$(touch pwned);%j"


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, run("squeue", "--states=all", status=None).stdout
        time.sleep(0.2)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my prefix")
    run("cmake", "--install", BUILD, "--prefix", folder)
    return folder


@pytest.fixture(scope="module")
def slurm(tmp_path_factory):
    if os.geteuid() != 0:
        pytest.skip("slurmd needs root")
    folder = tmp_path_factory.mktemp("slurm")
    ports = free_port(), free_port()
    write(folder / "slurm.conf", f"""
        ClusterName=test
        SlurmctldHost=localhost(127.0.0.1)
        SlurmctldPort={ports[0]}
        SlurmdPort={ports[1]}
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmUser=root
        AuthType=auth/none
        CredType=cred/none
        ProctrackType=proctrack/linuxproc
        TaskPlugin=task/none
        MpiDefault=none
        MailProg=/bin/true
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        SlurmdParameters=config_overrides
        ReturnToService=2
        StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool
        SlurmctldPidFile={folder}/slurmctld.pid
        SlurmdPidFile={folder}/slurmd.pid
        NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=8000
        PartitionName=main Nodes=ALL Default=YES State=UP
    """)
    os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
    # The daemons bind to the address of the host's name, so they get a namespace in which that is localhost.
    daemons = [subprocess.Popen(["unshare", "--uts", "sh", "-c", f"hostname localhost && exec /usr/sbin/{name} -D"],
                                stdout=subprocess.DEVNULL, stderr=open(folder / f"{name}.log", "w"))
               for name in ["slurmctld", "slurmd"]]
    try:
        wait_until(lambda: run("sinfo", "-h", "-o", "%t", status=None).stdout.strip() == "idle")
        addresses = [line.split()[3] for line in run("ss", "-Hltn").stdout.splitlines()]
        assert {a for a in addresses if int(a.rpartition(":")[2]) in ports} == {f"127.0.0.1:{port}" for port in ports}
        yield
    finally:
        run("scancel", "--partition", "main", status=None)
        for daemon in reversed(daemons):
            daemon.terminate()
            daemon.wait()


def wait_for_empty_queue():
    wait_until(lambda: run("squeue", "-h").stdout == "")


def test_an_array_resumes_after_a_cancelled_task(prefix, slurm):
    os.mkdir(ODD_NAME)
    genome = write(f"{ODD_NAME}/g.fa", fasta(random_records(6, [300_000, 900, 40_000])))
    search = ["-p", "my site=GATTACAN(1,3)G", "-m", "1", genome]
    command = [prefix / "bin/nucsift-slurm", "-n", "5", "-o", f"{ODD_NAME}/hits.bed.gz", "-m", "--summary=run.json"]
    work = Path(f"{ODD_NAME}/hits.bed.gz.parts")

    merge_job = run(*command, "-s", "--hold", "--", *search).stdout.strip()
    array = (work / "array.id").read_text().strip()
    assert "still running" in run(*command, "--", *search, status=1).stderr
    run("scancel", f"{array}_3")
    run("scontrol", "release", f"{array}_[1-2,4-5]", merge_job, status=None)
    wait_for_empty_queue()
    finished = {path.name: path.stat().st_mtime_ns for path in work.glob("part-*.bed")}
    assert sorted(finished) == ["part-1.bed", "part-2.bed", "part-4.bed", "part-5.bed"]
    assert not Path(ODD_NAME, "hits.bed.gz").exists()

    assert "different command" in run(*command, "--", "-p", "ACGT", genome, status=2).stderr
    assert "submitted 1 of 5 shards" in run(*command, "--", *search).stderr
    wait_for_empty_queue()
    assert all((work / name).stat().st_mtime_ns == modified for name, modified in finished.items())
    scan(*search, "-o", "whole.bed.gz")
    for suffix in ["", ".tbi"]:
        assert Path(ODD_NAME, "hits.bed.gz" + suffix).read_bytes() == Path("whole.bed.gz" + suffix).read_bytes()
    assert Path("run.json").exists() and not list(Path().rglob("pwned"))
    assert all(log.read_text() == "" for log in work.glob("logs/*"))


def snakemake(prefix, *options, status=0):
    return run("snakemake", "-s", prefix / "share/nucsift/workflow/Snakefile", *options,
               "--config", "samples=sheet.csv", "results=my results", status=status)


@pytest.mark.parametrize("uses_slurm", [False, True])
def test_the_workflow_scans_each_row_of_the_sheet(prefix, uses_slurm, request):
    shutil.copy(LAMBDA, "a $(touch pwned);.fa")
    write("other.fa", fasta(random_records(7, [50_000, 50])))
    write("Bob's motifs.tsv", "p1\tGGATCACC\n")
    write("sheet.csv", "\ufeffSample,genome,motifs,options,shards\r\n"
          "phage 1,a $(touch pwned);.fa,Bob's motifs.tsv,-m 2,3\r\n"
          "sites,other.fa,,\"--enzyme EcoRI,BamHI -p 'a b=GATC'\",\r\n")
    if uses_slurm:
        request.getfixturevalue("slurm")
    snakemake(prefix, *(["--profile", prefix / "share/nucsift/workflow/slurm"] if uses_slurm else ["--cores", "2"]))
    for sample, search in [("phage 1", ["-f", "Bob's motifs.tsv", "-m", "2", LAMBDA]),
                           ("sites", ["--enzyme", "EcoRI,BamHI", "-p", "a b=GATC", "other.fa"])]:
        rows = gzip.decompress(Path("my results", sample, "hits.bed.gz").read_bytes()).decode()
        assert rows == scan(*search).stdout != ""
        assert Path("my results", sample, "report.html").exists()
    assert len(list(Path().glob("slurm-logs/*"))) == (6 if uses_slurm else 0)
    assert not list(Path().rglob("pwned"))


@pytest.mark.parametrize("row, message", [("a,h.fa,-p A", "the sample name 'a' is repeated"),
                                          (f"b,{ODD_NAME},-p A", "Snakemake cannot pass on the name")])
def test_the_workflow_names_a_faulty_row(prefix, row, message):
    write("sheet.csv", f"sample,genome,options\na,g.fa,-p ACGT\n{row}\n")
    result = snakemake(prefix, "--cores", "1", status=1)
    assert f"line 3: {message}" in result.stdout + result.stderr
