"""Frustrated cycles: contradictions among twin clauses, which say that two variables are equal
or that they differ.

A search by implications alone may go out along one clause of each twin pair and home along other
pairs, which spoils twice as many pairs as it needs. A cycle uses each of its pairs both ways.
"""

from collections.abc import Sequence, Set

from attrs import frozen

from a2sat.explanation.implications import GIVEN, Implications, Walk


@frozen
class Twins:
    """``twin`` gives for (a | b) its own (~a | ~b), or ``None``.

    ``leaving`` is that of the graph, but has only the pairs of which no clause is deleted.
    """

    graph: Implications
    twin: tuple[int | None, ...]
    leaving: tuple[tuple[tuple[int, int, int], ...], ...]  # the target, the clause and its twin

    @staticmethod
    def of(graph: Implications, deleted: Set[int]) -> "Twins":
        size = len(graph.numbers)
        twin: list[int | None] = [None] * len(graph.first)
        leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(size)]
        single: dict[int, list[int]] = {}
        for clause, (a, b) in enumerate(zip(graph.first, graph.second, strict=True)):
            if a >> 1 == b >> 1:
                continue
            low, high = (a, b) if a < b else (b, a)
            waiting = single.get((low ^ 1) * size + (high ^ 1))
            if not waiting:
                single.setdefault(low * size + high, []).append(clause)
                continue
            other = waiting.pop()
            twin[clause], twin[other] = other, clause
            if clause not in deleted and other not in deleted:
                for one, two in ((a, b), (b, a)):
                    leaving[one ^ 1].append((two, clause, other))
                    leaving[one].append((two ^ 1, other, clause))
        return Twins(graph, tuple(twin), tuple(map(tuple, leaving)))


def shortest_cycle(twins: Twins, clause: int, capacity: Sequence[int]) -> tuple[Walk, Walk] | None:
    """Both ways round a shortest cycle that has this deleted clause and no other."""
    twin = twins.twin[clause]
    if twin is None or not capacity[twin]:
        return None
    a, b = twins.graph.first[clause], twins.graph.second[clause]
    path = _path(twins, a, b, capacity)
    if path is None:
        return None
    there = ((a, GIVEN), *((node, used) for node, used, _ in path), (a ^ 1, twin))
    back = ((a ^ 1, GIVEN), *((node ^ 1, other) for node, _, other in path), (a, clause))
    return there, back


def _path(
    twins: Twins, source: int, sink: int, capacity: Sequence[int]
) -> list[tuple[int, int, int]] | None:
    """A shortest path of equivalences, by breadth-first search from both ends in turn."""
    parents = [{source: (source, GIVEN, GIVEN)}, {sink: (sink, GIVEN, GIVEN)}]
    frontiers = [[source], [sink]]
    while all(frontiers):
        side = int(len(frontiers[1]) < len(frontiers[0]))
        near, far, grown = parents[side], parents[1 - side], []
        for node in frontiers[side]:
            for target, clause, twin in twins.leaving[node]:
                if target not in near and capacity[clause] and capacity[twin]:
                    near[target] = node, clause, twin
                    if target in far:
                        return _joined(parents[0], parents[1], target)
                    grown.append(target)
        frontiers[side] = grown
    return None


def _joined(
    forward: dict[int, tuple[int, int, int]], backward: dict[int, tuple[int, int, int]], middle: int
) -> list[tuple[int, int, int]]:
    path, node = [], middle
    while forward[node][1] != GIVEN:
        parent, clause, twin = forward[node]
        path.append((node, clause, twin))
        node = parent
    path.reverse()
    node = middle
    while backward[node][1] != GIVEN:
        node, clause, twin = backward[node]
        path.append((node, twin, clause))
    return path
