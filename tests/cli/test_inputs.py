"""What every command does with its inputs, and --csv."""

import csv
import gzip
import io
import os
import subprocess
import sys

import pytest
import regina

from knotshadow.cli import progress

COMMAND = [sys.executable, "-m", "knotshadow"]


@pytest.mark.parametrize(
    "code",
    [
        "-1,3,-2,1,-3,2",
        "-4 -6 -2",
        "->1+<1",
        "-a,a",
        "-2",
        regina.ExampleLink.torus(2, 63).knotSig(),
    ],
)
@pytest.mark.parametrize("command", [["decide"], ["factor"], ["convert", "--to", "dt"]])
def test_a_code_may_start_with_a_minus(cli, command, code):
    outcome = cli(*command, code, "--json")
    assert (outcome.status, len(outcome.records)) == (0, 1)


def test_notes_go_to_standard_error(cli):
    outcome = cli("decide", "4 6 2 10 12 8", "--json")
    assert outcome.records[0]["crossings"] == 6
    assert "several embeddings" in outcome.err


def test_a_missing_file_is_one_bad_row(cli, tmp_path):
    outcome = cli("decide", tmp_path / "knots.csv", tmp_path, "3_1", "--json")
    errors = [record.get("error") for record in outcome.records]
    assert errors == ["there is no such file", "is a directory", None]


def test_direction(cli, tmp_path):
    path = tmp_path / "curve.xyz"
    path.write_text("0 0 0\n1 1 0.5\n1 0 3\n0 1 2\n")
    sizes = [
        cli("decide", path, "--json", "--direction", view).records[0]["crossings"]
        for view in ("z", "-1,0,0", "-y")
    ]
    assert sizes == [1, 1, 0]
    assert cli("decide", path, "--direction", "0,0,0").status == 2


@pytest.mark.parametrize("style", ["--json", "--csv"])
@pytest.mark.parametrize("notation", ["gauss", "pd", "dt", "canonical"])
def test_our_output_reads_back(cli, tmp_path, style, notation):
    names = ["0_1", "8_20", "L6n1", "3_1#4_1"]
    path = tmp_path / "output"
    path.write_text(cli("convert", *names, "--to", notation, style).out)
    canonical = ["--to", "canonical", "--json"]
    assert cli("convert", path, *canonical).out == cli("convert", *names, *canonical).out


def test_csv_cannot_hold_a_formula(cli, tmp_path):
    names = ["=1+1", "+A1", "-2", "@SUM(A1)", "x;=A1", "a,b"]
    path = tmp_path / "rows.tsv"
    path.write_text("name\tcode\n" + "".join(f"{name}\t3_1\n" for name in names) + "=bad\t=A1\n")
    outcome = cli("decide", path, "--into", "3_1", "--csv")
    header, *table = csv.reader(io.StringIO(outcome.out))
    assert header == ["name", "crossings", "components", "pieces", "3_1", "error"]
    safe = ["'=1+1", "'+A1", "'-2", "'@SUM(A1)", "x;'=A1", "a,b", "'=bad"]
    assert [row[0] for row in table] == safe
    assert table[0][1:] == ["3", "1", "1", "yes", ""]
    assert table[-1][1:5] == [""] * 4
    assert "no known notation" in table[-1][5]


def test_factors_as_csv(cli):
    lines = cli("factor", "3_1#4_1", "0_1", "--csv").out.splitlines()
    assert [row[2] for row in csv.reader(lines)] == ["crossings", "3", "4", ""]


def test_compressed_standard_input():
    data = gzip.compress(b"T(2,3)\n")
    output = subprocess.check_output([*COMMAND, "convert", "-", "--to", "gauss"], input=data)
    assert output.strip() == b"1+ 2- 3+ 1- 2+ 3-"


def test_a_closed_pipe_ends_the_program_quietly(tmp_path):
    path = tmp_path / "codes.txt"
    path.write_text("1+ 1-\n" * 5000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "decide", path], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", os.EX_OK)


@pytest.mark.parametrize("terminal", [True, False])
def test_the_bar_is_for_terminals(cli, tmp_path, monkeypatch, terminal):
    path = tmp_path / "codes.txt"
    path.write_text("1+ 1-\n" * 3)
    monkeypatch.setattr(progress, "_DELAY", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    outcome = cli("decide", path, "--json")
    assert (len(outcome.records), "%|" in outcome.err) == (3, terminal)


def test_a_note_on_row_after_row_is_told_at_both_ends(cli, tmp_path):
    shadow, diagram = "1+ 2- 3+ 1- 2+ 3-\n", "[[1,5,2,4],[3,1,4,6],[5,3,6,2]]\n"
    (path := tmp_path / "codes.txt").write_text(shadow * 5 + diagram + shadow * 2)
    outcome = cli("identify", path, "--json")
    assert ["error" in record for record in outcome.records] == [True] * 5 + [False, True, True]
    told = [line.partition(": this is a shadow")[0] for line in outcome.err.splitlines()]
    assert told == [f"{path}, line {end}" for end in (1, "5 and the 3 rows before it", 7, 8)]


def test_a_note_on_a_spectrum_is_one_plain_line(cli):
    err = cli("spectrum", "T(4,5)", "--csv").err
    assert "beyond: ? is proved" in err
    assert "  " not in err


def test_a_word_of_a_script_is_no_dt_code(cli, tmp_path):
    (path := tmp_path / "script.py").write_text('mode = "abc"\nknot = "bca"\ndt = "abc"\n')
    mode, knot, dt = cli("identify", path, "--json").records
    assert "use --format dt" in mode["error"]
    assert (knot["link"], dt["link"]) == ("3_1", "0_1")
    assert cli("identify", path, "--json", "--format", "dt").records[0]["link"] == "0_1"
