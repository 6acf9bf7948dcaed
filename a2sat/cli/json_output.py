"""``--output json``: the answer as one object on one line. Positions count from 1."""

from collections.abc import Iterator

from a2sat.cli.answer import Answer
from a2sat.cli.exact_json import json_text
from a2sat.cli.tables import checks_json
from a2sat.model.outcomes import Solution
from a2sat.model.weight import Weight


def answer_json(answer: Answer, k: Weight | None, *, debug: bool) -> str:
    """The result of a single search."""
    decided = {} if k is None else {"answer": answer.within(k)}
    keys = {"status": answer.status, **decided, **_findings(answer), **_checks(answer, debug)}
    return json_text(keys) + "\n"


def optima_json(answers: Iterator[Answer], most: int, *, debug: bool) -> Iterator[str]:
    """The result of ``--all``, in pieces: the keys of the first answer, then the optima."""
    count = 0
    for answer in answers:
        if count == 0:
            yield json_text({"status": answer.status, **_findings(answer)})[:-1] + ', "optima": ['
        if answer.status == "optimal":
            yield (", " if count else "") + json_text(_solution(answer.solution))
            count += 1
    complete = answer.status in ("optimal", "infeasible") and count < most
    yield "], " + json_text({"complete": complete, **_checks(answer, debug)})[1:] + "\n"


def _findings(answer: Answer) -> dict[str, object]:
    keys: dict[str, object] = {
        "cost": None if answer.solution is None else answer.solution.cost,
        "lower_bound": answer.lower_bound,
        **_solution(answer.solution),
    }
    if answer.clash is not None:
        keys["clash"] = {
            "clauses": [position + 1 for position in answer.clash.clauses],
            "assumptions": [literal.signed for literal in answer.clash.assumptions],
        }
    return keys


def _solution(solution: Solution | None) -> dict[str, object]:
    if solution is None:
        return {"removed": None, "assignment": None}
    removed = [position + 1 for position in solution.removed]
    return {"removed": removed, "assignment": solution.assignment.literals}


def _checks(answer: Answer, debug: bool) -> dict[str, object]:
    return {"checks": checks_json(answer.checks)} if debug else {}
