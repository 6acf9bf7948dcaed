"""Debug mode: an observer that checks each result wherever it applies."""

from collections import Counter
from collections.abc import Iterable
from functools import partial

from attrs import define
from pyrsistent import PMap, pmap

from a2sat.model.outcomes import Tally
from a2sat.paper import (
    I1,
    I2,
    Answer,
    Asat,
    Call,
    Cnf,
    Deletion,
    Instance,
    LiteralSet,
    No,
    Node,
    Observer,
    Reduction,
    Split,
)
from proofs.compression import claim_8, claim_9, compression_input, theorem_7
from proofs.counting import lemma_8_at, theorem_6
from proofs.facts import facts_of
from proofs.menger import theorem_2
from proofs.results import RESULTS
from proofs.schedule import at_call, at_edge, at_return, at_triple
from proofs.verdicts import Verdict, Violated
from proofs.violation import Check, ViolationError, snippet_of

_REMEMBERED = 16


@define
class _Frame:
    """A call of FindCS that has not returned."""

    instance: Instance
    non_trivial_above: int = 0
    call: Call | None = None
    made: int = 0

    @property
    def move(self) -> str:
        """How it came to its latest child."""
        if self.call is None or not 0 < self.made <= len(self.call.branches):
            return "a call"
        branch = self.call.branches[self.made - 1]
        added = sorted(set(branch.instance.assumed) - set(self.instance.assumed))
        assumes = f"assumes {', '.join(map(str, added)) or 'nothing new'}"
        deleted = branch.deleted
        return f"Step {self.call.step} {assumes if deleted is None else f'deletes {deleted}'}"


class Monitor(Observer):
    """Checks a run of the paper's algorithm, and raises ``ViolationError`` at the first failure.

    Give it as the observer to any function of ``a2sat.paper``, one run at a time; a run that
    ends in an exception spoils it. ``checks`` has the counts so far. ``listener`` hears of each
    verdict through its ``checked``.
    """

    def __init__(self, listener: Observer | None = None) -> None:
        self._listener = listener
        self._counts: Counter[tuple[str, str]] = Counter()
        self._triples: dict[tuple[Cnf, LiteralSet, int], list[tuple[Check, Verdict]]] = {}
        self._frames: list[_Frame] = []
        self._asat: tuple[Asat, Split] | None = None
        self._i2: I2 | None = None
        self._i1: tuple[I1, Instance | None] | None = None
        self._found: Answer | None = None
        self._compressions = self._i1_calls = 0

    @property
    def checks(self) -> PMap[str, Tally]:
        """For each of the 26 results, how often it held, was vacuous, or was skipped."""
        counts, statuses = self._counts, ("held", "vacuous", "skipped")
        return pmap({name: Tally(*(counts[name, s] for s in statuses)) for name in RESULTS})

    def asat_started(self, problem: Asat, split: Split) -> None:
        self._asat, self._compressions = (problem, split), 0
        self._require(partial(theorem_7, problem, split))

    def i2_started(self, problem: I2) -> None:
        self._i2, self._i1_calls = problem, 0
        self._compressions += 1
        self._require(partial(compression_input, problem))

    def i1_started(self, problem: I1, reduction: Reduction | None) -> None:
        self._i1, self._found = (problem, None if reduction is None else reduction.instance), None
        self._i1_calls += 1
        self._require(partial(claim_8, *self._i1))

    def entered(self, instance: Instance) -> None:
        parent = self._frames[-1] if self._frames else None
        self._frames.append(frame := _Frame(instance))
        if parent is not None and parent.call is not None:
            parent.made += 1
            frame.non_trivial_above = parent.non_trivial_above + (parent.call.step != 10)
            self._apply(at_edge(parent.instance, parent.call.step, instance))
        root, depth = self._frames[0].instance, len(self._frames) - 1
        self._apply([partial(lemma_8_at, root, instance, depth, frame.non_trivial_above)])

    def decided(self, call: Call) -> None:
        frame = self._frames[-1]
        frame.call, instance = call, frame.instance
        self._apply_once_for_triple(instance)
        claimed = call.paths is not None and call.paths <= instance.k
        if claimed and call.paths != facts_of(instance).separator_size:
            ends = -instance.assumed, -instance.goal
            self._require(partial(theorem_2, instance.formula, *ends, size=call.paths))
        self._apply(at_call(instance, call))

    def returned(self, node: Node) -> None:
        self._apply(at_return(node, self._frames[-1].call or Call(node.step, node.searches)))
        if len(self._frames) == 1:
            self._apply([partial(theorem_6, node)])
            self._found = node.answer
        self._frames.pop()

    def i1_finished(self, answer: Answer) -> None:
        if self._i1 is not None:
            self._apply([partial(claim_8, *self._i1, answer=answer, found=self._found)])
        self._i1 = None

    def i2_finished(self, answer: Answer) -> None:
        if self._i2 is not None:
            self._apply([partial(claim_9, self._i2, answer, calls=self._i1_calls)])
        self._i2 = None

    def asat_finished(self, answer: Deletion | No) -> None:
        if self._asat is not None:
            compressions = self._compressions
            self._apply([partial(theorem_7, *self._asat, answer=answer, compressions=compressions)])
        self._asat = None

    def _apply(self, checks: Iterable[Check]) -> None:
        for check in checks:
            self._record(check, check())

    def _apply_once_for_triple(self, instance: Instance) -> None:
        """The predicates are pure, so a triple that comes again with another k has its verdicts."""
        triple = instance.formula, instance.assumed, instance.goal
        if (known := self._triples.get(triple)) is not None:
            for check, verdict in known:
                self._record(check, verdict)
            return
        if len(self._triples) == _REMEMBERED:
            del self._triples[next(iter(self._triples))]
        checks = at_triple(instance)
        self._triples[triple] = [(check, self._record(check, check())) for check in checks]

    def _require(self, check: Check) -> None:
        """Apply a check, but leave the counting to a fuller one that follows."""
        if isinstance(verdict := check(), Violated):
            self._record(check, verdict)

    def _record(self, check: Check, verdict: Verdict) -> Verdict:
        self._counts[verdict.result, verdict.status] += 1
        if self._listener is not None:
            self._listener.checked(verdict.result, verdict.status, verdict.reason)
        if isinstance(verdict, Violated):
            steps = [frame.call.step for frame in self._frames if frame.call is not None]
            step = steps[-1] if steps else None
            raise ViolationError(verdict, step, self._way(), snippet_of(check))
        return verdict

    def _way(self) -> tuple[str, ...]:
        way = []
        if self._asat is not None:
            way.append(f"2-ASAT with k = {self._asat[0].k}")
        if self._i2 is not None:
            way.append(f"compression {self._compressions}, on {len(self._i2.formula)} clauses")
        if self._i1 is not None:
            way.append(f"I1 with L = {list(self._i1[0].assumed)} and k = {self._i1[0].k}")
        return (*way, *(frame.move for frame in self._frames[:-1]))
