"""What is left of a search that rests, as a tree of subproblems. The search may still go on."""

from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.search.split import Split
from a2sat.fast.search.tree import Search
from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.scribe import Scribe
from a2sat.fast.sharing.solutions import solution_of, way_of
from a2sat.fast.sharing.starts import start_of
from a2sat.fast.sharing.values import Fork, Frame, Frames, Subproblem
from a2sat.fast.state.arrays import FALSE, TRUE
from a2sat.fast.state.changes import graph_of


def is_among_small_blocks(search: Search, small: int) -> bool:
    splits = [node.split for node in search.path if node.split is not None]
    return any(len(split.parts[split.order[len(split.bounds)]]) < small for split in splits)


def has_work_for_two(search: Search) -> bool:
    return any(node.pair or node.fan or _blocks_left(node) > 1 for node in search.path)


def local_searches(search: Search) -> list[Polishing]:
    """Those that no subproblem would start again, since a branch leads to each."""
    last, polishing = search.path[-1], search.toolkit.heuristics.polishing
    fans = bool(last.fan) and polishing is not None and polishing.node is last
    return [*search.polishing, *([polishing] if fans and polishing is not None else [])]


def frames_of(search: Search, base: Base, packing: int | None, pauses: int = 0) -> Frames:
    """``pauses`` goes to the subproblem of the node that was being searched."""
    return _Framing(search, base, packing, pauses).frames()


def _blocks_left(node: Node) -> int:
    return 0 if node.split is None else len(node.split.order) - len(node.split.bounds)


class _Framing:
    def __init__(self, search: Search, base: Base, packing: int | None, pauses: int) -> None:
        self.search = search
        self.base = base
        self.scribe = Scribe(packing)
        self.pauses = pauses
        self.polished = {polishing.node: polishing for polishing in local_searches(search)}

    def frames(self) -> Frames:
        """Each node of the path is the first child of the one before it."""
        heads: list[Frame] = []
        later: list[list[Frame]] = []
        for node in self.search.path:
            fork, children = self._cases(node) if node.split is None else self._parts(node)
            solution = solution_of(node, self.search.hint)
            heads.append(Frame((), node.bound, fork, node.cutoff, solution))
            later.append(children)
        return (*heads, *[frame for children in reversed(later) for frame in children])

    def _cases(self, node: Node) -> tuple[Fork, list[Frame]]:
        graph, fan = node.graph, node.fan
        size = graph.size() + 16 * len(fan)
        branched = node.branched or bool(fan)
        rest = Subproblem(
            self.base.pack(graph), [], len(graph.vertices), size, start_of(node), 0, branched
        )
        children: list[Frame] = []
        equal: list[int] = []
        for literal in fan:
            case = rest._replace(equal=[*equal, literal, TRUE], depth=node.depth + 1)
            children.append(Frame(self.scribe.branch(literal, TRUE, size), -node.infinity, case))
            equal += [literal, FALSE]
        if node.pair is not None:
            equal = [node.pair[0], node.pair[1] ^ 1]
        spent, pauses = self.search.watch.work - node.began, 0 if node.pair else self.pauses
        rest = rest._replace(equal=equal, depth=node.depth, spent=spent, pauses=pauses)
        children.append(Frame((), node.bound, rest))
        count = len(children) + (node.pair is not None)
        way, scout = way_of(node), self._scout(node)
        return Fork("fan" if fan else "cases", count, size, node.aside, way, *scout), children

    def _parts(self, node: Node) -> tuple[Fork, list[Frame]]:
        split, graph = node.split, node.graph
        assert split is not None
        begun = len(split.bounds) + (node is not self.search.path[-1])
        start = start_of(node)
        children = [self._part(node, split, at, start) for at in split.order[begun:]]
        solved = len(split.solutions) == len(split.costs)
        fork = Fork(
            "parts",
            _blocks_left(node),
            graph.size(),
            node.aside,
            way_of(node),
            *self._scout(node),
            graph.constant + sum(split.bounds),
            graph.constant + sum(split.costs) if solved else None,
        )
        return fork, children

    def _part(self, node: Node, split: Split, at: int, start: bytes) -> Frame:
        names, graph, proof = split.parts[at], node.graph, self.scribe.proof
        own, graph.proof = graph.proof, proof
        part, graph.proof = graph.part(names), own
        proof.grouped(b"part", [[2 * name for name in names]])
        last = at == split.order[-1]
        subproblem = Subproblem(
            self.base.pack(part),
            [],
            len(part.vertices),
            part.size(),
            start if node.bequeaths(names) else b"",
            node.depth if last else 0,
            last and node.branched,
        )
        return Frame(self.scribe.take(), -node.infinity, subproblem)

    def _scout(self, node: Node) -> tuple[bytes, int]:
        polishing = self.polished.get(node)
        if polishing is None:
            return b"", 0
        graph = graph_of(polishing.search.snapshot, self.scribe.proof)
        return self.base.pack(graph), polishing.removed
