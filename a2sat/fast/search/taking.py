"""A search of some of the formula's clauses, from their ``take`` step to its ``end``."""

from collections.abc import Callable

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.search.node import Node
from a2sat.fast.search.tree import Search
from a2sat.fast.state.arrays import FALSE, filled
from a2sat.fast.state.clauses import HARD, Clauses
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.proof import COPY_COST, Proof
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch


class Taking:
    """``paid`` is what cores or a flow have paid; ``spent`` and ``amounts`` what they took.

    The positions rise. ``whole`` says that a solution of these clauses gives one of the formula at
    the same cost.
    """

    def __init__(self, clauses: Clauses, positions: list[int], whole: bool) -> None:
        self.clauses = clauses
        self.positions = positions
        self.whole = whole
        self.paid = 0
        self.spent: dict[int, int] = {}
        self.amounts: vec[i64] = filled(0, 0)
        # Solves the node in place of the search itself, and leaves it as that would.
        self.driver: Callable[[Taking, Search, Node], None] | None = None
        self.bound = 0
        self.nodes = 0

    def solve(
        self, true: vec[bool], cutoff: int, techniques: Technique, proof: Proof, watch: Watch
    ) -> bool:
        """Prove ``bound``. True if it has changed the values to some below the cutoff."""
        clauses, infinity = self.clauses, self.clauses.infinity
        too_heavy = max(1, (cutoff - self.paid + 1) // 2)
        graph = None
        proof.by("the choice of clauses")
        if self.positions and self.paid < cutoff:
            try:
                graph = self._graph(too_heavy, proof, watch)
            except MemoryError:
                watch.run_out()
                proof.drop_unfinished()
        if graph is None:
            proof.afford(clauses.size + len(self.amounts))
            proof.open(b"take", [[], []])
            proof.close()
            self.bound = self.paid
            return False
        graph.constant += self.paid
        node = Node(graph, cutoff, infinity, 0 if self.whole else None, 0)
        if too_heavy <= clauses.heaviest:
            node.aside = self.paid + 2 * too_heavy
        node.note(self.paid, watch)
        hint = vec[bool]([true[2 * vertex] for vertex in range(clauses.size)])
        search = Search(techniques, proof, watch, hint)
        if self.driver is None:
            search.solve(node)
        else:
            self.driver(self, search, node)
        self.bound, self.nodes = node.bound, self.nodes + search.nodes
        if node.solution is None:
            return False
        for name, value in node.solution.items():
            true[2 * name], true[2 * name + 1] = value == 1, value == 0
        return True

    def _graph(self, heavy: int, proof: Proof, watch: Watch) -> Graph | None:
        """The graph, with its scope opened; ``None`` if it is stopped first.

        Clauses with ``heavy`` or more left count as hard.
        """
        clauses, positions, amounts = self.clauses, self.positions, self.amounts
        graph = Graph(proof)
        ranges: list[int] = []
        for position in positions:
            a, b = int(clauses.first[position]), int(clauses.second[position])
            weight = clauses.weights[position] - self.spent.get(position, 0)
            amount: int = amounts[position] if len(amounts) > 0 else 0
            if weight == HARD or 2 * weight - amount >= 2 * heavy:
                graph.add_hard(a, b)
            else:
                graph.add_clause(a, b, weight)
            if amount != 0:
                graph.constant -= amount
                graph.add_edge(a, FALSE, amount)
                graph.add_edge(b if b != a else FALSE, FALSE, amount)
            if ranges and ranges[-1] == position:
                ranges[-1] += 1
            else:
                ranges += [position + 1, position + 1]
            if watch.spend(100):
                return None
        proof.afford(COPY_COST * len(positions) + clauses.size + len(amounts))
        proof.open(b"take", [ranges, [heavy] if heavy <= clauses.heaviest else []])
        return graph
