"""What a certificate says it is about: the problem, and how its graph's file was read.

Nothing rests on it. It only chooses the formula that the steps are checked against, and the
verdict then names that problem and that reading.
"""

import json

from attrs import asdict, frozen

from a2sat.graphs.cover import VertexCover
from a2sat.graphs.graph import Reading
from a2sat.graphs.problem import Problem
from a2sat.graphs.solutions import Solution

_PREFIX = "graph:"
_VERSION = 1
_TYPES = {
    "version": int,
    "problem": str,
    "above_matching": bool,
    "format": str,
    "header": bool,
    "weight": str,
    "decimal_mark": str,
}


@frozen
class Subject:
    problem: str
    above_matching: bool
    reading: Reading


def subject_text(problem: Problem[Solution]) -> str:
    """One word of printable ASCII."""
    origin = problem.graph.origin
    entries = {
        "version": _VERSION,
        "problem": problem.name,
        "above_matching": (isinstance(problem, VertexCover) and problem.above_matching) or None,
        **asdict(Reading() if origin is None else origin.reading),
    }
    given = {key: value for key, value in entries.items() if value is not None}
    return _PREFIX + json.dumps(given, separators=(",", ":")).replace(" ", "\\u0020")


def parse_subject(text: str) -> Subject | None:
    """The subject, or ``None`` for text that this version does not write."""
    try:
        entries = json.loads(text.removeprefix(_PREFIX))
    except (ValueError, RecursionError):
        return None
    if not text.startswith(_PREFIX) or not isinstance(entries, dict):
        return None
    if any(type(value) is not _TYPES.get(key) for key, value in entries.items()):
        return None
    if entries.pop("version", None) != _VERSION or "problem" not in entries:
        return None
    return Subject(entries.pop("problem"), entries.pop("above_matching", False), Reading(**entries))
