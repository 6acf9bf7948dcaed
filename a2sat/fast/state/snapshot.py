"""A graph as flat arrays, for the work that reads it many times and changes nothing."""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from a2sat.fast.state.arrays import NONE, ROOT, Groups, filled
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.watch import Watch

_HUGE: Final = 1 << 200


class Snapshot:
    """Vertices are renumbered from 0, the root. A *link* is an edge or a hard clause.

    Link e joins the literals ``ends[2e]`` and ``ends[2e + 1]``: an edge's are positive, and a hard
    link's are those of its clause. Every vertex with a hard clause has an edge to the root, of
    weight 0 if need be. If the watch stops the search meanwhile, ``whole`` is false.
    """

    def __init__(self, graph: Graph, watch: Watch | None) -> None:
        self.names = list(graph.vertices)
        self.index = {name: at for at, name in enumerate(self.names)}
        self.size: i64 = len(self.names)
        self.constant = graph.constant
        self.ends = vec[i64]()
        self.hard = vec[bool]()
        self.weights: list[int] = []
        self.root_link = filled(self.size, NONE)
        self.has_hard = False
        self.hard_links: i64 = 0
        self.soft_links: i64 = 0  # but for those to the root
        self.whole = True
        # Where most vertices have a link to the root all get one, so that a flow can pass them.
        self.rooted = 4 * len([v for v in graph.vertices.values() if v.hard or ROOT in v.edges]) > (
            3 * len(self.names)
        )
        for u, vertex in enumerate(graph.vertices.values()):
            if watch is not None and watch.spend(30 * vertex.degree()):
                self.ends, self.hard, self.weights = vec[i64](), vec[bool](), []
                self.whole = False
                break
            if u != ROOT and (self.rooted or vertex.hard or ROOT in vertex.edges):
                self.root_link[u] = len(self.hard)
                self._add(ROOT, 2 * u, False, vertex.edges.get(ROOT, 0))
            for name, weight in vertex.edges.items():
                v = self.index[name]
                if ROOT < v < u:
                    self._add(2 * v, 2 * u, False, weight)
            for name, code in vertex.hard.items():
                v = self.index[name]
                if v < u:
                    self.has_hard = True
                    self._add(2 * v + (code >> 1 & 1), 2 * u + (code & 1), True, 0)
        self.links: i64 = len(self.hard)
        self.mostly_hard = self.hard_links > self.soft_links
        # Each member of a vertex's group is an index into ``ends``; that index ^ 1 is the far end.
        self.around = Groups(vec[i64]([end >> 1 for end in self.ends]), self.size)
        # Floats see the weights divided by this, so that their mean size is about 1.
        total = sum([abs(weight) for weight in self.weights])
        self.unit = max(1, total // max(1, len(self.weights) - self.weights.count(0)))
        self.costs = vec[float]([ratio(weight, self.unit) for weight in self.weights])
        self.mask: i64 = (1 << (2 * len(self.weights)).bit_length()) - 1
        # Each entry has a link below some bits of its hash, so a miss seldom looks at the ends.
        self.table = filled(self.mask + 1, NONE)
        for link in range(self.links):
            mixed = _mixed(self.ends[2 * link] >> 1, self.ends[2 * link + 1] >> 1)
            slot = mixed & self.mask
            while self.table[slot] != NONE:
                slot = (slot + 1) & self.mask
            self.table[slot] = mixed >> 32 << 32 | link

    def _add(self, a: i64, b: i64, hard: bool, weight: int) -> None:
        self.ends = append(append(self.ends, a), b)
        self.hard = append(self.hard, hard)
        self.weights.append(weight)
        if hard:
            self.hard_links += 1
        elif a != ROOT:
            self.soft_links += 1

    def link(self, u: i64, v: i64) -> i64:
        """The link between two vertices, or ``NONE``."""
        if u > v:
            u, v = v, u
        mixed = _mixed(u, v)
        slot = mixed & self.mask
        while self.table[slot] != NONE:
            link = self.table[slot] ^ mixed >> 32 << 32
            if (
                link >> 32 == 0
                and self.ends[2 * link] >> 1 == u
                and self.ends[2 * link + 1] >> 1 == v
            ):
                return link
            slot = (slot + 1) & self.mask
        return NONE

    def named(self, literal: i64) -> int:
        """A literal in the graph's own numbering."""
        return 2 * self.names[literal >> 1] + (literal & 1)

    def images(self, graph: Graph, literals: list[int]) -> vec[i64]:
        """The literals here that an earlier graph's have become, or ``NONE``."""
        images = filled(len(literals), NONE)
        for at, earlier in enumerate(literals):
            literal = graph.resolve(earlier)
            if literal >> 1 in self.index:
                images[at] = 2 * self.index[literal >> 1] + (literal & 1)
        return images

    def cost(self, values: vec[bool]) -> int:
        """The exact doubled cost of values that keep the hard clauses."""
        cost = self.constant
        for link in range(self.links):
            if values[self.ends[2 * link] >> 1] != values[self.ends[2 * link + 1] >> 1]:
                cost += self.weights[link]
        return cost

    def solution(self, values: vec[bool]) -> dict[int, int]:
        return {name: 1 if values[at] else 0 for at, name in enumerate(self.names)}


def _mixed(low: i64, high: i64) -> i64:
    """A hash of two vertices. No product here reaches 2^63."""
    mixed = (low * 1540483477 + high * 2654435761) & 0x7FFFFFFF
    mixed = (mixed ^ mixed >> 15) * 2246822519
    return mixed ^ mixed >> 32


def ratio(numerator: int, denominator: int) -> float:
    """The quotient as a float, for integers of any size."""
    excess = max(0, denominator.bit_length() - 60)
    bounded = max(-_HUGE, min(numerator >> excess, _HUGE))
    return float(bounded) / float(denominator >> excess)
