"""Graphs and trails as plain lists, which can leave the process."""

from typing import NamedTuple

from a2sat.fast.state.arrays import ROOT
from a2sat.fast.state.graph import Graph, Vertex, within
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.trail import Trail


class Changes(NamedTuple):
    """A graph, by how it differs from a base.

    ``names`` are its vertices if it ``keeps`` them, and else those of the base that it lacks.
    ``edges`` has two vertices and a weight for each pair that differs, with 0 for no edge. ``hard``
    has the two literals of each new hard clause, and ``lifted`` the vertices of each that is gone.
    """

    constant: int
    keeps: bool
    names: list[int]
    edges: list[int]
    hard: list[int]
    lifted: list[int]
    equal: list[int]
    touched: list[int]


def changes_of(graph: Graph, base: Graph) -> Changes:
    """The base has all the graph's vertices, or only the root."""
    edges: list[int] = []
    hard: list[int] = []
    lifted: list[int] = []
    vertices, nothing = graph.vertices, Vertex({}, {})
    for u, vertex in vertices.items():
        old = nothing if u == ROOT else base.vertices.get(u, nothing)
        if vertex.edges != old.edges:
            _compare_edges(u, vertex.edges, within(old.edges, vertices), edges)
        if vertex.hard != old.hard:
            _compare_hard(u, vertex.hard, within(old.hard, vertices), hard, lifted)
    keeps = not len(vertices) <= len(base.vertices) < 2 * len(vertices)
    names = list(vertices) if keeps else [u for u in base.vertices if u not in vertices]
    equal = [literal for pair in graph.equal for literal in pair]
    touched = [name for name in graph.touched if name in vertices]
    return Changes(graph.constant, keeps, names, edges, hard, lifted, equal, touched)


def _compare_edges(u: int, new: dict[int, int], old: dict[int, int], edges: list[int]) -> None:
    for v, weight in new.items():
        if v < u and (not old or old.get(v, 0) != weight):
            edges.append(u)
            edges.append(v)
            edges.append(weight)
    for v in old:
        if v < u and v not in new:
            edges += [u, v, 0]


def _compare_hard(
    u: int, new: dict[int, int], old: dict[int, int], hard: list[int], lifted: list[int]
) -> None:
    for v, code in new.items():
        if v < u and (not old or old.get(v, -1) != code):
            hard.append(2 * u + (code & 1))
            hard.append(code >> 1)
    for v in old:
        if v < u and v not in new:
            lifted += [u, v]


def changed(base: Graph, changes: Changes, proof: Proof) -> Graph:
    """The graph that ``changes_of`` was given."""
    graph = _only(base, changes.names) if changes.keeps else _without(base, changes.names)
    graph.proof, vertices = proof, graph.vertices
    for at in range(0, len(changes.edges), 3):
        u, v, weight = changes.edges[at], changes.edges[at + 1], changes.edges[at + 2]
        if weight == 0:
            del vertices[u].edges[v], vertices[v].edges[u]
        else:
            vertices[u].edges[v] = vertices[v].edges[u] = weight
    for a, b in _pairs(changes.hard):
        vertices[a >> 1].hard[b >> 1] = 2 * b + (a & 1)
        vertices[b >> 1].hard[a >> 1] = 2 * a + (b & 1)
    for u, v in _pairs(changes.lifted):
        del vertices[u].hard[v], vertices[v].hard[u]
    graph.constant, graph.equal = changes.constant, _pairs(changes.equal)
    for name in changes.touched:
        graph.touch(name)
    return graph


def _only(base: Graph, names: list[int]) -> Graph:
    graph, nothing = Graph(base.proof), Vertex({}, {})
    vertices = graph.vertices = dict.fromkeys(names, nothing)
    for u in names:
        old = base.vertices.get(u, nothing)
        vertices[u] = Vertex(within(old.edges, vertices), within(old.hard, vertices))
    return graph


def _without(base: Graph, names: list[int]) -> Graph:
    graph = base.copy()
    for u in names:
        vertex = graph.vertices.pop(u)
        for v in vertex.edges:
            del graph.vertices[v].edges[u]
        for v in vertex.hard:
            del graph.vertices[v].hard[u]
    return graph


def graph_of(snapshot: Snapshot, proof: Proof) -> Graph:
    graph = Graph(proof)
    graph.constant = snapshot.constant
    graph.vertices = {name: Vertex({}, {}) for name in snapshot.names}
    for link in range(snapshot.links):
        a, b = snapshot.named(snapshot.ends[2 * link]), snapshot.named(snapshot.ends[2 * link + 1])
        if snapshot.hard[link]:
            graph.add_hard(a, b)
        else:
            graph.add_edge(a, b, snapshot.weights[link])
    graph.touched = []
    return graph


def rows_of(trail: Trail) -> list[list[int]]:
    """For a merge, the vertex and its image. For an elimination, the vertex, -1, how many edges it
    had, and then a neighbour and a number for each edge and each hard clause."""
    rows: list[list[int]] = []
    for name, vertex, image in zip(trail.names, trail.vertices, trail.images, strict=True):
        if vertex is None:
            rows.append([name, image])
        else:
            pairs = [*vertex.edges.items(), *vertex.hard.items()]
            rows.append([name, -1, len(vertex.edges), *[x for pair in pairs for x in pair]])
    return rows


def trail_of(rows: list[list[int]]) -> Trail:
    trail = Trail()
    for row in rows:
        if row[1] >= 0:
            trail.merged(row[0], row[1])
        else:
            pairs = _pairs(row[3:])
            trail.eliminated(row[0], Vertex(dict(pairs[: row[2]]), dict(pairs[row[2] :])))
    return trail


def _pairs(numbers: list[int]) -> list[tuple[int, int]]:
    return [(numbers[at], numbers[at + 1]) for at in range(0, len(numbers), 2)]
