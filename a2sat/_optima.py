"""Every optimal set of deleted clauses, by Lawler's partition of the solutions.

Each part is the user's formula with more hard clauses, and is put to an engine as a question of
its own. So an engine may keep just one optimum of whatever it is asked, and none is lost.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import assert_never

from attrs import evolve, frozen
from pyrsistent import pmap

from a2sat._solving import Engine, Options, decide_with, solve_with, with_assumptions
from a2sat.model.errors import CheckError, UsageError
from a2sat.model.formula import Formula, rows
from a2sat.model.literal import Literal, LiteralLike
from a2sat.model.outcomes import Checks, No, Optimal, Outcome, Solution, Tally, Unknown, Yes
from a2sat.model.search import Control, Progress


def optima(
    formula: Formula,
    *,
    engine: Engine | None = None,
    debug: bool = False,
    assume: Iterable[LiteralLike] = (),
    time_limit: float | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], object] | None = None,
) -> Iterator[Outcome]:
    """An ``Optimal`` for each set of clauses that some lightest solution leaves false, lazily.

    If the hard clauses clash, the one item is ``Infeasible``. If the list is cut short, its last
    item is ``Feasible`` or ``Unknown``. The options are those of ``solve``; ``time_limit`` covers
    the whole list, from when its first item is asked for.

    >>> sorted(outcome.removed for outcome in optima(Formula.of([(1,), (-1,), (2,)])))
    [(0,), (1,)]
    """
    options = Options(
        engine=engine,
        debug=debug,
        assume=assume,
        time_limit=time_limit,
        stop=stop,
        on_progress=on_progress,
    )
    return optima_with(formula, options)


def optima_with(formula: Formula, options: Options) -> Iterator[Outcome]:
    """``optima``, with its options in one value. Bad arguments are refused before any item."""
    if options.certificate is not None or options.trace is not None:
        raise UsageError("a certificate or a trace speaks of one search, and all optima take many")
    with_assumptions(formula, options.assume)
    return _optima(formula, options)


@frozen
class _Part:
    """The solutions that agree with ``formula``'s extra hard clauses on the positions ``fixed``."""

    formula: Formula
    fixed: frozenset[int]


def _optima(formula: Formula, options: Options) -> Iterator[Outcome]:
    control = Control(options.time_limit, options.stop, options.on_progress)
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
        on_progress=lambda progress: control.report(cost, cost, progress.compression),
    )
    weightless = tuple(at for at, row in enumerate(rows(formula)) if row[2] == 0)
    pending = [_others(_Part(formula, frozenset()), first, weightless)]
    while pending:
        part = next(pending[-1], None)
        if part is None:
            pending.pop()
            continue
        decision = (
            Unknown(cost) if control.should_stop() else decide_with(part.formula, cost, within)
        )
        checks = _added(checks, decision.checks)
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


def _added(checks: Checks, more: Checks) -> Checks:
    sums = dict(checks)
    for name, new in more.items():
        old = sums.get(name, Tally())
        sums[name] = Tally(
            old.held + new.held, old.vacuous + new.vacuous, old.skipped + new.skipped
        )
    return pmap(sums)
