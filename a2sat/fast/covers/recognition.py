"""Finds the vertex cover in a graph, if there is one, whichever way its variables are turned.

Each vertex needs a literal, its prize, such that hard clauses only forbid two prizes together and
edges only charge for two together. A charge that outweighs one of the two makes them rivals as
well, since leaving that one out never loses. Any other link is *odd*.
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
_PAIRS_PER_ODD_LINK: Final = 100
_MOST_ODD_LINKS: Final = 60
_ODD: Final = -1


def cover_in(snapshot: Snapshot) -> Cover | None:
    """Most links must be between rivals. The cover leaves out the odd ones, if they are few."""
    size, pairs = snapshot.size - 1, snapshot.hard_links + snapshot.soft_links
    if size > _LARGEST or (size > _SMALL and _VERTICES_PER_LINK * pairs < size * size):
        return None
    if sum([abs(weight) for weight in snapshot.weights]) >= _MOST_WEIGHT:
        return None
    terms = _Terms(snapshot, _prizes(snapshot))
    if terms.odd > min(i64(_MOST_ODD_LINKS), pairs // _PAIRS_PER_ODD_LINK):
        return None
    mild = terms.count_mild()
    if 2 * mild >= pairs or (mild > 0 and size > _LARGEST_WITH_PENALTIES):
        return None
    return terms.cover(mild)


class _Terms:
    """The graph's function, as a weight for each vertex's prize and a penalty for each link."""

    def __init__(self, snapshot: Snapshot, prizes: vec[i64]) -> None:
        self.snapshot = snapshot
        self.prizes = prizes
        self.base = snapshot.constant
        self.weights = filled(snapshot.size, 0)
        self.penalties = filled(snapshot.links, 0)  # 0 for a hard clause
        self.odd: i64 = 0
        self.oddness = filled(snapshot.size, 0)  # each vertex's odd links
        for link in range(snapshot.links):
            a, b = snapshot.ends[2 * link], snapshot.ends[2 * link + 1]
            if snapshot.hard[link]:
                fits = prizes[a >> 1] != a and prizes[b >> 1] != b
            else:
                fits = self._add_edge(link, a >> 1, b >> 1)
            if not fits:
                self.penalties[link] = _ODD
                self.odd += 1
                self.oddness[a >> 1] += 1
                self.oddness[b >> 1] += 1

    def _add_edge(self, link: i64, u: i64, v: i64) -> bool:
        """Two literals differ where x + y - 2xy is 1."""
        weight: i64 = self.snapshot.weights[link]
        if (self.prizes[u] ^ self.prizes[v]) & 1:
            self.base += int(weight)
            weight = -weight
        self.weights[u] -= weight
        self.weights[v] -= weight
        if u != ROOT:
            self.penalties[link] = -2 * weight
        return u == ROOT or weight < 0

    def _is_mild(self, link: i64) -> bool:
        u, v = self.snapshot.ends[2 * link] >> 1, self.snapshot.ends[2 * link + 1] >> 1
        return 0 < self.penalties[link] < min(self.weights[u], self.weights[v])

    def count_mild(self) -> i64:
        """The links whose penalty makes no rivals."""
        count: i64 = 0
        for link in range(self.snapshot.links):
            count += i64(self._is_mild(link))
        return count

    def cover(self, mild: i64) -> Cover:
        """Prize p is a literal of the snapshot's vertex p + 1."""
        snapshot = self.snapshot
        literals = vec[i64]([i64(snapshot.named(prize)) for prize in self.prizes[1:]])
        cover = Cover(literals, self.weights[1:], mild > 0)
        cover.base, cover.mild, cover.odd = self.base, 2 * mild, self.odd
        for link in range(snapshot.links):
            one, other = (snapshot.ends[2 * link] >> 1) - 1, (snapshot.ends[2 * link + 1] >> 1) - 1
            if self._is_mild(link):
                cover.penalties[one * cover.size + other] = self.penalties[link]
                cover.penalties[other * cover.size + one] = self.penalties[link]
            elif one >= 0 and self.penalties[link] != _ODD:
                toggle(cover.rivals, one * cover.words, other)
                toggle(cover.rivals, other * cover.words, one)
                cover.pairs += 2
        most: i64 = 0
        for u in range(1, snapshot.size if self.odd > 0 else 0):
            degree = snapshot.around.start[u + 1] - snapshot.around.start[u]
            if self.oddness[u] * degree > most:
                cover.oddest, most = literals[u - 1], self.oddness[u] * degree
        return cover


def _prizes(snapshot: Snapshot) -> vec[i64]:
    """For each vertex, the literal that most of its hard clauses forbid, or that its edges suit."""
    votes = filled(2 * snapshot.size, 0)
    for end in range(2 * snapshot.links if snapshot.has_hard else 0):
        votes[snapshot.ends[end] ^ 1] += i64(snapshot.hard[end >> 1])
    prizes = filled(snapshot.size, NONE)
    prizes[ROOT] = 0
    turned: list[int] = []
    for u in range(1, snapshot.size):
        if votes[2 * u] + votes[2 * u + 1] > 0:
            prizes[u] = 2 * u + i64(votes[2 * u + 1] > votes[2 * u])
            turned.append(u)
    if len(turned) < snapshot.size - 1:
        _spread(snapshot, prizes, turned)
    for u in range(1, snapshot.size):
        if prizes[u] == NONE:
            # Either way fits if one does. Rivals are likelier where the prize is the lighter.
            link = snapshot.root_link[u]
            prizes[u] = 2 * u + i64(link != NONE and snapshot.weights[link] < 0)
            _spread(snapshot, prizes, [u])
    return prizes


def _spread(snapshot: Snapshot, prizes: vec[i64], waiting: list[int]) -> None:
    """Turn each neighbour that is still free, so that its edge would rather part the prizes."""
    around = snapshot.around
    while waiting:
        u: i64 = waiting.pop()
        for at in range(around.start[u], around.start[u + 1]):
            v = snapshot.ends[around.members[at] ^ 1] >> 1
            if prizes[v] == NONE:
                repels = snapshot.weights[around.members[at] >> 1] < 0
                prizes[v] = 2 * v + (prizes[u] & 1 ^ i64(not repels))
                waiting.append(v)
