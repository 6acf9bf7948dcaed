"""``a2sat graph --output text``: the answer for a person."""

import re
from collections.abc import Hashable, Iterator, Sequence

from a2sat.cli.graph_answer import Answer
from a2sat.cli.tables import checks_table, table
from a2sat.cli.terminal import counted, safe
from a2sat.graphs.catalogue import Entry
from a2sat.graphs.graph import Graph
from a2sat.graphs.solutions import Cover, KonigSet, Solution, Split, Transversal
from a2sat.model.weight import Weight, weight_text

_MOST = 20


def answer_text(
    graph: Graph[Hashable], entry: Entry, answer: Answer, k: Weight | None, above_matching: bool
) -> str:
    """The verdict, then the solution, then the counts of a debug run."""
    lines = [] if k is None else [_decision(entry, answer, k, above_matching)]
    if k is None or answer.solution is not None:
        lines += _verdict(entry, answer)
    lines += _solution(graph, entry, answer.solution)
    return "\n".join([*lines, *_checks(answer), ""])


def optima_text(
    graph: Graph[Hashable], entry: Entry, answers: Iterator[Answer], most: int
) -> Iterator[str]:
    """Each optimum as it is found, and then whether those are all. The first is one."""
    count = 0
    for answer in answers:
        if answer.solution is not None:
            count += 1
            verdict = _verdict(entry, answer) if count == 1 else []
            solution = _solution(graph, entry, answer.solution)
            yield "\n".join([*verdict, "", f"Optimum {count:,}", *solution, ""])
    ending = _ending(count, most, stopped=answer.solution is None)
    yield "\n".join(["", ending, *_checks(answer), ""])


def _ending(count: int, most: int, *, stopped: bool) -> str:
    found = counted(count, "optimum", "optima")
    if stopped:
        return f"Stopped after {found}: there may be more."
    return f"Listed {found}, as asked: there may be more." if count == most else f"{found} in all."


def _verdict(entry: Entry, answer: Answer) -> list[str]:
    solution = answer.solution
    if solution is None:
        return [f"Unknown: stopped with no solution at hand.{_bound(entry, answer)}"]
    proof = "proved optimal."
    if answer.status != "optimal":
        proof = f"not {proof}{_bound(entry, answer)}"
    lines = [f"{entry.title} {weight_text(solution.value)}, {proof}"]
    if isinstance(solution, Cover):
        if solution.matching_size is None:
            lines.append("For the excess over a maximum matching, give --above-matching.")
        else:
            edges = counted(solution.matching_size, "edge")
            lines.append(f"Excess {solution.excess} over a maximum matching of {edges}.")
    return lines


def _decision(entry: Entry, answer: Answer, k: Weight, above_matching: bool) -> str:
    claim = f"{'an excess' if above_matching else 'a value'} of at "
    claim += f"{'least' if entry.maximises else 'most'} {weight_text(k)}"
    if answer.verdict == "yes":
        return f"Yes: {claim} is possible."
    bound = _bound(entry, answer, " on the cover" if above_matching else "")
    if answer.verdict == "no":
        return f"No: {claim} is impossible.{bound}"
    unknown = f"Unknown: stopped before it was settled whether {claim} is possible."
    return unknown + (bound if answer.solution is None else "")


def _bound(entry: Entry, answer: Answer, of: str = "") -> str:
    if answer.bound is None:
        return ""
    return f" {'Upper' if entry.maximises else 'Lower'} bound {weight_text(answer.bound)}{of}."


def _solution(graph: Graph[Hashable], entry: Entry, solution: Solution | None) -> list[str]:
    lines = []
    if isinstance(solution, Cover | KonigSet | Transversal):
        share = (
            f"{len(solution.vertices):,} of {counted(len(graph.vertices), 'vertex', 'vertices')}"
        )
        lines.append(_listed(f"{entry.members}, {share}", solution.vertices))
    if isinstance(solution, KonigSet):
        lines.append(f"The rest has a matching and a cover of size {len(solution.matching):,}.")
    if isinstance(solution, Split):
        share = f"{len(solution.edges):,} of {counted(len(graph.ends), 'edge')}"
        lines.append(f"{entry.members}, {share}{':' if solution.edges else '.'}")
        lines += _edges(graph, entry, solution)
    if isinstance(solution, Split | Transversal):
        for number, side in enumerate(solution.sides, 1):
            size = counted(len(side), "vertex", "vertices")
            lines.append(_listed(f"{entry.side} {number}, {size}", side))
    return lines


def _listed(heading: str, vertices: Sequence[Hashable]) -> str:
    names = [*map(_name, vertices[:_MOST]), *_left_out(len(vertices))]
    return f"{heading}: {' '.join(names)}" if names else f"{heading}."


def _edges(graph: Graph[Hashable], entry: Entry, split: Split[Hashable]) -> list[str]:
    shown = split.positions[:_MOST]
    if not shown:
        return []
    lines = () if graph.origin is None else graph.origin.lines
    columns = [[""] * (len(shown) + 1)]
    if lines:
        columns.append(["line", *(str(lines[at]) for at in shown)])
    if graph.weights is not None:
        weights = [graph.weights[at] for at in shown]
        if entry.use == "signs":
            columns.append(["sign", *("+" if weight > 0 else "-" for weight in weights)])
        else:
            columns.append(["weight", *map(weight_text, weights)])
    columns.append(["edge", *(f"{_name(u)} {_name(v)}" for u, v in split.edges[:_MOST])])
    drawn = table(list(zip(*columns, strict=True)), ">" * (len(columns) - 1) + "<")
    return [drawn, *(f"  {rest}" for rest in _left_out(len(split.edges)))]


def _name(vertex: Hashable) -> str:
    """The name, in quotes if it would not stand out from its neighbours."""
    text = safe(str(vertex))
    return text if re.fullmatch(r'[^\s"]+', text) else '"' + text.replace('"', '""') + '"'


def _left_out(count: int) -> list[str]:
    return [f"... and {count - _MOST:,} more (--output json lists them all)"] * (count > _MOST)


def _checks(answer: Answer) -> list[str]:
    return ["", checks_table(answer.checks)] if answer.checks else []
