"""An outcome for a graph, laid flat, and its JSON and PACE forms."""

from collections.abc import Hashable, Iterator

from attrs import frozen

from a2sat.cli.exact_json import json_text
from a2sat.cli.tables import checks_json, checks_table
from a2sat.graphs.catalogue import Entry
from a2sat.graphs.graph import Graph
from a2sat.graphs.outcomes import Decision, No, Outcome, Unknown, Yes
from a2sat.graphs.solutions import Cover, KonigSet, Solution, Split, Transversal
from a2sat.model.errors import InputError
from a2sat.model.outcomes import Checks
from a2sat.model.weight import Weight


@frozen
class Answer:
    """``bound`` is ``None`` only for a cut whose file was not read to its end."""

    solution: Solution | None
    bound: Weight | None
    checks: Checks
    verdict: str = "unknown"

    @staticmethod
    def of(outcome: Outcome[Solution] | Decision[Solution]) -> "Answer":
        if isinstance(outcome, No):
            return Answer(None, outcome.bound, outcome.checks, "no")
        if isinstance(outcome, Unknown):
            return Answer(outcome.best, outcome.bound, outcome.checks)
        verdict = "yes" if isinstance(outcome, Yes) else "unknown"
        return Answer(outcome.solution, outcome.bound, outcome.checks, verdict)

    @property
    def status(self) -> str:
        if self.solution is None:
            return "unknown"
        return "optimal" if self.solution.value == self.bound else "feasible"


def answer_json(answer: Answer, entry: Entry, *, decided: bool, debug: bool) -> str:
    verdict = {"answer": answer.verdict} if decided else {}
    keys = {"status": answer.status, **verdict, **_findings(answer, entry)}
    return json_text({**keys, **_checks(answer, debug)}) + "\n"


def optima_json(answers: Iterator[Answer], entry: Entry, most: int, debug: bool) -> Iterator[str]:
    """The result of ``--all``, in pieces: the keys of the first answer, then the optima."""
    count = 0
    for answer in answers:
        if count == 0:
            keys = {"status": answer.status, **_findings(answer, entry)}
            yield json_text(keys)[:-1] + ', "optima": ['
        if answer.status == "optimal":
            yield (", " if count else "") + json_text(_members(answer.solution))
            count += 1
    complete = answer.status == "optimal" and count < most
    yield "], " + json_text({"complete": complete, **_checks(answer, debug)})[1:] + "\n"


def check_pace_names(graph: Graph[Hashable]) -> None:
    if graph.vertices != tuple(range(1, len(graph.vertices) + 1)):
        raise InputError("--output pace needs vertices numbered 1 to n: use text or json")


def answer_pace(answer: Answer, size: int, *, decided: bool) -> str:
    """PACE's solution format. Comments say what it has no room for."""
    lines = [f"c answer {answer.verdict}"] if decided else []
    if answer.status != "optimal":
        lines.append(f"c {answer.status}, lower bound {answer.bound}")
    if answer.checks:
        lines += [f"c {row}" for row in checks_table(answer.checks).split("\n")]
    if isinstance(answer.solution, Cover):
        vertices = answer.solution.vertices
        lines += [f"s vc {size} {len(vertices)}", *map(str, vertices)]
    return "\n".join(lines) + "\n"


def _findings(answer: Answer, entry: Entry) -> dict[str, object]:
    solution = answer.solution
    keys: dict[str, object] = {
        "value": None if solution is None else solution.value,
        "upper_bound" if entry.maximises else "lower_bound": answer.bound,
    }
    if isinstance(solution, Cover):
        keys |= {"matching_size": solution.matching_size, "excess": solution.excess}
    return keys | ({entry.unit: None} if solution is None else _members(solution))


def _members(solution: Solution | None) -> dict[str, object]:
    keys: dict[str, object] = {}
    if isinstance(solution, Cover | KonigSet | Transversal):
        keys["vertices"] = solution.vertices
    if isinstance(solution, KonigSet):
        keys["matching"] = solution.matching
    if isinstance(solution, Split):
        keys |= {"edges": solution.edges, "positions": [at + 1 for at in solution.positions]}
    if isinstance(solution, Split | Transversal):
        keys["sides"] = solution.sides
    return keys


def _checks(answer: Answer, debug: bool) -> dict[str, object]:
    return {"checks": checks_json(answer.checks)} if debug else {}
