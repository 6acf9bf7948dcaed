"""The tree of one cover in one order: bound a node, and branch on the prizes that are left over.

The checker walks the same tree, so this order of work is part of the certificate's format.
Knuth's random dives estimate the tree's size without walking it.
"""

from librt.random import Random
from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.covers.absorption import Absorption
from a2sat.fast.covers.bits import BITS, has, highest, members_of, toggle, words_for
from a2sat.fast.covers.classes import Classes
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, filled
from a2sat.fast.state.watch import Watch


class Walk:
    """Looks for gains above ``target``. Each one found raises it, and its literals are ``best``.

    The arrays serve covers up to a size. The sets of depth d begin at d times the cover's words.
    """

    def __init__(self, size: i64, writes: bool, watch: Watch) -> None:
        self.watch = watch
        words = words_for(size)
        self.classes = Classes(size, words)
        self.absorption = Absorption(self.classes, size, words, writes)
        self.candidates = filled((size + 2) * words, 0)
        self.branches = filled((size + 2) * words, 0)
        self.path = filled(size + 1, 0)
        self.gain: i64 = 0
        self.target: i64 = 0
        self.first_target: i64 = 0  # of the last tree
        self.best: list[int] | None = None
        self.work: i64 = 0
        self.checking: i64 = 0  # at least the words that the checker reads for the last tree

    def exhaust(self, cover: Cover, limit: i64) -> bool:
        """Walk the whole tree, unless that takes more work than the limit or is stopped."""
        self.absorption.text = BytesWriter()
        self.checking = self.absorption.checking = 0
        self.first_target = self.target
        limit += self.work
        self._start(cover)
        depth: i64 = 0
        while self.work <= limit and not self.watch.stopped:
            prize = self._next_branch(cover, depth)
            if prize != NONE:
                self._descend(cover, depth, prize)
                depth += 1
            elif depth > 0:
                depth -= 1
                self._ascend(cover, depth)
            else:
                self.checking += self.absorption.checking
                return True
        self._unwind(cover, depth)
        return False

    def top_branches(self, cover: Cover) -> vec[i64]:
        """The prizes that the root branches on, from the last to be taken to the first."""
        self._start(cover)
        return members_of(self.branches[: cover.words])

    def class_bound(self, cover: Cover) -> i64:
        """The lowest target for which the greedy classes alone close the root."""
        classes = self.classes
        classes.build(cover, cover.present, 0, cover.total())
        bound = cover.gain
        for number in range(classes.count):
            bound += classes.weight[number]
        return bound

    def estimate(self, cover: Cover, dives: i64, ceiling: float, random: Random) -> float:
        """About the work of the whole tree; or anything above the ceiling, if it is more."""
        before = self.work
        top = self.top_branches(cover)
        total = float((self.work - before) * dives)
        for dive in range(dives if len(top) > 0 else 0):
            # The dives are spread evenly over the root's branches.
            chosen = (dive * len(top) + random.randrange(len(top))) // dives
            total += self._dive(cover, top, chosen, ceiling * float(dives) - total, random)
            if total > ceiling * float(dives) or self.watch.stopped:
                break
        return total / float(dives)

    def _dive(
        self, cover: Cover, branches: vec[i64], chosen: i64, ceiling: float, random: Random
    ) -> float:
        words = cover.words
        for at in range(words):
            self.candidates[at] = cover.present[at]
        depth: i64 = 0
        total, width = 0.0, 1.0
        while True:
            for at in range(chosen, len(branches)):
                toggle(self.candidates, depth * words, branches[at])
            before = self.work
            self._descend(cover, depth, branches[chosen])
            depth += 1
            width *= float(len(branches))
            total += width * float(self.work - before)
            branches = members_of(self.branches[depth * words : (depth + 1) * words])
            if len(branches) == 0 or total > ceiling or self.watch.stopped:
                self._unwind(cover, depth)
                return total
            chosen = random.randrange(len(branches))

    def _start(self, cover: Cover) -> None:
        for at in range(cover.words):
            self.candidates[at] = cover.present[at]
        self.gain = cover.gain
        self._bound(cover, 0)

    def _next_branch(self, cover: Cover, depth: i64) -> i64:
        """Remove the last prize that is still to be branched on from the node's sets."""
        start = depth * cover.words
        for at in range(start + cover.words - 1, start - 1, -1):
            if self.branches[at] != 0:
                place = highest(self.branches[at])
                self.branches[at] ^= i64(1) << place
                self.candidates[at] ^= i64(1) << place
                return (at - start) * BITS + place
        return NONE

    def _descend(self, cover: Cover, depth: i64, prize: i64) -> None:
        candidates, words = self.candidates, cover.words
        below = (depth + 1) * words
        for at in range(words):
            candidates[below + at] = (
                candidates[below - words + at] & ~cover.rivals[prize * words + at]
            )
        self.path[depth] = prize
        self.gain += cover.weights[prize]
        if cover.soft:
            self.checking += 4 * cover.size
            for other in range(cover.size):
                cover.weights[other] -= cover.penalty(prize, other)
                if cover.weights[other] <= 0 and has(candidates, below, other):
                    toggle(candidates, below, other)
        self._bound(cover, depth + 1)

    def _ascend(self, cover: Cover, depth: i64) -> None:
        """Give back the prize that was taken at this depth."""
        prize = self.path[depth]
        if cover.soft:
            for other in range(cover.size):
                cover.weights[other] += cover.penalty(prize, other)
        self.gain -= cover.weights[prize]

    def _unwind(self, cover: Cover, depth: i64) -> None:
        for above in range(depth - 1, -1, -1):
            self._ascend(cover, above)

    def _bound(self, cover: Cover, depth: i64) -> None:
        if self.gain > self.target:
            self.target = self.gain
            self.best = cover.taken + [int(cover.literals[at]) for at in self.path[:depth]]
        classes, absorption, start = self.classes, self.absorption, depth * cover.words
        for at in range(cover.words):
            self.branches[start + at] = 0
        absorption.work = 0
        if not classes.build(cover, self.candidates, start, self.target - self.gain):
            absorption.run(cover, self.branches, start)
        entries = classes.start[classes.count]
        work = 20 + entries * (4 + cover.words) // 2 + 2 * absorption.work
        work += cover.size if cover.soft else 0
        self.work += work
        self.watch.spend(work)
        self.checking += cover.size + (entries + classes.count + 5) * (cover.words + 2)
