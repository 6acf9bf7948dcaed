"""A minimal set of hard clauses and assumptions that cannot all hold.

Two walks, from a literal and from its opposite into a conflict, give a first set. Each clause of
it is then left out in turn. If the rest still clashes, the set shrinks to the new walks. If not,
the clause is needed, and model rotation (Marques-Silva and Lynce) shows the same of its
neighbours at the price of one flip each. So a long chain or cycle takes a few linear passes.
"""

from collections.abc import Sequence, Set

from a2sat.explanation.implications import (
    Implications,
    Pair,
    Walk,
    clauses_of,
    components,
    propagate,
)
from a2sat.model.errors import CheckError
from a2sat.model.formula import Formula, rows
from a2sat.model.literal import Literal
from a2sat.model.outcomes import Clash


def minimal_clash(formula: Formula, assumed: tuple[Literal, ...]) -> Clash | None:
    """A clash that has no spare member, or ``None`` if all that is hard can hold."""
    posed = formula.extend(hard=[(literal,) for literal in assumed])
    hard = {at: (a, b) for at, (a, b, weight, _) in enumerate(rows(posed)) if weight is None}
    positions = _minimal(hard)
    if not positions:
        return None
    size = len(formula)
    return Clash(
        tuple(at for at in positions if at < size),
        tuple(assumed[at - size] for at in positions if at >= size),
    )


def refutation(graph: Implications, component: Sequence[int]) -> tuple[Walk, Walk] | None:
    """Walks into a conflict from some literal and from its opposite, if the clauses clash."""
    nodes = range(2, len(component), 2)
    start = next((node for node in nodes if component[node] == component[node ^ 1]), None)
    if start is None:
        return None
    capacity = [1] * len(graph.first)
    there = propagate(graph, start, capacity)
    if isinstance(there, tuple):
        back = propagate(graph, start ^ 1, capacity, clauses_of(there))
        if isinstance(back, tuple):
            return there, back
    raise CheckError("a literal shares a component with its opposite, but does not imply it")


def _minimal(clauses: dict[int, Pair]) -> list[int]:
    """The positions of a minimal clashing subset, in order; none if there is no clash."""
    for position, pair in clauses.items():
        if pair == (0, 0):
            return [position]
    kept, _ = _core_or_model(clauses, list(clauses))
    needed: set[int] = set()
    while (tried := next((at for at in kept if at not in needed), None)) is not None:
        core, model = _core_or_model(clauses, [at for at in kept if at != tried])
        if core:
            kept = core
        else:
            needed |= _rotated(clauses, kept, tried, model)
    return kept


def _core_or_model(clauses: dict[int, Pair], chosen: list[int]) -> tuple[list[int], set[int]]:
    """Some of the chosen clauses that clash; failing that, literals that satisfy them all."""
    graph = Implications.of(clauses[at] for at in chosen)
    component = components(graph)
    walks = refutation(graph, component)
    if walks is not None:
        return [chosen[clause] for clause in sorted(clauses_of(*walks))], set()
    nodes = range(2, len(component))
    return [], {graph.numbers[node] for node in nodes if component[node] > component[node ^ 1]}


def _rotated(clauses: dict[int, Pair], kept: list[int], start: int, model: Set[int]) -> set[int]:
    """The clauses that flips can make the only false one, starting where ``start`` is that."""
    holding: dict[int, list[int]] = {}
    for position in kept:
        for number in set(clauses[position]):
            holding.setdefault(number, []).append(position)
    true = {*model, *(-number for number in clauses[start])}
    found = {start}
    # Each entry makes a literal true: to explore from there, or to undo that afterwards.
    pending = [(number, True) for number in set(clauses[start])]
    while pending:
        number, explore = pending.pop()
        true.discard(-number)
        true.add(number)
        if not explore:
            continue
        pending.append((-number, False))
        false = [at for at in holding.get(-number, ()) if true.isdisjoint(clauses[at])]
        if len(false) == 1 and false[0] not in found:
            found.add(false[0])
            pending += [(other, True) for other in clauses[false[0]] if other != -number]
    return found
