"""The exact search by halves, and the search for links that are planted in large shadows."""

import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

import numpy as np
import regina

import knotshadow as ks
from benchmarks import shapes
from benchmarks.measure import COMMAND, command_seconds, peak_bytes, report, seconds
from knotshadow.invariants._halves import INSTRUCTION_SETS, multiply_in_registers
from knotshadow.invariants.halves import Halves
from knotshadow.support.threads import core_count
from knotshadow.table import entries
from knotshadow.witness.target import read_target

MEDIUM = Path(__file__).parents[1] / "tests" / "data" / "medium.jsonl"
# No shadow here has many resolutions with its Jones value, so the scan is all the work.
RARE = "13a_4603"


def planted(target, crossings, seed=0):
    """The shadow of a diagram of a target, tangled by Regina's moves until it is so large."""
    random, link = Random(seed), regina.Link.fromPD(read_target(target).diagram.pd())
    while link.size() < crossings - 1:
        for _ in range(60):
            link.r3(link.crossing(random.randrange(link.size())), random.randrange(2))
        size = link.size()
        while link.size() == size:
            one, other = (link.crossing(random.randrange(size)) for _ in range(2))
            sides = [random.randrange(2) for _ in range(4)]
            link.r2(one.strand(sides[0]), sides[1], other.strand(sides[2]), sides[3])
    return ks.read(link.pdData())


def planted_targets(kind, count, seed=0):
    """Sums of 16 to 24 crossings, or prime knots of 14 and 15, each with a size from 100 to 300."""
    random = Random(seed)
    for number in range(count):
        if kind == "sums":
            parts, left = [], random.randint(16, 24)
            while left >= 3:
                size = random.randint(3, min(13, left))
                names = [name for name in entries.names() if re.match(rf"{size}[_an]", name)]
                parts.append(random.choice(("", "m")) + random.choice(names))
                left -= size
            target = "#".join(parts)
        else:
            target = _random_knot(14 + number % 2, random)
        yield target, random.randint(100, 300)


def _random_knot(crossings, random):
    """A prime knot that Regina cannot simplify, and that is beyond the table."""
    while True:
        shadow = shapes.random_polygons(crossings, 1, random.randrange(10**6))
        alternating = 1 - 2 * (np.argsort(shadow.visits)[::2] % 2)
        flips = np.array([random.choice((1,) * 5 + (-1,)) for _ in range(crossings)])
        text = json.dumps(ks.Diagram(shadow, alternating * flips).pd())
        link = read_target(text).link
        if link.is_drawn and link.is_prime and link.only_summand.crossings == crossings:
            return text


def grown(shadow):
    halves = Halves(shadow, np.zeros(shadow.crossings, np.int8))
    if halves.work < np.inf:
        list(halves.grow())
    return halves if halves.work < np.inf else None


def peak_rate(instructions):
    """Products in a second, on all cores, with nothing to load or test."""
    rounds, cores = 2 * 10**7, core_count()
    with ThreadPoolExecutor(cores) as pool:
        run = lambda: sum(pool.map(multiply_in_registers, [rounds] * cores, [instructions] * cores))  # noqa: E731
        return run() / seconds(run)


def scan():
    peak, link = peak_rate(INSTRUCTION_SETS[-1]), read_target(RARE).link
    report("peak rate", f"{peak:.2e} products a second with {INSTRUCTION_SETS[-1]}")
    cases = {
        "random, 44 crossings": shapes.random_polygons(44, 1, 2),
        "(1 2 3)^11": ks.read([1, 2, 3] * 11),
        "(1 2 3 4)^8": ks.read([1, 2, 3, 4] * 8),
    }
    for name, shadow in cases.items():
        halves, times = grown(shadow), {}
        for instructions in INSTRUCTION_SETS:
            run = lambda: list(halves.matching([link], instructions))  # noqa: B023, E731
            times[instructions] = seconds(run, 1 if instructions == "portable" else 3)
        rate = halves.pairs / min(times.values())
        others = ", ".join(f"{key} {value:.2f} s" for key, value in times.items())
        # Of each two pairs that are mirror images, only one is multiplied.
        figures = (
            f"{halves.pairs:.1e} pairs of {halves.dimension}: {others}; "
            f"{rate * halves.dimension / 2 / peak:.0%} of the peak; 10^10 pairs a second"
        )
        report(name, figures, rate / 1e10, at_least=1)


def medium():
    cases = map(json.loads, MEDIUM.read_text().splitlines())
    times = [
        command_seconds(COMMAND, "decide", case["code"], "--into", case["target"], repeats=1)
        for case in cases
    ]
    figures = f"{len(times)} commands, median {np.median(times):.2f} s; slowest"
    report("30 to 44 crossings", figures, max(times), at_most=30)


def scan_whole(code):
    """Print the number of pairs, and this process's peak memory in MB."""
    if halves := grown(ks.read(code)):
        list(halves.matching([read_target(RARE).link]))
    print(halves and halves.pairs, peak_bytes(Path("/proc/self/status").read_text()) >> 20)


def reach():
    """The time for all pairs, in a process of its own, until that is more than 30 s."""
    program = "import sys, benchmarks.search as b; b.scan_whole(sys.argv[1])"
    series = {
        **{
            f"random, seed {seed}": map(
                partial(shapes.random_polygons, seed=seed), range(46, 70, 2)
            )
            for seed in range(3)
        },
        **{
            f"braids on {k} strands": map(partial(_braid, k), range(first, 70, 2))
            for k, first in ((3, 40), (4, 37), (6, 27))
        },
    }
    for name, shadows in series.items():
        reached = "nothing"
        for shadow in shadows:
            start, command = time.perf_counter(), [sys.executable, "-c", program, shadow.gauss()]
            try:
                pairs, megabytes = subprocess.check_output(command, timeout=30, text=True).split()
            except subprocess.TimeoutExpired:
                break
            if pairs == "None":
                break
            took = time.perf_counter() - start
            reached = f"{shadow.crossings} crossings: {int(pairs):.1e} pairs, "
            reached += f"{took:.1f} s, {megabytes} MB"
            if took > 15:
                break
        report(name, reached)


def _braid(strands, crossings):
    """The shadow of (1 2 ...)^k, cut off after so many letters."""
    return ks.read([1 + at % (strands - 1) for at in range(crossings)])


def plants():
    for kind in ("sums", "knots"):
        times = []
        for seed, (target, crossings) in enumerate(planted_targets(kind, 30)):
            shadow, start = planted(target, crossings, seed), time.perf_counter()
            if ks.decide(shadow, target).answer:
                times.append(time.perf_counter() - start)
        figures = f"{len(times)} of 30 found, median {np.median(times):.1f} s; in 10"
        report(f"planted {kind}", figures, len(times) / 3, at_least=9)


def main():
    scan()
    medium()
    reach()
    plants()
