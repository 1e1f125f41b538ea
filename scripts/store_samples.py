"""Store what users may keep, as this version writes it: ``python scripts/store_samples.py``.

Run it once for each release. It fills ``tests/data/stored/VERSION``, which later versions must
still open (``tests/test_stored.py``) and which is never rewritten.
"""

import gzip
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np

import knotshadow as ks

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.stored import contents

FOLDER = Path(__file__).parents[1] / "tests" / "data" / "stored" / ks.__version__
TREFOIL = "[[1,5,2,4],[3,1,4,6],[5,3,6,2]]"
RESOLVED = [
    ("8_18", "8_19"),
    ("7_6", "m6_2"),
    ("8_18", "3_1#m3_1"),
    ("L11n432", "L11n432"),
    ("L11n437", "L11n437"),
    ("L11n437", "mL11n437"),
    ("L6a3", "T(2,6)"),
    ("Unlisted11", "Unlisted11"),
    ("1+ 2-, 1- 2+, ()", "unlink(3)"),
    ("a+ b- c+ a- b+ c-", "3_1"),
    ("P(4,4,4)", "L6a5"),
    ("T(3,10)", "T(3,7)"),
    ("T(3,10)", "mT(3,7)"),
    ("T(2,17)", "T(2,15)"),
    ("P(5,5,7)", "P(-3,5,7)"),
    ("T(3,8)#4_1", "T(3,7)#4_1"),
    ("T(4,6)", "3_1|0_1"),
    ("T(4,6)", "3_1|m3_1"),
]


def raised(action, *arguments):
    try:
        action(*arguments)
    except ks.KnotShadowError as error:
        return error


def values():
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False) + 0.05
    radii = 2 + np.cos(3 * angles)
    curve = np.column_stack([radii * np.cos(2 * angles), radii * np.sin(2 * angles)])
    curve = np.column_stack([curve, np.sin(3 * angles)]).round(3)
    return {
        "shadow": ks.read("1+ 2- 3+ 1- 2+ 3-"),
        "labelled shadow": ks.read("a+ b-, a- b+, ()"),
        "traced shadow": ks.read(curve),
        "diagram": ks.read_diagram(TREFOIL),
        "reading": ks.parse("4 6 2 10 12 8"),
        "families": ks.families(ks.torus_shadow(3)),
        "verdicts": ks.decide_all("7_4"),
        "searched verdicts": [ks.decide("8_18", name) for name in ("8_19", "6_1")],
        "reason": ks.decide("7_4", "5_1").reason,
        "witness": ks.resolve("8_18", "5_2"),
        "nearest witness": ks.resolve("7_4", "0_1", nearest=True),
        "witness of an unnamed target": ks.resolve("T(3,10)", ks.read_diagram("T(3,7)")),
        "witness of a split target": ks.resolve("T(4,6)", "3_1|0_1"),
        "verdicts on six crossings": [
            ks.decide(shadow, name) for shadow in ("L6a4", "P(4,4,4)") for name in ("L6a4", "L6a5")
        ],
        "verdicts beyond the table": [ks.decide("T(3,10)", t) for t in ("T(3,7)", "P(-3,5,7)")],
        "identity": ks.identify("8_17"),
        "identity with summands": ks.identify([1, -2] * 7 + [3] * 3),
        "spectrum beyond the table": ks.spectrum([1, -2] * 7, unknown=[1, 2, 3]),
        "spectrum": ks.spectrum("6_2"),
        "spectrum row": ks.spectrum("4_1").links[1],
        "spectrum of a sum": ks.spectrum("1+ 2- 3+ 4- 5+ 3- 4+ 5-, 1- 2+", mirrors=True),
        "spectrum with confidences": ks.spectrum("8_7", unknown={1: 0.9, 2: 0.7, 5: 0.55}),
        "spectrum by keys": ks.spectrum("[1,2,1,2,1,2,1,2,1,2,1,2,1,2]", quick=True),
        "sampled spectrum": ks.spectrum("7_6", sample=50),
        "census of diagrams": ks.census.diagrams(4, jobs=1),
        "avoiders": ks.census.avoiding("6_1", 7, jobs=1),
        "figure": ks.draw("4_1", labels=True),
        "figure of a witness": ks.draw(ks.resolve("5_2", "3_1")),
        "errors": [
            raised(ks.read, "1+ 2- 3+"),
            raised(ks.read, "[[1,5,2,4],[3,1,4,6],[5,3,6,2]"),
            raised(ks.resolve, "3_1", "4_1"),
            raised(ks.verify, "{}"),
        ],
    }


def command(*argv, text=None):
    argv = [sys.executable, "-m", "knotshadow", *map(str, argv)]
    return subprocess.run(argv, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def main():
    (FOLDER / "pickles").mkdir(parents=True)
    expected = {}
    for name, value in values().items():
        name = name.replace(" ", "-")
        (FOLDER / "pickles" / f"{name}.pickle").write_bytes(pickle.dumps(value))
        expected[name] = contents(value)
    (FOLDER / "pickles.json.gz").write_bytes(gzip.compress(json.dumps(expected).encode(), mtime=0))
    records = [command("resolve", shadow, "--into", into, "--json") for shadow, into in RESOLVED]
    (FOLDER / "certificates.jsonl").write_text("".join(records))
    codes = [shadow.gauss() for n in range(5) for shadow in ks.census.shadows(n)]
    codes += ["8_18", "L6a4", "L11n437", "13n_5000", "3_1#4_1", "1+ 2-, (), 1- 2+, 3+ 3-"]
    canonical = command("convert", "-", "--to", "canonical", text="\n".join(codes)).splitlines()
    lines = ["\t".join(pair) + "\n" for pair in zip(codes, canonical, strict=True)]
    (FOLDER / "canonical.tsv").write_text("".join(lines))
    for name, argv in {"diagrams": ["7"], "avoiding": ["6_1", "--crossings", "9"]}.items():
        output = command("census", name, *argv, "--json", "--checkpoint", FOLDER / name)
        (FOLDER / f"{name}.jsonl").write_text(output)


if __name__ == "__main__":
    main()
