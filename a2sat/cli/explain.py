"""``a2sat explain``: solve a formula, and show the contradictions behind its cost."""

import argparse

from a2sat._explaining import explain
from a2sat.cli.answer import Answer
from a2sat.cli.exact_json import json_text
from a2sat.cli.explain_text import explanation_text
from a2sat.cli.json_output import answer_json
from a2sat.cli.options import add_assume, add_formula_file, add_time_limit, warn_of_strangers
from a2sat.cli.terminal import emit
from a2sat.cli.watch import Stopped, Watch
from a2sat.explanation.values import Chain, Contradiction, Explanation
from a2sat.formats.formulas import read_formula
from a2sat.model.formula import Formula
from a2sat.model.outcomes import Unknown


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_formula_file(parser)
    add_assume(parser)
    add_time_limit(parser)
    parser.add_argument(
        "--full", action="store_true", help="show every contradiction, and every step of each"
    )
    parser.add_argument(
        "--output",
        choices=("text", "json"),
        default="text",
        help="for people (the default) or for programs",
    )


def run(arguments: argparse.Namespace) -> int:
    with Watch(arguments.time_limit) as watch:
        try:
            with watch.interruptible():
                formula = read_formula(arguments.file, arguments.format).formula
                warn_of_strangers(formula, arguments.assume)
        except Stopped:
            formula, explanation = Formula(), Explanation(Unknown(0), (), 0, stopped=True)
        else:
            explanation = explain(
                formula,
                assume=arguments.assume,
                time_limit=watch.remaining(),
                stop=watch.stop,
                on_progress=watch.on_progress,
            )
        watch.clear()
        if arguments.output == "json":
            emit(_json(explanation))
        else:
            emit(explanation_text(formula, explanation, full=arguments.full))
    return 0


def _json(explanation: Explanation) -> str:
    """The object of ``a2sat solve``, with three more keys."""
    solved = answer_json(Answer.of(explanation.outcome), None, debug=False)
    more = {
        "shown": explanation.shown,
        "stopped": explanation.stopped,
        "contradictions": list(map(_contradiction, explanation.contradictions)),
    }
    return f"{solved.rstrip()[:-1]}, {json_text(more)[1:]}\n"


def _contradiction(contradiction: Contradiction) -> dict[str, object]:
    return {
        "weight": contradiction.weight,
        "clauses": [position + 1 for position in contradiction.clauses],
        "broken_by": [position + 1 for position in contradiction.broken_by],
        "chains": list(map(_chain, contradiction.chains)),
    }


def _chain(chain: Chain) -> dict[str, object]:
    steps = [
        {"clause": None if step.clause is None else step.clause + 1, "literal": step.literal.signed}
        for step in chain.steps
    ]
    return {"start": chain.start.signed, "steps": steps}
