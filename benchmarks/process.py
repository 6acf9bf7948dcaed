"""Whole processes, timed from start to exit."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from attrs import frozen

HERE = Path(__file__).resolve().parent


@frozen
class Finished:
    """How a process ended. ``complaint`` is the last line of its standard error."""

    status: int
    seconds: float
    peak_bytes: int
    output: str
    complaint: str


def run_python(arguments: Sequence[str | Path], limit: float) -> Finished:
    """Run this interpreter on the arguments, and kill it after ``limit`` seconds."""
    with tempfile.TemporaryDirectory() as folder:
        output, errors = Path(folder, "output"), Path(folder, "errors")
        launcher = [sys.executable, "-I", "-S", HERE / "launcher.py", str(limit), output, errors]
        command = [str(word) for word in (*launcher, sys.executable, *arguments)]
        used = subprocess.run(command, capture_output=True, text=True, check=True)
        status, seconds, peak = used.stdout.split()
        complaint = errors.read_text(errors="replace").strip().rpartition("\n")[2]
        return Finished(int(status), float(seconds), int(peak), output.read_text(), complaint)


def solve_arguments(path: Path, *options: str | Path) -> list[str | Path]:
    """The command line of a2sat."""
    return ["-m", "a2sat", "solve", path, "--output", "json", *options]
