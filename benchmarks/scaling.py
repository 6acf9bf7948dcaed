"""a2sat alone: growth at fixed k on planted formulas, and start-up."""

import json
import random
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from a2sat import CheckError
from benchmarks.process import Finished, run_python, solve_arguments
from benchmarks.records import Growth, Startup, setting

CLAUSES_A_VARIABLE = 5


def planted(clauses: int, violated: int, seed: int) -> Iterator[tuple[int, int]]:
    """Random clauses that a hidden assignment satisfies, but for ``violated`` of them."""
    rng = random.Random(seed)
    size = max(2, clauses // CLAUSES_A_VARIABLE)
    hidden = [rng.choice((number, -number)) for number in range(1, size + 1)]
    noise = set(rng.sample(range(clauses), violated))
    for position in range(clauses):
        one = rng.randrange(size)
        two = (one + rng.randrange(1, size)) % size
        a, b = (-1, -1) if position in noise else rng.choice(((1, 1), (1, -1), (-1, 1)))
        yield a * hidden[one], b * hidden[two]


def growth(
    sizes: Sequence[int], violated: int, seed: int, repeat: int, limit: float
) -> Iterator[Growth]:
    """Time and memory at each size, with the same number of violated clauses."""
    now = setting()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "planted.wcnf")
        for clauses in sizes:
            with path.open("w", encoding="ascii") as file:
                file.writelines(f"1 {a} {b} 0\n" for a, b in planted(clauses, violated, seed))
            runs = [run_python(solve_arguments(path), limit) for _ in range(repeat)]
            cost = max(_optimum(run, violated) for run in runs)
            peak = int(median(run.peak_bytes for run in runs))
            yield Growth(clauses, now, cost, median(run.seconds for run in runs), peak)


def startup(repeat: int) -> Startup:
    """A bare interpreter and a four-clause solve in turns, after one round to fill the caches."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "four.cnf")
        path.write_text("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n", encoding="ascii")
        bare, solving = [], []
        for _ in range(repeat + 1):
            bare.append(run_python(["-c", "pass"], 60).seconds)
            run = run_python(solve_arguments(path), 60)
            _optimum(run, 1)
            solving.append(run.seconds)
    return Startup(setting(), median(bare[1:]), median(solving[1:]))


def _optimum(run: Finished, at_most: int) -> int:
    """The cost that the run proved. The time of a run that failed is worth nothing."""
    if run.status != 0:
        raise CheckError(f"a2sat ended with {run.status} after {run.seconds:.1f} s {run.complaint}")
    said = json.loads(run.output)
    if said["status"] != "optimal" or said["cost"] > at_most:
        raise CheckError(f"a2sat ended as {said['status']}, where {at_most} deletions are enough")
    return int(said["cost"])
