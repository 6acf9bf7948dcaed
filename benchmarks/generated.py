"""Seeded instances that take one job from ten seconds to a few minutes."""

import random
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import combinations, product
from pathlib import Path

_Lines = Iterator[str]


def _edge(u: int, v: int, weight: int) -> str:
    """A positive weight is paid where the two agree, and a negative one where they differ."""
    other = v if weight > 0 else -v
    return f"{abs(weight)} {u} {other} 0\n{abs(weight)} {-u} {-other} 0\n"


def cut(rng: random.Random, size: int, heaviest: int = 1, first: int = 1) -> _Lines:
    """Max-cut on a random graph with half of all edges."""
    for u, v in combinations(range(first, first + size), 2):
        if rng.random() < 0.5:
            yield _edge(u, v, rng.randint(1, heaviest))


def blocks(rng: random.Random, count: int, size: int) -> _Lines:
    for block in range(count):
        yield from cut(rng, size, 9, 1 + block * size)


def clique(rng: random.Random, size: int, density: float, heaviest: int = 1) -> _Lines:
    """The heaviest clique of a random graph, as a cover of its complement."""
    yield from (f"{rng.randint(1, heaviest)} {-v} 0\n" for v in range(1, size + 1))
    for u, v in combinations(range(1, size + 1), 2):
        if rng.random() >= density:
            yield f"h {u} {v} 0\n"


def torus(rng: random.Random, side: int) -> _Lines:
    """A spin glass in three dimensions, with Gaussian couplings."""
    sites = {site: at for at, site in enumerate(product(range(side), repeat=3), 1)}
    for site, axis in product(sites, range(3)):
        neighbour = tuple((x + (at == axis)) % side for at, x in enumerate(site))
        yield _edge(sites[site], sites[neighbour], round(rng.gauss(0, 1000)) or 1)


_MAKERS: dict[str, Callable[[random.Random], _Lines]] = {
    "blocks-30x80": lambda rng: blocks(rng, 30, 80),
    "clique-200-0.9": lambda rng: clique(rng, 200, 0.9),
    "clique-400-0.7": lambda rng: clique(rng, 400, 0.7),
    "clique-250-0.9-weighted": lambda rng: clique(rng, 250, 0.9, 200),
    "cut-110": lambda rng: cut(rng, 110),
    "cut-130": lambda rng: cut(rng, 130),
    "torus-8": lambda rng: torus(rng, 8),
    "torus-9": lambda rng: torus(rng, 9),
}


@contextmanager
def beside(instances: dict[str, Path]) -> Iterator[dict[str, Path]]:
    """These and the generated ones, whose names start with ``generated-``."""
    with tempfile.TemporaryDirectory() as folder:
        made = {f"generated-{name}": Path(folder, f"{name}.wcnf") for name in _MAKERS}
        for path, make in zip(made.values(), _MAKERS.values(), strict=True):
            path.write_text("".join(make(random.Random(1))), encoding="ascii")
        yield instances | made
