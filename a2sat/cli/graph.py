"""``a2sat graph``: read a graph, solve a problem on it, and print the answer in its own names."""

import argparse
import sys
from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from itertools import chain, islice

from a2sat.cli.graph_answer import Answer, answer_json, answer_pace, check_pace_names, optima_json
from a2sat.cli.graph_text import answer_text, optima_text
from a2sat.cli.options import add_search_options, check_search_options, search_options
from a2sat.cli.terminal import emit, show_warning
from a2sat.cli.watch import Stopped, Watch
from a2sat.formats.graph_file import DECIMAL_MARKS, FORMATS, read_graph
from a2sat.graphs import Feasible, No, Optimal, Unknown, Yes, plot, vertex_cover
from a2sat.graphs.catalogue import CATALOGUE, Entry
from a2sat.graphs.graph import Graph, Reading
from a2sat.graphs.problem import Problem, Reduction, reduced
from a2sat.graphs.searching import decide_reduced, solve_reduced
from a2sat.graphs.solutions import Solution
from a2sat.model.errors import OutputError, UsageError
from a2sat.model.outcomes import NO_CHECKS
from a2sat.model.search import Progress
from a2sat.model.weight import weight_text

_EPILOG = """problems:
  vertex-cover           the fewest vertices that touch every edge
  konig-deletion         the fewest vertices to delete so that cover and matching are of one size
  odd-cycle-transversal  the fewest vertices to delete so that the graph is bipartite
  bipartize              the fewest edges to delete so that the graph is bipartite
  frustration            two camps of a signed network, with the fewest edges against their sign
  max-cut                two sides with the greatest weight between them

examples:
  a2sat graph vertex-cover network.gr --output pace
  a2sat graph frustration alliances.csv --plot camps.svg
  a2sat graph max-cut spins.mc -k 120 --certificate spins.cert"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EPILOG
    add = parser.add_argument
    add("problem", choices=CATALOGUE, metavar="PROBLEM", help="one of those below")
    add("file", metavar="FILE", help="the graph, or - for standard input")
    k_help = "ask only whether a value of at most K is possible; for max-cut, of at least K"
    add_search_options(parser, k_help=k_help, signed_k=True)
    add(
        "--above-matching",
        action="store_true",
        help="for vertex-cover: -k bounds the excess over a maximum matching",
    )
    add(
        "--format",
        type=str.lower,
        choices=FORMATS,
        metavar="F",
        help=f"{', '.join(FORMATS)}; needed only where the file does not tell",
    )
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of a list names its columns",
    )
    add("--weight", metavar="NAME", help="the column or attribute that holds weights or signs")
    add("--decimal-mark", choices=DECIMAL_MARKS, help="how to read a weight such as 1,234")
    add(
        "--output",
        choices=("text", "json", "pace"),
        default="text",
        help="for people (the default), for programs, or PACE's format for a vertex cover",
    )
    add("--plot", metavar="PATH", help="draw the graph and the answer as .svg or .png")
    add("--formula", metavar="PATH", help="write the problem's formula, for another solver")


def run(arguments: argparse.Namespace) -> int:
    _check_usage(arguments)
    entry = CATALOGUE[arguments.problem]
    with Watch(arguments.time_limit, describe=partial(_progress_text, entry)) as watch:
        if arguments.all and arguments.output == "json" and sys.stdout and sys.stdout.isatty():
            watch.hide()  # the progress line would run into the output
        try:
            with watch.interruptible():
                reduction = _reduction(arguments, watch)
        except Stopped:
            asked = [arguments.certificate, arguments.trace, arguments.plot, arguments.formula]
            unwritten = "".join(f"; {path} was not written" for path in asked if path)
            show_warning(f"stopped before the search began{unwritten}")
            nothing = Answer(None, None if entry.maximises else 0, NO_CHECKS)
            _report(arguments, Graph((), ()), nothing, iter(()), watch)
            return 0
        if arguments.formula is not None:
            from a2sat import write

            write(reduction.formula, arguments.formula)
        answers, failure = _search(arguments, reduction, watch)
        first = next(answers)
        _report(arguments, reduction.problem.graph, first, answers, watch)
    if arguments.plot is not None and first.solution is None:
        show_warning(f"there is no solution to draw, so {arguments.plot} was not written")
    elif arguments.plot is not None and first.solution is not None:
        plot(reduction.problem, first.solution, arguments.plot)
    if failure is not None:
        raise failure
    return 0


def verify_graph(arguments: argparse.Namespace, subject: str) -> int:
    """``a2sat verify`` for a certificate that is about a graph."""
    from a2sat.cli.graph_verify import check

    return check(arguments, subject)


def load(path: str, name: str, reading: Reading, above_matching: bool) -> Problem[Solution]:
    """The problem of this name on the file's graph."""
    graph = read_graph(path, reading, CATALOGUE[name].use)
    return (
        vertex_cover(graph, above_matching=True) if above_matching else CATALOGUE[name].make(graph)
    )


def _check_usage(arguments: argparse.Namespace) -> None:
    if arguments.problem != "vertex-cover":
        if arguments.above_matching:
            raise UsageError("--above-matching goes with vertex-cover only")
        if arguments.output == "pace":
            raise UsageError("--output pace goes with vertex-cover only")
    if arguments.output == "pace" and arguments.all is not None:
        raise UsageError("--output pace has room for one solution: with --all use text or json")
    if arguments.plot is not None:
        from a2sat.formats.plot import picture_format

        picture_format(arguments.plot)
    check_search_options(arguments, arguments.plot, arguments.formula)


def _reduction(arguments: argparse.Namespace, watch: Watch) -> Reduction[Solution]:
    reading = Reading(
        format=arguments.format,
        header=arguments.header,
        weight=arguments.weight,
        decimal_mark=arguments.decimal_mark,
    )
    problem = load(arguments.file, arguments.problem, reading, arguments.above_matching)
    if arguments.output == "pace":
        check_pace_names(problem.graph)
    if arguments.plot is not None:
        from a2sat.formats.plot import check_drawable

        check_drawable(len(problem.graph.vertices), len(problem.graph.ends))
    return reduced(problem, search_options(arguments, watch))


def _search(
    arguments: argparse.Namespace, reduction: Reduction[Solution], watch: Watch
) -> tuple[Iterator[Answer], OutputError | None]:
    """The answers; and the error of a file that could not be written, which must not cost them."""
    options, k = search_options(arguments, watch), arguments.k
    if arguments.all is not None:
        from a2sat.graphs.enumeration import optima_reduced

        return map(Answer.of, islice(optima_reduced(reduction, options), arguments.all)), None
    try:
        if k is None:
            return iter([Answer.of(solve_reduced(reduction, options))]), None
        return iter([Answer.of(decide_reduced(reduction, k, options))]), None
    except OutputError as error:
        if not isinstance(error.outcome, Optimal | Feasible | Unknown | Yes | No):
            raise
        return iter([Answer.of(error.outcome)]), error


def _report(
    arguments: argparse.Namespace,
    graph: Graph[Hashable],
    first: Answer,
    rest: Iterator[Answer],
    watch: Watch,
) -> None:
    for piece in _pieces(arguments, graph, first, rest):
        watch.clear()
        if not emit(piece):
            break


def _pieces(
    arguments: argparse.Namespace, graph: Graph[Hashable], first: Answer, rest: Iterator[Answer]
) -> Iterable[str]:
    entry, k, most = CATALOGUE[arguments.problem], arguments.k, arguments.all
    if arguments.output == "pace":
        return [answer_pace(first, len(graph.vertices), decided=k is not None)]
    if arguments.output == "json":
        if most is None:
            return [answer_json(first, entry, decided=k is not None, debug=arguments.debug)]
        return optima_json(chain([first], rest), entry, most, arguments.debug)
    if most is None or first.status != "optimal":
        return [answer_text(graph, entry, first, k, arguments.above_matching)]
    return optima_text(graph, entry, chain([first], rest), most)


def _progress_text(entry: Entry, progress: Progress) -> str:
    best = "none yet" if progress.cost is None else weight_text(progress.cost)
    bound = f"{'upper' if entry.maximises else 'lower'} bound {weight_text(progress.lower_bound)}"
    done = "" if progress.compression is None else "compression {:,} of {:,}  "
    return f"{done.format(*progress.compression or ())}best value {best}  {bound}"
