"""Applies the reductions, cheapest first, until none applies."""

from a2sat.fast.reduce.cover_rules import drop_if_unconfined, fold_if_funnel
from a2sat.fast.reduce.dominance import merge_if_dominated
from a2sat.fast.reduce.elimination import eliminate_if_small
from a2sat.fast.reduce.merging import merge_equals
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.trail import Trail
from a2sat.fast.state.watch import Watch


class Reducer:
    def __init__(self, techniques: Technique, watch: Watch) -> None:
        self.watch = watch
        self.eliminates = Technique.ELIMINATION in techniques
        self.dominates = Technique.DOMINANCE in techniques
        self.covers = Technique.COVER_RULES in techniques

    def reduce(self, graph: Graph, trail: Trail, thorough: bool) -> None:
        """If the search is stopped, only the merges that hard clauses force are completed."""
        waiting: dict[int, None] = {}  # for the dearer rules
        while True:
            merge_equals(graph, trail)
            if graph.infeasible or self.watch.spend(100):
                return
            if graph.touched:
                name = graph.touched.pop()
                if name in graph.vertices:
                    graph.vertices[name].touched = False
                    gone = self.eliminates and eliminate_if_small(graph, name, trail)
                    if thorough and not gone:
                        waiting[name] = None
            elif waiting:
                name = waiting.popitem()[0]
                if name in graph.vertices:
                    self._try_dearer_rules(graph, name, trail)
            else:
                return

    def _try_dearer_rules(self, graph: Graph, name: int, trail: Trail) -> None:
        vertex = graph.vertices[name]
        self.watch.spend(40 * vertex.degree())
        graph.proof.by("dominance")
        if self.dominates and merge_if_dominated(graph, name):
            return
        graph.proof.by("cover rules")
        if self.covers and vertex.hard and not drop_if_unconfined(graph, name, self.watch):
            fold_if_funnel(graph, name, trail)
