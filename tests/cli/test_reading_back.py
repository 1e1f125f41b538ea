"""Our own output, read back, keeps every component; or else it is refused."""

import json

import pytest

from tests.oracles import DATA

SPLIT = "1+ 2-, 1- 2+, ()"
SHADOWS = [SPLIT, "(), ()", "()", "1+ 1-, 2+ 2-, ()", "1+ 2-, 1- 2+, 3+ 3-"]


@pytest.fixture
def back(cli, tmp_path):
    """The canonical code, or None if it is refused, of each row of an output."""

    def read(output):
        path = tmp_path / "output"
        path.write_text(output)
        return canonical(cli, path)

    return read


def canonical(cli, *inputs):
    records = cli("convert", *inputs, "--to", "canonical", "--json").records
    return [record.get("code") for record in records]


@pytest.mark.parametrize("shadow", SHADOWS)
def test_resolutions(cli, back, shadow):
    target = f"unlink({shadow.count(',') + 1})"
    output = cli("resolve", shadow, "--into", target, "--json").out
    assert back(output) == back(json.dumps(json.loads(output), indent=1)) == canonical(cli, shadow)


def test_the_certificates_of_each_release(cli):
    for path in DATA.glob("stored/*/certificates.jsonl"):
        names = [json.loads(line)["name"] for line in path.read_text().splitlines()]
        assert SPLIT in names
        assert canonical(cli, path) == canonical(cli, *names)


@pytest.mark.parametrize("style", [[], ["--json"], ["--csv"]])
@pytest.mark.parametrize("notation", ["gauss", "pd", "dt", "canonical"])
def test_conversions(cli, back, style, notation):
    for shadow in SHADOWS:
        written = cli("convert", shadow, "--to", notation, *style)
        assert back(written.out) == ([None] if written.status else canonical(cli, shadow))


@pytest.mark.parametrize("shadow", ["L2a1", "3_1#4_1", SPLIT])
def test_the_examples_of_a_spectrum(cli, back, shadow):
    written = cli("spectrum", shadow, "--pd", "--json")
    (record,) = written.records
    expected = [None] if written.status else canonical(cli, shadow) * len(record["links"])
    assert back(written.out) == expected


@pytest.mark.parametrize("style", ["--json", "--csv"])
def test_factors_are_said_to_be_factors(cli, back, tmp_path, style):
    assert back(cli("factor", "3_1#4_1", SPLIT, style).out) == canonical(cli, "3_1", "4_1", "L2a1")
    outcome = cli("decide", tmp_path / "output", "--json")
    assert outcome.err.count("one prime factor") == 1
    assert [r["name"] for r in outcome.records[1:]] == [
        "a factor of 3_1#4_1",
        f"a factor of {SPLIT}",
    ]


def test_the_unknots_row_among_factors_is_still_the_unknot(cli, back):
    assert back(cli("factor", "0_1", "3_1", "--csv").out) == canonical(cli, "0_1", "3_1")


@pytest.mark.parametrize("style", [[], ["--json"]])
def test_listings(cli, back, style):
    lines = cli("census", "shadows", 3).out.splitlines()
    assert back(cli("census", "shadows", 3, *style).out) == canonical(cli, *lines)


@pytest.mark.parametrize("style", ["--json", "--csv"])
def test_avoiders(cli, back, style):
    written = cli("census", "avoiding", "4_1", "--crossings", 5, "--jobs", 1, style)
    assert back(written.out) == canonical(cli, "5_1")


def test_a_verdict_is_not_read_as_the_table_diagram_of_its_name(cli, back, tmp_path):
    path = tmp_path / "named"
    path.write_text(f"3_1\t4 6 2\nL2a1\t{SPLIT}\n")
    assert back(cli("decide", path, "--csv").out) == [*canonical(cli, "3_1"), None]
    assert back(cli("decide", path, "--json").out) == [None]
