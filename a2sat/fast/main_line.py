"""The engine's main line: a first solution, the clauses that can clash, packing, and the search."""

from collections.abc import Callable
from typing import Final

from librt.strings import BytesWriter, write_i64_le
from librt.vecs import vec
from mypy_extensions import i32, i64

from a2sat.fast.bound.packing import Packing
from a2sat.fast.flows.terms import MOST_WEIGHT
from a2sat.fast.improve.descent import MOST_SWEEPS, Descent, keep_hard
from a2sat.fast.reduce.components import clashing, hard_components
from a2sat.fast.reduce.persistence import Persistence
from a2sat.fast.search.guarantee import Guarantee
from a2sat.fast.search.node import Node
from a2sat.fast.search.taking import Taking
from a2sat.fast.search.tree import Search
from a2sat.fast.state.arrays import flags, narrow
from a2sat.fast.state.clauses import HARD, Clauses
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.strong import StrongComponents
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch

_CLAUSES_PER_LOSS: Final = 100
"""A formula is nearly satisfiable if it has this many clauses for each that is false."""

_VARIABLES_PER_UNIT: Final = 20
"""A flow runs between unit clauses, and pays on the whole formula if it has so many."""


class Engine:
    """Costs are doubled integers. After ``run``, ``bound`` is proved, and ``best`` costs ``cost``
    if that is below ``infinity``."""

    def __init__(
        self, clauses: Clauses, enough: int, techniques: Technique, proof: Proof, watch: Watch
    ) -> None:
        self.clauses = clauses
        self.techniques = techniques
        self.proof = proof
        self.watch = watch
        self.infinity = clauses.infinity
        # The search may end once the bound reaches this.
        self.ceiling = self.infinity if enough < 0 else enough + 2
        self.best = flags(2 * clauses.size)
        self.cost = self.infinity
        self.bound = 0
        self.infeasible = False
        self.driver: Callable[[Taking, Search, Node], None] | None = None  # for each taking

    def run(self) -> None:
        clauses, watch = self.clauses, self.watch
        flows = Technique.FLOWS in self.techniques and clauses.total < MOST_WEIGHT
        flows = flows and clauses.units * _VARIABLES_PER_UNIT >= clauses.size
        self.proof.by("descent")
        true = flags(2 * clauses.size)
        Descent(clauses, true, True, watch).run(int(clauses.has_hard) if flows else MOST_SWEEPS)
        if clauses.has_hard and not self._keep_hard(true):
            return
        self._offer(true)
        if not self.is_over():
            self.guarded(lambda: self._search(true, flows))

    def guarded(self, search: Callable[[], None]) -> None:
        """Search with the guarantee beside it."""
        watch = self.watch
        guarantee = Guarantee(self.clauses, min(self.cost, self.ceiling), watch)
        if self.techniques.value == Technique.FLOW_BRANCHING.value:
            while not guarantee.finished and not watch.spend(guarantee.due):
                guarantee.turn()
        else:
            if Technique.FLOW_BRANCHING in self.techniques:
                watch.interlude = guarantee.turn
            search()
            watch.interlude = None
        if guarantee.finished:
            self._conclude(guarantee)

    def adopt(self, values: bytes | None, bound: int) -> None:
        """Take a solution, as ``values`` gives it, and a bound that earlier steps have proved."""
        if values is not None:
            true = flags(2 * self.clauses.size)
            for vertex in range(self.clauses.size):
                true[2 * vertex + i64(vertex == 0 or values[vertex - 1] == ord("0"))] = True
            self._offer(true)
        self.bound = max(self.bound, bound)
        if self.cost < self.infinity:
            self.watch.proved(self.bound)

    def _search(self, true: vec[bool], flows: bool) -> None:
        clauses, flow = self.clauses, None
        if flows:
            self.proof.by("flows")
            flow = Persistence(clauses, self.watch)
            kept = self._settle(flow.components, true)
            if 4 * len(kept) > clauses.count:
                Descent(clauses, true, True, self.watch).improve(MOST_SWEEPS)
                if clauses.has_hard:
                    keep_hard(clauses, true, self.best)
                self._settle(flow.components, true)
        elif Technique.COMPONENTS in self.techniques:
            self.proof.by("components")
            kept = self._settle(StrongComponents(clauses.start, clauses.other, self.watch), true)
        else:
            kept = vec[i32]([i32(at) for at in range(clauses.count) if clauses.matters(at)])
        if Technique.PACKING in self.techniques:
            start = self._start_for_packing(len(kept), true)
            if start is not None:
                self._pack(start)
        # Even after a stop, the steps of a flow are worth writing.
        if self._is_proved() or (flow is None and self.watch.stopped):
            return
        taking = Taking(clauses, [int(at) for at in kept], True)
        if flow is not None:
            flow.write(self.proof)
            taking.paid, taking.amounts = flow.paid, flow.amounts
        if self._solve(taking, true, self.cost, self.techniques):
            self._offer(true)

    def _settle(self, components: StrongComponents, true: vec[bool]) -> vec[i32]:
        """Give their values to the variables that cannot clash. Gives the clauses that are left."""
        if not components.whole:
            return narrow(0, 0)
        components.settle(true)
        self._offer(true)
        return clashing(self.clauses, components)

    def _start_for_packing(self, kept: int, true: vec[bool]) -> vec[bool] | None:
        """Packing pays where losses are rare and much is left, or where no cycle gives a bound."""
        clauses, start = self.clauses, vec[bool](true)
        if self.is_over() or Technique.CYCLES not in self.techniques:
            return None if self.is_over() else start
        if 4 * kept <= clauses.count:
            return None
        # A dense cover has few losses for its clauses, but one at nearly every variable.
        most = min((kept - 1) // _CLAUSES_PER_LOSS, clauses.size // 2)
        if len(clauses.false_clauses(start)) <= most:
            return start
        if clauses.heaviest <= 1:
            return None
        # Uneven weights trap the descent among light false clauses, so it tries once without them.
        start = flags(2 * clauses.size)
        Descent(clauses, start, False, self.watch).run(MOST_SWEEPS)
        if self.watch.stopped or len(clauses.false_clauses(start)) > most:
            return None
        if clauses.has_hard:
            keep_hard(clauses, start, self.best)
        return start

    def is_over(self) -> bool:
        return self.watch.stopped or self._is_proved()

    def has_answer(self) -> bool:
        return self.infeasible or self._is_proved() or self.cost <= self.watch.enough

    def _is_proved(self) -> bool:
        return self.bound >= min(self.cost, self.ceiling)

    def _offer(self, true: vec[bool]) -> None:
        cost = self.clauses.cost(true)
        if cost < self.cost:
            self.best, self.cost = vec[bool](true), cost
            if (auditor := self.proof.audit()) is not None:
                auditor.formula_solution(cost, self.values())
            self.watch.found(cost)

    def _keep_hard(self, true: vec[bool]) -> bool:
        """Make the hard clauses hold, or prove that they cannot. False unless they hold now."""
        clauses = self.clauses
        self.proof.by("components")
        # A small formula gets a solution under any time limit.
        patient = Watch(self.watch.should_stop, self.watch.report, -1)
        patient.next_poll = 3_000_000
        components = hard_components(clauses, patient)
        if not components.whole:
            return False
        core = [int(at) for at in clashing(clauses, components) if clauses.weights[i64(at)] == HARD]
        if not core:
            model = flags(2 * clauses.size)
            components.settle(model)
            keep_hard(clauses, true, model)
            return True
        self.infeasible = not self.proof.active
        if self.proof.active:
            # The proof must reach infinity, whatever the caller's limit on cost.
            self.watch, self.ceiling = (
                Watch(patient.should_stop, lambda c, b: None, -1),
                self.infinity,
            )
            self.watch.next_poll = patient.next_poll
            self._solve(Taking(clauses, core, False), true, self.infinity // 2, self.techniques)
            self.infeasible = self.bound >= self.infinity
        return False

    def _pack(self, true: vec[bool]) -> None:
        clauses, watch = self.clauses, self.watch
        packing = Packing(clauses, true, watch)
        work_limit = watch.work + 3000 * clauses.count + 100_000
        paid = clauses.empty
        while True:
            self.proof.by("packing")
            complete = packing.mend(paid, work_limit)
            self._offer(true)
            tangle = sorted(packing.tangle)
            false = [at for at in tangle if clauses.is_false(at, true)]
            taking, trial = Taking(clauses, tangle, False), vec[bool](true)
            taking.paid, taking.spent = packing.cores.weight(), packing.cores.spent
            packing.cores.write(self.proof)
            loss = taking.paid + 2 * sum([packing.cores.left(at) for at in false])
            self._solve(taking, trial, loss, self.techniques)
            if self.is_over() or not complete or len(tangle) > max(100, clauses.count // 4):
                return
            paid = [at for at in tangle if clauses.is_false(at, trial)]

    def _conclude(self, guarantee: Guarantee) -> None:
        """Take its solution, and repeat its last search for the certificate."""
        self.watch.stopped = False
        self.proof.by("flow branching")
        if guarantee.found:
            self._offer(guarantee.true)
        self._solve(guarantee.taking(), vec[bool](self.best), self.cost, Technique.FLOW_BRANCHING)

    def _solve(self, taking: Taking, true: vec[bool], cutoff: int, techniques: Technique) -> bool:
        taking.driver = self.driver
        found = taking.solve(true, min(cutoff, self.ceiling), techniques, self.proof, self.watch)
        self.bound = max(self.bound, taking.bound)
        if (auditor := self.proof.audit()) is not None:
            auditor.formula_bound(None if self.bound >= self.infinity else self.bound)
        self.watch.proved(self.bound)
        return found

    def values(self) -> bytes:
        """The best solution, as a 0 or 1 for each vertex."""
        text = BytesWriter()
        for vertex in range(1, self.clauses.size):
            text.append(ord("1") if self.best[2 * vertex] else ord("0"))
        return text.getvalue()

    def true_numbers(self) -> bytes:
        """The best solution, as the column of an ``Assignment``."""
        clauses, column = self.clauses, BytesWriter()
        for number in range(len(clauses.direct)):
            literal = i64(clauses.direct[number])
            if literal != 0:
                write_i64_le(column, number if self.best[literal] else -number)
        for large in sorted(clauses.sparse):
            write_i64_le(column, large if self.best[clauses.sparse[large]] else -large)
        return column.getvalue()
