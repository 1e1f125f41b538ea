"""All resolutions, against a loop in Regina."""

import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import regina

from benchmarks import shapes
from benchmarks.measure import peak_bytes, report, seconds
from knotshadow import Diagram, connected_sum, read
from knotshadow.structure.braids import closed_braid

DATA = Path(__file__).parents[1] / "tests" / "data"
PEAK = """
import atexit, sys
from knotshadow.cli.main import run
atexit.register(lambda: print(open("/proc/self/status").read(), file=sys.stderr))
run()
"""


def regina_seconds_each(shadows, seed=0):
    """Build, simplify and take the Jones polynomial of one random resolution of each shadow."""
    random = np.random.default_rng(seed)
    codes = [Diagram(s, random.choice([1, -1], s.crossings)).pd() for s in shadows]

    simplify = getattr(regina.Link, "simplify", None) or regina.Link.intelligentSimplify

    def loop():
        for code in codes:
            link = regina.Link.fromPD(code)
            simplify(link)
            link.jones()

    return seconds(loop, 1) / len(codes)


def run(code, *flags):
    """Seconds and peak bytes of the whole command, on Linux."""
    argv = [sys.executable, "-c", PEAK, "spectrum", "-", "--json", *flags]
    start = time.perf_counter()
    result = subprocess.run(argv, input=str(code), capture_output=True, text=True, check=True)
    return time.perf_counter() - start, peak_bytes(result.stderr)


def against_regina(name, shadow, at_least, *flags, repeats=3):
    peer = regina_seconds_each([shadow] * 3000)
    ours, peak = min(run(shadow, *flags) for _ in range(repeats))
    figures = f"{ours:.2f} s, {peak / 2**20:,.0f} MB, Regina {peer * 1e6:.0f} µs a resolution"
    report(name, figures, peer * 2**shadow.crossings / ours, at_least=at_least)


def proved():
    records = map(json.loads, (DATA / "big-spectra.jsonl").read_text().splitlines())
    shadows = {record["crossings"]: read(record["pd"]) for record in records}
    for n, at_least in {20: 50, 24: 150, 30: 10_000}.items():
        against_regina(f"random, {n} crossings", shadows[n], at_least, repeats=1 if n == 30 else 3)
    against_regina("(1 2)^15", closed_braid([1, 2] * 15).shadow, 6000, repeats=1)
    against_regina("(1 2 3)^7", closed_braid([1, 2, 3] * 7).shadow, 50)
    against_regina("(1 2 3 4)^6", closed_braid([1, 2, 3, 4] * 6).shadow, 50, repeats=1)


def quick():
    for name, word in [("(1 2 3 4)^6", [1, 2, 3, 4] * 6), ("(1 2 3)^8", [1, 2, 3] * 8)]:
        against_regina(f"{name}, --quick", closed_braid(word).shadow, 2000, "--quick", repeats=5)


def samples():
    shadows = {f"random {n}": shapes.random_prime(n) for n in (30, 100)} | {
        "grid": shapes.grid(100)
    }
    for name, shadow in shadows.items():
        took, _ = run(shadow, "--sample", "10000")
        report(f"--sample, {name}", f"{shadow.crossings} crossings, {took / 10:.3f} ms a sample")


def other_shapes():
    word = np.tile([1, 2, 3, 4], 15) * np.random.default_rng(0).choice([1, -1], 60)
    cases = {
        "(1 2 3 4 5)^6, --quick": [closed_braid([1, 2, 3, 4, 5] * 6).shadow, "--quick"],
        "(1 2 3 4 5)^6, falling back": [closed_braid([1, 2, 3, 4, 5] * 6).shadow],
        "13 crossings, proved (13a_4877)": ["13a_4877"],
        "13 crossings, proved (13n_4587)": ["13n_4587"],
        "T(2,1001)": ["T(2,1001)"],
        "P(33,31,29)": [shapes.columns(33, 31, 29)],
        "50 trefoils": [shapes.trefoils(150)],
        "8_18 with 10^5 curls": [connected_sum(read("8_18"), shapes.nested_curls(10**5))],
        "60 crossings, 10 unknown": [
            json.dumps(closed_braid(word).pd()),
            "--unknown",
            "1,7,13,19,25,31,37,43,49,55",
        ],
    }
    for name, arguments in cases.items():
        took, peak = run(*arguments)
        report(name, f"{took:.2f} s, {peak / 2**20:,.0f} MB")


def main():
    proved()
    quick()
    samples()
    other_shapes()
