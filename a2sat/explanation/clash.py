"""A minimal set of hard clauses and assumptions that cannot all hold.

Two walks, from a literal and from its opposite into a conflict, give a first set. Each clause of
it is then left out in turn. If the rest still clashes, the set shrinks to the new walks. If not,
the clause is needed, and one pass of flips from the model of the rest shows the same of many
others: this is model rotation, over several flips. So long chains and rings take a few passes.
"""

from collections import deque
from collections.abc import Iterator, Sequence, Set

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
            graph = Implications.of(clauses[at] for at in kept)
            needed.update(kept[clause] for clause in _needed(graph, kept.index(tried), model))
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


def _needed(graph: Implications, start: int, model: Set[int]) -> Iterator[int]:
    """Clauses that some assignment leaves as the only false one, as the model leaves ``start``."""
    ends = graph.first[start], graph.second[start]
    true = {node for node, number in enumerate(graph.numbers) if number in model}
    true.update(node ^ 1 for node in ends)
    others = [int(clause != start) for clause in range(len(graph.first))]
    for node in dict.fromkeys(ends):
        walk = propagate(graph, node, others)
        last = clauses_of(walk) if isinstance(walk, tuple) else set()
        yield from _repairs(graph, node, start, true, last)


def _repairs(
    graph: Implications, node: int, start: int, model: Set[int], last: Set[int]
) -> Iterator[int]:
    """Mend false clauses by flips until one must be undone, and give each that was false alone.

    The clauses in ``last`` lead to the conflict. They wait until all side effects have died out.
    """
    true, false = set(model), {start}
    pending = deque([(node, start)])
    while pending:
        node, clause = pending.popleft()
        if clause not in false:
            continue
        if len(false) == 1:
            yield clause
        if node in model:
            return
        true.remove(node ^ 1)
        true.add(node)
        false.difference_update(graph.leaving[node ^ 1])
        for broken in graph.leaving[node]:
            target = graph.implied(node, broken)
            if target not in true:
                false.add(broken)
                (pending.append if broken in last else pending.appendleft)((target, broken))
