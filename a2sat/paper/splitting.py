"""The two transformations of Section 5. Both cut (l' ∨ l'') into (l' ∨ l_i) and (¬l_i ∨ l'')."""

from collections import Counter
from collections.abc import Iterable, Set

from attrs import field, frozen

from a2sat.paper.answers import Deletion
from a2sat.paper.cnf import Clause, Cnf, from_pairs
from a2sat.paper.instance import Instance
from a2sat.paper.literals import LiteralSet, expect
from a2sat.paper.problems import I1, Asat


@frozen
class Split:
    """Distinct clauses in place of a 2-ASAT formula (Theorem 7).

    ``origins`` gives, for each clause, the position that it stands for and which copy of it.
    """

    clauses: tuple[Clause, ...] = field(converter=tuple[Clause, ...])
    origins: tuple[tuple[int, int], ...] = field(converter=tuple[tuple[int, int], ...])


@frozen
class Reduction:
    """The instance (F*, {l1*}, l2*, k) that stands for an I1 problem on ``formula`` (Claim 8).

    The variables below ``first_link`` are those of ``formula``. Then come l_i for each of its
    clauses in order, then l1* and l2*.
    """

    instance: Instance
    formula: Cnf
    first_link: int

    def origin(self, clause: Clause) -> Clause:
        """The clause of F that a clause of F* is a half of."""
        links = range(self.first_link, self.first_link + len(self.formula))
        link = next(abs(literal) for literal in clause if abs(literal) in links)
        return Clause(*self.formula.pairs[link - self.first_link])


def copies(weight: int | None, k: int) -> int:
    """How many copies stand for a weight. Deleting k + 1 is already too much."""
    return k + 1 if weight is None else min(weight, k + 1)


def split_repeats(problem: Asat) -> Split:
    """Copy each clause by its weight, and cut in two those that then occur more than once."""
    expect(problem, Asat, "the problem")
    counts = [copies(weight, problem.k) for weight in problem.weights]
    occurrences: Counter[Clause] = Counter()
    for clause, count in zip(problem.clauses, counts, strict=True):
        occurrences[clause] += count
    link = max((abs(literal) for clause in problem.clauses for literal in clause), default=0)
    clauses: list[Clause] = []
    origins: list[tuple[int, int]] = []
    for position, (clause, count) in enumerate(zip(problem.clauses, counts, strict=True)):
        one, other = clause
        for copy in range(count):
            if occurrences[clause] == 1:
                parts = [clause]
            else:
                link += 1
                parts = [Clause(one, link), Clause(-link, other)]
            clauses += parts
            origins += [(position, copy)] * len(parts)
    return Split(clauses, origins)


def unsplit(problem: Asat, split: Split, culprits: Iterable[Clause]) -> Deletion:
    """The positions of which a culprit set of the split formula leaves no copy whole."""
    gone = set(culprits)
    pairs = zip(split.clauses, split.origins, strict=True)
    whole = set(split.origins) - {origin for clause, origin in pairs if clause in gone}
    kept = {position for position, _ in whole}
    return Deletion(at for at in range(len(problem.clauses)) if at not in kept)


def reduced(problem: I1, true: Set[int]) -> Reduction:
    """F*, given a satisfying assignment P of F: L ∩ P becomes l1*, and the rest of L l2*."""
    formula, variables = problem.formula, problem.formula.variables
    first_link = max(variables, default=0) + 1
    agreeing, opposed = first_link + len(formula), first_link + len(formula) + 1
    merged: dict[int, int] = {}
    for literal in problem.assumed:
        if abs(literal) in variables:
            merged[literal] = agreeing if literal in true else opposed
            merged[-literal] = -merged[literal]
    halves = []
    for link, (one, other) in enumerate(formula.pairs, first_link):
        one, other = merged.get(one, one), merged.get(other, other)
        halves.append((one, link) if one < link else (link, one))
        halves.append((other, -link) if other < -link else (-link, other))
    instance = Instance(from_pairs(halves), LiteralSet.of([agreeing]), opposed, problem.k)
    return Reduction(instance, formula, first_link)
