"""Sets of small numbers, as rows of machine words.

A word uses 62 bits, so it is never negative and never wraps, whether compiled or interpreted.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

BITS: Final = 62


def words_for(size: i64) -> i64:
    return size // BITS + 1


def highest(word: i64) -> i64:
    """The place of a word's highest bit."""
    return i64(int(word).bit_length()) - 1


def lowest(word: i64) -> i64:
    return highest(word & -word)


def has(rows: vec[i64], start: i64, member: i64) -> bool:
    """Whether the set whose words begin at ``start`` has this member."""
    return rows[start + member // BITS] >> member % BITS & 1 != 0


def toggle(rows: vec[i64], start: i64, member: i64) -> None:
    rows[start + member // BITS] ^= i64(1) << member % BITS


def members_of(row: vec[i64]) -> vec[i64]:
    members = vec[i64]()
    for at in range(len(row)):
        word = row[at]
        while word != 0:
            members = append(members, at * BITS + lowest(word))
            word &= word - 1
    return members


def common(rows: vec[i64], start: i64, row: vec[i64]) -> i64:
    """How many members the set at ``start`` shares with another."""
    count: i64 = 0
    for at in range(len(row)):
        word = rows[start + at] & row[at]
        word -= word >> 1 & 0x1555555555555555
        word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333)
        word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F
        word += word >> 8
        word += word >> 16
        count += (word + (word >> 32)) & 0x7F
    return count
