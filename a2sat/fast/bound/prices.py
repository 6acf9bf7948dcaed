"""Where the linear program of one graph ended, for that of a similar graph to start from."""

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.state.arrays import Groups


class Prices:
    """The arrays are those of a ``Snapshot``, a ``Relaxation`` and its ``Rows``. Their vertices
    stand for the graph's ``literals``."""

    def __init__(self, literals: list[int], unit: int) -> None:
        self.literals = literals
        self.unit = unit
        self.ends, self.cut = vec[i64](), vec[float]()
        self.literal_start, self.literal, self.count = vec[i64](), vec[i64](), vec[i64]()
        self.start, self.price = vec[i64](), vec[float]()

    def by_length(self) -> vec[i64]:
        """The rows, short ones first: runs of one length are far quicker to sweep."""
        lengths = [min(self.start[at + 1] - self.start[at], 31) for at in range(len(self.price))]
        return Groups(vec[i64](lengths), 32).members
