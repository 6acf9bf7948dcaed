"""Branch and reduce: at each node reduce, split into blocks, bound, and branch on a pair."""

from collections.abc import Iterator
from typing import Final

from librt.vecs import vec

from a2sat.fast.reduce.reduction import Reducer
from a2sat.fast.search.blocks import blocks
from a2sat.fast.search.choosing import Choice
from a2sat.fast.search.flow_branching import literal_to_branch_on
from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.search.split import Split, joined
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.state.arrays import FALSE, TRUE
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.proof import COPY_COST, Proof
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch

QUICK_SIZE: Final = 50_000
_HOPELESS_DEPTH: Final = 12
_HOPELESS_SIZE: Final = 600


class Search:
    """With ``FLOW_BRANCHING`` as its only technique, it bounds and branches by flows alone."""

    def __init__(self, techniques: Technique, proof: Proof, watch: Watch, hint: vec[bool]) -> None:
        self.techniques = techniques
        self.proof = proof
        self.watch = watch
        self.hint = hint
        self.reducer = Reducer(techniques, watch)
        self.toolkit = Toolkit(techniques, watch)
        self.choice = Choice(self.toolkit)
        self.splits = Technique.BLOCKS in techniques
        self.by_flows = techniques == Technique.FLOW_BRANCHING
        self.path: list[Node] = []
        self.polishing: list[Polishing] = []  # for the nodes on the path that branched first
        self.nodes = 0

    def solve(self, root: Node) -> None:
        """Solve a node whose scope is open, and close the scope. Each node yields the children
        that it needs solved, so the depth of the search is not that of Python's stack."""
        self.path, stack = [root], [self._work(root)]
        while stack:
            try:
                child = next(stack[-1], None)
                if child is not None:
                    self.path.append(child)
                    self._polish()
                    stack.append(self._work(child))
                    continue
            except MemoryError:
                # A node's solution and bound are whole at any moment, so it can end as if stopped.
                self.watch.run_out()
                self.watch.resting = None  # though its graph may not be
                self.proof.drop_unfinished()
                del self.path[len(stack) :]
            stack.pop()
            self._finish(self.path.pop())

    def _polish(self) -> None:
        stuck = is_hopeless(self.path[-1].depth, len(self.path[-1].graph.vertices))
        if self.polishing and self.polishing[-1].turn(stuck):
            top = self.polishing[-1].node
            top.closed = top.bound >= top.cutoff
            for at in range(self.path.index(top) + 1, len(self.path)):
                self.path[at].follow(self.path[at - 1])

    def _has_stopped(self) -> bool:
        """Call before giving up anything for that reason: the search may be saved first."""
        if self.watch.stopped:
            self.watch.rest(False)
        return self.watch.stopped

    def _work(self, node: Node) -> Iterator[Node]:
        graph = node.graph
        node.began += self.watch.work
        while not node.closed:
            self.watch.rest(True)
            node.fan = []
            # Where the semidefinite bound has won, the dearer rules seldom apply.
            self.reducer.reduce(graph, node.trail, node.embedding is None)
            if graph.infeasible:
                node.note(node.infinity, self.watch)
                break
            graph.audit(None)
            self.nodes += 1
            if self._has_stopped() and not _worth_finishing(node):
                node.note(_plain_bound(graph), self.watch)
                break
            snapshot = Snapshot(graph, None if self.watch.stopped else self.watch)
            if not snapshot.whole:
                continue
            if snapshot.links == 0:
                node.offer(graph.constant, dict.fromkeys(graph.vertices, 0), self.watch)
                node.note(graph.constant, self.watch)
                break
            if self.by_flows:
                literal = literal_to_branch_on(node, snapshot, self.watch)
                if literal != FALSE:
                    yield from self._branch(node, (literal, TRUE))
                continue
            parts = blocks(snapshot) if self.splits else []
            if snapshot.links > QUICK_SIZE and self.watch.spend(10 * snapshot.links):
                continue
            if len(parts) > 1:
                yield from self._solve_parts(node, parts)
                break
            pair = self.choice.bound(node, snapshot)
            if pair is not None:
                if self._has_stopped():
                    break
                if self.toolkit.heuristics.polishing is not None:
                    self.polishing.append(self.toolkit.heuristics.polishing)
                yield from self._branch(node, pair)

    def _branch(self, node: Node, pair: tuple[int, int]) -> Iterator[Node]:
        """A child takes the case that the literals are equal; the node goes on with the other."""
        a, b = pair
        graph = node.graph
        self.proof.by("branching")
        self.proof.afford(COPY_COST * (graph.size() + 16))
        self.proof.open(b"branch", [[a, b]])
        depth = node.depth + 1
        child = Node(graph.copy(), node.cutoff, node.infinity, node.offset, depth)
        node.branched = child.branched = True
        child.shift, child.prices, child.embedding = 0, node.prices, node.embedding
        child.graph.equate(a, b)
        node.pair = pair
        yield child
        node.pair = None
        if child.solution is not None:
            node.adopt(child.cutoff, child.solution, len(node.trail.names), self.watch)
        node.aside = min(node.aside, child.bound)
        graph.equate(a, b ^ 1)

    def _solve_parts(self, node: Node, parts: list[list[int]]) -> Iterator[Node]:
        """Solve the small parts to their optima, and the largest under what they leave."""
        graph, split = node.graph, Split(parts)
        node.split = split
        cost = graph.constant
        for at in split.order:
            if node.closed or (4 * len(parts[at]) > QUICK_SIZE and self._has_stopped()):
                return
            self.proof.by("blocks")
            part = graph.part(parts[at])
            self.proof.open(b"part", [[2 * name for name in parts[at]]])
            if at == split.order[-1]:
                offset = None if node.offset is None else node.offset + cost
                child = Node(part, node.cutoff - cost, node.infinity, offset, node.depth)
                child.branched, child.shift = node.branched, cost
            else:
                child = Node(part, node.infinity // 2, node.infinity, None, 0)
            child.is_part = True
            if node.bequeaths(parts[at]):
                child.prices, child.embedding = node.prices, node.embedding
                part.alias = {name: graph.resolve(2 * name) for name in list(graph.alias)}
            yield child
            if child.bound == node.infinity:
                node.note(node.infinity, self.watch)
                return
            cost += child.cutoff
            split.bounds.append(child.bound)
            split.costs.append(child.cutoff)
            if child.solution is not None:
                split.solutions[at] = child.solution
        if len(split.solutions) == len(parts):
            values = joined(graph.vertices, parts, split.solutions)
            node.adopt(cost, values, len(node.trail.names), self.watch)
        node.note(graph.constant + sum(split.bounds), self.watch)

    def _finish(self, node: Node) -> None:
        proof = self.proof
        if self.polishing and self.polishing[-1].node is node:
            self.polishing.pop()
        proof.by("the search")
        while proof.scopes >= node.scope:
            if proof.active:
                proof.afford(node.graph.size())
            proof.close()
        if node.solution is not None:
            node.trail.lift(node.solution, node.solved_at, self.hint)
        if (auditor := proof.audit()) is not None:
            bound = None if node.bound == node.infinity else node.bound
            auditor.ended(bound, node.cutoff, node.solution)


def is_hopeless(depth: int, vertices: int) -> bool:
    """A search that is this deep, in a graph still this large, will not come back soon."""
    return depth >= _HOPELESS_DEPTH and vertices >= _HOPELESS_SIZE


def _worth_finishing(node: Node) -> bool:
    """After a stop, a part without a solution would waste the other parts' solutions. It gets
    one quick try, unless its size would hold up the answer."""
    untried = node.is_part and node.solution is None and not node.branched
    return untried and node.graph.size() < QUICK_SIZE


def _plain_bound(graph: Graph) -> int:
    """Every edge at its cheaper value."""
    twice = 2 * graph.constant
    for vertex in graph.vertices.values():
        for weight in vertex.edges.values():
            twice += min(weight, 0)
    return twice // 2
