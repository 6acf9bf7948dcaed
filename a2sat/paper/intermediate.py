"""Problems I1 and I2, the way from 2-ASAT down to FindCS (Claims 8 and 9)."""

from collections.abc import Iterator, Sequence, Set
from itertools import combinations, product

from a2sat.model.errors import CheckError, InputError
from a2sat.paper.answers import NO, NOTHING, Answer, Culprits, No
from a2sat.paper.cnf import Clause
from a2sat.paper.literals import LiteralSet, expect
from a2sat.paper.observer import Observer
from a2sat.paper.problems import I1, I2
from a2sat.paper.satisfiability import swrt, true_literals
from a2sat.paper.search import search_tree
from a2sat.paper.splitting import Reduction, reduced


def reduce_i1(problem: I1) -> Reduction:
    """The instance of 2-ASLASAT that has a culprit set exactly if the problem has one."""
    return reduced(problem, _assignment(problem))


def solve_i1(problem: I1, observer: Observer | None = None) -> Answer:
    """At most k clauses without which F is satisfiable with respect to L, or NO."""
    return _i1(problem, _assignment(problem), observer)


def solve_i2(problem: I2, observer: Observer | None = None) -> Answer:
    """A culprit set of F that is smaller than the given one, or NO."""
    expect(problem, I2, "the problem")
    if len(problem.culprits) != problem.k + 1:
        raise InputError(f"I2 starts from k + 1 clauses, not {len(problem.culprits)}")
    if not all(clause in problem.formula for clause in problem.culprits):
        raise InputError("the clauses of S must be clauses of F")
    if not swrt(problem.formula.without(*problem.culprits)):
        raise InputError("F must be satisfiable without S")
    return compress(problem, observer)


def compress(problem: I2, observer: Observer | None) -> Answer:
    """``solve_i2``, for a caller that vouches for the input."""
    if observer is not None:
        observer.i2_started(problem)
    rest = problem.formula.without(*problem.culprits)
    true = true_literals(rest)
    if isinstance(true, No):
        raise CheckError("I2 was given a set that is no culprit set")
    answer: Answer = NO
    for deleted, assumed in _guesses(list(problem.culprits)):
        found = _i1(I1(rest, assumed, problem.k - len(deleted)), true, observer)
        if isinstance(found, Culprits):
            answer = Culprits([*deleted, *found.clauses])
            break
    if observer is not None:
        observer.i2_finished(answer)
    return answer


def _guesses(culprits: Sequence[Clause]) -> Iterator[tuple[Sequence[Clause], LiteralSet]]:
    """Each (E, L): the clauses of S that stay deleted, and a literal of each of the others.

    The largest E come first, because they leave I1 the smallest k.
    """
    for size in reversed(range(len(culprits))):
        for deleted in combinations(culprits, size):
            choices = [dict.fromkeys(clause) for clause in culprits if clause not in deleted]
            for chosen in dict.fromkeys(map(frozenset, product(*choices))):
                if not any(-literal in chosen for literal in chosen):
                    yield deleted, LiteralSet.of(chosen)


def _assignment(problem: I1) -> Set[int]:
    expect(problem, I1, "the problem")
    if problem.assumed.contradictory:
        raise InputError(f"L holds a literal and its negation: {problem.assumed}")
    true = true_literals(problem.formula)
    if isinstance(true, No):
        raise InputError("the formula of I1 must be satisfiable")
    return true


def _i1(problem: I1, true: Set[int], observer: Observer | None) -> Answer:
    opposed = any(-literal in true for literal in problem.assumed)
    reduction = reduced(problem, true) if opposed else None
    if observer is not None:
        observer.i1_started(problem, reduction)
    answer: Answer = NOTHING
    if reduction is not None:
        found = search_tree(reduction.instance, observer).answer
        answer = NO if isinstance(found, No) else Culprits(map(reduction.origin, found.clauses))
    if observer is not None:
        observer.i1_finished(answer)
    return answer
