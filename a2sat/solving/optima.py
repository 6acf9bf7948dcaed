"""Every optimal set of deleted clauses, by Lawler's partition of the solutions.

Each part is the user's formula with more hard clauses, and is put to an engine as a question of
its own. So an engine may keep just one optimum of whatever it is asked, and none is lost.
"""

from collections.abc import Iterator
from typing import NamedTuple, Unpack, assert_never

from attrs import evolve

from a2sat.model.errors import CheckError, OutOfMemoryError, UsageError
from a2sat.model.formula import Formula, rows
from a2sat.model.keywords import takes
from a2sat.model.literal import Literal
from a2sat.model.outcomes import (
    No,
    Optimal,
    Outcome,
    Solution,
    Unknown,
    Yes,
    added_checks,
)
from a2sat.model.polling import polled
from a2sat.model.search import Interrupted
from a2sat.solving.front import decide_with, received, solve_with
from a2sat.solving.options import FormulaListing, Options
from a2sat.solving.posing import checked_scale


@takes(FormulaListing.__optional_keys__, Options)
def optima(formula: Formula, **options: Unpack[FormulaListing]) -> Iterator[Outcome]:
    """An ``Optimal`` for each set of clauses that some lightest solution leaves false, lazily.

    If the hard clauses clash, the one item is ``Infeasible``. If the list is cut short, its last
    item is ``Feasible`` or ``Unknown``. ``time_limit`` covers the whole list, from when its first
    item is asked for.

    >>> sorted(outcome.removed for outcome in optima(Formula.of([(1,), (-1,), (2,)])))
    [(0,), (1,)]
    """
    return optima_with(*received(formula, Options(**options)))


def optima_with(formula: Formula, options: Options) -> Iterator[Outcome]:
    """``optima``, with its options in one value. Bad arguments are refused before any item."""
    if options.certificate is not None or options.trace is not None:
        raise UsageError("a certificate or a trace speaks of one search, and all optima take many")
    if options.checkpoint is not None:
        raise UsageError("a checkpoint holds one search, and all optima take many")
    checked_scale(formula)
    return _optima(formula, options)


class _Part(NamedTuple):
    """The solutions that agree with ``formula``'s extra hard clauses on the positions ``fixed``."""

    formula: Formula
    fixed: frozenset[int]


def _optima(formula: Formula, options: Options) -> Iterator[Outcome]:
    control = options.control()
    first = solve_with(formula, options)
    yield first
    if not isinstance(first, Optimal):
        return
    cost, checks = first.cost, first.checks
    # A part's own bounds say nothing about the formula, whose optimum is known by now.
    within = evolve(
        options,
        time_limit=None,
        stop=control.should_stop,
        on_progress=lambda progress: control.relay(progress, cost, cost),
    )
    try:
        each_row = enumerate(polled(rows(formula), control.should_stop))
        weightless = tuple(at for at, row in each_row if row[2] == 0)
    except Interrupted:
        yield Unknown(cost, checks=checks)
        return
    pending = [_others(_Part(formula, frozenset()), first, weightless)]
    while pending:
        part = next(pending[-1], None)
        if part is None:
            pending.pop()
            continue
        try:
            stopped = control.should_stop()
            decision = Unknown(cost) if stopped else decide_with(part.formula, cost, within)
        except OutOfMemoryError as error:
            raise OutOfMemoryError(str(error), Unknown(cost, checks=checks)) from None
        checks = added_checks(checks, decision.checks)
        match decision:
            case Yes():
                if decision.cost != cost:
                    raise CheckError(f"a solution of cost {decision.cost} beats the optimum {cost}")
                yield Optimal(cost, decision.removed, decision.assignment, checks=checks)
                pending.append(_others(part, decision, weightless))
            case Unknown():
                yield Unknown(cost, checks=checks)
                return
            case No():
                pass
            case _:
                assert_never(decision)


def _others(part: _Part, found: Solution, weightless: tuple[int, ...]) -> Iterator[_Part]:
    """Split the part's other optima by the first clause on which they differ from ``found``.

    One that deletes all that ``found`` does can delete more only among the weightless clauses.
    """
    removed = frozenset(found.removed)
    formula, fixed = part.formula, part.fixed
    for position in dict.fromkeys((*found.removed, *weightless)):
        literals = formula[position].literals
        if position in fixed or not literals:
            continue
        true: list[tuple[Literal, ...]] = [literals]
        false: list[tuple[Literal, ...]] = [(~literal,) for literal in literals]
        same, different = (false, true) if position in removed else (true, false)
        fixed |= {position}
        yield _Part(formula.extend(hard=different), fixed)
        formula = formula.extend(hard=same)
