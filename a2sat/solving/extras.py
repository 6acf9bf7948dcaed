"""What an engine may be asked for beside its finding."""

from collections.abc import Callable
from typing import Protocol, TypedDict

from a2sat.files.source import FilePath
from a2sat.model.literal import Literal


class Submitting(Protocol):
    """A ``concurrent.futures.Executor`` or a Dask ``Client``, neither of which need be imported."""

    def submit(self, function: Callable[[], object], /) -> object: ...


class Extras(TypedDict, total=False):
    """A key is present only where it is asked for, and only for an engine that supports it."""

    debug: bool
    certificate: tuple[FilePath, bytes]  # where it goes, and its header
    trace: FilePath
    jobs: int
    executor: Submitting
    checkpoint: FilePath


def header(subject: str, assumed: tuple[Literal, ...]) -> bytes:
    """The lines of a certificate before its steps."""
    import json

    assumptions = json.dumps([literal.signed for literal in assumed])
    return f"a2sat-certificate 2\nsubject {subject}\nassume {assumptions}\n".encode("ascii")
