"""The order of the prizes, which decides both the classes and the branches.

The prize with the most weight against it goes last, then the same among the others, and so on:
Matula and Beck's smallest-last order, which Carraghan and Pardalos brought to cliques.
"""

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import BITS, lowest, members_of, toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import filled
from a2sat.fast.state.watch import Watch


def contested_last(cover: Cover, chosen: vec[i64], watch: Watch) -> vec[i64]:
    """The prizes of a set, in order."""
    order, left = members_of(chosen), vec[i64](chosen)
    against = filled(cover.size, 0)
    for prize in order:
        _press(cover, prize, left, against, 1)
    for end in range(len(order) - 1, 0, -1):
        worst, most = end, against[order[end]]
        for at in range(end - 1, -1, -1):
            if against[order[at]] > most:
                worst, most = at, against[order[at]]
        prize = order[worst]
        for at in range(worst, end):
            order[at] = order[at + 1]
        order[end] = prize
        toggle(left, 0, prize)
        _press(cover, prize, left, against, -1)
    watch.spend(len(order) * len(order) // 2)
    return order


def _press(cover: Cover, prize: i64, among: vec[i64], against: vec[i64], sign: i64) -> None:
    """A prize counts against its rivals with its weight, and against others with their penalty."""
    rivals, words, amount = cover.rivals, cover.words, sign * cover.weights[prize]
    for other in range(cover.size if cover.soft else 0):
        against[other] += sign * cover.penalties[prize * cover.size + other]
    for at in range(words):
        word = rivals[prize * words + at] & among[at]
        while word != 0:
            against[at * BITS + lowest(word)] += amount
            word &= word - 1
