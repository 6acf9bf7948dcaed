"""Check a certificate against a problem's own graph."""

from a2sat._solving import FilePath
from a2sat._verifying import verify
from a2sat.certificate.verdict import Rejected
from a2sat.graphs.matching import double_cover
from a2sat.graphs.outcomes import Verified
from a2sat.graphs.problem import Reduction
from a2sat.graphs.solutions import Solution
from a2sat.graphs.witness import check_maximum


def verify_reduced(reduction: Reduction[Solution], certificate: FilePath) -> Verified | Rejected:
    """The checker's verdict on the formula, with the matchings behind the value checked too."""
    verdict = verify(reduction.formula, certificate)
    if isinstance(verdict, Rejected):
        return verdict
    if verdict.assumptions or verdict.lower_bound is None:
        return Rejected(1, "it rests on assumptions, which a graph's certificate may not make")
    graph, encoding = reduction.problem.graph, reduction._encoding
    size = len(graph.vertices)
    if encoding.matching is not None:
        check_maximum(size, graph.ends, encoding.matching)
    if encoding.doubled is not None:
        check_maximum(2 * size, double_cover(size, graph.ends), encoding.doubled)
    value = None if verdict.cost is None else reduction.value(verdict.cost)
    return Verified(reduction.value(verdict.lower_bound), value)
