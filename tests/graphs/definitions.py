"""Each problem by brute force from its definition, and graphs to try it on.

Every oracle takes vertices and (u, v, weight) edges, and gives the optimum with all its solutions.
"""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import networkx as nx
from hypothesis import strategies as st

from a2sat import graphs


def subsets(items):
    return (frozenset(c) for size in range(len(items) + 1) for c in combinations(items, size))


def least(valued):
    valued = list(valued)
    best = min(value for value, _ in valued)
    return best, {solution for value, solution in valued if value == best}


def without(edges, gone):
    return frozenset((u, v) for u, v, *_ in edges if u not in gone and v not in gone)


@cache
def cover_number(pairs):
    if not pairs:
        return 0
    return 1 + min(cover_number(without(pairs, {end})) for end in min(pairs))


@cache
def matching_number(pairs):
    return max((1 + matching_number(without(pairs, p)) for p in pairs if p[0] != p[1]), default=0)


def vertex_cover(vertices, edges, weights=None):
    busy = [vertex for vertex in vertices if any(vertex in edge[:2] for edge in edges)]
    covers = (s for s in subsets(busy) if not without(edges, s))
    return least((sum(Fraction(weights[v]) if weights else 1 for v in s), s) for s in covers)


def konig_deletion(vertices, edges):
    rests = ((s, without(edges, s)) for s in subsets(vertices))
    return least((len(s), s) for s, rest in rests if cover_number(rest) == matching_number(rest))


def odd_cycle_transversal(vertices, edges):
    def is_bipartite(pairs):
        return any(all((u in s) != (v in s) for u, v in pairs) for s in subsets(vertices))

    return least((len(s), s) for s in subsets(vertices) if is_bipartite(without(edges, s)))


def edge_sets(vertices, edges, counts):
    for side in subsets(vertices):
        yield frozenset(
            at for at, (u, v, w) in enumerate(edges) if counts((u in side) != (v in side), w)
        )


def bipartize(vertices, edges):
    return least((len(s), s) for s in edge_sets(vertices, edges, lambda apart, _: not apart))


def frustration(vertices, edges):
    sets = edge_sets(vertices, edges, lambda apart, sign: sign > 0 if apart else sign < 0)
    return least((len(s), s) for s in sets)


def max_cut(vertices, edges):
    cuts = edge_sets(vertices, edges, lambda apart, weight: apart and weight != 0)
    lowest, best = least((-sum(Fraction(edges[at][2]) for at in cut), cut) for cut in cuts)
    return -lowest, best


def ground_states(vertices, edges, values, fields=None):
    terms = [(u, v, w if isinstance(w, int) else Fraction(w)) for u, v, w in edges]

    def energy(state):
        pairs = sum(w * state[u] * state[v] for u, v, w in terms)
        return pairs + sum(Fraction(h) * state[v] for v, h in (fields or {}).items())

    choices = product(values, repeat=len(vertices))
    states = (dict(zip(vertices, choice, strict=True)) for choice in choices)
    return least((energy(state), frozenset(state.items())) for state in states)


def ising(vertices, edges, fields=None):
    return ground_states(vertices, edges, (-1, 1), fields)


def qubo(vertices, edges):
    return ground_states(vertices, edges, (0, 1))


UNWEIGHTED = ("vertex_cover", "konig_deletion", "odd_cycle_transversal", "bipartize")
PROBLEMS = (*UNWEIGHTED, "frustration", "max_cut", "qubo", "ising")


def posed(name, vertices, edges, **options):
    """The library's problem, and the oracle's optimum and solutions."""
    graph = nx.MultiGraph()
    graph.add_nodes_from(vertices)
    graph.add_weighted_edges_from((u, v, 1 if name in UNWEIGHTED else w) for u, v, w in edges)
    in_order = list(graph.edges(data="weight"))
    problem = getattr(graphs, name)(graph, **options)
    return problem, *globals()[name](vertices, in_order, **options)


def identity(solution):
    """What makes two solutions the same, in the oracles' form."""
    match solution:
        case graphs.Split():
            return frozenset(solution.positions)
        case graphs.State():
            return frozenset(solution.state.items())
    return frozenset(solution.vertices)


def atlas(most):
    """Every graph of up to this many vertices, up to isomorphism, with signs that vary."""
    for graph in nx.graph_atlas_g():
        if len(graph) <= most:
            edges = enumerate(graph.edges)
            yield list(graph), [(u, v, (-1, 1, 1)[(at + u) % 3]) for at, (u, v) in edges]


SMALL_NUMBERS = st.sampled_from([1, -1, 1, -1, 2, 0])
NUMBERS = st.one_of(
    SMALL_NUMBERS,
    st.integers(-30, 30),
    st.sampled_from([Decimal("0.1"), Decimal("-2.25"), Fraction(-1, 3), 2**63, -(10**30) - 1]),
    st.just(Decimal("-1.000000000000000000000000000000000001")),
)


def multigraphs(numbers=NUMBERS, vertices=6, edges=10):
    """Vertices and edges, with loops, repeats and isolated vertices."""
    names = list("abcdefgh"[:vertices])
    edge = st.tuples(st.sampled_from(names), st.sampled_from(names), numbers)
    lists = st.integers(0, edges).flatmap(lambda n: st.lists(edge, min_size=n, max_size=n))
    return st.tuples(st.just(names), lists)
