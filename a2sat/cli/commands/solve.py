"""``a2sat solve``: read a formula, search, and print the answer."""

import argparse
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from a2sat.cli.commands.cluster import joined
from a2sat.cli.commands.formula_input import read_in_time
from a2sat.cli.commands.options import (
    add_assume,
    add_formula_file,
    add_search_options,
    check_search_options,
    search_options,
    search_outputs,
)
from a2sat.cli.commands.searching import ask, hide_progress_in_output, report
from a2sat.cli.console.terminal import show_warning
from a2sat.cli.console.watch import Watch
from a2sat.cli.output.answer import Answer
from a2sat.cli.output.formula import FormulaVoice, assignment_columns, formula_answer, formula_read
from a2sat.cli.output.read import Read
from a2sat.formats.formulas.reading import Reading
from a2sat.model.errors import UsageError
from a2sat.model.formula import Formula
from a2sat.model.outcomes import Decision, Outcome, Solution
from a2sat.solving.front import checked_limit, decide_with, solve_with
from a2sat.solving.optima import optima_with

if TYPE_CHECKING:
    from a2sat.cli.output.maxsat import MaxSatOutput

_EXAMPLES = """examples:
  a2sat solve instance.wcnf
  a2sat solve instance.cnf -k 3 --debug
  a2sat solve instance.wcnf.xz --time-limit 60 --certificate instance.cert --output json
  a2sat solve instance.wcnf --jobs 8 --checkpoint instance.saved"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    add_formula_file(parser)
    add_search_options(parser, k_help="ask only whether a cost of at most K is possible")
    add_assume(parser)
    parser.add_argument(
        "--output",
        choices=("text", "json", "csv", "maxsat"),
        default="text",
        help="for people (the default), for programs, as a table, or as in the MaxSAT Evaluation",
    )


def run(arguments: argparse.Namespace) -> int:
    check_search_options(arguments)
    protocol = _protocol(arguments)

    def finish(reading: Reading | None, answers: Iterator[Answer[Solution]]) -> int:
        first = next(answers)
        if protocol is not None:
            watch.clear()
            return protocol.end(first, arguments.k)
        read = reading and formula_read(reading, None if arguments.assume else first.solution)
        voice = FormulaVoice(reading.formula if reading else Formula())
        show = _report_csv if arguments.output == "csv" else report
        show(arguments, voice, chain([first], answers), watch, read)
        return 0

    watch = Watch(arguments.time_limit, listener=protocol.hear if protocol else None)
    with watch, joined(arguments.cluster, watch) as client:
        hide_progress_in_output(arguments, watch)
        reading = read_in_time(arguments, watch)
        if isinstance(reading, Answer):
            asked = " and ".join(paths := search_outputs(arguments))
            unwritten = (
                f", so {asked} {'were' if paths[1:] else 'was'} not written" if asked else ""
            )
            show_warning(f"stopped before the input was read{unwritten}")
            return finish(None, iter([reading]))
        if arguments.k is not None:
            checked_limit(reading.formula, arguments.k, "-k")
        if protocol is not None:
            protocol.begin(reading)
        formula = reading.formula
        options = search_options(arguments, watch, arguments.assume, client)
        outcomes: Iterator[Outcome | Decision]
        outcomes, failure = ask(
            arguments,
            lambda: solve_with(formula, options),
            lambda k: decide_with(formula, k, options),
            lambda: optima_with(formula, options),
        )
        status = finish(reading, map(formula_answer, outcomes))
    if failure is not None:
        raise failure
    return status


def _report_csv(
    arguments: argparse.Namespace,
    voice: FormulaVoice,
    answers: Iterator[Answer[Solution]],
    watch: Watch,
    read: Read | None,
) -> None:
    from a2sat.cli.commands.tabulating import report_csv  # kept out of start-up

    heading = ["variable", "value"]
    report_csv(arguments, voice, answers, watch, read, heading=heading, columns=assignment_columns)


def _protocol(arguments: argparse.Namespace) -> "MaxSatOutput | None":
    if arguments.output != "maxsat":
        return None
    if arguments.all is not None:
        raise UsageError("--output maxsat has room for one solution: with --all use text or json")
    from a2sat.cli.output.maxsat import MaxSatOutput

    return MaxSatOutput()
