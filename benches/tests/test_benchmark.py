import csv
import os
import re
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean
from xml.etree import ElementTree

import pytest

import datasets
import generate
import process

ROOT = Path(__file__).parents[2]
PROGRAM = Path(os.environ.get("INDECOMP_PROGRAM", ROOT / "target/release/indecomp"))

# Takes the place of a Python with multipers, and answers by the name of the input.
STAND_IN = """
import json, os, signal, sys
_, _, report, peer, *job = sys.argv
if job and "generic100" in job[0]:
    os.kill(os.getpid(), signal.SIGALRM)
if job and "repeated100" in job[0]:
    sys.exit("out of tables")
with open(report, "w") as file:
    json.dump({"read": 1, "compute": 3, "megabytes": 50, "count": 1} if job else "0.0", file)
"""


def bench(work, *arguments, code=0):
    command = [
        sys.executable,
        ROOT / "benches/run.py",
        "--program",
        PROGRAM,
        "--work",
        work,
        "--repeats",
        "1",
    ]
    done = subprocess.run([*command, "--peer-python", "", *arguments], capture_output=True, text=True)
    assert done.returncode == code, done.stderr
    with (work / "results.tsv").open() as file:
        return done.stdout, list(csv.DictReader(file, delimiter="\t"))


def test_a_peers_failures_are_marked_and_its_time_reaches_the_mean(tmp_path):
    (tmp_path / "stand_in.py").write_text(STAND_IN)
    peer = ["--peer-python", f"'{sys.executable}' '{tmp_path}/stand_in.py'"]
    table, rows = bench(tmp_path, "tied*", "--skip", "*1000", "--plot", tmp_path / "plot.svg", *peer)
    assert [(row["count"], row["peer_status"], bool(row["speed_up"])) for row in rows] == [
        ("1", "ok", True),
        ("1", "time limit", False),
        ("10", "count differs", False),
        ("100", "failed: exit 1 out of tables", False),
    ]
    assert float(rows[0]["speed_up"]) == pytest.approx(4 / float(rows[0]["seconds"]), rel=1e-4)
    mean = geometric_mean(peer / float(row["seconds"]) for peer, row in zip((4, 30, 4), rows, strict=False))
    printed = re.search(r"on the 3 inputs .*: ([\d,.]+) in geometric mean", table)
    assert float(printed[1].replace(",", "")) == pytest.approx(mean, rel=0.01)
    assert {"tied_generic10", "counts differ"} <= set(
        ElementTree.parse(tmp_path / "plot.svg").getroot().itertext()
    )


def test_a_folder_of_presentations_and_complexes(tmp_path):
    (tmp_path / "cloud.scc").write_text(generate.rips(50))
    (tmp_path / "graph.scc").write_text(generate.graph(30))
    (tmp_path / "image.scc").write_text(generate.image(12, 3))
    _, rows = bench(
        tmp_path / "work", "--folder", tmp_path, "--degree", "0,1,3", "--plot", tmp_path / "plot.svg"
    )
    assert [f"{row['input']} {row['command']}" for row in rows] == [
        *("cloud decompose", "graph decompose"),
        *(
            "image_h0 present --degree 0",
            "image_h0 decompose",
            "image_h1 present --degree 1",
            "image_h1 decompose",
        ),
    ]
    assert all(row["status"] == "ok" and float(row["floor_seconds"]) > 0 for row in rows)


def test_data_is_presented_and_then_decomposed(tmp_path):
    _, rows = bench(tmp_path, "photograph128_h0", "degree_circle500_h1")
    assert [row["command"].split()[0] for row in rows] == ["present", "decompose"] * 2
    assert all(row["status"] == "ok" and int(row["count"]) > 10 for row in rows)


def test_the_shipped_sample_is_the_generated_one():
    assert (ROOT / "c_examples/cloud.csv").read_bytes() == datasets.sphere(300, digits=4)


def test_a_failure_of_the_program_fails_the_run(tmp_path):
    (tmp_path / "bad.scc").write_text("scc2020\n2\n0 1 0\n0 x ;\n")
    table, _ = bench(tmp_path / "work", "--folder", tmp_path, code=1)
    assert "line 4" in table


def test_the_signed_complex_is_one_over_f3():
    command = [PROGRAM, "decompose", "-", "--degree", "1", "--prime", "3"]
    for signed in (True, False):
        text = generate.rips(60, triangles=True, signed=signed)
        assert (subprocess.run(command, input=text, text=True, capture_output=True).returncode == 0) == signed


def test_peak_memory_is_the_childs_own():
    ballast = b"x" * 200_000_000
    assert process.run(["true"], 60).megabytes < 20 < len(ballast) / 1e6
    assert 100 < process.run([sys.executable, "-c", "b'x' * 100_000_000"], 60).megabytes < 150


def test_a_child_is_stopped_at_the_limit():
    assert process.run(["sleep", "1000"], 0.05).code is None
