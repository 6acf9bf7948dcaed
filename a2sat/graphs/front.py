"""The library's verbs for graphs."""

from collections.abc import Iterator
from typing import Unpack

from attrs import evolve

from a2sat.certificate.verdict import Rejected
from a2sat.files.source import FilePath
from a2sat.formats.graph_files import read_graph
from a2sat.graphs.catalogue import load
from a2sat.graphs.inputs import switch
from a2sat.graphs.outcomes import Decision, Outcome, Progress, Unknown, Verified
from a2sat.graphs.picture import picture_of
from a2sat.graphs.problem import Problem, Reduction, plain_bound, reduced
from a2sat.graphs.searching import decide_reduced, optima_reduced, solve_reduced
from a2sat.graphs.solutions import S, Solution
from a2sat.graphs.verifying import verify_reduced
from a2sat.model import search
from a2sat.model.arithmetic import Number, exact
from a2sat.model.errors import InputError, warn
from a2sat.model.graph import Graph, Reading, ReadingKeywords
from a2sat.model.keywords import takes
from a2sat.model.search import Interrupted
from a2sat.solving.expecting import Expect, checked_expectation, unmet
from a2sat.solving.options import Choosing, Listing, Options, Searching
from a2sat.views.plot.picture import check_drawable, picture_format


@takes(Searching.__optional_keys__, Options)
def solve(problem: Problem[S], **options: Unpack[Searching[Progress]]) -> Outcome[S]:
    """Find a best solution.

    >>> from a2sat import graphs
    >>> graphs.solve(graphs.vertex_cover([("a", "b"), ("b", "c")])).solution.vertices
    ('b',)
    """
    checked = _checked(problem, options)
    try:
        return solve_reduced(*_prepared(problem, checked))
    except Interrupted:
        return _stopped(problem, checked)


@takes(Searching.__optional_keys__, Options)
def decide(problem: Problem[S], k: Number, **options: Unpack[Searching[Progress]]) -> Decision[S]:
    """Is there a solution whose value is at most ``k``, or where it maximises at least ``k``?"""
    wanted, checked = exact(k, "k"), _checked(problem, options)
    try:
        reduction, remaining = _prepared(problem, checked)
    except Interrupted:
        return _stopped(problem, checked)
    return decide_reduced(reduction, wanted, remaining)


@takes(Listing.__optional_keys__, Options)
def optima(problem: Problem[S], **options: Unpack[Listing[Progress]]) -> Iterator[Outcome[S]]:
    """An ``Optimal`` for each best solution, lazily, and no solution twice.

    If the list is cut short, its last item is ``Feasible`` or ``Unknown``.
    """

    def listing(checked: Options) -> Iterator[Outcome[S]]:
        try:
            yield from optima_reduced(*_prepared(problem, checked))
        except Interrupted:
            yield _stopped(problem, checked)

    given: Searching[Progress] = {"certificate": None, "trace": None, "checkpoint": None, **options}
    return listing(_checked(problem, given))


def verify(
    problem: Problem[Solution],
    certificate: FilePath,
    *,
    expect: Expect | None = None,
    memory_limit: int | None = None,
) -> Verified | Rejected:
    """Check a certificate that ``solve`` or ``decide`` wrote for this problem.

    With ``expect``, "optimal" or the optimum itself, it is rejected unless it proves just that.
    ``memory_limit`` is the MiB that the checker may hold.
    """
    _refuse_other(problem)
    expect = checked_expectation(expect)
    verdict = verify_reduced(problem.reduction(), certificate, memory_limit)
    if isinstance(verdict, Rejected):
        return verdict
    failure = unmet(expect, bound=verdict.bound, value=verdict.value)
    return verdict if failure is None else failure


@takes(ReadingKeywords.__optional_keys__, Reading)
def read(path: FilePath, **reading: Unpack[ReadingKeywords]) -> Graph[int | str]:
    """The graph in a file, or in standard input for ``"-"``."""
    return read_graph(path, Reading(**reading), "any")


@takes(ReadingKeywords.__optional_keys__, Reading)
def read_problem(
    name: str, path: FilePath, *, above_matching: bool = False, **reading: Unpack[ReadingKeywords]
) -> Problem[Solution]:
    """The problem that ``a2sat graph NAME PATH`` solves, or ``a2sat qubo`` or ``a2sat ising``.

    Unlike ``read``, it knows what the edges' numbers are for: it takes a column of signs for
    ``"frustration"``, and lets a doubt pass that cannot change the answer.
    """
    return load(
        name,
        path,
        Reading(**reading),
        ["above_matching"] * switch(above_matching, "above_matching"),
    )


def plot(problem: Problem[S], solution: S, path: FilePath) -> None:
    """Draw the graph with the solution marked, as ``.svg`` or ``.png``. This needs matplotlib."""
    _refuse_other(problem)
    picture, form = picture_of(problem, solution), picture_format(path)
    check_drawable(len(picture.labels), len(picture.ends))
    from a2sat.views.plot.drawing import draw

    draw(picture, form, path)


def _checked(problem: Problem[Solution], given: Searching[Progress]) -> Options:
    _refuse_other(problem)
    listener = given.pop("on_progress", None)

    def relay(report: search.Progress) -> None:
        if listener is not None:
            state = report.seconds, report.cost, report.lower_bound, report.compression
            listener(Progress(*state, workers=report.workers, subproblems=report.subproblems))

    rest: Choosing = given
    return Options(**rest, on_progress=None if listener is None else relay)


def _prepared(problem: Problem[S], options: Options) -> tuple[Reduction[S], Options]:
    """The reduction, and the options with the time that is left after it."""
    control = options.control()
    reduction = reduced(problem, options, control.should_stop)
    return reduction, evolve(options, time_limit=control.remaining())


def _stopped(problem: Problem[S], options: Options) -> Unknown[S]:
    for path in filter(None, (options.certificate, options.trace, options.checkpoint)):
        warn(f"stopped before the search began; {path} was not written")
    return Unknown(plain_bound(problem))


def _refuse_other(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"expected a problem, such as graphs.vertex_cover(graph), not {type(problem).__name__}"
        )
