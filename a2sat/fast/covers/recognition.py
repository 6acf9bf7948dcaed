"""Finds the vertex cover in a graph, if there is one, whichever way its variables are turned.

Each vertex needs a literal, its prize, such that hard clauses only forbid two prizes together and
edges only charge for two together. A charge that outweighs one of the two makes them rivals as
well, since leaving that one out never loses.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, ROOT, filled
from a2sat.fast.state.snapshot import Snapshot

_MOST_WEIGHT: Final = 1 << 54
_LARGEST: Final = 5000
_LARGEST_WITH_PENALTIES: Final = 1000
# Beyond this size, bitsets pay only if a vertex has a link for each so many vertices.
_SMALL: Final = 400
_VERTICES_PER_LINK: Final = 100


def cover_in(snapshot: Snapshot) -> Cover | None:
    """Prize p is a literal of the snapshot's vertex p + 1. Most links must be between rivals."""
    size, pairs = snapshot.size - 1, snapshot.hard_links + snapshot.soft_links
    if size > _LARGEST or (size > _SMALL and _VERTICES_PER_LINK * pairs < size * size):
        return None
    prizes = _prizes(snapshot)
    if len(prizes) == 0 or sum([abs(weight) for weight in snapshot.weights]) >= _MOST_WEIGHT:
        return None
    ends, weights, base = snapshot.ends, filled(snapshot.size, 0), snapshot.constant
    penalties = filled(snapshot.links, 0)
    for link in range(snapshot.links):
        if not snapshot.hard[link]:
            u, v = ends[2 * link] >> 1, ends[2 * link + 1] >> 1
            weight: i64 = snapshot.weights[link]
            if (prizes[u] ^ prizes[v]) & 1:
                base += int(weight)
                weight = -weight
            weights[u] -= weight
            weights[v] -= weight
            penalties[link] = 0 if u == ROOT else -2 * weight
    mild: i64 = 0
    for link in range(snapshot.links):
        if (
            0
            < penalties[link]
            < min(weights[ends[2 * link] >> 1], weights[ends[2 * link + 1] >> 1])
        ):
            mild += 1
    if 2 * mild >= pairs or (mild > 0 and size > _LARGEST_WITH_PENALTIES):
        return None
    literals = vec[i64]([i64(snapshot.named(prize)) for prize in prizes[1:]])
    cover = Cover(literals, weights[1:], mild > 0)
    cover.base, cover.mild = base, 2 * mild
    for link in range(snapshot.links):
        if ends[2 * link] >> 1 != ROOT:
            _join(cover, (ends[2 * link] >> 1) - 1, (ends[2 * link + 1] >> 1) - 1, penalties[link])
    return cover


def _join(cover: Cover, one: i64, other: i64, penalty: i64) -> None:
    """A hard clause has the penalty 0."""
    if 0 < penalty < min(cover.weights[one], cover.weights[other]):
        cover.penalties[one * cover.size + other] = penalty
        cover.penalties[other * cover.size + one] = penalty
    else:
        toggle(cover.rivals, one * cover.words, other)
        toggle(cover.rivals, other * cover.words, one)
        cover.pairs += 2


def _prizes(snapshot: Snapshot) -> vec[i64]:
    """A literal for each vertex, or nothing if no choice fits."""
    prizes = filled(snapshot.size, NONE)
    prizes[ROOT] = 0
    for end in range(2 * snapshot.links if snapshot.has_hard else 0):
        if snapshot.hard[end >> 1]:
            literal = snapshot.ends[end]
            if prizes[literal >> 1] == literal:
                return filled(0, 0)
            prizes[literal >> 1] = literal ^ 1
    turned = [int(u) for u in range(1, snapshot.size) if prizes[u] != NONE]
    if snapshot.soft_links > 0 and not _spread(snapshot, prizes, turned):
        return filled(0, 0)
    for u in range(1, snapshot.size):
        if prizes[u] == NONE:
            # Either way fits if one does. Rivals are likelier where the prize is the lighter.
            link = snapshot.root_link[u]
            prizes[u] = 2 * u + i64(link != NONE and snapshot.weights[link] < 0)
            if not _spread(snapshot, prizes, [u]):
                return filled(0, 0)
    return prizes


def _spread(snapshot: Snapshot, prizes: vec[i64], waiting: list[int]) -> bool:
    """Turn the neighbours so that each edge would rather have its prizes differ."""
    around = snapshot.around
    while waiting:
        u: i64 = waiting.pop()
        for at in range(around.start[u], around.start[u + 1]):
            link, v = around.members[at] >> 1, snapshot.ends[around.members[at] ^ 1] >> 1
            if v != ROOT and not snapshot.hard[link]:
                prize = 2 * v + (prizes[u] & 1 ^ i64(snapshot.weights[link] > 0))
                if prizes[v] == NONE:
                    prizes[v] = prize
                    waiting.append(v)
                elif prizes[v] != prize:
                    return False
    return True
