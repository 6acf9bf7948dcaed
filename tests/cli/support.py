"""Running the command: in this process for what it prints, in another for signals and pipes."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from a2sat.cli import main
from tests.support import ROOT

INPUTS = Path(__file__).parent / "inputs"
PICNIC = ROOT / "docs/examples/picnic.a2sat"
FOUR = ROOT / "docs/examples/four.cnf"

linux = pytest.mark.skipif(
    sys.platform != "linux", reason="needs Linux's signals, limits and pipes"
)


class Run(NamedTuple):
    status: int
    out: str
    err: str


def run(*words):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(list(map(str, words)))
    return Run(status, out.getvalue(), err.getvalue())


def solved(*words):
    """The JSON of a solve that must end well, with no warning."""
    status, out, err = run("solve", *words, "--output", "json")
    assert (status, err, out.count("\n")) == (0, "", 1)
    return json.loads(out, parse_float=Decimal)


def refused(*words):
    """The one line with which the command must exit 2."""
    status, out, err = run(*words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("a2sat: error: ")
    return err


def start(*words, env=None, **options):
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(
        [sys.executable, "-m", "a2sat", *map(str, words)],
        env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
        text=True,
        **{**pipes, **options},
    )


def finish(process, stdin=None):
    try:
        out, err = process.communicate(stdin, timeout=120)
    finally:
        process.kill()
    return Run(process.returncode, out, err)


def capped(name, size):
    """A ``preexec_fn`` that sets one resource limit, and one on processor time."""
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(getattr(resource, name), (size, size))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    return cap
