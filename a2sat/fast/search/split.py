"""A node's blocks, while they are solved one after another."""

from collections.abc import Iterable


class Split:
    """``parts`` are in the order in which their solutions join. ``order`` has the small ones first,
    and those at its start that have a bound are finished."""

    def __init__(self, parts: list[list[int]]) -> None:
        self.parts = parts
        self.order = sorted(range(len(parts)), key=lambda at: len(parts[at]))
        self.bounds: list[int] = []
        self.costs: list[int] = []
        self.solutions: dict[int, dict[int, int]] = {}


def joined(
    vertices: Iterable[int], parts: list[list[int]], solutions: dict[int, dict[int, int]]
) -> dict[int, int]:
    values = dict.fromkeys(vertices, 0)
    for at, names in enumerate(parts):
        solution = solutions[at]
        flip = values[names[0]] ^ solution[names[0]]
        for name in names:
            values[name] = solution[name] ^ flip
    return values
