"""From the words for the ends of edges to a graph with numbered vertices."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import chain

from a2sat.formats.graph_heading import is_count
from a2sat.formats.numerals import quoted
from a2sat.formats.source import warn
from a2sat.graphs.graph import Graph, Origin
from a2sat.model.errors import InputError
from a2sat.model.weight import Weight

ISOLATED_LIMIT = 2_000_000
"""How many more vertices a header may declare than its edges have ends."""

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")  # short enough for any reader of JSON


def vertex_names(words: Sequence[str]) -> Sequence[int | str]:
    """Ints if every word is plainly one, and otherwise the words."""
    return list(map(int, words)) if all(map(_INTEGER.fullmatch, words)) else words


def named_graph(
    firsts: Sequence[str],
    seconds: Sequence[str],
    weights: tuple[Weight, ...] | None,
    origin: Origin,
) -> Graph[int | str]:
    """Numbers go in their own order, and names in that of the file."""
    words = list(dict.fromkeys(chain.from_iterable(zip(firsts, seconds, strict=True))))
    vertices = vertex_names(words)
    if vertices is words:
        _note_lookalikes(words, origin)
    else:
        words.sort(key=int)
        vertices = sorted(vertices)
    position = {word: at for at, word in enumerate(words)}.__getitem__
    ends = tuple(zip(map(position, firsts), map(position, seconds), strict=True))
    return Graph(tuple(vertices), ends, weights, origin=origin)


def numbered_graph(
    firsts: Sequence[str],
    seconds: Sequence[str],
    weights: tuple[Weight, ...] | None,
    sizes: tuple[int, int],
    origin: Origin,
) -> Graph[int | str]:
    """The graph of a format that declares its vertices. They count from 1, unless one is 0."""
    size, count = sizes
    words = {*firsts, *seconds}
    if not all(map(is_count, words)):
        for line, *ends in zip(origin.lines, firsts, seconds, strict=True):
            for word in filter(lambda word: not is_count(word), ends):
                raise InputError(f"line {line}: a vertex is a number from 1, not {quoted(word)}")
    used = set(map(int, words))
    first = 0 if 0 in used else 1
    last = max(size + first - 1, max(used, default=0))
    if last > ISOLATED_LIMIT + len(used):
        raise InputError(f"more than the limit of {ISOLATED_LIMIT:,} vertices would be isolated")
    if first == 0:
        warn(f"{origin.name}: there is a vertex 0, so the vertices were counted from 0")
    if last != size + first - 1:
        warn(f"{origin.name}: {size:,} vertices are declared, but the edges reach vertex {last}")
    if count != len(firsts):
        warn(f"{origin.name}: {count:,} edges are declared, but there are {len(firsts):,}")
    position = {word: int(word) - first for word in words}.__getitem__
    pairs = tuple(zip(map(position, firsts), map(position, seconds), strict=True))
    return Graph(tuple(range(first, last + 1)), pairs, weights, origin=origin)


def _note_lookalikes(words: Sequence[str], origin: Origin) -> None:
    """``Ann`` and ``ann``, or ``7`` and ``7.0``, stay two vertices, but may be meant as one."""
    seen: dict[str, str] = {}
    for word in words:
        key = " ".join(unicodedata.normalize("NFKC", word).casefold().split())
        if key[:1] in "+0123456789" and (whole := re.fullmatch(r"\+?([0-9]+)(?:[.,]0*)?", key)):
            key = whole[1].lstrip("0")
        if seen.setdefault(key, word) != word:
            warn(f"{origin.name}: {quoted(seen[key])} and {quoted(word)} are different vertices")
            return
