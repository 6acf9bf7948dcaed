"""Odd cycle transversal (the paper's Section 1.2)."""

from collections.abc import Hashable
from itertools import chain
from typing import ClassVar

from attrs import field, frozen

from a2sat.graphs.edges import simple
from a2sat.graphs.encoding import Encoding, formula_of
from a2sat.graphs.inputs import bare
from a2sat.graphs.objects.shapes import GraphLike, taken_apart
from a2sat.graphs.problem import Problem
from a2sat.graphs.solutions import Transversal
from a2sat.model.errors import InputError
from a2sat.model.graph import Graph, N, named
from a2sat.model.search import Stop


def odd_cycle_transversal(
    graph: GraphLike[N], *, source: Hashable = None, target: Hashable = None
) -> Problem[Transversal[N]]:
    """The fewest vertices to delete so that the graph is bipartite."""
    return OddCycleTransversal(bare(taken_apart(graph, source, target), "odd cycle transversal"))


@frozen
class OddCycleTransversal(Problem[Transversal[N]]):
    """With n vertices, variable v + 1 puts v on the left, and n + v + 1 on the right."""

    name: ClassVar[str] = "odd-cycle-transversal"
    graph: Graph[N] = field()

    def _encoding(self, parameterised: bool, stop: Stop) -> Encoding:
        size, ends = len(self.graph.vertices), simple(self.graph.ends, stop)
        apart = ((~u - at, ~v - at, None, 0) for u, v in ends for at in (0, size))
        kept = ((v + 1, size + v + 1, 1, 0) for v in ends.touched(size, stop))
        return Encoding(formula_of(chain(apart, kept), stop))

    def _solution(self, encoding: Encoding, true: frozenset[int]) -> Transversal[N]:
        graph, size = self.graph, len(self.graph.vertices)
        busy = set(chain.from_iterable(graph.ends))
        right = {v for v in busy if v not in true and size + v in true}
        deleted = {v for v in busy if v not in true} - right
        for u, v in graph.ends:
            if u not in deleted and v not in deleted and (u in right) == (v in right):
                edge = graph.vertices[u], graph.vertices[v]
                raise InputError(f"the assignment puts both ends of {edge!r} on one side")
        left = set(range(size)) - right - deleted
        sides = named(graph, left), named(graph, right)
        return Transversal(len(deleted), named(graph, deleted), sides)
