"""The way into the default engine: a formula in; a finding, and a certificate's steps, out."""

from collections.abc import Callable
from fractions import Fraction

from a2sat.fast.main_line import Engine
from a2sat.fast.state.auditor import Auditor
from a2sat.fast.state.clauses import Clauses
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.fast.state.watch import Watch
from a2sat.files.memory import Gauge
from a2sat.model.assignment import Assignment
from a2sat.model.formula import Formula, names
from a2sat.model.search import Control, Finding, Interrupted
from a2sat.model.weight import plainest

_RESERVE = 1 << 24


def search(
    posed: Formula,
    limit: Fraction | None,
    control: Control,
    write: Callable[[bytes], None] | None = None,
    techniques: Technique = ALL_TECHNIQUES,
    auditor: Auditor | None = None,
    run: Callable[[Engine], None] = Engine.run,
) -> Finding:
    """Find the optimum, or with a limit either a solution within it or a bound above it."""
    try:
        clauses, gauge = Clauses(posed, control.poll), Gauge()
    except (Interrupted, MemoryError) as ending:
        if write is not None:
            write(b"proved 0\n")
        return Finding(None, Fraction(0), out_of_memory=isinstance(ending, MemoryError))

    def exact(doubled: int) -> Fraction:
        return Fraction((doubled + 1) // 2, clauses.denominator)

    def report(cost: int, bound: int) -> None:
        control.report(plainest(exact(cost)), plainest(exact(bound)))

    def should_stop() -> bool:
        if gauge.is_short():
            watch.run_out()
        return watch.out_of_memory or control.should_stop()

    enough = -1 if limit is None else 2 * int(limit * clauses.denominator)
    proof, watch = Proof(write, len(posed), auditor), Watch(should_stop, report, enough)
    engine = Engine(clauses, enough, techniques, proof, watch)
    try:
        watch.reserve = bytes(min(_RESERVE, 1024 * len(posed)))
        run(engine)
    except MemoryError:
        watch.run_out()
        proof.drop_unfinished()
        while proof.scopes:
            proof.close()
    watch.reserve, watch.interlude = b"", None
    proof.flush()
    if engine.infeasible:
        if write is not None:
            write(b"proved infeasible\n")
        return Finding(None, None)
    solved = engine.cost < engine.infinity
    bound = min(engine.bound, engine.cost if solved else 0)
    if write is not None:
        proof.auditor = None  # these two lines are no steps
        if solved:
            proof.step(b"solution " + engine.values(), [])
        proof.step(b"proved", [(bound + 1) // 2])
        proof.flush()
    assignment = Assignment(engine.true_numbers(), names(posed)) if solved else None
    return Finding(assignment, exact(bound), out_of_memory=watch.out_of_memory)
