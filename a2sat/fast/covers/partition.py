"""Splits the prizes into large classes of rivals, the largest first, as Li, Fang and Xu do.

Where a graph was made from such classes, as a constraint problem's values are, this finds them
again whatever the numbering.
"""

from librt.vecs import append, vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import BITS, common, has, lowest, members_of, toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, filled
from a2sat.fast.state.watch import Watch


class Partition:
    """Class c is ``order[start[c] : start[c + 1]]``. Beyond the limit on work, or once the search
    has stopped, the prizes that are left are classes of one."""

    def __init__(self, cover: Cover, limit: i64, watch: Watch) -> None:
        self.watch = watch
        self.order = vec[i64]()
        self.start = filled(1, 0)
        limit += watch.work
        left = vec[i64](cover.present)
        # A class among fewer prizes is seldom larger, so the last size seen is a fair ceiling.
        sizes = filled(cover.size, cover.size + 1)
        seeds = members_of(left)
        while len(seeds) > 0 and watch.work < limit and not watch.spend(len(seeds) // 4):
            best = seeds[0]
            for seed in seeds:
                if sizes[seed] > sizes[best]:
                    best = seed
            members = self._grown(cover, left, best)
            if len(members) < sizes[best]:
                for member in members:
                    if member == best or sizes[member] > cover.size:
                        sizes[member] = len(members)
            else:
                self._add(members, left)
                seeds = members_of(left)
        for seed in seeds:
            self._add(filled(1, seed), left)
        self.count: i64 = len(self.start) - 1

    def largest_first(self, chosen: vec[i64]) -> vec[i64]:
        """A set of places in ``order``, class by class, so that the smallest is branched on."""
        classes = [
            [int(at) for at in range(self.start[c], self.start[c + 1]) if has(chosen, 0, at)]
            for c in range(self.count)
        ]
        self.watch.spend(3 * len(self.order) + 40 * self.count)
        classes.sort(key=len, reverse=True)
        return vec[i64]([i64(at) for members in classes for at in members])

    def _add(self, members: vec[i64], left: vec[i64]) -> None:
        for member in members:
            toggle(left, 0, member)
            self.order = append(self.order, member)
        self.start = append(self.start, len(self.order))

    def _grown(self, cover: Cover, among: vec[i64], seed: i64) -> vec[i64]:
        """Each new member is the one that keeps most candidates."""
        rivals, words = cover.rivals, cover.words
        members, candidates = vec[i64](), vec[i64](among)
        while seed != NONE:
            members = append(members, seed)
            for at in range(words):
                candidates[at] &= rivals[seed * words + at]
            seed = NONE
            most: i64 = -1
            work = words
            for at in range(words):
                word = candidates[at]
                while word != 0:
                    prize = at * BITS + lowest(word)
                    word &= word - 1
                    kept = common(rivals, prize * words, candidates)
                    work += 1 + words // 2
                    if kept > most:
                        seed, most = prize, kept
            self.watch.spend(work)
        return members
