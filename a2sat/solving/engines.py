"""The one table of engines. To add an engine, write its package and give it a row."""

import typing
from fractions import Fraction
from importlib import import_module
from typing import NamedTuple, Protocol, TypeAlias, Unpack

from a2sat.model.formula import Formula
from a2sat.model.search import Control, Finding
from a2sat.solving.extras import Extras


class Runner(Protocol):
    """The seam: a module whose ``run`` finds the optimum.

    With a ``limit``, a solution within it or a bound above it is enough. An engine that supports
    no extras needs only the three positional parameters.
    """

    def run(
        self, formula: Formula, limit: Fraction | None, control: Control, **extras: Unpack[Extras]
    ) -> Finding: ...


class EngineRow(NamedTuple):
    """``supports`` names keys of ``Extras``; those in ``implied_by`` choose the engine.

    The time of a ``parameterised`` engine grows with the optimum, so a graph problem gives it the
    formula whose optimum is least.
    """

    title: str
    module: str
    supports: tuple[str, ...] = ()
    implied_by: tuple[str, ...] = ()
    parameterised: bool = False

    def runner(self) -> Runner:
        return import_module(self.module)


# The first is the default.
ENGINES = {
    "fast": EngineRow(
        "the default engine",
        "a2sat.solving.run_fast",
        supports=("certificate", "debug", "jobs", "executor", "checkpoint"),
    ),
    "paper": EngineRow(
        "the paper's engine",
        "a2sat.solving.run_paper",
        supports=("debug", "trace"),
        implied_by=("debug", "trace"),
        parameterised=True,
    ),
    "flow": EngineRow(
        "the flow engine", "a2sat.solving.run_flow", ("debug", "trace"), parameterised=True
    ),
}

Engine: TypeAlias = typing.Literal["fast", "paper", "flow"]
"""The keys of ``ENGINES``, for type checkers."""
