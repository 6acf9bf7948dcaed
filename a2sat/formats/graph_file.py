"""Read a graph: tell its format, and hand the text to that format's reader."""

import os
import re

from attrs import evolve

from a2sat.formats import limits
from a2sat.formats.graph_dimacs import PROBLEM_LINE, read_dimacs
from a2sat.formats.graph_list import Use, read_list
from a2sat.formats.source import FilePath, byte_chunks, source_name, warn
from a2sat.graphs.graph import Graph, Origin, Reading
from a2sat.model.errors import InputError, UsageError

FORMATS = ("edges", "huffner", "rudy", "pace", "dimacs", "graphml", "gml")
DECIMAL_MARKS = ("point", "comma")

SIZE_LIMIT = 256 * limits.MIB
LINE_COUNT_LIMIT = 20_000_000
"""Every row is held at once, so these lie below the limits for formulas."""

_HEAD = 2**20
_FIRST_LINE = 1000
_EXTENSIONS = {".mc": "rudy", ".rudy": "rudy", ".graphml": "graphml", ".gml": "gml"}
_COMPRESSED = r"\.(?:gz|bz2|xz)$"

# Files that would pass for an edge list, and give another graph.
_FOREIGN = {
    r"%%MatrixMarket": "a Matrix Market file: delete its line of sizes",
    r"% *bip\b": "a KONECT bipartite graph, whose sides reuse numbers: rename one side",
    r"\*(?:Vertices|Network)\b": "a Pajek file: keep only the lines of edges",
    r"(?:strict +)?(?:di)?graph\b[^\n{]{0,200}\{": "a DOT file: write one edge a line",
    r"\{\s*\"|\[\s*[\[{]": "JSON: write one edge a line",
    r"[(\[][^()\[\]\n,]+,[^()\[\]\n]+[)\]],? *\n": "a list of pairs: delete their brackets",
    r"[^\s#%]\S* +(?:--?|<?->) +\S+ *\n": "a list with dashes or arrows: delete them",
}


def read_graph(path: FilePath, reading: Reading, use: Use) -> Graph[int | str]:
    """The graph, or an ``InputError`` that starts with the file's name."""
    _check(reading)
    name = source_name(path)
    if reading.format is None:
        extension = os.path.splitext(re.sub(_COMPRESSED, "", name.lower()))[1]
        reading = evolve(reading, format=_EXTENSIONS.get(extension))
    text, origin = _text(path, name), Origin(name, reading)
    try:
        graph = _parsed(text, reading.format or _format_of(text[:_HEAD]), origin, use)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if not graph.vertices:
        warn(f"{name}: the graph is empty")
    return graph


def _parsed(text: str, form: str, origin: Origin, use: Use) -> Graph[int | str]:
    if form in ("graphml", "gml"):
        from a2sat.formats.graph_markup import read_markup

        return read_markup(text, form, origin, use)
    if form in ("pace", "dimacs"):
        return read_dimacs(text, origin)
    return read_list(text, origin, use)


def _check(reading: Reading) -> None:
    if reading.format not in (None, *FORMATS):
        raise UsageError(f"a graph's format is one of {', '.join(FORMATS)}; not {reading.format!r}")
    if reading.decimal_mark not in (None, *DECIMAL_MARKS):
        raise UsageError(f"the decimal mark is 'point' or 'comma', not {reading.decimal_mark!r}")
    if not isinstance(reading.header, bool | None) or not isinstance(reading.weight, str | None):
        raise UsageError("header is True or False, and weight is the name of a column")


def _text(path: FilePath, name: str) -> str:
    pieces, size, lines = [], 0, 0
    for piece in byte_chunks(path):
        size, lines = size + len(piece), lines + piece.count(b"\n")
        if lines > LINE_COUNT_LIMIT:
            raise InputError(
                f"{name}: it passes the limit of {LINE_COUNT_LIMIT:,} lines for a graph"
            )
        if size > SIZE_LIMIT:
            most = SIZE_LIMIT // limits.MIB
            raise InputError(f"{name}: it is larger than the limit of {most} MiB for a graph")
        pieces.append(piece)
    return b"".join(pieces).decode()


def _format_of(head: str) -> str:
    head = head.lstrip()
    if head.startswith(("<?xml", "<graphml", "<!")):
        return "graphml"
    if "[" in head and re.search(r"(?m)^[ \t]*graph\s*\[", head):
        return "gml"
    declared = re.search(PROBLEM_LINE, head) if "p" in head or "P" in head else None
    if declared is not None and _declares(declared[1].lower(), head[: declared.start()]):
        return "dimacs"
    for start, advice in _FOREIGN.items():
        if re.match(start, head[:_FIRST_LINE], re.IGNORECASE):
            raise InputError(f"this is {advice}, and give --format edges")
    return "edges"


def _declares(kind: str, before: str) -> bool:
    """Whether ``p KIND n m`` is a problem line, and not an edge from p with a weight and a time."""
    known = ("td", "tw", "vc", "ds", "edge", "edges", "col", "sp", "cep", "cnf", "wcnf")
    return kind in known or (
        len(kind) > 1 and all(line.lstrip()[:1] in "cC#%" for line in before.split("\n"))
    )
