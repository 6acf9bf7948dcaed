"""Runs the engine's main line, with each of its searches shared or saved."""

import hashlib
import zlib
from collections.abc import Callable

from a2sat.fast.main_line import Engine
from a2sat.fast.search.node import Node
from a2sat.fast.search.taking import Taking
from a2sat.fast.search.tree import Search
from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.campaign import campaign
from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.keeper import Keeper
from a2sat.fast.sharing.opening import Opening
from a2sat.fast.sharing.setting import Setting
from a2sat.fast.sharing.solutions import Found, listed, values_of
from a2sat.fast.sharing.stored import State
from a2sat.fast.sharing.values import Frame, Pace, Unfinished, text_of
from a2sat.model.search import Control


class Driver:
    def __init__(
        self,
        engine: Engine,
        control: Control,
        crew: Crew,
        keeper: Keeper | None,
        pace: Pace,
        count: Callable[[int, int], None],
    ) -> None:
        self.engine = engine
        self.watch = engine.watch
        self.keeper = keeper
        self.write = engine.proof.write
        self.solved: dict[str, Frame] = {}
        # Steps are packed only where they are stored, or may cross a network.
        wanted = self.write is not None or keeper is not None
        packing = int(keeper is not None or not crew.is_local) if wanted else None
        hooks = self._splice, self._offer, self._hold, count
        self.setting = Setting(
            self.watch, crew, pace, engine.techniques, packing, control.remaining, *hooks
        )

    def run(self) -> None:
        engine, keeper, proof = self.engine, self.keeper, self.engine.proof
        engine.driver = self._drive
        if keeper is None:
            engine.run()
            return
        proof.write, proof.active = self._write_and_keep, True
        try:
            if keeper.found is not None:
                self._resume(keeper, keeper.found)
            if not engine.is_over() or engine.cost == engine.infinity:
                engine.run()
            # Memory may run out anywhere, and leave steps that no later ones can follow.
            if keeper.holds or not self.watch.out_of_memory:
                keeper.finish(self._state(None), engine.has_answer())
        finally:
            proof.write = self.write

    def _drive(self, taking: Taking, search: Search, node: Node) -> None:
        """The proofs of a clash and of the guarantee are quick, and are left as they are."""
        keeper, key = self.keeper, ""
        if self.engine.cost == node.infinity or search.by_flows or (keeper and keeper.holds):
            search.solve(node)
            return
        if keeper is not None and not taking.whole:
            key = hashlib.sha256(text_of([taking.positions, taking.paid, node.cutoff])).hexdigest()
        if (frame := self.solved.get(key)) is not None:
            search.proof.afford(node.graph.size())
            search.proof.close()
        elif (left := Opening(search, node, key, taking.whole, self.setting).solve()) is not None:
            frame = campaign(*left, self.setting)
        if frame is not None:
            found = Found(frame.cost, frame.solution)
            node.bound, node.cutoff = frame.bound, frame.cost
            node.solution = values_of(found, search.hint) if frame.solution else None
        if key:
            solution = b"" if node.solution is None else listed(node.solution)
            self._remember(key, Frame((), node.bound, None, node.cutoff, solution))

    def _remember(self, key: str, frame: Frame) -> None:
        if not self.watch.stopped:
            self.solved = {**self.solved, key: frame}

    def _resume(self, keeper: Keeper, state: State) -> None:
        """Finish the search that was left. If that is not all, the main line starts again."""
        engine, unfinished = self.engine, state.unfinished
        if self.write is not None:
            for packed in keeper.steps():
                self.write(zlib.decompress(packed))
        engine.proof.credit = 0
        self.solved = dict(state.solved)
        engine.adopt(state.best, state.bound)
        if unfinished is not None:
            self._finish(unfinished)

    def _finish(self, unfinished: Unfinished) -> None:
        engine, base = self.engine, Base.read(unfinished.base)
        ceiling = min(unfinished.ceiling, engine.cost) if unfinished.whole else unfinished.ceiling

        def search() -> None:
            frame = campaign(unfinished._replace(ceiling=ceiling), base, {}, self.setting)
            best = None
            if not unfinished.whole:
                self._remember(unfinished.key, frame)
            elif frame.solution:
                values = values_of(Found(frame.cost, frame.solution), base.hint)
                names = range(1, len(base.hint))
                best = bytes(ord("0") + values.get(name, base.hint[name]) for name in names)
            engine.adopt(best, frame.bound)

        engine.guarded(search)

    def _write_and_keep(self, lines: bytes) -> None:
        if self.write is not None:
            self.write(lines)
        if self.keeper is not None:
            self.keeper.add_steps(zlib.compress(lines, 1))

    def _splice(self, packed: bytes) -> None:
        if self.write is not None:
            self.write(zlib.decompress(packed))
        if self.keeper is not None:
            self.keeper.add_steps(packed)

    def _offer(self, left: Callable[[], Unfinished]) -> None:
        if self.keeper is not None:
            self.keeper.save_if_due(lambda: self._state(left()), self.watch.should_stop)

    def _hold(self, left: Callable[[], Unfinished]) -> None:
        if self.keeper is not None and not 0 <= self.watch.cost <= self.watch.enough:
            self.keeper.hold(self._state(left()))

    def _state(self, unfinished: Unfinished | None) -> State:
        engine = self.engine
        engine.proof.flush()
        best = engine.values() if engine.cost < engine.infinity else None
        return State(best, engine.bound, self.solved, unfinished)
