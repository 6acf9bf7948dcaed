"""Hypothesis strategies whose values meet the premises of the paper's results by construction.

Each satisfiable formula is built around the assignment that makes every variable true, and the
signs are scrambled last. So nothing is filtered, and values shrink towards few clauses, low
variables and no scrambling. This module needs the extra ``a2sat[theorems]``.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import compress, pairwise, permutations, product
from typing import TypeVar

from attrs import evolve
from hypothesis import strategies as st

from a2sat.model.errors import InputError
from a2sat.paper import I1, I2, Asat, Cnf, Instance, LiteralSet, Walk, find_cs
from proofs.definitions import Pair, falsified_by, partners, variables_of
from proofs.facts import facts_of
from proofs.oracles import VARIABLE_LIMIT

__all__ = [
    "asat_problems",
    "branching_instances",
    "culprit_sets",
    "formulas",
    "i1_problems",
    "i2_problems",
    "instances",
    "instances_reaching",
    "neutral_literals",
    "satisfiable_formulas",
    "unsatisfiable_instances",
    "walks",
]

_Item = TypeVar("_Item")

# For each step, a smallest input on which FindCS comes to it: F, L and k, with l = -1.
_SMALLEST: dict[int, tuple[list[Pair], list[int], int]] = {
    1: ([], [], 0),
    2: ([(1, 1)], [], 0),
    3: ([(1, 1)], [], 1),
    4: ([(-2, 1), (-3, 1)], [2, 3], 1),
    5: ([(-2, 1), (1, 1)], [2], 1),
    6: ([(1, 2), (1, -2)], [], 1),
    7: ([(-2, 1), (1, 1)], [2], 1),
    8: ([(2, 2), (-2, 1)], [], 1),
    9: ([(-2, 3), (-3, 1), (-3, 4), (-4, 1)], [2], 1),
    10: ([(-2, 3), (-3, 1)], [2], 1),
}


def formulas(variables: int = 5, clauses: int = 10) -> st.SearchStrategy[Cnf]:
    """Any formulas, unit clauses and tautologies included."""
    return _lists(st.sampled_from(_any_pairs(variables)), clauses).map(Cnf.of)


@st.composite
def satisfiable_formulas(draw: st.DrawFn, variables: int = 5, clauses: int = 10) -> Cnf:
    """Formulas that some assignment satisfies."""
    pairs = draw(_lists(_true_pairs(variables), clauses))
    return _signed(pairs, draw(_signs(variables)))


@st.composite
def instances(draw: st.DrawFn, variables: int = 6, clauses: int = 10, k: int = 3) -> Instance:
    """Valid inputs of any kind. L and l may have variables that F lacks."""
    pairs = draw(_lists(_true_pairs(variables), clauses))
    assumed = draw(_subsets(range(2, variables + 1)))
    goal = draw(st.sampled_from([-1, 1]))
    return _instance(pairs, assumed, goal, draw(st.integers(0, k)), draw(_signs(variables)))


@st.composite
def unsatisfiable_instances(draw: st.DrawFn, variables: int = 7, k: int = 4) -> Instance:
    """Valid inputs on which SWRT(F, L ∪ {l}) fails, with k close to the optimum where it can be.

    F is made of walks to ¬l, from ¬L and from ¬l, which share variables as chance has it.
    """
    if not 3 <= variables <= VARIABLE_LIMIT:
        raise InputError(f"these instances have from 3 to {VARIABLE_LIMIT} variables")
    assumed = list(range(2, 2 + draw(st.integers(0, min(2, variables - 3)))))
    inner = range(2 + len(assumed), variables + 1)
    onward = st.lists(st.sampled_from(inner), max_size=3, unique=True)
    pairs: list[Pair] = []
    for _ in range(draw(st.integers(1, 4))):
        if assumed and draw(st.integers(0, 3)) < 3:
            pairs += _chain([draw(st.sampled_from(assumed)), *draw(onward), 1])
        else:
            left, right = [*draw(onward), 1], [*draw(onward), 1]
            pairs += [(left[0], right[0]), *_chain(left), *_chain(right)]
    pairs += draw(st.lists(_true_pairs(variables), max_size=4))
    return draw(_near_the_optimum(_instance(pairs, assumed, -1, k, draw(_signs(variables)))))


@st.composite
def branching_instances(draw: st.DrawFn, *, deep: bool = False) -> Instance:
    """Valid inputs on which FindCS comes to Step 8, and often branches again below it.

    Each part of F forces a literal that implies ¬l, at once or through a fork. ``deep`` inputs have
    three parts or more and a k of 2 or 3, so that the calls below Step 8 can branch too.
    """
    forced = range(4, 4 + 2 * draw(st.integers(3 if deep else 1, 4)), 2)
    pairs: list[Pair] = []
    for literal in forced:
        pairs += [(literal, literal + 1), (literal, -literal - 1)]
        forks = draw(st.booleans())
        pairs += [*_chain([literal, 2, 1]), *_chain([2, 3, 1])] if forks else _chain([literal, 1])
    pairs += draw(_a_few([(-one, other) for one, other in permutations(forced, 2)]))
    k = draw(st.integers(2 if deep else 1, 3 if len(forced) > 1 else 2))
    return _instance(pairs, [], -1, k, draw(_signs(forced.stop)))


def instances_reaching(step: int) -> st.SearchStrategy[Instance]:
    """Valid inputs on which FindCS, at the root, ends at this step (or selects, for 5 and 6).

    They are nodes of larger trees. A tree with no such node gives a smallest input that has one.
    """
    if step not in _SMALLEST:
        raise InputError(f"the steps of FindCS are 1 to 10, not {step!r}")
    return _reaching(step)


@st.composite
def walks(draw: st.DrawFn, variables: int = 5, length: int = 10) -> tuple[Cnf, LiteralSet, Walk]:
    """F, L with SWRT(F, L), and a walk of F from ¬L. It often crosses a clause again."""
    nodes = st.integers(1, variables)
    route = [draw(nodes), draw(nodes), *draw(_lists(nodes, length - 1))]
    if len(route) >= 4 and draw(st.booleans()):
        at = draw(st.integers(0, len(route) - 4))
        again = draw(st.integers(at + 2, len(route) - 2))
        route[again : again + 2] = route[at : at + 2]
    pairs = [*_chain(route), *draw(st.lists(_true_pairs(variables), max_size=4))]
    assumed = [route[0], *draw(st.lists(nodes, max_size=2))]
    sign = draw(_signs(variables))
    walk = Walk.of((sign(first), sign(second)) for first, second in _chain(route))
    return _signed(pairs, sign), LiteralSet.of(map(sign, assumed)), walk


def neutral_literals(instance: Instance) -> st.SearchStrategy[int]:
    """The neutral literals of a valid input: if it has any, those that Step 10 could assume."""
    facts = facts_of(instance)
    variables, others = variables_of(facts.clauses), partners(facts.clauses)
    next_to_l = {literal for source in facts.sources for literal in others.get(source, ())}
    anywhere = {sign * variable for variable in variables for sign in (1, -1)}
    for candidates in (next_to_l, anywhere):
        if neutral := [x for x in sorted(candidates - facts.assumed) if facts.is_neutral(x)]:
            return st.sampled_from(neutral)
    return st.just(max(variables | set(map(abs, facts.wanted))) + 1)


@st.composite
def culprit_sets(draw: st.DrawFn, instance: Instance) -> Cnf:
    """Culprit sets of a valid input, of any size: what an assignment breaks, and perhaps more."""
    facts = facts_of(instance)
    free = sorted(variables_of(facts.clauses) - set(map(abs, facts.wanted)))
    true = facts.wanted | draw(_assignments(free))
    return Cnf.of([*falsified_by(facts.clauses, true), *draw(_a_few(facts.clauses))])


@st.composite
def i1_problems(draw: st.DrawFn, variables: int = 4, clauses: int = 7, k: int = 2) -> I1:
    """Inputs of Problem I1: a satisfiable F, and an L that is not contradictory."""
    formula = draw(satisfiable_formulas(variables, clauses))
    left_out = draw(_a_few(range(1, variables + 1)))
    assumed = draw(_assignments([v for v in range(1, variables + 1) if v not in left_out]))
    return I1(formula, assumed, draw(st.integers(0, k)))


@st.composite
def i2_problems(draw: st.DrawFn, variables: int = 3, clauses: int = 10, k: int = 2) -> I2:
    """Inputs of Problem I2: a satisfiable formula, and with it k + 1 clauses that break it."""
    broken = st.sampled_from([(x, y) for x, y in _any_pairs(variables) if x < 0 and y < 0])
    culprits = draw(st.lists(broken, min_size=1, max_size=k + 1, unique=True))
    pairs, sign = draw(_lists(_true_pairs(variables), clauses)), draw(_signs(variables))
    return I2(_signed([*pairs, *culprits], sign), _signed(culprits, sign), len(culprits) - 1)


@st.composite
def asat_problems(draw: st.DrawFn, variables: int = 3, clauses: int = 8, k: int = 2) -> Asat:
    """Inputs of 2-ASAT, with repeated, weighted and hard clauses."""
    weights = st.sampled_from([1, 1, 1, 1, 2, None, 0])
    rows = draw(_lists(st.tuples(st.sampled_from(_any_pairs(variables)), weights), clauses))
    return Asat([row[0] for row in rows], draw(st.integers(0, k)), [row[1] for row in rows])


@st.composite
def _reaching(draw: st.DrawFn, step: int) -> Instance:
    tree = find_cs(draw(branching_instances() if step == 8 else unsatisfiable_instances()))
    found = [node.instance for node in tree if step in (node.step, node.selected_by)]
    if step == 3:
        found = [evolve(tree.instance, k=len(tree.instance.formula) + draw(st.integers(0, 2)))]
    if found:
        return draw(st.sampled_from(found))
    pairs, assumed, k = _SMALLEST[step]
    return _instance(pairs, assumed, -1, k, draw(_signs(4)))


def _near_the_optimum(instance: Instance) -> st.SearchStrategy[Instance]:
    """With k one below the optimum the whole tree is searched. The instance's k is the limit."""
    optimum = len(facts_of(instance).smallest or ())
    choices = [optimum, optimum - 1 or 1, optimum - 1, optimum + 1]
    return st.sampled_from([evolve(instance, k=min(instance.k, k)) for k in choices])


def _lists(items: st.SearchStrategy[_Item], longest: int) -> st.SearchStrategy[list[_Item]]:
    """Lists of every length alike. Left to itself, Hypothesis makes mostly short ones."""
    return st.integers(0, longest).flatmap(lambda n: st.lists(items, min_size=n, max_size=n))


def _subsets(items: Sequence[_Item]) -> st.SearchStrategy[list[_Item]]:
    flags = st.tuples(*[st.booleans()] * len(items))
    return flags.map(lambda chosen: list(compress(items, chosen)))


def _a_few(items: Sequence[_Item]) -> st.SearchStrategy[list[_Item]]:
    return st.lists(st.sampled_from(items), max_size=2) if items else st.just([])


def _assignments(variables: Sequence[int]) -> st.SearchStrategy[frozenset[int]]:
    return _subsets(variables).map(
        lambda false: frozenset(-v if v in false else v for v in variables)
    )


def _signs(variables: int) -> st.SearchStrategy[Callable[[int], int]]:
    """Ways to negate some of the variables throughout."""

    def negating(flipped: list[int]) -> Callable[[int], int]:
        return lambda literal: -literal if abs(literal) in flipped else literal

    return _subsets(range(1, variables + 1)).map(negating)


@cache
def _any_pairs(variables: int) -> Sequence[Pair]:
    if variables < 1:
        raise InputError(f"a formula needs a variable at least, not {variables!r}")
    literals = [sign * v for v, sign in product(range(1, variables + 1), (1, -1))]
    return [(one, other) for at, other in enumerate(literals) for one in literals[: at + 1]]


@cache
def _true_pairs(variables: int) -> st.SearchStrategy[Pair]:
    return st.sampled_from([pair for pair in _any_pairs(variables) if max(pair) > 0])


def _chain(nodes: Sequence[int]) -> list[Pair]:
    """The clauses by which each of the literals implies the next."""
    return [(-tail, head) for tail, head in pairwise(nodes)]


def _signed(pairs: Sequence[Pair], sign: Callable[[int], int]) -> Cnf:
    return Cnf.of((sign(one), sign(other)) for one, other in pairs)


def _instance(
    pairs: Sequence[Pair], assumed: Sequence[int], goal: int, k: int, sign: Callable[[int], int]
) -> Instance:
    return Instance(_signed(pairs, sign), LiteralSet.of(map(sign, assumed)), sign(goal), k)
