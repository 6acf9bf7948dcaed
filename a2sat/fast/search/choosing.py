"""Chooses the relaxation that bounds a node."""

from a2sat.fast.search.bounding import Bounding
from a2sat.fast.search.branching import branching_pair
from a2sat.fast.search.covering import Covering
from a2sat.fast.search.node import Node
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.state.arrays import FALSE
from a2sat.fast.state.snapshot import Snapshot


class Choice:
    def __init__(self, toolkit: Toolkit) -> None:
        self.toolkit = toolkit
        self.covering = Covering(toolkit)

    def bound(self, node: Node, snapshot: Snapshot) -> tuple[int, int] | None:
        """Two literals to branch on, unless the search has stopped; or ``None`` if the node is
        closed or its graph has changed."""
        if self.covering.takes(node, snapshot):
            return self.covering.pair
        bounding = Bounding(node, snapshot, self.toolkit)
        if bounding.run():
            return None
        if self.toolkit.watch.stopped:
            return FALSE, FALSE
        return branching_pair(bounding.relaxation)
