"""A graph as the reductions see it: numbered vertices, and a sequence of edges."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Generic, Literal, TypeAlias, TypedDict, TypeVar

from attrs import AttrsInstance, field, fields, frozen

from a2sat.model.weight import Weight

N = TypeVar("N", bound=Hashable)
N_co = TypeVar("N_co", bound=Hashable, covariant=True)

Ends: TypeAlias = tuple[int, int]

Use: TypeAlias = Literal["nothing", "signs", "weights", "any"]
"""What a problem takes from the edges' numbers. A doubt that cannot change it is let pass.

"any" is like "weights", for a graph that is read before its problem is known.
"""


class Stored(AttrsInstance):
    """Pickled by field name. A field that an older pickle lacks takes its default."""

    __slots__ = ()

    def __getstate__(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(type(self))}

    def __setstate__(self, state: Mapping[str, object]) -> None:
        for each in fields(type(self)):
            object.__setattr__(self, each.name, state.get(each.name, each.default))


class ReadingKeywords(TypedDict, total=False):
    format: str | None
    header: bool | None
    source: str | int | None
    target: str | int | None
    weight: str | int | None
    decimal_mark: str | None
    weighted: bool | None
    vertex_weights: str | os.PathLike[str] | None
    instance: int | None


def _column_text(column: str | int | None) -> str | None:
    is_number = isinstance(column, Integral) and not isinstance(column, bool)
    return str(column) if is_number else column  # type: ignore[return-value]  # checked when read


def _path_text(path: str | os.PathLike[str] | None) -> str | None:
    return os.fsdecode(path) if isinstance(path, os.PathLike) else path


@frozen(kw_only=True, getstate_setstate=False)
class Reading(Stored):
    """What settles how a file is read. ``None`` leaves a matter to the file's content.

    format: the format's name
    header: whether the first row of a list names its columns
    source: the column of each edge's first end, by its name or by its number from 1
    target: the column of each edge's second end, likewise
    weight: the column or attribute that holds weights or signs
    decimal_mark: "point" or "comma", for a weight such as 1,234
    weighted: whether to take the vertices' weights from the file
    vertex_weights: the path of a table of vertices and their weights, matched by name
    instance: which of a file's several graphs, sheets or problems, from 1
    """

    format: str | None = None
    header: bool | None = None
    source: str | None = field(default=None, converter=_column_text)
    target: str | None = field(default=None, converter=_column_text)
    weight: str | None = field(default=None, converter=_column_text)
    decimal_mark: str | None = None
    weighted: bool | None = None
    vertex_weights: str | None = field(default=None, converter=_path_text)
    instance: int | None = None


@frozen(getstate_setstate=False)
class Origin(Stored):
    """The file that a graph came from, and the line of each edge where the format has lines.

    ``format`` is the format as it was settled. ``used`` pairs each role, such as "source" or
    "weight", with the column or attribute that played it.
    """

    name: str
    reading: Reading
    lines: Sequence[int] = ()
    format: str = field(default="", kw_only=True)
    used: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)


@frozen(repr=False, getstate_setstate=False)
class Graph(Stored, Generic[N_co]):
    """An undirected multigraph, as ``a2sat.graphs.read`` gives it.

    ``ends`` holds two positions in ``vertices`` for each edge. ``weights`` has a number of either
    sign for each edge, or is ``None`` where the graph has none. ``vertex_weights`` has a number
    for each vertex, or is ``None`` where each counts 1.
    """

    vertices: tuple[N_co, ...]
    ends: tuple[Ends, ...]
    weights: tuple[Weight, ...] | None = None
    vertex_weights: tuple[Weight, ...] | None = field(default=None, kw_only=True)
    origin: Origin | None = field(default=None, eq=False, kw_only=True)

    @property
    def edges(self) -> tuple[tuple[N_co, N_co], ...]:
        """The edges, by the names of their ends."""
        return named_pairs(self, self.ends)

    def __repr__(self) -> str:
        return f"<Graph of {len(self.vertices):,} vertices and {len(self.ends):,} edges>"


def facts(graph: Graph[N]) -> dict[str, str | int | dict[str, str]]:
    """What was read, as JSON holds it. The format of a graph that no file gave is empty."""
    origin = graph.origin or Origin("", Reading())
    return {
        "format": origin.format,
        "vertices": len(graph.vertices),
        "edges": len(graph.ends),
        "used": dict(origin.used),
    }


def named(graph: Graph[N], vertices: Iterable[int]) -> tuple[N, ...]:
    """The names of these vertices, in the graph's order."""
    return tuple(map(graph.vertices.__getitem__, sorted(vertices)))


def named_pairs(graph: Graph[N], pairs: Iterable[Ends]) -> tuple[tuple[N, N], ...]:
    names = graph.vertices
    return tuple([(names[u], names[v]) for u, v in pairs])


def adjacency(size: int, ends: Iterable[Ends]) -> list[list[int]]:
    """The neighbours of each vertex, without loops."""
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for u, v in ends:
        if u != v:
            neighbours[u].append(v)
            neighbours[v].append(u)
    return neighbours


def reached(neighbours: Sequence[Sequence[int]], starts: Iterable[int]) -> list[int]:
    """The vertices that the starts lead to, the nearest first."""
    queue = list(starts)
    seen = set(queue)
    for vertex in queue:
        for other in neighbours[vertex]:
            if other not in seen:
                seen.add(other)
                queue.append(other)
    return queue


def components(size: int, ends: Iterable[Ends]) -> list[list[int]]:
    """The connected components, isolated vertices too, each led by its first vertex."""
    neighbours = adjacency(size, ends)
    seen: set[int] = set()
    found = []
    for vertex in range(size):
        if vertex not in seen:
            found.append(reached(neighbours, [vertex]))
            seen.update(found[-1])
    return found
