"""A search begins in the caller's process, and stays there until workers would help."""

import time

from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.search.tree import Search
from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.frames import (
    frames_of,
    has_work_for_two,
    is_among_small_blocks,
    local_searches,
)
from a2sat.fast.sharing.setting import Setting
from a2sat.fast.sharing.values import LEAST_FAN, Unfinished
from a2sat.fast.sharing.worker import LeftOff
from a2sat.fast.state.watch import NEVER

_HARD_SECONDS = 2.0  # whatever the work, as where the engine is interpreted


class Opening:
    """Until it leaves off, the search is the same as without it, but for the cases of a cover."""

    def __init__(self, search: Search, node: Node, key: str, whole: bool, setting: Setting) -> None:
        self.search = search
        self.node = node
        self.setting = setting
        self.watch = setting.watch
        self.head = Unfinished(key, whole, node.cutoff, b"", [], ())
        self.base: Base | None = None
        self.reduced: tuple[int, float] | None = None  # the work and the time after the reductions
        self.delay = setting.pace.least_quantum

    def solve(self) -> tuple[Unfinished, Base, dict[int, Polishing]] | None:
        """What is left, with the local searches by their frames; or ``None`` if nothing is."""
        search, watch = self.search, self.watch
        watch.resting = self._rest
        if not self.setting.crew.is_lost:
            watch.share_at, watch.fan = watch.work + self.setting.pace.easy, LEAST_FAN
        try:
            search.solve(self.node)
            return None
        except LeftOff:
            searches = {search.path.index(one.node): one for one in local_searches(search)}
            left = self._left(), self._base(), searches
            search.proof.flush()
            search.proof.scopes, search.path = self.node.scope - 1, []
            return left
        finally:
            watch.resting, watch.share_at = None, NEVER

    def _rest(self, between_nodes: bool) -> None:
        watch, setting, crew = self.watch, self.setting, self.setting.crew
        if watch.stopped:
            watch.resting, watch.share_at = None, NEVER
            setting.hold(self._left)
            return
        setting.offer(self._left)
        if crew.is_lost:
            watch.share_at = NEVER
        elif self._is_hard():
            crew.start()
            crew.replies(0.0)
            if between_nodes:
                self._leave_off_if_it_helps()

    def _leave_off_if_it_helps(self) -> None:
        watch, search, crew = self.watch, self.search, self.setting.crew
        small = is_among_small_blocks(search, self.setting.pace.small_block)
        if crew.slots() and has_work_for_two(search) and not small:
            raise LeftOff
        if watch.work >= watch.share_at:
            self.delay += self.delay // 2
            watch.share_at, watch.fan = watch.work + self.delay, LEAST_FAN + 2 * crew.size()

    def _is_hard(self) -> bool:
        if self.search.nodes == 0:
            return False
        work, now = self.watch.work, time.monotonic()
        self.reduced = self.reduced or (work, now)
        long = work - self.reduced[0] >= self.setting.pace.easy
        return long or now - self.reduced[1] > _HARD_SECONDS or bool(self.search.path[-1].fan)

    def _base(self) -> Base:
        if self.base is None:
            node, search = self.node, self.search
            self.base = Base.of(node.graph, search.hint, node.infinity)
        return self.base

    def _left(self) -> Unfinished:
        base, habits = self._base(), self.search.choice.habits()
        frames = frames_of(self.search, base, self.setting.packing)
        return self.head._replace(base=base.text, habits=habits, frames=frames)
