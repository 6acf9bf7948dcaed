"""What the vectors say of the search: where to branch, what seems sure, and how to round."""

from typing import Final

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.semidefinite.matrices import packed, row_dots
from a2sat.fast.semidefinite.program import Program

_MOST_DOUBT: Final = 0.25  # of all the sure literals together


def branching_pair(program: Program) -> tuple[int, int]:
    """Two literals, by name, that are far from settled, though each settles much else."""
    products, snapshot = program.products, program.snapshot
    stake = row_dots(products, products) * np.abs(row_dots(program.costs, products)) + 1e-9
    score = (1.001 - np.abs(products)) * np.outer(stake, stake)
    np.fill_diagonal(score, -1.0)
    u, v = divmod(int(score.argmax()), int(program.size))
    return snapshot.named(2 * u), snapshot.named(2 * v + i64(float(products[u, v]) < 0.0))


def aligned_literals(program: Program) -> list[int]:
    """The vertex that most others follow, and then each other's literal on its side."""
    pivot = int(np.maximum(np.abs(program.products), 0.9).sum(axis=1).argmax())
    others = np.delete(np.arange(program.size), pivot)
    literals: list[int] = (2 * others + (program.products[pivot, others] < 0.0)).tolist()
    return [2 * pivot, *literals]


def sure_literals(program: Program, literals: list[int]) -> list[int]:
    """The first literal, which is a vertex, and those whose vectors are all but the same."""
    others = np.array(literals[1:], dtype=np.int64)
    doubts = 0.5 + ((others & 1) - 0.5) * program.products[literals[0] >> 1, others >> 1]
    order = np.argsort(doubts, kind="stable")
    sure: list[int] = others[order[np.cumsum(doubts[order]) < _MOST_DOUBT]].tolist()
    return [literals[0], *sure]


def differences(program: Program) -> vec[float]:
    """For each link, from 0 to 1, how much its two literals differ."""
    table, ends, size = packed(0.5 - 0.5 * program.products), program.snapshot.ends, program.size
    links = range(program.snapshot.links)
    return vec[float]([table[(ends[2 * at] >> 1) * size + (ends[2 * at + 1] >> 1)] for at in links])
