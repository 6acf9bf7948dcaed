"""The steps that change a state. None of them raises its least value."""

from a2sat.certificate.kernel.meter import COPY_COST, require
from a2sat.certificate.kernel.state import FALSE, TRUE, State


def chain(state: State, literals: list[int]) -> None:
    """Each literal implies the next by a hard clause, so the first implies the last."""
    require(len(literals) >= 2, "a chain needs two literals")
    for at in range(1, len(literals)):
        require(state.holds(literals[at - 1] ^ 1, literals[at]), "a link is no hard clause")
    state.add_hard(literals[0] ^ 1, literals[-1])


def merge(state: State, a: int, b: int) -> None:
    """Hard clauses make a and b equal, so writing b for a changes no value."""
    require(a >> 1 != b >> 1, "a vertex cannot be merged with itself")
    require(state.holds(a ^ 1, b) and state.holds(a, b ^ 1), "no hard clauses make the two equal")
    image = b ^ (a & 1)
    edges, positive, negative = state.detach(a >> 1)
    for other in positive:
        state.add_hard(image, other)
    for other in negative:
        state.add_hard(image ^ 1, other)
    for other, weight in edges.items():
        state.add_edge(image, 2 * other, weight)


def eliminate(state: State, vertex: int) -> None:
    """Replace a vertex by its cheapest value, as a function of at most three neighbours.

    The resolvents hold wherever the vertex has a value that keeps its hard clauses. A function of
    three vertices that does not change when all three flip has four values, and a constant with
    three edges can take any four. Halves are rounded so that no value rises.
    """
    edges, positive, negative = state.detach(vertex)
    state.meter.charge(COPY_COST * len(positive) * len(negative))
    for a in positive:
        for b in negative:
            state.add_hard(a, b)
    if not edges:
        return
    around = set(edges)
    if positive or negative:
        around |= {0} | {other >> 1 for other in positive | negative}
    require(len(around) <= 3, "the vertex has more than three neighbours")
    # Sorted, so that vertex 0 comes first and is false in every row. Absent ones repeat it.
    ends = sorted(around)
    p, q, r = ends[0], ends[min(1, len(ends) - 1)], ends[-1]
    neither, only_q, only_r, both = [
        _cheapest(edges, positive, negative, {r: row >> 1, q: row & 1, p: 0}) for row in range(4)
    ]
    between = (only_q + only_r - neither - both) >> 1
    to_q, to_r = only_q - neither - between, only_r - neither - between
    state.constant += neither - (to_q + to_r + neither - both)
    state.add_edge(2 * p, 2 * q, to_q)
    state.add_edge(2 * p, 2 * r, to_r)
    state.add_edge(2 * q, 2 * r, between)


def _cheapest(
    edges: dict[int, int], positive: set[int], negative: set[int], values: dict[int, int]
) -> int:
    if_false = if_true = 0
    for other, weight in edges.items():
        if values[other]:
            if_false += weight
        else:
            if_true += weight
    for other in positive:
        if values[other >> 1] == other & 1:
            return if_true
    for other in negative:
        if values[other >> 1] == other & 1:
            return if_false
    return min(if_false, if_true)


def prefer(state: State, a: int, b: int, implied: list[int], moves: list[list[int]]) -> None:
    """Add the hard clause (a or b), because whatever breaks it can be mended at no cost.

    Take an assignment that breaks it. Each move makes some literals false that must be true there,
    and so satisfies the new clause and keeps the old ones. The moves' changes in value add up to
    at most zero, however the other vertices stand, so one move at least does not raise the value.
    """
    given = [a ^ 1, b ^ 1]
    for literal in implied:
        require(_follows(state, given, literal), "a literal does not follow from those before it")
        given.append(literal)
    require(len(moves) > 0, "there is no move")
    change = 0
    open_changes: dict[int, int] = {}  # vertex -> the change if it is true; the opposite if false
    for move in moves:
        flipped = {literal >> 1: literal for literal in move}
        require(0 not in flipped and len(flipped) == len(move), "a move repeats a vertex or has 0")
        require(a ^ 1 in move or b ^ 1 in move, "a move does not satisfy the new clause")
        for literal in move:
            require(_follows(state, given, literal), "a move flips a literal that may be false")
            state.meter.charge(len(state.partners(literal)) + len(state.edges_at(literal >> 1)))
            for other in state.partners(literal):
                if other >> 1 in flipped:
                    kept = flipped[other >> 1] == other ^ 1
                else:
                    kept = _follows(state, given, other)
                require(kept, "a move may break a hard clause")
            for other, weight in state.edges_at(literal >> 1).items():
                if other not in flipped:
                    signed = -weight if literal & 1 else weight
                    open_changes[other] = open_changes.get(other, 0) + signed
    for other, if_true in open_changes.items():
        if _follows(state, given, 2 * other):
            change += if_true
        elif _follows(state, given, 2 * other + 1):
            change -= if_true
        else:
            change += abs(if_true)
    require(change <= 0, "the moves may raise the cost")
    state.add_hard(a, b)


def _follows(state: State, given: list[int], literal: int) -> bool:
    state.meter.charge(len(given))
    if literal == TRUE:
        return True
    for known in given:  # noqa: SIM110 - a loop compiles to far quicker code than any()
        if state.holds(known ^ 1, literal):
            return True
    return False


def split_off(state: State, vertices: list[int]) -> State:
    """Move the edges among some vertices to a new state, with the hard clauses among them.

    The least value of a sum is at least the sum of the least values, under fewer clauses too.
    """
    part = State(state.meter)
    inside = set(vertices)
    for u in inside:
        row = state.edges_at(u)
        state.meter.charge(min(len(row), len(inside)))
        for v in list(row) if len(row) < len(inside) else inside:
            if v in inside:
                part.add_edge(2 * u, 2 * v, state.cut_edge(u, v))
    for u in inside:
        for literal in range(2 * u, 2 * u + 2):
            if literal != FALSE:
                state.meter.charge(COPY_COST * len(state.partners(literal)))
                for other in state.partners(literal):
                    if other >> 1 in inside:
                        part.add_hard(literal, other)
    return part
