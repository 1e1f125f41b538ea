"""Timing, and the lines of the report."""

import gc
import re
import subprocess
import sys
import time
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("knotshadow"))


def seconds(action, repeats=3):
    """The best of several runs."""
    best = float("inf")
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        result = action()
        best = min(best, time.perf_counter() - start)
        del result
    return best


def command_seconds(*argv, repeats=3):
    return seconds(lambda: subprocess.run(argv, check=True, capture_output=True), repeats)


def peak_bytes(status):
    """From Linux's /proc/self/status. `getrusage` would give a child its parent's peak."""
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", status)[1])


def report(what, figures, value=None, *, at_most=None, at_least=None):
    """Print one measurement, with its target if it has one."""
    target = ""
    if value is not None:
        met = value <= at_most if at_least is None else value >= at_least
        bound = f"at most {at_most:,}" if at_least is None else f"at least {at_least:,}"
        target = f"  => {value:,.2f} ({bound}: {'met' if met else 'MISSED'})"
    print(f"{what:<34} {figures}{target}", flush=True)
