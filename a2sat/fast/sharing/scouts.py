"""The local search that goes on beside a shared tree, in the caller's process.

As in one process, it belongs to the lowest top node above the first open subproblem.
"""

import time

from a2sat.fast.search.choosing import Choice
from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.search.tree import is_hopeless
from a2sat.fast.sharing.ledger import Ledger
from a2sat.fast.sharing.solutions import Found, listed, shortened
from a2sat.fast.sharing.twigs import Twig
from a2sat.fast.sharing.values import Fork, Subproblem
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch

_TURN_SECONDS = 0.005
_WORK_TO_REBUILD = 3000  # in the tree, for each entry of the graph
_SECONDS_TO_LAG = 0.25


class Scouts:
    def __init__(self, ledger: Ledger, techniques: Technique, watch: Watch) -> None:
        self.ledger = ledger
        self.techniques = techniques
        self.watch = watch
        self.searches: dict[Twig, Polishing | None] = {}
        self.seen_at: dict[Twig, int] = {}  # the work at which each became the lowest
        self.twig: Twig | None = None
        self.way: tuple[Twig, bytes] | None = None  # back from the latest solution
        self.stuck = False
        self.behind_since: float | None = None

    def follow(self, path: list[Twig]) -> None:
        tops = [twig for twig in path if isinstance(twig.body, Fork) and twig.body.scout]
        self.twig = tops[-1] if tops else None
        self.searches = {twig: self.searches[twig] for twig in tops if twig in self.searches}
        self.seen_at = {twig: self.seen_at.get(twig, self.watch.work) for twig in tops}
        leaf = path[-1].body
        self.stuck = isinstance(leaf, Subproblem) and is_hopeless(leaf.depth, leaf.vertices)

    def lags(self) -> bool:
        """Whether its share of the work takes a whole core."""
        since = self.behind_since
        return since is not None and time.monotonic() - since > _SECONDS_TO_LAG

    def turn(self) -> bool:
        """Search for a moment. True if more is due."""
        began = time.monotonic()
        behind = self.twig is not None and self._search(self.twig, began + _TURN_SECONDS)
        self.behind_since = (self.behind_since or began) if behind else None
        return behind

    def _search(self, twig: Twig, until: float) -> bool:
        fork = twig.body
        if not isinstance(fork, Fork):
            return False
        if twig not in self.searches:
            if self.watch.work - self.seen_at[twig] < _WORK_TO_REBUILD * fork.size:
                return False
            self.searches[twig] = self._rebuilt(fork.scout)
        polishing, cutoff = self.searches[twig], self.ledger.cutoff(twig)
        if polishing is None or cutoff is None:
            return False
        node = polishing.node
        if node.cutoff >= cutoff:
            node.cutoff, node.solution = cutoff, None
        node.bound, node.offset = twig.bound, None
        others, due = self.watch.work - polishing.spent, True
        while due and time.monotonic() < until:
            due = polishing.step(self.stuck, polishing.others())
            self.watch.work = others + polishing.spent  # or its overruns would earn it more
        if node.solution is not None:
            if self.way is None or self.way[0] is not twig:
                self.way = twig, shortened(fork)
            found = Found(node.cutoff, listed(node.solution))
            self.ledger.offer(twig, Found(node.cutoff, self.way[1], (found,)))
        return due

    def _rebuilt(self, text: bytes) -> Polishing | None:
        base = self.ledger.base
        graph = base.unpack(text, Proof(None, 0, None))
        node = Node(graph, base.infinity // 2, base.infinity, None, 0)
        choice = Choice(Toolkit(self.techniques, self.watch))
        return choice.local_search(node, Snapshot(graph, None))
