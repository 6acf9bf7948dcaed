"""The techniques that can be switched off, so that each can be tested and measured alone."""

from enum import Flag, auto


class Technique(Flag):
    COMPONENTS = auto()
    PACKING = auto()
    ELIMINATION = auto()
    DOMINANCE = auto()
    COVER_RULES = auto()
    BLOCKS = auto()
    CYCLES = auto()
    CLIQUES = auto()
    ANNEALING = auto()
    FIXING = auto()
    FLOWS = auto()
    FLOW_BRANCHING = auto()
    WEIGHTING = auto()
    TABU = auto()
    SEMIDEFINITE = auto()
    COVER_SEARCH = auto()
    MIN_CONFLICTS = auto()


ALL_TECHNIQUES = ~Technique(0)
