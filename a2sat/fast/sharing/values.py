"""What passes between the caller's process and a worker, and into a checkpoint.

Whatever grows with a graph is bytes here, which only the one who needs it takes apart.
"""

import json
from typing import Literal, NamedTuple, TypeAlias

from a2sat.fast.state.techniques import Technique

LEAST_FAN = 4


class Subproblem(NamedTuple):
    """A graph whose scope in the certificate is open, to be searched until that scope's ``end``."""

    graph: bytes  # how it differs from the base
    equal: list[int]  # literals that are equal in it besides, two by two
    vertices: int
    size: int  # as ``Graph.size`` counts
    start: bytes  # where its bound may start from
    depth: int
    branched: bool
    spent: int = 0  # the work done on it so far
    pauses: int = 0  # how often a worker has left off in the middle of its bound


class Fork(NamedTuple):
    """A node that has children. Of ``cases`` and a ``fan``, the last goes on in the node's own
    scope; ``parts`` add up, and the node's ``end`` follows them."""

    kind: Literal["cases", "fan", "parts"]
    children: int
    size: int
    aside: int
    way: bytes  # back from the children's solutions
    scout: bytes = b""  # the graph on which a local search should go on
    scouted: int = 0  # the length of the node's trail when it had that graph
    constant: int = 0  # with the bounds of the parts that are finished
    cost: int | None = None  # the same with their costs, if each has a solution


class Frame(NamedTuple):
    """A node of a tree that is listed parents first. Without a ``body`` it is finished.

    ``steps`` come before those of its children. ``solution``, unless it is empty, has ``cost``.
    """

    steps: tuple[bytes, ...]
    bound: int
    body: Subproblem | Fork | None
    cost: int = 0
    solution: bytes = b""


Frames: TypeAlias = tuple[Frame, ...]


class Unfinished(NamedTuple):
    """A search whose scopes are still open. ``whole`` is as in its ``Taking``, which ``key`` names.
    Only solutions below ``ceiling`` count."""

    key: str
    whole: bool
    ceiling: int
    base: bytes
    habits: list[float]
    frames: Frames


class Job(NamedTuple):
    """Only solutions below ``cutoff`` matter, and ``bound`` is proved already."""

    subproblem: Subproblem
    cutoff: int
    bound: int


class Task(NamedTuple):
    """Jobs to do in turn, until ``quantum`` work is done. ``base`` is empty unless it is sent."""

    jobs: tuple[Job, ...]
    base_key: bytes
    base: bytes
    techniques: Technique
    habits: tuple[float, ...]
    packing: int | None  # zlib's level for the steps; ``None`` if none are wanted
    quantum: int
    fan: int  # how many cases of a cover others could take
    small_block: int
    patience: float  # the seconds after which even a bound is left off
    seconds: float | None  # what is left of the time limit


class Result(NamedTuple):
    """A tree for each of the first jobs, or for none if the worker lacks the base."""

    trees: tuple[Frames, ...]
    work: int = 0
    habits: tuple[float, ...] = ()  # how they changed


class Pace(NamedTuple):
    """Work is in a watch's units, of which a second has about 200 million."""

    easy: int = 30_000_000  # a search is not shared before it has done so much
    least_quantum: int = 4_000_000
    most_quantum: int = 100_000_000
    small_block: int = 12  # vertices; a smaller block is solved sooner than it is sent
    patience: float = 2.0
    overdue: float = 5.0  # seconds, beyond what a task may take, until it counts as lost
    interval: float = 5.0  # seconds between checkpoints


def text_of(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), check_circular=False).encode("ascii")
