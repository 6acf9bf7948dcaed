"""One node of the search: a graph, the best solution seen in it, and the bounds proved on it."""

from mypy_extensions import i64

from a2sat.fast.bound.prices import Prices
from a2sat.fast.search.split import Split
from a2sat.fast.semidefinite.embedding import Embedding
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.trail import Trail
from a2sat.fast.state.watch import Watch


class Node:
    """A node is one scope of the certificate. It looks only for solutions below ``cutoff``.

    Its costs plus ``offset`` are those of the whole formula, unless ``offset`` is ``None``: the
    node is then a side part, and its findings are not the caller's concern.
    """

    def __init__(
        self, graph: Graph, cutoff: int, infinity: int, offset: int | None, depth: int
    ) -> None:
        self.graph = graph
        self.cutoff = cutoff
        self.infinity = infinity
        self.offset = offset
        self.depth = depth  # how many branches above it have another case still to come
        self.prices: Prices | None = None  # the latest, its own or an ancestor's, to start from
        self.embedding: Embedding | None = None  # likewise, once the semidefinite bound has won
        self.began: i64 = 0  # the watch's work then
        self.trail = Trail()
        self.scope = graph.proof.scopes
        self.shift: int | None = None  # what its costs lack of its parent's, if they share a cutoff
        # What it waits for: the case that two literals are equal, or its blocks.
        self.pair: tuple[int, int] | None = None
        self.split: Split | None = None
        self.fan: list[int] = []  # literals whose cases, one after another, others should search
        self.closed = False
        self.branched = False  # whether a branch led here
        self.is_part = False
        self.solution: dict[int, int] | None = None  # costs ``cutoff``, if there is one
        self.solved_at = 0  # the trail's length when that was found
        self.aside = infinity  # a bound on the cases that are closed
        self.bound = -infinity  # a bound on the node as it began

    def offer(self, cost: int, solution: dict[int, int], watch: Watch) -> None:
        """Take a solution of the graph as it is now, if it is the best so far."""
        if cost < self.cutoff and (auditor := self.graph.proof.audit()) is not None:
            auditor.solution(cost, solution)
        self.adopt(cost, solution, len(self.trail.names), watch)

    def adopt(self, cost: int, solution: dict[int, int], removed: int, watch: Watch) -> None:
        """The same for the graph as it was when the trail had this length."""
        if cost < self.cutoff:
            self.cutoff, self.solution, self.solved_at = cost, solution, removed
            if self.offset is not None:
                watch.found(cost + self.offset)

    def bequeaths(self, part: list[int]) -> bool:
        """Whether a block is large enough to start from this node's bound."""
        started = self.prices is not None or self.embedding is not None
        return started and 8 * len(part) > len(self.graph.vertices)

    def follow(self, parent: "Node") -> None:
        """The parent has a better solution from elsewhere, so look only for better ones still."""
        if self.shift is not None:
            self.closed = self.closed or parent.closed
            if parent.cutoff - self.shift < self.cutoff:
                self.cutoff, self.solution = parent.cutoff - self.shift, None

    def note(self, bound: int, watch: Watch) -> None:
        """Take a bound on the graph as it is now."""
        self.bound = max(self.bound, min(self.aside, bound))
        if self.offset is not None and self.depth == 0:
            watch.proved(self.bound + self.offset)
