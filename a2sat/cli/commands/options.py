"""The options that several subcommands share, and the checks made before any work starts."""

import argparse
import math
import os
import stat
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TextIO

from a2sat.cli.commands.cluster import Unjoined
from a2sat.cli.console.watch import Watch
from a2sat.files.numerals import is_digits, parse_weight, quoted, split_sign
from a2sat.files.sink import check_writable
from a2sat.formats.table import names
from a2sat.model.arithmetic import negated
from a2sat.model.errors import InputError, UsageError
from a2sat.model.literal import Literal, LiteralLike
from a2sat.model.weight import Weight
from a2sat.solving.engines import ENGINES
from a2sat.solving.extras import Submitting
from a2sat.solving.options import Options

EVERY = sys.maxsize
"""The value of ``--all`` without a number."""


def add_search_options(parser: argparse.ArgumentParser, *, k_help: str) -> None:
    """Add all but ``--format`` and ``--output``, which differ from one subcommand to the next."""
    add = parser.add_argument
    add("-k", type=signed_number, metavar="K", help=k_help)
    add(
        "--engine",
        choices=ENGINES,
        help="the default is fast; without this option, --debug and --trace make it paper",
    )
    add(
        "--debug",
        action="store_true",
        help="check the engine's work as it goes, and count the checks",
    )
    add_time_limit(parser)
    add(
        "--all",
        type=_count,
        nargs="?",
        const=EVERY,
        metavar="N",
        help="list every optimal answer, or at most N of them",
    )
    add("--certificate", metavar="PATH", help="write a proof of the answer, for a2sat verify")
    add("--trace", metavar="PATH", help="write the search trees of paper or flow as .html or .json")
    add(
        "--jobs",
        type=_jobs,
        default=1,
        metavar="N",
        help="search in N processes; 0 takes every core that may be used",
    )
    add("--cluster", metavar="ADDRESS", help="search on the workers of this Dask scheduler")
    add("--checkpoint", metavar="PATH", help="save the search there, and resume it from there")


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    """Add ``--time-limit``."""
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="stop after this long, reading included, with the best answer so far",
    )


def add_formula_file(parser: argparse.ArgumentParser) -> None:
    """Add ``FILE`` and ``--format``, for a subcommand that reads a formula."""
    parser.add_argument("file", metavar="FILE", help="a formula, or - for standard input")
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=names("formula"),
        help="by default the content decides, and then the extension",
    )


def add_assume(parser: argparse.ArgumentParser, what: str = "literals that must hold") -> None:
    """Add ``--assume``, whose value is a list of ``Literal``."""
    parser.add_argument(
        "--assume",
        type=_literals,
        action="extend",
        default=[],
        metavar="LITERALS",
        help=f"{what}, such as 3,-4 or 'a,~b'; may be repeated",
    )


def check_search_options(arguments: argparse.Namespace, *other_outputs: str | None) -> None:
    """Refuse, before ``arguments.file`` is read, options that clash and paths that will not do."""
    search_options(arguments, Watch(), executor=None if arguments.cluster is None else Unjoined())
    if arguments.all is not None:
        given = {
            "-k": arguments.k,
            "--certificate": arguments.certificate,
            "--trace": arguments.trace,
            "--checkpoint": arguments.checkpoint,
        }
        for flag, value in given.items():
            if value is not None:
                raise UsageError(f"--all cannot go with {flag}, which speaks of a single search")
    check_outputs(arguments.file, *search_outputs(arguments), *other_outputs)


def search_outputs(arguments: argparse.Namespace) -> list[str]:
    """The files that the search itself is to write."""
    paths = arguments.certificate, arguments.trace, arguments.checkpoint
    return [path for path in paths if path is not None]


def search_options(
    arguments: argparse.Namespace,
    watch: Watch,
    assume: Iterable[LiteralLike] = (),
    executor: Submitting | None = None,
) -> Options:
    """The library's options. Call this after reading, so that it gets the time that is left."""
    return Options(
        engine=arguments.engine,
        debug=arguments.debug,
        assume=assume,
        time_limit=watch.remaining(),
        stop=watch.stop,
        on_progress=watch.on_progress,
        certificate=arguments.certificate,
        trace=arguments.trace,
        jobs=arguments.jobs,
        executor=executor,
        checkpoint=arguments.checkpoint,
    )


def check_outputs(source: str, *outputs: str | None) -> None:
    """Each path must be writable, and be neither the input, standard output nor another of them."""
    paths = [path for path in outputs if path is not None]
    if not paths:
        return
    taken = {
        _identity(sys.stdout): "standard output",
        _identity(sys.stdin if source == "-" else source): "the input file",
    }
    for path in paths:
        identity = _identity(path)
        if identity is not None and identity in taken:
            raise UsageError(f"to write {path} would overwrite {taken[identity]}: use another name")
        taken[identity] = "another output"
        check_writable(path)


def _identity(file: str | TextIO | None) -> Sequence[object] | None:
    """What all the names of one regular file share; ``None`` for a device or a pipe."""
    with suppress(OSError, ValueError):
        if isinstance(file, str) and not os.path.exists(file):
            return os.path.normcase(os.path.realpath(file))
        if file is not None:
            status = os.stat(file if isinstance(file, str) else file.fileno())
            return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
    return None


def signed_number(word: str) -> Weight:
    """An argparse type: an exact number of either sign."""
    negative, body = split_sign(word)
    try:
        value = parse_weight(body, "it")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return negated(value) if negative and value else value


def _literals(text: str) -> list[Literal]:
    from a2sat.formats.formulas.named import parse_literals

    try:
        return parse_literals(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _seconds(word: str) -> float:
    with suppress(ValueError):
        if not math.isnan(seconds := float(word)) and seconds >= 0:
            return seconds
    raise argparse.ArgumentTypeError(f"give a number of seconds, 0 or more, not {quoted(word)}")


def _jobs(word: str) -> int:
    if not is_digits(word) or len(word) > 9:
        raise argparse.ArgumentTypeError(f"N is a number from 1, or 0 for all, not {quoted(word)}")
    return int(word)


def _count(word: str) -> int:
    if not is_digits(word) or not word.strip("0"):
        hint = "" if is_digits(split_sign(word)[1]) else " (put the file before --all)"
        raise argparse.ArgumentTypeError(f"N is a number from 1, not {quoted(word)}{hint}")
    return min(int(word), EVERY)
