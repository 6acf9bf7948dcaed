"""Share out the clauses' weights among contradictions, greedily, the smallest first.

A packing can reach the optimum only if each of its contradictions has exactly one deleted clause.
So those come first, cycles before the rest, and others get only the weight that is left over.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence, Set
from typing import TypeAlias

from attrs import frozen

from a2sat.explanation.cycles import Twins, shortest_cycle
from a2sat.explanation.implications import (
    GIVEN,
    Implications,
    Walk,
    clauses_of,
    propagate,
    up_to_conflict,
)
from a2sat.model.columns import HARD

_Finder: TypeAlias = Callable[[int], tuple[Walk, ...] | None]


@frozen
class Core:
    """A contradiction in the graph's own terms, and its share of the weight."""

    clauses: frozenset[int]
    walks: tuple[Walk, ...]
    weight: int


def packed(
    graph: Implications, weights: Sequence[int], deleted: Set[int], stop: Callable[[], bool]
) -> Iterator[Core]:
    """Cores that together take no more than its weight from any clause. A weight may be ``HARD``.

    Each deleted clause is tried until it has no weight left or lies in no further core.
    """
    left = list(weights)
    usable = [0 if clause in deleted else weight for clause, weight in enumerate(weights)]

    def greedily(find: _Finder, capacity: list[int]) -> Iterator[Core]:
        # Cores only grow as weight runs out, so a stale size is still a lower bound.
        heap: list[tuple[int, int, tuple[Walk, ...] | None]]
        heap = [(0, clause, None) for clause in sorted(deleted)]
        while heap and not stop():
            size, clause, walks = heapq.heappop(heap)
            soft = _soft(clause, walks or (), left)
            if not left[clause]:
                continue
            if walks is not None and (share := min(left[member] for member in soft)):
                for member in soft:
                    left[member] -= share
                    capacity[member] = min(capacity[member], left[member])
                yield Core(frozenset({clause, *clauses_of(*walks)}), walks, share)
                heapq.heappush(heap, (size, clause, None))
            elif (walks := find(clause)) is not None:
                heapq.heappush(heap, (len(_soft(clause, walks, left)), clause, walks))

    twins = Twins.of(graph, deleted)
    yield from greedily(lambda clause: shortest_cycle(twins, clause, usable), usable)
    yield from greedily(_refuter(graph, usable), usable)
    yield from greedily(_refuter(graph, left), left)


def _soft(clause: int, walks: tuple[Walk, ...], left: Sequence[int]) -> list[int]:
    return [member for member in {clause, *clauses_of(*walks)} if left[member] != HARD]


def _refuter(graph: Implications, capacity: Sequence[int]) -> _Finder:
    """A search for walks that refute both literals of a clause. Capacities may only fall."""
    safe: set[int] = set()  # what failed searches reached, so that it is not searched again

    def refuted(node: int, free: Set[int]) -> Walk | None:
        result = propagate(graph, node, capacity, free, safe)
        if isinstance(result, tuple):
            return result
        safe.difference_update(reached ^ 1 for reached in result)
        safe.update(result)
        return None

    def find(clause: int) -> tuple[Walk, ...] | None:
        a, b = graph.first[clause], graph.second[clause]
        if not a:
            return ()
        if (there := refuted(a, frozenset())) is None:
            return None
        if (back := refuted(b, clauses_of(there))) is None:
            return None
        return there, up_to_conflict([(a ^ 1, GIVEN), (b, clause), *back[1:]])

    return find
