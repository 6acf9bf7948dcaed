"""Crews in this process, at a pace that cuts even a small search into many tasks."""

import random
from concurrent.futures import Future
from itertools import count

from a2sat.certificate.reading import check
from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.front import shared_search
from a2sat.fast.sharing.values import Pace
from a2sat.fast.sharing.worker import work
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.model.search import Control
from a2sat.solving.extras import header
from tests.fast import families

HASTY = Pace(easy=0, least_quantum=1, most_quantum=30_000, small_block=0, interval=0.0)

# Weak bounds and no local search, so that small formulas branch, and solutions come late.
BRANCHING = Technique.BLOCKS | Technique.ELIMINATION | Technique.COMPONENTS | Technique.CYCLES
WEAK = (
    Technique.BLOCKS | Technique.ELIMINATION,
    Technique.BLOCKS | Technique.TABU | Technique.WEIGHTING,
    Technique.BLOCKS | Technique.PACKING | Technique.FIXING | Technique.DOMINANCE,
    Technique.BLOCKS | Technique.FLOWS | Technique.COVER_RULES | Technique.COMPONENTS,
    Technique(0),
    BRANCHING,
    ALL_TECHNIQUES,
)


class Shuffled(Crew):
    """Does one task at each wait, and any one. ``fault`` may answer in the worker's place."""

    def __init__(self, size=3, seed=0, fault=lambda crew, future, task: False):
        super().__init__()
        self.count, self.rng, self.fault = size, random.Random(seed), fault
        self.queue, self.tasks, self.clock = [], [], 0.0

    def size(self):
        return self.count

    def now(self):
        return self.clock

    def _submit(self, version, task):
        self.queue.append((future := Future(), version, task))
        return future

    def _wait(self, seconds):
        self.clock += seconds
        if self.queue:
            future, version, task = self.queue.pop(self.rng.randrange(len(self.queue)))
            self.tasks += [task] * bool(task)
            if not self.fault(self, future, task):
                future.set_result(work(version, task))
        return super()._wait(0)


def after(polls):
    """A control that stops at that poll."""
    asked = count(1)
    return Control(stop=lambda: next(asked) >= polls)


def shared(formula, crew, *, limit=None, control=None, checkpoint=None, pace=HASTY, **more):
    """The finding and the checker's verdict, which agree."""
    pieces, control = [header("formula", ())], control or Control()
    checkpoint = checkpoint and str(checkpoint)
    finding = shared_search(
        formula, limit, control, pieces.append, crew, checkpoint, pace=pace, **more
    )
    verdict = check(formula, pieces)
    assert verdict, verdict
    assert verdict.lower_bound == finding.lower_bound
    return finding, verdict


def chained(seed, blocks=4, smallest=5, largest=11):
    """Formulas that each share one variable with the next, and so stay separate blocks."""
    rng, clauses, shift = random.Random(seed), [], 0
    for _ in range(rng.randint(1, blocks)):
        size = rng.randint(smallest, largest)
        for literals, weight in rng.choice(families.FAMILIES)(rng, size):
            clauses.append((tuple(a + shift if a > 0 else a - shift for a in literals), weight))
        shift += size - rng.randint(0, 1)
    return families.formula_of(clauses)
