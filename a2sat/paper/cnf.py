"""The paper's clauses, its formulas F, and their implication graph D (Sections 2.1 and 3.3)."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TypeAlias

from attrs import field, frozen
from pyrsistent import PSet, pset

from a2sat.model.errors import InputError
from a2sat.paper.literals import checked_literal, expect, listing

Pair: TypeAlias = tuple[int, int]
Graph: TypeAlias = Mapping[int, tuple[int, ...]]
"""For each node with an arc out of it, the heads of its arcs."""


@frozen(init=False, order=True, repr=False)
class Clause:
    """(l1 ∨ l2), which is the same clause as (l2 ∨ l1). A unit clause repeats its literal."""

    literals: Pair

    def __init__(self, one: int, other: int) -> None:
        pair = ordered(checked_literal(one), checked_literal(other))
        object.__setattr__(self, "literals", pair)

    @staticmethod
    def of(literals: Iterable[int]) -> "Clause":
        """The clause of one or two literals."""
        if isinstance(literals, Clause):
            return literals
        expect(literals, Iterable, "a clause")
        given = tuple(literals)
        if len(given) not in (1, 2):
            raise InputError(f"the paper's clauses have one or two literals, not {given!r}")
        return Clause(given[0], given[-1])

    def __iter__(self) -> Iterator[int]:
        return iter(self.literals)

    def __repr__(self) -> str:
        return f"Clause{self.literals}"


@frozen(eq=False, repr=False)
class Cnf:
    """A persistent set of distinct clauses: the paper's F, and its sets S. It iterates in order.

    ``graph`` is the implication graph D, read-only: (l1 ∨ l2) gives the arcs ¬l1 → l2 and ¬l2 → l1.
    """

    _pairs: PSet[Pair]
    graph: MappingProxyType[int, tuple[int, ...]]
    _size: int = field(init=False)

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.graph, MappingProxyType):
            raise InputError("make a formula with Cnf.of(clauses)")
        object.__setattr__(self, "_size", len(self._pairs))

    @staticmethod
    def of(clauses: Iterable[Iterable[int]] = ()) -> "Cnf":
        """The formula of these clauses. As in any set, a repeat counts once."""
        if isinstance(clauses, Cnf):
            return clauses
        expect(clauses, Iterable, "a formula")
        return from_pairs(map(_pair, clauses))

    def add(self, clause: Iterable[int]) -> "Cnf":
        """F ∪ {C}, which shares this formula's storage."""
        pair = _pair(clause)
        graph = self.graph.copy()
        for tail, head in arcs_of(pair):
            graph[tail] = tuple(sorted({*graph.get(tail, ()), head}))
        return Cnf(self._pairs.add(pair), MappingProxyType(graph))

    def without(self, *clauses: Iterable[int]) -> "Cnf":
        """F \\ S, which shares this formula's storage."""
        pairs, graph = self._pairs, self.graph.copy()
        for pair in map(_pair, clauses):
            pairs = pairs.discard(pair)
            for tail, head in arcs_of(pair):
                if heads := tuple(node for node in graph.pop(tail, ()) if node != head):
                    graph[tail] = heads
        return Cnf(pairs, MappingProxyType(graph))

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        """The literals of each clause, in order."""
        return tuple(sorted(self._pairs))

    @property
    def variables(self) -> frozenset[int]:
        """Var(F). Deleting a variable's last clause takes the variable out."""
        return frozenset(map(abs, self.graph))

    def __contains__(self, clause: object) -> bool:
        return isinstance(clause, Clause | tuple) and _pair(clause) in self._pairs

    def __iter__(self) -> Iterator[Clause]:
        return (Clause(*pair) for pair in self.pairs)

    def __len__(self) -> int:
        return self._size

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cnf):
            return NotImplemented
        return self is other or self.pairs == other.pairs

    def __hash__(self) -> int:
        return hash(self.pairs)

    def __reduce__(self) -> tuple[Callable[[Iterable[Pair]], "Cnf"], tuple[tuple[Pair, ...]]]:
        return Cnf.of, (self.pairs,)

    def __repr__(self) -> str:
        return listing("Cnf", self.pairs, len(self))


def as_cnf(clauses: Iterable[Iterable[int]]) -> Cnf:
    """``Cnf.of`` as a plain function, which type checkers understand as a field's converter."""
    return Cnf.of(clauses)


def _pair(clause: Iterable[int]) -> Pair:
    if isinstance(clause, tuple) and len(clause) == 2:
        return ordered(checked_literal(clause[0]), checked_literal(clause[1]))
    return Clause.of(clause).literals


def ordered(one: int, other: int) -> Pair:
    """The form in which a clause's literals are stored."""
    return (one, other) if one <= other else (other, one)


def arcs_of(pair: Pair) -> tuple[Pair, ...]:
    """The arcs that represent a clause: two, but one for a unit clause."""
    one, other = pair
    return ((-one, other),) if one == other else ((-one, other), (-other, one))


def from_pairs(pairs: Iterable[Pair]) -> Cnf:
    """A formula from pairs that the caller has validated and ordered."""
    distinct = sorted(set(pairs))
    heads: dict[int, list[int]] = {}
    # Taking the clauses in order leaves each node's heads in order.
    for one, other in distinct:
        heads.setdefault(-one, []).append(other)
        if one != other:
            heads.setdefault(-other, []).append(one)
    graph = dict(zip(heads, map(tuple, heads.values()), strict=True))
    return Cnf(pset(distinct, pre_size=0), MappingProxyType(graph))
