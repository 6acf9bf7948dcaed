"""Chooses the pair of vertices to branch on: an undecided edge between two that matter much."""

from mypy_extensions import i64

from a2sat.fast.arrays import ROOT, floats
from a2sat.fast.relaxation import Relaxation
from a2sat.fast.tune import P


def branching_pair(relaxation: Relaxation) -> tuple[int, int]:
    """Two literals, by name, that the relaxation would rather have equal than not."""
    snapshot, cut, ends = relaxation.snapshot, relaxation.cut, relaxation.snapshot.ends
    stake = floats(snapshot.size, 0.0)
    for link in range(snapshot.links):
        weight = 1.0 if snapshot.hard[link] else abs(snapshot.costs[link])
        doubt = weight * (min(cut[link], 1.0 - cut[link]) + 0.01)
        if snapshot.hard[link]:
            doubt = min(relaxation.falsity(2 * link), relaxation.falsity(2 * link + 1)) + 0.01
        stake[ends[2 * link] >> 1] += doubt
        stake[ends[2 * link + 1] >> 1] += doubt
    best: i64 = 0
    best_score = -1.0
    mix = P("mix", 0.2)
    for link in range(snapshot.links):
        if snapshot.hard[link]:
            continue
        u, v = stake[ends[2 * link] >> 1], stake[ends[2 * link + 1] >> 1]
        score = (min(cut[link], 1.0 - cut[link]) + 0.001) * min(u, v) * max(u, v) ** mix
        if score > best_score:
            best, best_score = link, score
    turned = 1 if cut[best] > 0.5 else 0
    return snapshot.named(ends[2 * best]), snapshot.named(ends[2 * best + 1] ^ turned)
