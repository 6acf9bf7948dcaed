"""The library's verbs for graphs. What a verb alone needs is imported when it is called."""

import time
from collections.abc import Callable, Iterator
from typing import TypedDict, Unpack

from attrs import evolve

from a2sat._solving import Engine, FilePath, Options
from a2sat.certificate.verdict import Rejected
from a2sat.graphs.arithmetic import Number, exact
from a2sat.graphs.graph import Graph, Reading
from a2sat.graphs.matching import Interrupted
from a2sat.graphs.outcomes import Decision, Outcome, Progress, Unknown, Verified
from a2sat.graphs.problem import Problem, Reduction, reduced
from a2sat.graphs.searching import decide_reduced, solve_reduced
from a2sat.graphs.solutions import S, Solution
from a2sat.model import search
from a2sat.model.errors import InputError


class ListingOptions(TypedDict, total=False):
    engine: Engine | None
    debug: bool
    time_limit: float | None
    stop: Callable[[], bool] | None
    on_progress: Callable[[Progress], object] | None


class SearchOptions(ListingOptions, total=False):
    certificate: FilePath | None
    trace: FilePath | None


def solve(problem: Problem[S], **options: Unpack[SearchOptions]) -> Outcome[S]:
    """Find a best solution. The options are those of ``a2sat.solve``, without ``assume``.

    >>> from a2sat import graphs
    >>> graphs.solve(graphs.vertex_cover([("a", "b"), ("b", "c")])).solution.vertices
    ('b',)
    """
    try:
        return solve_reduced(*_prepared(problem, _checked(problem, options)))
    except Interrupted:
        return Unknown(0)


def decide(problem: Problem[S], k: Number, **options: Unpack[SearchOptions]) -> Decision[S]:
    """Is there a solution whose value is at most ``k``, or for max-cut at least ``k``?"""
    wanted = exact(k, "k")
    try:
        reduction, remaining = _prepared(problem, _checked(problem, options))
    except Interrupted:
        return Unknown(0)
    return decide_reduced(reduction, wanted, remaining)


def optima(problem: Problem[S], **options: Unpack[ListingOptions]) -> Iterator[Outcome[S]]:
    """An ``Optimal`` for each best solution, lazily, and no solution twice.

    If the list is cut short, its last item is ``Feasible`` or ``Unknown``.
    """
    from a2sat.graphs.enumeration import optima_reduced

    def listing(checked: Options) -> Iterator[Outcome[S]]:
        try:
            yield from optima_reduced(*_prepared(problem, checked))
        except Interrupted:
            yield Unknown(0)

    _refuse_unknown(options, ListingOptions.__optional_keys__)
    return listing(_checked(problem, {"certificate": None, "trace": None, **options}))


def verify(problem: Problem[Solution], certificate: FilePath) -> Verified | Rejected:
    """Check a certificate that ``solve`` or ``decide`` wrote for this problem."""
    from a2sat.graphs.verifying import verify_reduced

    _refuse_other(problem)
    return verify_reduced(problem.reduction(), certificate)


def read(
    path: FilePath,
    *,
    format: str | None = None,
    header: bool | None = None,
    weight: str | None = None,
    decimal_mark: str | None = None,
) -> Graph[int | str]:
    """The graph in a file, or in standard input for ``"-"``. The options are the command's."""
    from a2sat.formats.graph_file import read_graph

    reading = Reading(format=format, header=header, weight=weight, decimal_mark=decimal_mark)
    return read_graph(path, reading, "weights")


def plot(problem: Problem[S], solution: S, path: FilePath) -> None:
    """Draw the graph with the solution marked, as ``.svg`` or ``.png``. This needs matplotlib."""
    from a2sat.formats.plot import draw
    from a2sat.graphs.picture import picture_of

    _refuse_other(problem)
    draw(picture_of(problem, solution), path)


def _checked(problem: Problem[Solution], given: SearchOptions) -> Options:
    _refuse_other(problem)
    _refuse_unknown(given, SearchOptions.__optional_keys__)
    listener = given.get("on_progress")

    def relay(report: search.Progress) -> None:
        if listener is not None:
            listener(Progress(report.seconds, report.cost, report.lower_bound, report.compression))

    return Options(
        engine=given.get("engine"),
        debug=given.get("debug", False),
        time_limit=given.get("time_limit"),
        stop=given.get("stop"),
        on_progress=None if listener is None else relay,
        certificate=given.get("certificate"),
        trace=given.get("trace"),
    )


def _prepared(problem: Problem[S], options: Options) -> tuple[Reduction[S], Options]:
    """The reduction, and the options with the time that is left after it."""
    control = search.Control(options.time_limit, options.stop)
    reduction = reduced(problem, options, control.should_stop)
    if options.time_limit is None:
        return reduction, options
    left = options.time_limit - (time.monotonic() - control.started)
    return reduction, evolve(options, time_limit=max(0.0, left))


def _refuse_other(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"expected a problem, such as graphs.vertex_cover(graph), not {type(problem).__name__}"
        )


def _refuse_unknown(given: ListingOptions, known: frozenset[str]) -> None:
    for name in given:
        if name not in known:
            raise TypeError(f"unexpected keyword argument {name!r}")
