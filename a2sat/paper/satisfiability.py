"""SWRT, satisfiability with respect to a set of literals, in linear time (Section 2.1)."""

from collections.abc import Iterable

from a2sat.paper.answers import NO, No
from a2sat.paper.cnf import Cnf
from a2sat.paper.graph import components
from a2sat.paper.literals import LiteralSet, expect


def swrt(formula: Cnf, literals: Iterable[int] = ()) -> bool:
    """SWRT(F, L): some satisfying assignment of F holds the negation of no literal of L.

    >>> swrt(Cnf.of([(1, 2)]), [-1]), swrt(Cnf.of([(1, 2)]), [-1, -2])
    (True, False)
    """
    expect(formula, Cnf, "F")
    return not isinstance(true_literals(formula, LiteralSet.of(literals)), No)


def satisfying_assignment(formula: Cnf, literals: Iterable[int] = ()) -> LiteralSet | No:
    """An assignment P of Var(F) that shows SWRT(F, L), or NO."""
    expect(formula, Cnf, "F")
    true = true_literals(formula, LiteralSet.of(literals))
    return true if isinstance(true, No) else LiteralSet.of(true)


def true_literals(formula: Cnf, literals: Iterable[int] = ()) -> frozenset[int] | No:
    """``satisfying_assignment`` for the package's own use, by Aspvall, Plass and Tarjan's rule."""
    variables = formula.variables
    graph = formula.graph.copy()
    for literal in literals:
        if abs(literal) in variables:
            graph[-literal] = (*graph.get(-literal, ()), literal)
    order = sorted(variables)
    component = components(graph, [node for variable in order for node in (variable, -variable)])
    if any(component[variable] == component[-variable] for variable in order):
        return NO
    return frozenset(v if component[v] < component[-v] else -v for v in order)
