"""Optional packages: together, and missing."""

import json
import subprocess
import sys

import pytest

HIDE = "import sys; sys.modules.update(dict.fromkeys({hidden})); "
RUN = "from knotshadow.cli.main import run; run()"
EXTRAS = ["snappy", "spherogram", "regina", "distributed", "matplotlib", "sage_wheels"]


def without_extras(*argv, cwd):
    command = [
        sys.executable,
        "-c",
        f"import os; os.environ['PATH'] = ''; {HIDE.format(hidden=EXTRAS)}{RUN}",
    ]
    return subprocess.run([*command, *argv], capture_output=True, text=True, cwd=cwd)


@pytest.mark.parametrize(
    ("argv", "extra"),
    [
        (["census", "shadows", "3"], "plantri"),
        (["draw", "3_1", "-o", "a.png"], "images"),
        (["decide", "3_1", "--scheduler", "tcp://127.0.0.1:1"], "dask"),
    ],
)
def test_a_missing_extra_says_what_to_install(argv, extra, tmp_path):
    result = without_extras(*argv, cwd=tmp_path)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert f'pip install ".[{extra}]"' in result.stderr


@pytest.mark.parametrize(
    "argv",
    [["resolve", "8_18", "--into", "5_2"], ["spectrum", "11n_34"], ["draw", "3_1", "-o", "a.svg"]],
)
def test_the_base_install_needs_none(argv, tmp_path):
    result = without_extras(*argv, cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")


def test_snappy_dask_and_regina_can_share_a_process():
    program = (
        "import snappy, knotshadow.cluster, knotshadow, sys;"
        "assert sys.modules['snappy'] is snappy;"
        "print(knotshadow.to_regina('3_1').size())"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "3\n"


# Telling 13n_5000's resolutions apart needs SnapPy, so each program says whether it was loaded.
IN_THREADS = """
import os, signal, sys, time
from concurrent.futures import ThreadPoolExecutor
import knotshadow
from knotshadow.naming import geometry
from knotshadow.table.targets import read_link

def differ(first, second):
    return geometry.differs(knotshadow.read_diagram(first), read_link(second))

with ThreadPoolExecutor(3) as pool:
    pairs = [pool.submit(differ, *pair) for pair in [("10_132", "5_1"), ("5_2", "5_2")]]
    rows = pool.submit(knotshadow.spectrum, "13n_5000").result()
print(*(pair.result() for pair in pairs), {row.grade for row in rows}, "snappy" in sys.modules)
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(5)
except KeyboardInterrupt:
    print("interrupted")
# The thread that loaded SnapPy is gone.
print(differ("11n_19", "4_1"), round(float(sys.modules["snappy"].Manifold("4_1").volume()), 2))
"""


def test_snappy_can_first_be_needed_in_a_thread():
    output = subprocess.check_output([sys.executable, "-c", IN_THREADS], text=True)
    assert output.splitlines() == ["True False {'proved'} True", "interrupted", "True 2.03"]


def test_a_certificate_for_a_name_of_snappys_is_verified_without_it(cli, tmp_path):
    (tmp_path / "proof.json").write_text(
        cli("resolve", "K14n5000", "--into", "K14n5000", "--json").out
    )
    result = without_extras("verify", "proof.json", "--json", cwd=tmp_path)
    record = json.loads(result.stdout)
    assert (result.returncode, record["valid"]) == (0, True)
    assert record["notes"] == ["without SnapPy it is not checked that the target is K14n5000"]
    text = without_extras("verify", "proof.json", cwd=tmp_path).stdout
    assert text.endswith("shows the target that it holds\n")
    asked = without_extras("verify", "proof.json", "--into", "K14n5000", cwd=tmp_path)
    assert (asked.returncode, "pip install" in asked.stderr) == (2, True)
