"""Debug mode for the default engine: its steps are replayed as they come, and its claims compared.

No certificate rests on this file. Values are doubled integers, as in the steps, and a bound of
``None`` says that nothing is feasible.
"""

import sys
from collections import Counter
from collections.abc import Mapping
from typing import NoReturn

from pyrsistent import pmap

from a2sat.certificate.kernel.clauses import Clauses
from a2sat.certificate.kernel.meter import Meter, Refusal
from a2sat.certificate.kernel.replay import Replay
from a2sat.certificate.kernel.state import State
from a2sat.certificate.reading import VERSIONS
from a2sat.model.errors import CheckError
from a2sat.model.formula import Formula
from a2sat.model.outcomes import Checks, Tally

_RULES = [
    "core",
    "flow",
    "take",
    "chain",
    "merge",
    "eliminate",
    "prefer",
    "part",
    "branch",
    "end",
    "relax",
    "cycle",
    "clique",
    "squares",
    "bound",
    "fix",
    "cover",
    "case",
]
_COMPARISONS = ("same-bound", "same-graph", "same-solution")
_SHOWN = 80


class Auditor:
    """The engine sets ``technique`` to what is at work. A failure raises ``CheckError``."""

    def __init__(self, formula: Formula) -> None:
        self.technique = "start"
        self._clauses = Clauses(formula)
        meter = Meter(len(formula), memory=sys.maxsize)
        self._replay = Replay(self._clauses, meter, max(VERSIONS.values()))
        self._opened: list[State] = []  # each open scope's state as it began
        self._ended = State(meter)
        self._counts: Counter[bytes | str] = Counter()
        self._step, self._number = b"none yet", 0

    @property
    def checks(self) -> Checks:
        """How often each rule and each comparison held."""
        rules = {rule: Tally(self._counts[rule.encode()]) for rule in _RULES}
        return pmap(rules | {name: Tally(self._counts[name]) for name in _COMPARISONS})

    def steps(self, lines: bytes) -> None:
        replay, opened = self._replay, self._opened
        for line in lines.splitlines():
            word = line.partition(b" ")[0]
            if word != b"c":
                self._step, self._number = line, self._number + 1
            try:
                replay.step(line)
            except Refusal as refusal:
                self._fail(str(refusal))
            self._counts[word] += 1
            if len(replay.scopes) > len(opened):
                opened.append(replay.scopes[-1].state.unmetered_copy())
            elif len(replay.scopes) < len(opened):
                self._ended = opened.pop()

    def graph(self, constant: int, rows: Mapping[int, Mapping[int, int]], whole: bool) -> None:
        """The engine's function has this constant, and these edges among these vertices."""
        state = self._replay.scopes[-1].state
        if constant != state.constant:
            self._fail(f"the engine's constant is {constant}, and the checker's {state.constant}")
        for u in rows.keys() | (state.edges if whole else ()):
            mine, theirs = state.edges_at(u), rows.get(u, {})
            if whole and mine == theirs:
                continue
            for v in mine.keys() | theirs.keys() if whole else rows:
                if (given := theirs.get(v, 0)) != (own := mine.get(v, 0)):
                    self._fail(f"the edge {u} {v} weighs {given}, but {own} for the checker")
        self._counts["same-graph"] += 1

    def relaxed(self, bound: int) -> None:
        """The relaxation that has just been written gives this bound."""
        relaxation, least = self._replay.relaxation, self._replay.least
        if relaxation is None or least is None:
            self._fail("the engine claims a bound, but has written no relaxation")
        self._compare(bound, relaxation.rounded(least))

    def solution(self, cost: int, values: Mapping[int, int]) -> None:
        """These values of the present graph's vertices cost so much."""
        self._weigh(self._replay.scopes[-1].state, cost, values)

    def ended(self, bound: int | None, cost: int, values: Mapping[int, int] | None) -> None:
        """The node that has just ended has this bound, and perhaps a solution, as it began."""
        self._compare(bound, self._replay.closed)
        if values is not None:
            self._weigh(self._ended, cost, values)

    def formula_solution(self, cost: int, bits: bytes) -> None:
        try:
            self._same_cost(cost, 2 * self._clauses.cost(bits))
        except Refusal as refusal:
            self._fail(str(refusal))

    def formula_bound(self, bound: int | None) -> None:
        if self._replay.scopes:
            self._fail("a scope is still open")
        self._compare(bound, self._replay.bound)

    def _compare(self, claimed: int | None, proved: int | None) -> None:
        if proved is not None and (claimed is None or claimed > proved):
            claim = "that nothing is feasible" if claimed is None else f"the bound {claimed}"
            self._fail(f"the engine claims {claim}, but its steps prove {proved}")
        self._counts["same-bound"] += 1

    def _weigh(self, state: State, cost: int, values: Mapping[int, int]) -> None:
        true = {vertex for vertex, value in values.items() if value}
        false = {2 * vertex + (vertex in true) for vertex in {0, *values}}
        named = (vertex for vertex, row in state.edges.items() if row)
        if 0 in true or any(vertex and vertex not in values for vertex in named):
            self._fail("the engine's solution lacks a vertex, or makes vertex 0 true")
        if state.infeasible or any(not false.isdisjoint(state.hard.get(a, ())) for a in false):
            self._fail("the engine's solution breaks a hard clause")
        cut = (w for u in true for v, w in state.edges_at(u).items() if v not in true)
        self._same_cost(cost, state.constant + sum(cut))

    def _same_cost(self, claimed: int, weighed: int) -> None:
        if claimed != weighed:
            self._fail(f"the engine's solution costs {weighed}, not {claimed}")
        self._counts["same-solution"] += 1

    def _fail(self, reason: str) -> NoReturn:
        step = self._step[:_SHOWN].decode() + ("..." if len(self._step) > _SHOWN else "")
        raise CheckError(
            f"the technique {self.technique} failed at step {self._number:,} ({step}): {reason}"
        )
