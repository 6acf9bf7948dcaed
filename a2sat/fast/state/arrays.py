"""Constants and small array helpers that the whole engine shares."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

ROOT: Final = 0
FALSE: Final = 0
TRUE: Final = 1
NONE: Final = -1
"""In an array of indices: no index."""


def filled(size: i64, value: i64) -> vec[i64]:
    return vec[i64]([value] * size)


def narrow(size: i64, value: i32) -> vec[i32]:
    return vec[i32]([value] * size)


def floats(size: i64, value: float) -> vec[float]:
    return vec[float]([value] * size)


def flags(size: i64) -> vec[bool]:
    return vec[bool]([False] * size)


def bytes_of(entries: object) -> memoryview:
    return memoryview(entries)  # type: ignore[arg-type]  # a vec is a buffer; its stub omits that


class Groups:
    """The positions of an array, grouped by the key at each: group k is
    ``members[start[k] : start[k + 1]]``. Positions whose key is ``NONE`` are left out."""

    def __init__(self, keys: vec[i64], count: i64) -> None:
        start = filled(count + 2, 0)
        for key in keys:
            if key != NONE:
                start[key + 2] += 1
        for key in range(count):
            start[key + 2] += start[key + 1]
        members = filled(start[count + 1], 0)
        for at in range(len(keys)):
            key = keys[at]
            if key != NONE:
                members[start[key + 1]] = at
                start[key + 1] += 1
        self.start = start
        self.members = members
