"""Every valid triple (F, L, l) on three variables with no tautology, up to symmetry.

Renaming and negating variables makes l the literal 1, and L one of ∅, {2} and {2, 3}. Of the
formulas that the remaining symmetries turn into each other, one is kept.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import combinations_with_replacement, permutations, product
from typing import TypeAlias

from a2sat.model.outcomes import Checks
from a2sat.paper import Cnf, Instance, LiteralSet, find_cs
from proofs.definitions import unordered
from proofs.monitor import Monitor
from proofs.violation import ViolationError

LARGEST_K = 3

_MOST_WORKERS = 8
_CLAUSES = [(x, y) for x, y in combinations_with_replacement((-3, -2, -1, 1, 2, 3), 2) if x != -y]
_HALF = len(_CLAUSES) // 2

Triple: TypeAlias = tuple[int, LiteralSet]
"""F, with one bit for each clause, and L."""

Findings: TypeAlias = tuple[Checks, ViolationError | None]


def checked(triples: Sequence[Triple]) -> Findings:
    """A debug run of FindCS on each triple with each k, up to the first violation."""
    monitor = Monitor()
    try:
        for triple in triples:
            for instance in inputs_of(triple):
                find_cs(instance, monitor)
    except ViolationError as error:
        return monitor.checks, error
    return monitor.checks, None


@contextmanager
def checked_meanwhile(batches: Sequence[Sequence[Triple]]) -> Iterator[Iterator[Findings]]:
    """The findings on each batch, in order. Where it can, other processes start on them at once."""
    with ExitStack() as stack:
        findings: Iterator[Findings] = map(checked, batches)
        workers = min(os.cpu_count() or 1, _MOST_WORKERS, len(batches))
        # Only a fork starts a worker without running the caller's main module again.
        if sys.platform == "linux" and workers > 1 and threading.active_count() == 1:
            with suppress(OSError, ImportError):  # no process or semaphore is to be had
                pool = multiprocessing.get_context("fork").Pool(workers, _follow_the_parent)
                findings = stack.enter_context(pool).imap(checked, batches)
        yield findings


def small_triples() -> Sequence[Triple]:
    triples: list[Triple] = []
    for assumed in ((), (2,), (2, 3)):
        tables = [_tables(image) for image in _symmetries(assumed)]
        literals = LiteralSet.of(assumed)
        triples += [
            (bits, literals)
            for bits in sorted(_satisfiable_sets(assumed))
            if all(bits <= low[bits % len(low)] | high[bits >> _HALF] for low, high in tables)
        ]
    return triples


def inputs_of(triple: Triple) -> Iterator[Instance]:
    """The triple with each k."""
    bits, assumed = triple
    formula = Cnf.of(clause for at, clause in enumerate(_CLAUSES) if bits >> at & 1)
    return (Instance(formula, assumed, 1, k) for k in range(LARGEST_K + 1))


def _follow_the_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends in silence if that has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)


def _satisfiable_sets(assumed: Sequence[int]) -> set[int]:
    """Each subset of the clauses that one assignment satisfies, for each that agrees with L."""
    found: set[int] = set()
    for true in product((1, -1), (2, -2), (3, -3)):
        if set(assumed) <= set(true):
            kept = [at for at, (x, y) in enumerate(_CLAUSES) if x in true or y in true]
            found.update(_unions([1 << at for at in kept]))
    return found


def _symmetries(assumed: Sequence[int]) -> Iterator[Mapping[int, int]]:
    for (two, three), signs in product(permutations((2, 3)), product((1, -1), repeat=2)):
        image = {1: 1, 2: signs[0] * two, 3: signs[1] * three}
        if {image[literal] for literal in assumed} == set(assumed):
            yield image | {-literal: -to for literal, to in image.items()}


def _tables(image: Mapping[int, int]) -> tuple[list[int], list[int]]:
    """What a symmetry does to the low and to the high half of the bits."""
    moved = [1 << _CLAUSES.index(unordered((image[x], image[y]))) for x, y in _CLAUSES]
    return _unions(moved[:_HALF]), _unions(moved[_HALF:])


def _unions(bits: Sequence[int]) -> list[int]:
    unions = [0]
    for bit in bits:
        unions += [union | bit for union in unions]
    return unions
