"""The project's targets, each with the figure that meets or misses it."""

from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from attrs import frozen

from benchmarks.records import OURS, CertificateCost, Growth, Startup
from benchmarks.scoring import TOGETHER, Scores


@frozen
class Target:
    subject: str
    wanted: str
    measured: str
    met: bool


def suite_targets(scores: Scores) -> Iterator[Target]:
    """Those that the solvers in these scores allow."""
    if OURS not in scores.solvers:
        return
    faults = scores.our_failures
    yield Target("wrong answers, rejected certificates, errors", "none", str(faults), not faults)
    if not scores.peers:
        return
    ours, theirs = (len(scores.solved(solver, scores.instances)) for solver in (OURS, TOGETHER))
    yield Target(
        f"instances solved in {scores.time_limit:g} s",
        "more than all peers together",
        f"{ours} against {theirs}, of {len(scores.instances)}",
        ours > theirs,
    )
    best, peer = min((scores.par2(peer, scores.instances), peer) for peer in scores.peers)
    par2 = scores.par2(OURS, scores.instances)
    measured = f"{par2:.2f} s against {best:.2f} s ({peer}): {par2 / best:.2f}"
    yield Target("PAR-2", "at most half of the best peer's", measured, par2 <= best / 2)
    behind = [
        family
        for family, names in scores.families.items()
        if any(len(scores.solved(p, names)) > len(scores.solved(OURS, names)) for p in scores.peers)
    ]
    measured = f"behind on {', '.join(behind)}" if behind else "behind on none"
    yield Target("each family", "as many solved as the best peer", measured, not behind)
    if large := sorted({run.instance for run in scores.runs if run.large}):
        yield _large(scores, large)


def _large(scores: Scores, names: Sequence[str]) -> Target:
    subject, wanted = "large and nearly satisfiable", "10 times faster than the best peer"
    if missed := [name for name in names if name not in scores.times[OURS]]:
        return Target(subject, wanted, f"not solved: {', '.join(missed)}", False)
    ratios = {}
    for name in names:
        # Where no peer answered, the longest that one ran in vain is a lower bound.
        spent = max(
            run.seconds for run in scores.runs if run.instance == name and run.solver != OURS
        )
        ratios[name] = scores.times[TOGETHER].get(name, spent) / scores.times[OURS][name]
    each = ", ".join(
        f"{name} {'' if name in scores.times[TOGETHER] else 'over '}{ratio:.1f}"
        for name, ratio in ratios.items()
    )
    mean = geometric_mean(ratios.values())
    return Target(subject, wanted, f"{mean:.1f} by geometric mean ({each})", mean >= 10)


def certificate_targets(costs: Sequence[CertificateCost]) -> Iterator[Target]:
    if not costs:
        return
    over = f"by geometric mean of {len(costs)}"
    added = geometric_mean(cost.writing / cost.plain for cost in costs) - 1
    yield Target("writing a certificate", "adds at most 30%", f"{added:+.0%} {over}", added <= 0.3)
    ratio = geometric_mean(cost.checking / cost.plain for cost in costs)
    yield Target("checking it", "at most twice the solve", f"{ratio:.2f} times {over}", ratio <= 2)


def growth_targets(sizes: Sequence[Growth]) -> Iterator[Target]:
    """The limits are 13 and 11 for ten times the clauses, and in proportion for other sizes."""
    if len(sizes) < 2:
        return
    small, big = sizes[0], sizes[-1]
    span, factor = f"{small.clauses:,} to {big.clauses:,} clauses", big.clauses / small.clauses / 10
    for what, ratio, limit in (
        ("time", big.seconds / small.seconds, 13 * factor),
        ("memory", big.peak_bytes / small.peak_bytes, 11 * factor),
    ):
        yield Target(f"{what}, {span}", f"at most {limit:g} times", f"{ratio:.1f}", ratio <= limit)
    each = [size.peak_bytes / size.clauses for size in sizes]
    measured = ", ".join(f"{n:.0f} at {s.clauses:,}" for n, s in zip(each, sizes, strict=True))
    yield Target("bytes a clause at the peak", "at most 250", measured, max(each) <= 250)


def startup_targets(starts: Sequence[Startup]) -> Iterator[Target]:
    for start in starts:
        above = start.solving - start.bare
        measured = f"{above:.3f} s ({start.solving:.3f} less {start.bare:.3f})"
        yield Target("start-up", "at most 0.15 s above bare Python", measured, above <= 0.15)
