"""Several jobs against one, and what the machine itself allows."""

import json
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean, mean, median

from a2sat import CheckError
from benchmarks.process import run_python, solve_arguments

_LIMIT = 600.0


def speed_ups(instances: Mapping[str, Path], jobs: int, repeat: int) -> Iterator[str]:
    """The lines of a table. Cores that share a cache or a host slow each other, so the last column
    is the gain from as many separate one-job runs at once."""
    yield f"| instance | one job, s | {jobs} jobs, s | speed-up | the machine's own |"
    yield "|---|--:|--:|--:|--:|"
    gains, ceilings = [], []
    for name, path in instances.items():
        costs: set[object] = set()
        rounds = [_round(path, jobs, costs) for _ in range(repeat)]
        if len(costs) > 1:
            raise CheckError(f"the runs on {name} differ in their optimum")
        one, many, crowded = map(median, zip(*rounds, strict=True))
        gains.append(one / many)
        ceilings.append(jobs * one / crowded)
        yield f"| `{name}` | {one:.1f} | {many:.1f} | {gains[-1]:.2f} | {ceilings[-1]:.2f} |"
    yield f"| geometric mean | | | {geometric_mean(gains):.2f} | {geometric_mean(ceilings):.2f} |"


def _round(path: Path, jobs: int, costs: set[object]) -> tuple[float, float, float]:
    def seconds(count: int) -> float:
        run = run_python(solve_arguments(path, "--jobs", str(count)), _LIMIT)
        if run.status != 0 or (said := json.loads(run.output))["status"] != "optimal":
            raise CheckError(f"{count} jobs did not solve {path.name}: {run.complaint}")
        costs.add(said["cost"])
        return run.seconds

    one, many = seconds(1), seconds(jobs)
    with ThreadPoolExecutor(jobs) as threads:
        return one, many, mean(threads.map(seconds, [1] * jobs))
