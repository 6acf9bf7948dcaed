"""What the nodes of one search share."""

from librt.random import Random

from a2sat.fast.search.heuristics import Heuristics
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch


class Toolkit:
    def __init__(self, techniques: Technique, watch: Watch) -> None:
        self.watch = watch
        self.random = Random(1)
        self.heuristics = Heuristics(techniques, self.random, watch)
        self.cycles = Technique.CYCLES in techniques
        self.cliques = Technique.CLIQUES in techniques
        self.covers = Technique.COVER_SEARCH in techniques
        self.flows = Technique.FLOWS in techniques
        self.fixes = Technique.FIXING in techniques
        self.semidefinite = Technique.SEMIDEFINITE in techniques
