"""Run one corpus of commands on two versions of knotshadow, and print what differs.

OLD and NEW are commits, or folders that hold a built checkout. The status is 1 if anything differs.
"""

import argparse
import difflib
import hashlib
import io
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import tarfile
import tempfile
import time
import warnings
from importlib import metadata
from pathlib import Path

import corpus

SCRIPT = Path(__file__).resolve()
ROOT = SCRIPT.parent.parent
STORE = ROOT / "build" / "compare"
# The corpus draws on the tests and manual of release 0.2.0, so that later edits do not change it.
RELEASE = "9253c83"
# An early release may search for minutes where a later one answers at once.
SECONDS_FOR_A_CASE = 5
ATTRIBUTES = """labels signs target answer reason kind sentence source details notes core changes
fewest certificate total counts proved links count probability grade candidates label example"""


def git(*words):
    return subprocess.run(["git", "-C", ROOT, *words], stdout=subprocess.PIPE, check=True).stdout


def files_in(folder):
    paths = sorted(p for p in folder.rglob("*") if p.is_file() and "__pycache__" not in p.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def checkout(side):
    if (Path(side) / "src" / "knotshadow").is_dir():
        return Path(side).resolve()
    folder = STORE / git("rev-parse", "--verify", f"{side}^{{commit}}").decode().strip()
    if not (folder / "built").exists():
        print(f"building {side} in {folder}", file=sys.stderr)
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-xC", folder], input=git("archive", folder.name), check=True)
        command = [sys.executable, "setup.py", "-q", "build_ext", "--inplace"]
        subprocess.run(command, cwd=folder, stdout=sys.stderr, check=True)
        (folder / "built").touch()
    return folder


def describe(value):
    """Return what JSON can hold of a public value."""
    if hasattr(value, "tolist"):
        return value.tolist()
    names = [name for name in ATTRIBUTES.split() if not callable(getattr(value, name, print))]
    return {"repr": repr(value)} | {name: getattr(value, name) for name in names}


class TooSlow(BaseException):
    """Not an Exception, so that no command takes it for a bad row."""


def give_up(*_):
    raise TooSlow


def run_case(case, main, public):
    result, data = {}, case.get("stdin", b"")
    for step, argv in enumerate(case.get("steps", [None]), 1):
        sys.stdin = io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)), "utf-8")
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", "backslashreplace") for _ in range(2))
        sys.stdout, sys.stderr = out, err
        with warnings.catch_warnings(record=True) as caught:
            try:
                signal.setitimer(signal.ITIMER_PROF, SECONDS_FOR_A_CASE)
                if argv is None:
                    print(json.dumps(eval(case["call"], public), default=describe))
                status = 0 if argv is None else main(argv)
            except SystemExit as error:
                status = error.code
            except TooSlow:
                status = "too slow"
            except Exception as error:  # without the traceback, which names private modules
                status = f"raised {type(error).__name__}: {error}"
            signal.setitimer(signal.ITIMER_PROF, 0)
        data, notes = out.detach().getvalue(), err.detach().getvalue()
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        result[f"status {step}"] = str(status)
        result[f"stdout {step}"] = data.decode(errors="backslashreplace")
        result[f"stderr {step}"] = notes.decode(errors="backslashreplace")
        result[f"warnings {step}"] = "\n".join(repr(warning.message) for warning in caught)
    for path in Path().glob("out.*"):
        result[path.name] = path.read_bytes().decode(errors="backslashreplace")
        path.unlink()
    return result


def work(source, record):
    """Run the cases on standard input, in the side's own process and an empty folder."""
    if hasattr(os, "sched_setaffinity"):  # with one core, no command starts workers
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, [cores[os.getpid() % len(cores)]])
    import knotshadow
    from knotshadow.cli.main import main

    if not Path(knotshadow.__file__).is_relative_to(source):
        sys.exit(f"{knotshadow.__file__} hides the package in {source}")
    signal.signal(signal.SIGPROF, give_up)
    cases, files = pickle.load(sys.stdin.buffer)
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)
    public = {name: getattr(knotshadow, name) for name in knotshadow.__all__ if name != "explore"}
    results = {name: run_case(case, main, public) for name, case in cases.items()}
    Path("record").write_text(json.dumps(results))
    Path("record").replace(record)


def record_of(side, cases, files, use_cache):
    source, start = checkout(side) / "src", time.monotonic()
    # Extras change answers, so the installed packages are part of the key.
    packages = sorted(f"{package.name} {package.version}" for package in metadata.distributions())
    parts = [cases, files, files_in(source), SCRIPT.read_bytes(), sys.version, packages]
    record = STORE / f"{hashlib.sha256(repr(parts).encode()).hexdigest()[:20]}.json"
    is_cached = use_cache and record.exists()
    if not is_cached:
        env = os.environ | {"PYTHONPATH": str(source), "PYTHONHASHSEED": "0", "COLUMNS": "100"}
        command = [sys.executable, "-X", "faulthandler", SCRIPT, "--work", source, record]
        with tempfile.TemporaryDirectory(dir=STORE) as folder:
            job = pickle.dumps((cases, files))
            subprocess.run(command, input=job, cwd=folder, env=env, check=True)
    took = "cached" if is_cached else f"{time.monotonic() - start:.0f} s"
    print(f"{side}: {len(cases)} cases, {took}", file=sys.stderr)
    return json.loads(record.read_text())


def show(key, old, new):
    """Print the first line that differs, from just before the place."""
    olds, news = old.splitlines(keepends=True), new.splitlines(keepends=True)
    changes = [
        c for c in difflib.SequenceMatcher(None, olds, news).get_opcodes() if c[0] != "equal"
    ]
    _, a, b, c, d = changes[0]
    old, new = "".join(olds[a:b]), "".join(news[c:d])
    same = next((i for i, x in enumerate(old) if x != new[i : i + 1]), len(old))
    at = max(0, same - 50)
    print(f"  {key}\n    - {old[at : at + 160]!r}\n    + {new[at : at + 160]!r}")


def compare():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old")
    parser.add_argument("new")
    parser.add_argument("--only", default="", metavar="PATTERN", help="a regex for cases' names")
    parser.add_argument("--data", action="append", default=[], type=Path, metavar="FOLDER")
    parser.add_argument("--no-cache", action="store_true", help="run both sides afresh")
    args = parser.parse_args()
    STORE.mkdir(parents=True, exist_ok=True)
    with tarfile.open(fileobj=io.BytesIO(git("archive", RELEASE, "docs", "tests"))) as archive:
        release = {item.name: archive.extractfile(item).read() for item in archive if item.isfile()}
    extra = {}
    for i, folder in enumerate(args.data):
        if not folder.is_dir():
            parser.error(f"{folder} is no folder")
        extra |= {f"data{i}/{path}": data for path, data in files_in(folder).items()}
    cases, files = corpus.build(release, extra)
    cases = {name: case for name, case in cases.items() if re.search(args.only, name)}
    if not cases:
        parser.error("no case fits --only")
    old, new = (record_of(side, cases, files, not args.no_cache) for side in (args.old, args.new))
    different = [name for name in cases if old[name] != new[name]]
    for name in different:
        print(repr(name[:200])[1:-1])
        for key in old[name] | new[name]:
            if old[name].get(key) != new[name].get(key):
                show(key, old[name].get(key, "(no file)"), new[name].get(key, "(no file)"))
    print(f"{len(different)} of {len(cases)} cases differ")
    return 1 if different else 0


if __name__ == "__main__":
    try:
        sys.exit(work(*sys.argv[2:]) if sys.argv[1:2] == ["--work"] else compare())
    except subprocess.CalledProcessError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
