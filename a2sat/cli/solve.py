"""``a2sat solve``: read a formula, search, and print the answer."""

import argparse
import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from a2sat._solving import decide_with, solve_with
from a2sat.cli.answer import Answer
from a2sat.cli.options import (
    add_assume,
    add_formula_file,
    add_search_options,
    check_search_options,
    search_options,
    warn_of_strangers,
)
from a2sat.cli.terminal import emit, show_warning
from a2sat.cli.watch import Stopped, Watch
from a2sat.formats.formulas import read_formula
from a2sat.model.errors import OutputError, UsageError
from a2sat.model.formula import Formula
from a2sat.model.outcomes import Decision, Outcome, Unknown

if TYPE_CHECKING:
    from a2sat.cli.maxsat_output import MaxSatOutput

_EXAMPLES = """examples:
  a2sat solve instance.wcnf
  a2sat solve instance.cnf -k 3 --debug
  a2sat solve instance.wcnf.xz --time-limit 60 --certificate instance.cert --output json"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    add_formula_file(parser)
    add_search_options(parser, k_help="ask only whether a cost of at most K is possible")
    add_assume(parser)
    parser.add_argument(
        "--output",
        choices=("text", "json", "maxsat"),
        default="text",
        help="for people (the default), for programs, or as in the MaxSAT Evaluation",
    )


def run(arguments: argparse.Namespace) -> int:
    check_search_options(arguments)
    protocol = _protocol(arguments)
    with Watch(arguments.time_limit, listener=protocol.hear if protocol else None) as watch:
        growing = protocol is not None or (arguments.output == "json" and arguments.all)
        if growing and sys.stdout is not None and sys.stdout.isatty():
            watch.hide()  # the progress line would run into the output
        try:
            with watch.interruptible():
                reading = read_formula(arguments.file, arguments.format)
                warn_of_strangers(reading.formula, arguments.assume)
        except Stopped:
            asked = arguments.certificate or arguments.trace
            unwritten = f", so {asked} was not written" if asked else ""
            show_warning(f"stopped before the input was read{unwritten}")
            return _report(arguments, Formula(), iter([Answer.of(Unknown(0))]), watch, protocol)
        if protocol is not None:
            protocol.begin(reading)
        answers, failure = _search(arguments, reading.formula, watch)
        status = _report(arguments, reading.formula, answers, watch, protocol)
    if failure is not None:
        raise failure
    return status


def _protocol(arguments: argparse.Namespace) -> "MaxSatOutput | None":
    if arguments.output != "maxsat":
        return None
    if arguments.all is not None:
        raise UsageError("--output maxsat has room for one solution: with --all use text or json")
    from a2sat.cli.maxsat_output import MaxSatOutput

    return MaxSatOutput()


def _search(
    arguments: argparse.Namespace, formula: Formula, watch: Watch
) -> tuple[Iterator[Answer], OutputError | None]:
    """The answers; and the error of a file that could not be written, which must not cost them."""
    options = search_options(arguments, watch, assume=arguments.assume)
    if arguments.all is not None:
        from a2sat._optima import optima_with

        return map(Answer.of, islice(optima_with(formula, options), arguments.all)), None
    k = arguments.k
    try:
        outcome = solve_with(formula, options) if k is None else decide_with(formula, k, options)
    except OutputError as error:
        if not isinstance(error.outcome, Outcome | Decision):
            raise
        return iter([Answer.of(error.outcome)]), error
    return iter([Answer.of(outcome)]), None


def _report(
    arguments: argparse.Namespace,
    formula: Formula,
    answers: Iterator[Answer],
    watch: Watch,
    protocol: "MaxSatOutput | None",
) -> int:
    first = next(answers)
    watch.clear()
    if protocol is not None:
        return protocol.end(first, arguments.k)
    for piece in _pieces(arguments, formula, first, answers):
        watch.clear()
        if not emit(piece):
            break
    return 0


def _pieces(
    arguments: argparse.Namespace, formula: Formula, first: Answer, rest: Iterator[Answer]
) -> Iterator[str]:
    k, most, debug = arguments.k, arguments.all, arguments.debug
    if arguments.output == "json":
        from a2sat.cli.json_output import answer_json, optima_json

        if most is None:
            return iter([answer_json(first, k, debug=debug)])
        return optima_json(chain([first], rest), most, debug=debug)
    from a2sat.cli.text_output import answer_text, optima_text

    if most is None or first.status != "optimal":
        return iter([answer_text(formula, first, k)])
    return optima_text(formula, chain([first], rest), most)
