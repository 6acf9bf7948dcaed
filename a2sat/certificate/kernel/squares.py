"""Shows in integers that a symmetric matrix is positive semidefinite.

A multiple of the matrix is written as F Fᵀ plus a rest in which each diagonal entry outweighs its
row. Floats find F, as a Cholesky factor. Nothing about F is trusted, and no bound depends on it.
"""

from math import isqrt
from typing import Final

import numpy as np
from numpy.typing import NDArray

from a2sat.certificate.kernel.meter import Refusal, require
from a2sat.model.blas import one_thread

LARGEST: Final = 2048
_BITS: Final = 60
_REASON: Final = "the matrix is not clearly positive definite"


def require_semidefinite(rows: list[list[int]]) -> None:
    """The matrix is symmetric, and has from 1 to ``LARGEST`` rows."""
    size = len(rows)
    shift = _BITS - max([abs(entry) for row in rows for entry in row]).bit_length()
    if shift >= 0:
        matrix = np.array(rows, dtype=np.int64) << shift
    else:
        matrix = np.array([[entry >> -shift for entry in row] for row in rows], dtype=np.int64)
    factor = _factor(matrix)
    # No row of the factor is longer than 2^31, so no sum in the product reaches 2^62.
    require(bool(((factor > -(1 << 31)) & (factor < 1 << 31)).all()), _REASON)
    require(bool((((np.abs(factor) >> 15) + 1) ** 2).sum(axis=1).max() < 1 << 32), _REASON)
    rest = matrix - np.einsum("ik,jk->ij", factor, factor)
    diagonal = rest.diagonal().copy()
    np.fill_diagonal(rest, 0)
    require(bool(np.abs(rest).max() < 1 << 50), _REASON)
    # A shift to the right has changed each entry by less than 1.
    require(bool((diagonal >= np.abs(rest).sum(axis=1) + size).all()), _REASON)


def _factor(matrix: NDArray[np.int64]) -> NDArray[np.int64]:
    """Each diagonal entry keeps back more than rounding the factor can cost its row."""
    size = len(matrix)
    roots = np.sqrt(np.abs(matrix.diagonal()))
    kept = (isqrt(size) + 1) * (size * roots + roots.sum()) / 2 + 1024.0 * size * size
    try:
        with one_thread():
            factor = np.linalg.cholesky(matrix - np.diag(kept))
    except np.linalg.LinAlgError:
        raise Refusal(_REASON) from None
    whole: NDArray[np.int64] = np.rint(factor).astype(np.int64)
    return whole
