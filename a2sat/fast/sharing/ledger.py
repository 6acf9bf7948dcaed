"""The tree of a shared search: what is open, what is proved, and what was found."""

from collections.abc import Callable

from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.scribe import Scribe
from a2sat.fast.sharing.solutions import Found, listed, values_of
from a2sat.fast.sharing.splicing import cut_off
from a2sat.fast.sharing.twigs import Twig
from a2sat.fast.sharing.values import Fork, Frame, Frames, Subproblem


class Ledger:
    """Only solutions below ``ceiling`` count. ``opened`` hears of each twig to search."""

    def __init__(
        self, base: Base, ceiling: int, packing: int | None, opened: Callable[[Twig], None]
    ) -> None:
        self.base = base
        self.infinity = base.infinity
        self.ceiling = ceiling
        self.scribe = Scribe(packing)
        self.opened = opened
        self.root = Twig(None, self.infinity)
        self.open = 0  # how many subproblems there are

    def graft(self, top: Twig, frames: Frames) -> list[Twig]:
        """Put a tree in the place of an open twig, or of the new root. Gives each frame's twig."""
        self.open -= top.body is not None
        twigs: list[Twig] = []
        expecting: list[Twig] = []
        for frame in frames:
            twig = top
            if expecting:
                parent = expecting[-1]
                parent.children.append(twig := Twig(parent, self.infinity))
                if len(parent.children) == parent.unfinished:
                    expecting.pop()
            twig.steps += frame.steps
            twig.noted, twig.body, twig.failures = max(twig.noted, frame.bound), frame.body, 0
            if isinstance(frame.body, Fork):
                twig.unfinished = twig.unsolved = frame.body.children
                twig.total = -self.infinity * frame.body.children
                expecting.append(twig)
            twigs.append(twig)
        for twig, frame in zip(reversed(twigs), reversed(frames), strict=True):
            self._raise_bound(twig)
            if frame.solution:
                self.offer(twig, Found(frame.cost, frame.solution))
        finished = [twig for twig in twigs if twig.body is None]
        for twig in twigs:
            if isinstance(twig.body, Subproblem):
                self.open += 1
                if not twig.waits():
                    self.opened(twig)
        for twig in finished:
            self._finish(twig)
        return twigs

    def frames(self) -> Frames:
        """The whole tree, as ``graft`` takes it."""
        frames = []
        for twig in self.root.walk():
            best = self.best_of(twig) or Found(0, b"")
            frames.append(Frame(tuple(twig.steps), twig.noted, twig.body, best.cost, best.text))
        return tuple(frames)

    def best_of(self, twig: Twig) -> Found | None:
        """An owner's best solution, worked out."""
        if twig.best is not None and twig.best.below:
            twig.best = Found(twig.best.cost, listed(values_of(twig.best, self.base.hint)))
        return twig.best

    def offer(self, twig: Twig, found: Found) -> None:
        """Take a solution of the graph that a twig began with."""
        while True:
            parent, first = twig.parent, twig.best is None
            if twig.owns:
                if twig.best is not None and twig.best.cost <= found.cost:
                    return
                if parent is not None or found.cost < self.ceiling:
                    twig.best = found
            if parent is None or not isinstance(fork := parent.body, Fork):
                return
            if fork.kind == "parts":
                parent.unsolved -= first
                if parent.unsolved or fork.cost is None:
                    return
                below = tuple(child.best for child in parent.children if child.best is not None)
                found = Found(fork.cost + sum(part.cost for part in below), fork.way, below)
            else:
                found = Found(found.cost, fork.way, (found,))
            twig = parent

    def cutoff(self, twig: Twig) -> int | None:
        """What a solution of the twig must stay below to matter. If none can, the highest twig of
        which that is true is finished, and the answer is ``None``."""
        cutoff = self.ceiling
        for step in twig.lineage():
            parent = step.parent
            if parent is not None and isinstance(parent.body, Fork) and step.owns:
                others = parent.body.constant + parent.total - step.bound
                cutoff = min(self.infinity // 2, cutoff - others)
            if step.best is not None:
                cutoff = min(cutoff, step.best.cost)
            if step.body is None or step.bound >= cutoff:
                self.give_up(step)
                return None
        return cutoff

    def give_up(self, top: Twig) -> None:
        """Finish a twig with the bound that it has."""
        if top.body is not None:
            steps = cut_off(top, self.scribe)
            for twig in top.walk():
                self.open -= isinstance(twig.body, Subproblem)
                twig.body = None
            top.steps = steps
            self._finish(top)

    def _raise_bound(self, twig: Twig) -> None:
        while True:
            bound, fork, parent = twig.noted, twig.body, twig.parent
            if isinstance(fork, Fork):
                if fork.kind != "parts":
                    below = min(child.bound for child in twig.children)
                else:
                    below = self.infinity if twig.infeasible else fork.constant + twig.total
                bound = max(bound, min(fork.aside, below))
            if bound <= twig.bound:
                return
            rise, twig.bound = bound - twig.bound, bound
            if parent is None:
                return
            parent.total += rise
            parent.infeasible |= bound >= self.infinity
            twig = parent

    def _finish(self, twig: Twig) -> None:
        """The twig has all its steps. So has a parent whose last child it was."""
        while True:
            twig.body, twig.noted, twig.children = None, twig.bound, []
            parent = twig.parent
            if parent is None or not isinstance(fork := parent.body, Fork):
                return
            parent.unfinished -= 1
            last = parent.children[-1]
            if parent.unfinished:
                held = last.owns and isinstance(last.body, Subproblem) and last.body.branched
                if held and not last.waits():
                    self.opened(last)
                return
            parent.steps += [piece for child in parent.children for piece in child.steps]
            if fork.kind == "parts":
                parent.steps += self.scribe.end(fork.size)
            twig = parent
