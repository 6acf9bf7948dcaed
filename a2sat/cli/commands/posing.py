"""What ``graph``, ``qubo`` and ``ising`` do alike: read a file, pose its problem, and answer."""

import argparse
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import chain

from attrs import evolve, fields_dict

from a2sat.cli.commands.cluster import joined
from a2sat.cli.commands.options import (
    add_search_options,
    check_outputs,
    check_search_options,
    search_options,
    search_outputs,
)
from a2sat.cli.commands.searching import ask, hide_progress_in_output, report
from a2sat.cli.commands.tabulating import report_csv
from a2sat.cli.console.terminal import emit, show_warning
from a2sat.cli.console.watch import Stopped, Watch, progress_text
from a2sat.cli.output.answer import Answer
from a2sat.cli.output.graph import GraphVoice, graph_answer
from a2sat.cli.output.graph_read import what_was_read
from a2sat.cli.output.graph_rows import columns, heading
from a2sat.cli.output.pace import answer_pace, check_pace_names
from a2sat.cli.output.read import Read
from a2sat.formats.formula_files import write
from a2sat.formats.graph_files import DECIMAL_MARKS
from a2sat.formats.table import Kind, names
from a2sat.graphs import plot
from a2sat.graphs.catalogue import CATALOGUE, Entry, checked_entry, load
from a2sat.graphs.outcomes import Decision, Outcome
from a2sat.graphs.problem import Problem, Reduction, reduced
from a2sat.graphs.searching import decide_reduced, optima_reduced, solve_reduced
from a2sat.graphs.solutions import Solution
from a2sat.model.errors import UsageError
from a2sat.model.graph import Graph, Reading
from a2sat.model.search import Progress
from a2sat.views.plot.picture import check_drawable, picture_format


def add_problem_options(
    parser: argparse.ArgumentParser, kind: Kind, outputs: Sequence[str] = ()
) -> None:
    """``FILE``, and the options of the search, the reading and the output."""
    add = parser.add_argument
    add("file", metavar="FILE", help=f"the {kind}, or - for standard input")
    k_help = "ask only whether a value of at most K is possible; where it maximises, of at least K"
    add_search_options(parser, k_help=k_help)
    add(
        "--format",
        type=str.lower,
        choices=names(kind),
        metavar="F",
        help=f"{', '.join(names(kind))}; needed only where the file does not tell",
    )
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of a table names its columns",
    )
    add("--source", metavar="NAME", help="the column of the first ends, by name or number from 1")
    add("--target", metavar="NAME", help="the column of the second ends")
    add("--weight", metavar="NAME", help="the column or attribute that holds the numbers, or none")
    add("--decimal-mark", choices=DECIMAL_MARKS, help="how to read a number such as 1,234")
    add("--instance", type=int, metavar="N", help=f"which of the file's {kind}s to read, from 1")
    add(
        "--output",
        choices=("text", "json", "csv", *outputs),
        default="text",
        help="for people (the default), for programs, or as a table with a row for each name",
    )
    add("--plot", metavar="PATH", help=f"draw the {kind} and the answer as .svg or .png")
    add("--formula", metavar="PATH", help="write the problem's formula, for another solver")


def run(arguments: argparse.Namespace) -> int:
    entry = _checked_usage(arguments)

    def describe(progress: Progress) -> str:
        return progress_text(progress, "value", "upper" if reduction.problem.maximises else "lower")

    watch = Watch(arguments.time_limit, describe=describe)
    with watch, joined(arguments.cluster, watch) as client:
        hide_progress_in_output(arguments, watch)
        try:
            with watch.interruptible():
                reduction = _reduction(arguments, watch)
                read = what_was_read(reduction.problem)
        except Stopped:
            asked = [*search_outputs(arguments), arguments.plot, arguments.formula]
            unwritten = "".join(f"; {path} was not written" for path in asked if path)
            show_warning(f"stopped before the search began{unwritten}")
            nothing = Answer[Solution](
                None, None, None if entry.maximises or entry.make is None else 0
            )
            _report(arguments, None, None, iter([nothing]), watch)
            return 0
        if arguments.formula is not None:
            write(reduction.formula, arguments.formula)
        options = search_options(arguments, watch, executor=client)
        outcomes: Iterator[Outcome[Solution] | Decision[Solution]]
        outcomes, failure = ask(
            arguments,
            lambda: solve_reduced(reduction, options),
            lambda k: decide_reduced(reduction, k, options),
            lambda: optima_reduced(reduction, options),
        )
        first = next(answers := map(graph_answer, outcomes))
        _report(arguments, reduction.problem, read, chain([first], answers), watch)
    if arguments.plot is not None and first.solution is None:
        show_warning(f"there is no solution to draw, so {arguments.plot} was not written")
    elif arguments.plot is not None and first.solution is not None:
        plot(reduction.problem, first.solution, arguments.plot)
    if failure is not None:
        raise failure
    return 0


def _switches(arguments: argparse.Namespace) -> list[str]:
    known = {switch for entry in CATALOGUE.values() for switch in entry.kind.switches}
    return [switch for switch in sorted(known) if getattr(arguments, switch, False)]


def _checked_usage(arguments: argparse.Namespace) -> Entry:
    reading, output = _reading(arguments), arguments.output
    entry = checked_entry(arguments.problem, _switches(arguments), reading)
    having = [name for name, other in CATALOGUE.items() if output in other.outputs]
    if having and arguments.problem not in having:
        raise UsageError(f"--output {output} goes with {' and '.join(having)} only")
    if having and arguments.all is not None:
        raise UsageError(
            f"--output {output} has room for one solution: with --all use text or json"
        )
    if arguments.plot is not None:
        picture_format(arguments.plot)
    check_search_options(arguments, arguments.plot, arguments.formula)
    if reading.vertex_weights == arguments.file == "-":
        raise UsageError("only one of the graph and its vertex weights can be standard input")
    if reading.vertex_weights is not None:
        written = *search_outputs(arguments), arguments.plot, arguments.formula
        check_outputs(reading.vertex_weights, *written)
    return entry


def _reading(arguments: argparse.Namespace) -> Reading:
    return Reading(**{k: v for k, v in vars(arguments).items() if k in fields_dict(Reading)})


def _reduction(arguments: argparse.Namespace, watch: Watch) -> Reduction[Solution]:
    problem = load(arguments.problem, arguments.file, _reading(arguments), _switches(arguments))
    if arguments.output == "pace":
        check_pace_names(problem.graph)
    if arguments.plot is not None:
        check_drawable(len(problem.graph.vertices), len(problem.graph.ends))
    return reduced(problem, search_options(arguments, watch))


def _report(
    arguments: argparse.Namespace,
    problem: Problem[Solution] | None,
    read: Read | None,
    answers: Iterator[Answer[Solution]],
    watch: Watch,
) -> None:
    """The problem is ``None`` if the run was stopped before there was one."""
    graph, entry = Graph[Hashable]((), ()), CATALOGUE[arguments.problem]
    if problem is not None:
        graph = problem.graph
        entry = evolve(CATALOGUE[problem.name], maximises=problem.maximises)
    voice = GraphVoice(
        graph,
        entry,
        "above_matching" in _switches(arguments),
        getattr(problem, "weights", None) is not None,
    )
    if arguments.output == "pace":
        watch.clear()
        emit(answer_pace(next(answers), len(graph.vertices), decided=arguments.k is not None))
    elif arguments.output == "csv":
        table = partial(columns, graph)
        report_csv(arguments, voice, answers, watch, read, heading=heading(entry), columns=table)
    else:
        report(arguments, voice, answers, watch, read)
