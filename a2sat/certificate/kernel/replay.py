"""Replays the steps in order, and keeps what each open scope has proved."""

from typing import Final

from a2sat.certificate.kernel import rules
from a2sat.certificate.kernel.bounds import Relaxation
from a2sat.certificate.kernel.clauses import Clauses
from a2sat.certificate.kernel.covers import Cover
from a2sat.certificate.kernel.fields import groups_of
from a2sat.certificate.kernel.meter import COPY_COST, Meter, Refusal, require
from a2sat.certificate.kernel.state import TRUE, State

_BYTES_PER_CHARACTER: Final = 64  # a slash becomes a list


def _lesser(a: int | None, b: int | None) -> int | None:
    """The minimum, where ``None`` is infinity: the least value where nothing is feasible."""
    return b if a is None else a if b is None else min(a, b)


def _greater(a: int | None, b: int | None) -> int | None:
    return None if a is None or b is None else max(a, b)


class Scope:
    """The problem that the scope opened with has a least value of at least ``proved``, and of at
    least the lesser of ``aside`` and the least value of ``state``."""

    def __init__(self, opener: bytes, state: State, held: int) -> None:
        self.opener = opener
        self.state = state
        self.aside: int | None = None  # a bound on the cases that are already closed
        self.proved: int | None = None
        self.noted = False  # until then, ``proved`` says nothing
        self.held = held  # what the meter goes back to

    def note(self, bound: int | None) -> None:
        """Record a bound on the present state."""
        bound = _lesser(self.aside, bound)
        self.proved = _greater(self.proved, bound) if self.noted else bound
        self.noted = True

    def close(self) -> int | None:
        plain = Relaxation(self.state, 1)
        self.note(None if self.state.infeasible else plain.rounded(plain.least()))
        return self.proved


class Replay:
    """``bound`` is twice a lower bound on the formula's cost, in the integer weights."""

    def __init__(self, clauses: Clauses, meter: Meter, version: int) -> None:
        self.clauses = clauses
        self.meter = meter
        self.version = version
        self.digit_limit = max(clauses.weights, default=0).bit_length() // 3 + 60
        meter.entry_bytes += self.digit_limit - 60
        self.bound: int | None = 0
        self.closed: int | None = 0  # the bound of the scope that ended last
        self.scopes: list[Scope] = []
        self.relaxation: Relaxation | None = None
        self.least: int | None = None  # of the relaxation, once its inequalities are all given
        self.cover: Cover | None = None

    def step(self, line: bytes) -> None:
        self.meter.earn(len(line) + 1)
        space = line.find(b" ")
        word = line if space < 0 else line[:space]
        if word == b"c":
            return
        if word == b"case":
            self._on_cover(line)
            return
        self.cover = None
        self.meter.expect(_BYTES_PER_CHARACTER * len(line))
        groups = groups_of(line, len(word), self.digit_limit)
        if not self.scopes:
            self._on_formula(word, groups)
        elif not self._on_relaxation(word, groups):
            self.relaxation = self.least = None
            self._on_state(word, groups)

    def _on_formula(self, word: bytes, groups: list[list[int]]) -> None:
        if word == b"core" and len(groups) == 2 and len(groups[0]) == 2:
            self.clauses.core(groups[0][0], groups[0][1], groups[1])
        elif word == b"flow" and self.version >= 2 and len(groups) == 2 and len(groups[0]) == 1:
            self.clauses.flow(groups[0][0], groups[1])
        elif word == b"take" and len(groups) == 2 and len(groups[1]) <= 1:
            heavy = groups[1][0] if groups[1] else None
            held = self.meter.held
            state, paid = self.clauses.take(groups[0], heavy, self.meter)
            self._open(word, state, held)
            self.scopes[-1].aside = None if heavy is None else paid + 2 * heavy
            self.scopes[-1].note(paid)
        else:
            raise Refusal("expected a well-formed flow, core or take")

    def _on_relaxation(self, word: bytes, groups: list[list[int]]) -> bool:
        relaxation, least, head = self.relaxation, self.least, groups[0]
        scope = self.scopes[-1]
        if relaxation is None:
            return False
        if least is not None:
            if word != b"fix" or len(groups) != 1 or len(head) != 2:
                return False
            # Where the two differ, the bound is higher. That case is closed; the other goes on.
            a, b = self._literals(head)
            closed = least + relaxation.surcharge(a, b)
            scope.aside = _lesser(scope.aside, relaxation.rounded(closed))
            _equate(scope.state, a, b)
        elif word == b"cycle" and len(groups) == 2 and len(head) == 1:
            relaxation.cycle(head[0], self._literals(groups[1]))
        elif word == b"clique" and len(groups) == 3 and len(head) == 1:
            relaxation.clique(head[0], self._literals(groups[1]), groups[2])
        elif word == b"squares" and self.version >= 2 and len(groups) == 3:
            relaxation.squares(self._literals(head), groups[1], groups[2])
        elif word == b"bound" and groups == [[]]:
            self.least = relaxation.least()
            scope.note(relaxation.rounded(self.least))
        else:
            raise Refusal("expected a well-formed cycle, clique, squares or bound")
        return True

    def _on_cover(self, line: bytes) -> None:
        numbers, _, rounds = line.partition(b":")
        self.meter.expect(_BYTES_PER_CHARACTER * len(numbers) + len(rounds))
        groups = groups_of(numbers, len(b"case"), self.digit_limit)
        if self.cover is None or len(groups) != 2 or len(groups[0]) != 2:
            raise Refusal("expected a well-formed case, after a cover")
        taken, target = groups[0]
        scope, bound = self.scopes[-1], self.cover.case(taken, target, groups[1], rounds)
        if taken == TRUE:
            scope.note(bound)
        else:
            scope.aside = _lesser(scope.aside, bound)

    def _on_state(self, word: bytes, groups: list[list[int]]) -> None:
        state, head = self.scopes[-1].state, groups[0]
        held = self.meter.held
        size = len(head) if len(groups) == 1 else -1
        if word == b"relax" and size == 1:
            self.relaxation = Relaxation(state, head[0])
            return
        for group in groups:
            self._literals(group)
        if word == b"merge" and size == 2:
            rules.merge(state, head[0], head[1])
        elif word == b"eliminate" and size == 1:
            rules.eliminate(state, head[0] >> 1)
        elif word == b"prefer" and len(groups) >= 2 and len(head) == 2:
            rules.prefer(state, head[0], head[1], groups[1], groups[2:])
        elif word == b"chain" and size >= 0:
            rules.chain(state, head)
        elif word == b"cover" and self.version >= 2 and size >= 0:
            self.cover = Cover(state, head)
        elif word == b"part" and size >= 0:
            self._open(word, rules.split_off(state, [literal >> 1 for literal in head]), held)
        elif word == b"branch" and size == 2:
            # The new scope has the case that the two are equal; this one goes on with the other.
            twin = state.copy()
            _equate(twin, head[0], head[1])
            own = self.meter.held
            _equate(state, head[0], head[1] ^ 1)
            self._open(word, twin, held + self.meter.held - own)
        elif word == b"end" and size == 0:
            self._close()
        else:
            raise Refusal("this is no well-formed step, or it is out of place")

    def _open(self, opener: bytes, state: State, held: int) -> None:
        self.meter.charge(16 * COPY_COST)
        self.meter.hold(16)
        self.scopes.append(Scope(opener, state, held))

    def _close(self) -> None:
        scope = self.scopes.pop()
        bound = self.closed = scope.close()
        self.meter.held = scope.held
        if scope.opener == b"take":
            self.bound = _greater(self.bound, bound)
        elif scope.opener == b"branch":
            self.scopes[-1].aside = _lesser(self.scopes[-1].aside, bound)
        elif bound is None:
            self.scopes[-1].state.infeasible = True
        else:
            self.scopes[-1].state.constant += bound

    def _literals(self, literals: list[int]) -> list[int]:
        for literal in literals:
            require(literal >> 1 <= self.clauses.variables, "the formula has no such variable")
        return literals


def _equate(state: State, a: int, b: int) -> None:
    state.add_hard(a ^ 1, b)
    state.add_hard(a, b ^ 1)
