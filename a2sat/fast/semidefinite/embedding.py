"""Where the semidefinite bound of one graph ended, for that of a similar graph to start from."""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from a2sat.fast.semidefinite.cuts import LONGEST, Cuts
from a2sat.fast.state.arrays import NONE, filled


class Embedding:
    """``vectors`` has a row of doubles for each of the graph's ``literals``.

    ``cuts`` has each cut's length and then its literals, which number those rows. The prices are in
    ``stretch`` times ``unit``.
    """

    def __init__(self, literals: list[int], vectors: bytes, unit: int, stretch: float) -> None:
        self.literals = literals
        self.vectors = vectors
        self.unit = unit
        self.stretch = stretch
        self.cuts = vec[i32]()
        self.prices = vec[float]()

    def keep(self, cuts: Cuts) -> None:
        kept = self.cuts
        for cut in range(len(cuts.trial)):
            if cuts.trial[cut] > 0.0:
                self.prices = append(self.prices, cuts.trial[cut])
                kept = append(kept, i32(cuts.length))
                for at in range(cut * cuts.length, (cut + 1) * cuts.length):
                    kept = append(kept, cuts.literals[at])
        self.cuts = kept

    def hand_down(self, images: vec[i64], heirs: list[Cuts], rate: float) -> None:
        """Add the images of the cuts. ``heirs`` have the lengths 3, 5 and so on."""
        literals = filled(LONGEST, 0)
        first: i64 = 1
        for price in self.prices:
            end = first + i64(self.cuts[first - 1])
            length = self._carry(first, end, images, literals)
            if length >= 3:
                heirs[length // 2 - 1].add(literals, min(price * rate, 1e6))
            first = end + 1

    def _carry(self, first: i64, end: i64, images: vec[i64], literals: vec[i64]) -> i64:
        """Write a cut's image, less the literals that cancel. Gives its length; 0 if it is void."""
        length: i64 = 0
        for at in range(first, end):
            image = images[i64(self.cuts[at]) >> 1]
            if image == NONE:
                return 0
            literals[length] = image ^ (i64(self.cuts[at]) & 1)
            length += 1
            for before in range(length - 1):
                if literals[before] == literals[length - 1] ^ 1:
                    literals[before] = literals[length - 2]
                    length -= 2
                    break
        a, b, c = literals[0], literals[1], literals[2]
        return 0 if length == 3 and (a == b or b == c or a == c) else length
