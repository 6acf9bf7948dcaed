"""Solutions on their way from a leaf to the root. Only the one that is kept is worked out."""

import json
from typing import NamedTuple

from librt.vecs import vec

from a2sat.fast.search.node import Node
from a2sat.fast.search.split import joined
from a2sat.fast.sharing.values import Fork, text_of
from a2sat.fast.state.changes import rows_of, trail_of


class Found(NamedTuple):
    """``text`` lists the true literals; or it is a fork's way back from the solutions ``below``."""

    cost: int
    text: bytes
    below: tuple["Found", ...] = ()


def listed(values: dict[int, int]) -> bytes:
    return text_of(_true_literals(values))


def solution_of(node: Node, hint: vec[bool]) -> bytes:
    """The best of a node that is still searched, for the graph that it began with."""
    if node.solution is None:
        return b""
    values = node.solution.copy()
    node.trail.lift(values, node.solved_at, hint)
    return listed(values)


def way_of(node: Node) -> bytes:
    """What turns the solutions of a node's unfinished children into one of its own."""
    split, blocks = node.split, None
    if split is not None:
        solved = [[at, _true_literals(values)] for at, values in split.solutions.items()]
        blocks = [list(node.graph.vertices), split.parts, split.order[len(split.bounds) :], solved]
    return text_of([rows_of(node.trail), blocks])


def shortened(fork: Fork) -> bytes:
    """The way back from a solution of its scout's graph."""
    return text_of([json.loads(fork.way)[0][: fork.scouted], None])


def values_of(found: Found, hint: vec[bool]) -> dict[int, int]:
    order = [found]
    for item in order:
        order += item.below
    done: dict[int, dict[int, int]] = {}
    for item in reversed(order):
        below = [done.pop(id(other)) for other in item.below]
        done[id(item)] = (
            _lifted(item.text, below, hint) if below else _values(json.loads(item.text))
        )
    return done[id(found)]


def _lifted(way: bytes, below: list[dict[int, int]], hint: vec[bool]) -> dict[int, int]:
    rows, blocks = json.loads(way)
    values = below[0]
    if blocks is not None:
        vertices, parts, places, solved = blocks
        solutions = {at: _values(literals) for at, literals in solved}
        values = joined(vertices, parts, solutions | dict(zip(places, below, strict=True)))
    trail_of(rows).lift(values, len(rows), hint)
    return values


def _true_literals(values: dict[int, int]) -> list[int]:
    return [2 * name + 1 - value for name, value in values.items()]


def _values(literals: list[int]) -> dict[int, int]:
    return {literal >> 1: ~literal & 1 for literal in literals}
