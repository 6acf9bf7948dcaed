"""``--output text``: the answer for a person."""

from collections.abc import Iterator, Sequence
from itertools import islice

from a2sat.cli.answer import Answer
from a2sat.cli.tables import checks_table, table
from a2sat.cli.terminal import counted, safe
from a2sat.model.formula import Formula
from a2sat.model.literal import Literal
from a2sat.model.outcomes import Clash, Solution
from a2sat.model.weight import Weight, weight_text

_MOST_CLAUSES = 20
_MOST_LITERALS = 20


def answer_text(formula: Formula, answer: Answer, k: Weight | None) -> str:
    """The verdict, then the clauses behind it, then the counts of a debug run."""
    lines = [_verdict(answer)] if k is None else _decision(answer, k)
    if answer.solution is not None:
        lines += _solution(formula, answer.solution)
    if answer.clash is not None:
        lines += _clash(formula, answer.clash)
    return _joined(lines + _checks(answer))


def optima_text(formula: Formula, answers: Iterator[Answer], most: int) -> Iterator[str]:
    """Each optimum as it is found, and then whether those are all. The first is one."""
    count = 0
    for answer in answers:
        if answer.solution is not None:
            count += 1
            verdict = [_verdict(answer)] if count == 1 else []
            yield _joined(
                [*verdict, "", f"Optimum {count:,}", *_solution(formula, answer.solution)]
            )
    found = counted(count, "optimum", "optima")
    if answer.solution is None:
        ending = f"Stopped after {found}: there may be more."
    elif count == most:
        ending = f"Listed {found}, as asked: there may be more."
    else:
        ending = f"{found} in all."
    yield _joined(["", ending, *_checks(answer)])


def literal_text(literal: Literal) -> str:
    """A literal as its file spells it."""
    if isinstance(literal.variable, int):
        return str(literal)
    from a2sat.formats.named import name_text

    return ("" if literal.positive else "~") + safe(name_text(literal.variable))


def _verdict(answer: Answer) -> str:
    if answer.lower_bound is None:
        return "Infeasible: what must hold is contradictory, so no deletion helps."
    bound = weight_text(answer.lower_bound)
    if answer.solution is None:
        return f"Unknown: stopped with no solution at hand. Lower bound {bound}."
    cost = weight_text(answer.solution.cost)
    if answer.status == "optimal":
        return f"Cost {cost}, proved optimal."
    return f"Cost {cost}, not proved optimal. Lower bound {bound}."


def _decision(answer: Answer, k: Weight) -> list[str]:
    claim = f"a cost of at most {weight_text(k)}"
    match answer.within(k):
        case "yes":
            return [f"Yes: {claim} is possible.", _verdict(answer)]
        case "no" if answer.lower_bound is not None:
            return [f"No: {claim} is impossible. Lower bound {weight_text(answer.lower_bound)}."]
        case "no":
            return [f"No: {claim} is impossible.", _verdict(answer)]
    unknown = f"Unknown: stopped before it was settled whether {claim} is possible."
    if answer.solution is None:
        return [f"{unknown} Lower bound {weight_text(answer.lower_bound or 0)}."]
    return [unknown, _verdict(answer)]


def _solution(formula: Formula, solution: Solution) -> list[str]:
    lines = ["Nothing needs to be deleted."]
    if solution.removed:
        lines = [f"Delete {len(solution.removed):,} of {counted(len(formula), 'clause')}:"]
        lines += _clauses(formula, solution.removed)
    values = islice(solution.assignment.items(), _MOST_LITERALS)
    words = [literal_text(Literal(variable, value)) for variable, value in values]
    if len(solution.assignment) > len(words):
        words.append(_left_out(len(solution.assignment) - len(words)))
    return [*lines, f"Assignment: {' '.join(words)}"] if words else lines


def _clash(formula: Formula, clash: Clash) -> list[str]:
    assumed = ", ".join(map(literal_text, clash.assumptions))
    if not clash.clauses:
        return [f"The assumptions contradict each other: {assumed}"]
    heading = "these hard clauses cannot all hold, and none of them is spare:"
    if len(clash.clauses) == 1:
        heading = "this hard clause cannot hold:"
    heading = f"Assuming {assumed}, {heading}" if assumed else heading.capitalize()
    return [heading, *_clauses(formula, clash.clauses)]


def _clauses(formula: Formula, positions: Sequence[int]) -> list[str]:
    rows = [("", "clause", "line", "weight", "")]
    for position in positions[:_MOST_CLAUSES]:
        clause = formula[position]
        weight = "hard" if clause.weight is None else weight_text(clause.weight)
        text = " | ".join(map(literal_text, clause.literals)) or "()"
        rows.append(("", str(position + 1), str(clause.line), weight, text))
    rest = len(positions) - _MOST_CLAUSES
    return [table(rows, "<>>><"), *([f"  {_left_out(rest)}"] if rest > 0 else [])]


def _left_out(count: int) -> str:
    return f"... and {count:,} more (--output json lists them all)"


def _checks(answer: Answer) -> list[str]:
    return ["", checks_table(answer.checks)] if answer.checks else []


def _joined(lines: list[str]) -> str:
    return "\n".join(lines) + "\n"
