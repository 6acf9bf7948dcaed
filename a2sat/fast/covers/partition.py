"""Splits the prizes into large classes of rivals, by peeling off the largest that it finds.

Where a graph was made from such classes, as from the values of a constraint problem's variables,
this finds them again whatever the numbering. One class may mix two of those and leave scraps of
both. So the classes are grown again from the smallest, as in Culberson's iterated greedy colouring.
"""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import BITS, common, has, lowest, members_of, toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, filled
from a2sat.fast.state.watch import Watch

_IDLE_PASSES: Final = 4


class Partition:
    """Class c is ``order[start[c] : start[c + 1]]``, and the largest come first. Beyond the limit
    on work, or once the search has stopped, the prizes that are left are classes of one."""

    def __init__(self, cover: Cover, limit: i64, watch: Watch) -> None:
        self.cover = cover
        self.watch = watch
        self.until = watch.work + limit
        classes = self._peeled()
        idle = 0
        while idle < _IDLE_PASSES and self._may_go_on():
            before, classes = len(classes), self._regrown(classes)
            idle = idle + 1 if len(classes) == before else 0
        self.count: i64 = len(classes)
        self.order = vec[i64]()
        self.start = filled(1, 0)
        for members in classes:
            self.order = extend(self.order, members)
            self.start = append(self.start, len(self.order))

    def largest_first(self, chosen: vec[i64]) -> vec[i64]:
        """A set of places in ``order``, class by class, so that the smallest is branched on."""
        classes = [
            [int(at) for at in range(self.start[c], self.start[c + 1]) if has(chosen, 0, at)]
            for c in range(self.count)
        ]
        self.watch.spend(3 * len(self.order) + 40 * self.count)
        classes.sort(key=len, reverse=True)
        return vec[i64]([i64(at) for members in classes for at in members])

    def _may_go_on(self) -> bool:
        return self.watch.work < self.until and not self.watch.stopped

    def _peeled(self) -> list[vec[i64]]:
        classes: list[vec[i64]] = []
        left, unseen = vec[i64](self.cover.present), self.cover.size + 1
        # A class among fewer prizes is seldom larger, so the last size seen is a fair ceiling.
        sizes = filled(self.cover.size, unseen)
        seeds = members_of(left)
        while len(seeds) > 0 and self._may_go_on():
            self.watch.spend(len(seeds) // 4)
            best = seeds[0]
            for seed in seeds:
                if sizes[seed] > sizes[best]:
                    best = seed
            members = self._grown(filled(1, best), left)
            if len(members) < sizes[best]:
                for member in members:
                    if member == best or sizes[member] == unseen:
                        sizes[member] = len(members)
            else:
                _remove(members, left)
                classes.append(members)
                seeds = members_of(left)
        return classes + [filled(1, seed) for seed in seeds]

    def _regrown(self, classes: list[vec[i64]]) -> list[vec[i64]]:
        """Each class keeps what earlier ones have left of it, so their number cannot rise."""
        grown: list[vec[i64]] = []
        left = vec[i64](self.cover.present)
        for old in reversed(classes):
            members = vec[i64]([member for member in old if has(left, 0, member)])
            if len(members) > 0:
                members = self._grown(members, left) if self._may_go_on() else members
                _remove(members, left)
                grown.append(members)
        return sorted(grown, key=len, reverse=True)

    def _grown(self, members: vec[i64], among: vec[i64]) -> vec[i64]:
        """Each new member is the one that keeps most candidates."""
        rivals, words = self.cover.rivals, self.cover.words
        candidates = vec[i64](among)
        joined: i64 = 0
        while joined < len(members):
            for member in members[joined:]:
                for at in range(words):
                    candidates[at] &= rivals[member * words + at]
            joined = len(members)
            best: i64 = NONE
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
                        best, most = prize, kept
            if not self.watch.spend(work) and best != NONE:
                members = append(members, best)
        return members


def _remove(members: vec[i64], left: vec[i64]) -> None:
    for member in members:
        toggle(left, 0, member)
