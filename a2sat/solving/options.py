"""The options of a search. This is the one place that spells them out.

A verb takes ``**options`` as one of the typed dictionaries here, which ``takes`` shows to ``help``
and enforces. Inside the package they travel as one ``Options``.
"""

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Generic, TypedDict, TypeVar

from attrs import field, frozen

from a2sat.files.source import FilePath, path_text
from a2sat.model.assumed import Assumed, assumptions
from a2sat.model.errors import InputError, UsageError
from a2sat.model.literal import Literal
from a2sat.model.search import Control, Progress, Stop
from a2sat.model.shapes import checked_truth
from a2sat.solving.engines import ENGINES, Engine, EngineRow
from a2sat.solving.extras import Extras, Submitting, header

_Report = TypeVar("_Report")
MOST_JOBS = 100_000


class _Limits(TypedDict, total=False):
    time_limit: float | None
    stop: Stop | None


class _Engine(_Limits, total=False):
    engine: Engine | None
    debug: bool
    jobs: int
    executor: Submitting | None


class Choosing(_Engine, total=False):
    certificate: FilePath | None
    trace: FilePath | None
    checkpoint: FilePath | None


class _Watching(_Limits, Generic[_Report], total=False):
    on_progress: Callable[[_Report], object] | None


class FormulaWatching(_Watching[Progress], total=False):
    assume: Assumed


class Listing(_Engine, _Watching[_Report], total=False): ...


class Searching(Choosing, _Watching[_Report], total=False): ...


class FormulaListing(_Engine, FormulaWatching, total=False): ...


class FormulaSearching(Choosing, FormulaWatching, total=False): ...


def _seconds(limit: float | None) -> float | None:
    if limit is None:
        return None
    if isinstance(limit, Real | Decimal) and not isinstance(limit, bool):
        with suppress(ArithmeticError, TypeError):  # comparing Decimal's NaN raises
            if limit >= 0:
                return float(min(limit, sys.float_info.max))
    raise UsageError(f"a time limit is a number of seconds, 0 or more, not {limit!r}")


def _debug(value: bool | None) -> bool:
    return value is not None and checked_truth(value, "debug")


def _jobs(count: int | None) -> int:
    if count is None:
        return 1
    if isinstance(count, Integral) and not isinstance(count, bool) and 0 <= count <= MOST_JOBS:
        return int(count)
    raise UsageError(f"jobs is a whole number up to {MOST_JOBS:,}, or 0 for all, not {count!r}")


@frozen(kw_only=True)
class Options:
    """The options, checked. ``subject`` names, in a certificate, what the formula encodes.

    engine: "fast", "paper" or "flow"; by default "fast", but "paper" with debug or trace
    debug: check the run as it goes, on any engine, and count the checks in the outcome
    assume: literals that must hold, or a mapping from variables to truth values
    time_limit: seconds, after which the best that is known is the answer
    stop: asked many times a second; true ends the search like the time limit
    on_progress: hears of each better solution and bound
    certificate: a file to write the proof to
    trace: a file for the search trees of "paper" or "flow", as .html or .json
    jobs: how many processes search; 1 by default, and 0 for every core that may be used
    executor: a concurrent.futures.Executor or a Dask Client, whose workers search
    checkpoint: a file in which the search is saved, and from which it resumes
    """

    engine: Engine | None = None
    debug: bool = field(default=False, converter=_debug)
    assume: tuple[Literal, ...] = field(default=(), converter=assumptions)
    time_limit: float | None = field(default=None, converter=_seconds)
    stop: Stop | None = None
    on_progress: Callable[[Progress], object] | None = None
    certificate: FilePath | None = None
    trace: FilePath | None = None
    jobs: int = field(default=1, converter=_jobs)
    executor: Submitting | None = None
    checkpoint: FilePath | None = None
    subject: str = "formula"

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.engine, str | None) or self.engine not in (None, *ENGINES):
            raise UsageError(f"the engine is {_either(ENGINES)}, not {self.engine!r}")
        if self.debug and (self.jobs != 1 or self.executor is not None or self.checkpoint):
            raise UsageError(
                "a debug run is checked in one process from start to end, so it cannot go with "
                "jobs, a cluster or a checkpoint; a certificate checks such a run"
            )
        for extra in self.extras:
            if extra not in self.chosen.supports:
                able = _either(name for name, row in ENGINES.items() if extra in row.supports)
                checked = extra == "certificate" and "debug" in self.chosen.supports
                instead = "check its run with --debug (debug=True), or " if checked else ""
                raise UsageError(
                    f"{self.chosen.title} {_LACKS[extra]}: {instead}use the engine {able}"
                )
        for name, given in (("stop", self.stop), ("on_progress", self.on_progress)):
            if given is not None and not callable(given):
                raise InputError(f"{name} is a function, not {given!r}")
        for path in (self.certificate, self.trace, self.checkpoint):
            if path is not None:
                path_text(path)

    @property
    def extras(self) -> Extras:
        extras: Extras = {"debug": True} if self.debug else {}
        if self.certificate is not None:
            extras["certificate"] = self.certificate, header(self.subject, self.assume)
        if self.trace is not None:
            extras["trace"] = self.trace
        if self.jobs != 1:
            extras["jobs"] = self.jobs
        if self.executor is not None:
            extras["executor"] = self.executor
        if self.checkpoint is not None:
            extras["checkpoint"] = self.checkpoint
        return extras

    @property
    def chosen(self) -> EngineRow:
        if self.engine is not None:
            return ENGINES[self.engine]
        asked = self.extras.keys()
        implied = (row for row in ENGINES.values() if not asked.isdisjoint(row.implied_by))
        return next(implied, next(iter(ENGINES.values())))

    def control(self) -> Control:
        """A hold on a search that starts now."""
        return Control(self.time_limit, self.stop, self.on_progress)


_LACKS = {
    "debug": "has no debug mode",
    "certificate": "writes no certificate",
    "trace": "writes no trace",
    "jobs": "searches in one process",
    "executor": "searches in one process",
    "checkpoint": "writes no checkpoint",
}


def _either(names: Iterable[str]) -> str:
    return " or ".join(map(repr, names))
