"""Finds a diagonal D that makes D - W positive semidefinite, and confirms that in integers."""

import math
from typing import Final

import numpy as np

from a2sat.fast.semidefinite.matrices import Integers, Matrix
from a2sat.fast.state.watch import Watch

_MOST_ENTRY: Final = 1 << 50
_ROWS_AT_ONCE: Final = 32


def dominant_diagonal(weights: Integers, near: Matrix, watch: Watch) -> list[int]:
    """One that is ``near`` plus a constant. Empty if none is confirmed, or the search stops."""
    size = len(near)
    wanted = near - float(np.linalg.eigvalsh(np.diag(near) - weights)[0])
    wanted = np.floor(np.maximum(wanted, 0.0) + 1.25 * margins(wanted)) + 2.0
    fits = float(wanted.max()) < _MOST_ENTRY and int(np.abs(weights).max()) < _MOST_ENTRY
    if watch.spend(size * size * (size + 400) // 100) or not fits:
        return []
    diagonal = wanted.astype(np.int64)
    entries: list[int] = diagonal.tolist()
    return entries if is_sum_of_squares(np.diag(diagonal) - weights, watch) else []


def is_sum_of_squares(matrix: Integers, watch: Watch) -> bool:
    """Whether a multiple is F Fᵀ for some integer F, plus a rest whose diagonal dominates."""
    rest = matrix << 60 - int(np.abs(matrix).max()).bit_length()
    rough = rest.astype(np.float64)
    try:
        factor = np.rint(np.linalg.cholesky(rough - np.diag(margins(rough.diagonal()))))
    except np.linalg.LinAlgError:
        return False
    # With rows as short as this, no sum below can wrap.
    if not float((factor * factor).sum(axis=1).max()) < 2.0**61:
        return False
    whole = np.tril(factor).astype(np.int64)
    for first in range(0, len(whole), _ROWS_AT_ONCE):
        end = first + _ROWS_AT_ONCE
        rest[first:end] -= np.einsum("ik,jk->ij", whole[first:end, :end], whole[:, :end])
        if watch.spend(_ROWS_AT_ONCE * end * len(whole) // 10):
            return False
    small = int(np.abs(rest).max()) < _MOST_ENTRY
    return small and bool((2 * rest.diagonal() >= np.abs(rest).sum(axis=1)).all())


def margins(diagonal: Matrix) -> Matrix:
    """More than the checker keeps back from each entry, so its floats may differ from these."""
    size, roots = len(diagonal), np.sqrt(np.abs(diagonal))
    share = (math.sqrt(size) + 1.0) * float(roots.max()) / 2.0**30
    margins: Matrix = share * (size * roots + roots.sum())
    return margins
