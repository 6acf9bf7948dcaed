"""The problems by name, and the words in which each is reported."""

from collections.abc import Callable
from typing import Literal

from attrs import frozen

from a2sat.graphs.cover import vertex_cover
from a2sat.graphs.graph import Graph
from a2sat.graphs.konig import konig_deletion
from a2sat.graphs.problem import Problem
from a2sat.graphs.solutions import Solution
from a2sat.graphs.splits import bipartize, frustration, max_cut
from a2sat.graphs.transversal import odd_cycle_transversal


@frozen
class Entry:
    """``title`` names the value, ``members`` what makes it, ``use`` what a file's numbers are."""

    make: Callable[[Graph[int | str]], Problem[Solution]]
    title: str
    members: str
    unit: Literal["vertices", "edges"] = "vertices"
    use: Literal["nothing", "signs", "weights"] = "nothing"
    side: str = "Side"
    maximises: bool = False


CATALOGUE = {
    "vertex-cover": Entry(vertex_cover, "Vertex cover", "In the cover"),
    "konig-deletion": Entry(konig_deletion, "König deletion", "Deleted"),
    "odd-cycle-transversal": Entry(odd_cycle_transversal, "Odd cycle transversal", "Deleted"),
    "bipartize": Entry(bipartize, "Edge bipartization", "Deleted", "edges"),
    "frustration": Entry(frustration, "Frustration index", "Frustrated", "edges", "signs", "Camp"),
    "max-cut": Entry(max_cut, "Cut", "Cut", "edges", "weights", maximises=True),
}
