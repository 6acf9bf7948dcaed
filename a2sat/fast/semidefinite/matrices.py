"""Passes arrays between compiled loops and NumPy."""

import numpy as np
from librt.vecs import vec
from mypy_extensions import i64
from numpy.typing import NDArray

from a2sat.fast.state.arrays import bytes_of

Matrix = NDArray[np.float64]
Integers = NDArray[np.int64]


def packed(matrix: Matrix) -> vec[float]:
    return vec[float](matrix.ravel())


def viewed(entries: vec[float]) -> Matrix:
    return np.frombuffer(bytes_of(entries))


def folded(table: vec[i64], size: i64) -> Integers:
    """The symmetric matrix of a table's lower cells less its upper ones."""
    cells = np.frombuffer(bytes_of(table), dtype=np.int64).reshape(size, size)
    lower = np.tril(cells - cells.T)
    matrix: Integers = lower + lower.T
    return matrix


def row_dots(a: Matrix, b: Matrix) -> Matrix:
    dots: Matrix = np.einsum("ij,ij->i", a, b)
    return dots


def unit_rows(rows: Matrix) -> Matrix:
    scaled: Matrix = rows * (1.0 / np.sqrt(row_dots(rows, rows)))[:, None]
    return scaled
