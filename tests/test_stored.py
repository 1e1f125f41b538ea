"""What each release stored still opens whole. The samples are that release's own output."""

import gzip
import io
import json
import pickle
import shutil
import subprocess
import sys

import pytest

import knotshadow as ks
from tests.oracles import DATA
from tests.stored import contents

RELEASES = sorted((DATA / "stored").iterdir())
PICKLES = [path for release in RELEASES for path in sorted((release / "pickles").iterdir())]

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@pytest.mark.parametrize("path", PICKLES, ids=lambda path: f"{path.parts[-3]}-{path.stem}")
def test_pickles(path):
    expected = json.loads(gzip.decompress((path.parents[1] / "pickles.json.gz").read_bytes()))
    value = pickle.loads(path.read_bytes())
    release = path.parts[-3]
    assert contents(value, release) == expected[path.stem]
    assert contents(pickle.loads(pickle.dumps(value)), release) == expected[path.stem]


OPEN_PICKLES = """
import json, pathlib, pickle, sys
import knotshadow

values = [pickle.loads(pathlib.Path(path).read_bytes()) for path in sys.argv[1:]]
from tests.stored import contents

print(json.dumps(contents(values, "0.1.0")))
"""


def test_first_pickles_open_where_only_knotshadow_was_imported():
    release = DATA / "stored" / "0.1.0"
    expected = json.loads(gzip.decompress((release / "pickles.json.gz").read_bytes()))
    paths = sorted((release / "pickles").iterdir())
    command = [sys.executable, "-c", OPEN_PICKLES, *paths]
    opened = json.loads(subprocess.check_output(command, cwd=DATA.parents[1]))
    assert opened == [expected[path.stem] for path in paths]


def own_pickle(value):
    """Without the hooks by which Dask, once imported, takes over the pickling of all errors."""
    pickler = pickle.Pickler(file := io.BytesIO())
    pickler.dispatch_table = {}
    pickler.dump(value)
    return file.getvalue()


class PublicNamesOnly(pickle.Unpickler):
    def find_class(self, module, name):
        if module.startswith("knotshadow"):
            assert name in {"knotshadow": ks, "knotshadow.census": ks.census}[module].__all__
        else:
            assert module.startswith("numpy") or (module, name) == ("builtins", "complex")
        return super().find_class(module, name)


def test_new_pickles_hold_only_public_names_and_plain_data():
    """The rows of a file are no values: they pickle only to be handed to a worker."""
    with pytest.raises(ks.InputError) as refusal:
        ks.read("3_11x")
    values = [pickle.loads(path.read_bytes()) for path in PICKLES if "rows-of" not in path.name]
    values += [
        ks.spectrum("[1,2,1,2,1,2,1,2,1,2,1,2,1,2]"),
        ks.identify("8_17"),
        ks.parse("T(2,5)"),
        ks.parse([(0.0, 0.0, 0.0), (1.0, 1.0, 0.0), (1.0, 0.0, 1.0), (0.0, 1.0, 1.0)]),
        ks.resolve("7_4", "0_1", nearest=True),
        ks.decide("P(3,5,7)", "6_3"),
        refusal.value,
    ]
    for value in values:
        assert contents(PublicNamesOnly(io.BytesIO(own_pickle(value))).load()) == contents(value)


@each_release
def test_certificates(release, cli):
    path = release / "certificates.jsonl"
    lines = path.read_text().splitlines()
    assert all(map(ks.verify, lines))
    outcome = cli("verify", path, "--json")
    assert [record["valid"] for record in outcome.records] == [True] * len(lines)


@each_release
def test_canonical_codes(release):
    for line in (release / "canonical.tsv").read_text().splitlines():
        code, canonical = line.split("\t")
        assert ks.canonical(ks.parse(code).shadow).gauss() == canonical


@each_release
@pytest.mark.parametrize(
    "argv", [["diagrams", 7], ["avoiding", "6_1", "--crossings", 9]], ids=lambda a: a[0]
)
def test_checkpoints(release, argv, cli, tmp_path, monkeypatch):
    folder = shutil.copytree(release / argv[0], tmp_path / "run")
    monkeypatch.setattr("knotshadow.support.checkpoint.Checkpoint.save", None)
    records = cli("census", *argv, "--json", "--checkpoint", folder).records
    stored = map(json.loads, (release / f"{argv[0]}.jsonl").read_text().splitlines())
    assert all(map(holds, records, stored))
    assert len(records) == len((release / f"{argv[0]}.jsonl").read_text().splitlines())


def holds(new, old):
    """Whether a JSON value is the old one, but for added keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old
