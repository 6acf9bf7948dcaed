"""An immutable sequence of weighted clauses."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice
from typing import overload

from attrs import Factory, field, frozen
from pyrsistent import PVector, pvector

from a2sat.model.clause import Clause, ClauseLike
from a2sat.model.columns import BLOCK_SIZE, NO_NAMES, Block, Names, Row, blocks_of, unpack
from a2sat.model.errors import InputError
from a2sat.model.literal import Variable
from a2sat.model.weight import Weight

_SHOWN = 8


def _block_starts(formula: "Formula") -> tuple[int, ...]:
    return tuple(accumulate(map(len, formula._blocks), initial=0))


@frozen(eq=False, repr=False)
class Formula(Sequence[Clause]):
    """A 2-CNF formula. Each clause is known by its position, from 0, so repeats stay apart.

    Make one with ``Formula.of`` or ``a2sat.read``. ``add``, ``extend`` and ``remove`` give new
    formulas that share this one's storage.
    """

    _blocks: PVector[Block] = field(factory=pvector)
    _names: Names = NO_NAMES
    _starts: tuple[int, ...] = field(init=False, default=Factory(_block_starts, takes_self=True))

    @_blocks.validator
    def _is_storage(self, _attribute: object, blocks: object) -> None:
        if not isinstance(blocks, PVector):
            raise InputError("make a formula with Formula.of(clauses)")

    @staticmethod
    def of(
        clauses: Iterable[ClauseLike] = (),
        *,
        weights: Iterable[Weight | None] | None = None,
        hard: Iterable[ClauseLike] = (),
    ) -> "Formula":
        """The given clauses, and after them the ``hard`` ones.

        ``weights`` has one entry for each of ``clauses``. Without it a ``Clause`` keeps its own
        weight, and a plain sequence of literals weighs 1.
        """
        return Formula().extend(clauses, weights=weights, hard=hard)

    def extend(
        self,
        clauses: Iterable[ClauseLike] = (),
        *,
        weights: Iterable[Weight | None] | None = None,
        hard: Iterable[ClauseLike] = (),
    ) -> "Formula":
        """This formula with more clauses at its end, given as for ``Formula.of``."""
        added = _clauses(clauses, weights, hard, len(self))
        names = self._names.including(lit.variable for clause in added for lit in clause.literals)
        kept, new = self._blocks, blocks_of([_row(clause, names) for clause in added])
        if kept and new and len(kept[-1]) + len(new[0]) <= BLOCK_SIZE:
            kept = kept.set(len(kept) - 1, kept[-1].joined(new.pop(0)))
        return Formula(kept.extend(new), names)

    def add(
        self, clause: ClauseLike, *, weight: Weight | None = None, hard: bool = False
    ) -> "Formula":
        """This formula with one more clause at its end."""
        if not hard:
            return self.extend([clause], weights=None if weight is None else [weight])
        if weight is not None:
            raise InputError("a hard clause takes no weight")
        return self.extend(hard=[clause])

    def remove(self, *positions: int) -> "Formula":
        """This formula without the clauses at these positions. Later clauses move up."""
        gone: dict[int, set[int]] = {}
        for block, index in map(self._locate, positions):
            gone.setdefault(block, set()).add(index)
        blocks = self._blocks
        for block in sorted(gone, reverse=True):
            rows = [row for at, row in enumerate(blocks[block].rows()) if at not in gone[block]]
            blocks = blocks.set(block, Block.of(rows)) if rows else blocks.delete(block)
        return Formula(blocks, self._names)

    @property
    def variables(self) -> tuple[Variable, ...]:
        """The variables that occur: the integers in order, then the names."""
        return tuple(map(self._names.variable, variable_numbers(self)))

    def __len__(self) -> int:
        return self._starts[-1]

    @overload
    def __getitem__(self, position: int) -> Clause: ...
    @overload
    def __getitem__(self, position: slice) -> "Formula": ...
    def __getitem__(self, position: int | slice) -> "Clause | Formula":
        if isinstance(position, slice):
            rows = [row_at(self, at) for at in range(len(self))[position]]
            return from_blocks(blocks_of(rows), self._names)
        return self._clause(row_at(self, position))

    def __iter__(self) -> Iterator[Clause]:
        return map(self._clause, rows(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        if self._blocks == other._blocks and self._names == other._names:
            return True
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        # A sample keeps this quick on millions of clauses; equal formulas have equal samples.
        sample = range(len(self) - 1, -1, -(len(self) // 256 + 1))
        return hash((len(self), *(self[at] for at in sample)))

    def __repr__(self) -> str:
        shown = ", ".join(map(repr, islice(self, _SHOWN)))
        if len(self) > _SHOWN:
            return f"<Formula of {len(self):,} clauses: {shown}, ...>"
        return f"Formula.of([{shown}])"

    def _locate(self, position: int) -> tuple[int, int]:
        if not -len(self) <= position < len(self):
            raise IndexError(f"no clause at position {position}: the formula has {len(self)}")
        position %= len(self)
        block = bisect_right(self._starts, position) - 1
        return block, position - self._starts[block]

    def _clause(self, row: Row) -> Clause:
        first, second, weight, line = row
        literals = (self._names.literal(first), self._names.literal(second)) if first else ()
        return Clause(literals, weight, line=line or None)


def _clauses(
    soft: Iterable[ClauseLike],
    weights: Iterable[Weight | None] | None,
    hard: Iterable[ClauseLike],
    start: int,
) -> list[Clause]:
    for name, value in (("clauses", soft), ("weights", weights), ("hard", hard)):
        if not isinstance(value, Iterable) and (name != "weights" or value is not None):
            raise InputError(f"{name} must be a sequence, not {value!r}")
    given = list(soft)
    if weights is None:
        chosen = [clause.weight if isinstance(clause, Clause) else 1 for clause in given]
    else:
        chosen = list(weights)
        if len(chosen) != len(given):
            raise InputError(f"{len(chosen)} weights were given for {len(given)} clauses")
    pairs = [*zip(given, chosen, strict=True), *((clause, None) for clause in hard)]
    return [_clause_at(at, *pair) for at, pair in enumerate(pairs, start)]


def _clause_at(position: int, clause: ClauseLike, weight: Weight | None) -> Clause:
    try:
        if isinstance(clause, Clause):
            return Clause(clause.literals, weight, line=clause.line)
        return Clause(clause, weight)
    except InputError as error:
        raise InputError(f"clause at position {position}: {error}") from None


def _row(clause: Clause, names: Names) -> Row:
    numbers = [names.number(literal) for literal in clause.literals] or [0]
    return numbers[0], numbers[-1], clause.weight, clause.line or 0


# The storage, for the package's own readers, engines and checker. None of this is public.


def from_blocks(blocks: Iterable[Block], names: Names = NO_NAMES) -> Formula:
    """A formula over blocks whose values the caller has validated."""
    return Formula(pvector(blocks), names)


def blocks(formula: Formula) -> PVector[Block]:
    return formula._blocks


def names(formula: Formula) -> Names:
    return formula._names


def rows(formula: Formula) -> Iterator[Row]:
    return (row for block in formula._blocks for row in block.rows())


def row_at(formula: Formula, position: int) -> Row:
    block, index = formula._locate(position)
    return formula._blocks[block].row(index)


def variable_numbers(formula: Formula) -> list[int]:
    """The numbers of the variables that occur, in order."""
    seen: set[int] = set()
    for block in formula._blocks:
        seen.update(map(abs, unpack(block.first + block.second)))
    return sorted(seen - {0})
