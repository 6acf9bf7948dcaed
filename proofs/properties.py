"""For each result, a Hypothesis strategy of checks, and the cases of its proof to be reached.

Each check sets what ``a2sat.paper`` computes on a generated value before the predicate.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

from attrs import frozen
from hypothesis import strategies as st
from pyrsistent import PMap, pmap

import proofs
from a2sat import paper
from a2sat.paper import I1, I2, Asat, Instance, Node, Observer, Reduction
from proofs import strategies
from proofs.facts import facts_of
from proofs.verdicts import Measures, Verdict
from proofs.violation import Check

Checks: TypeAlias = st.SearchStrategy[list[Check]]


@frozen
class Property:
    """One example is a list of checks: several, where a tree has many places to check."""

    examples: Checks
    cases: tuple[str, ...] = ()


class _Counter(Observer):
    """What the claims of Section 5 count."""

    def __init__(self) -> None:
        self.compressions = self.i1_calls = 0
        self.instance: Instance | None = None
        self.found: paper.Answer | None = None

    def i2_started(self, problem: I2) -> None:
        self.compressions += 1

    def i1_started(self, problem: I1, reduction: Reduction | None) -> None:
        self.i1_calls += 1
        self.instance = None if reduction is None else reduction.instance

    def returned(self, node: Node) -> None:
        self.found = node.answer


_UNSATISFIABLE = strategies.unsatisfiable_instances()
_BRANCHING = strategies.branching_instances()
_ANY = st.one_of(_UNSATISFIABLE, strategies.instances())
_DEEP = strategies.branching_instances(deep=True)
_SEARCHED = st.one_of(_UNSATISFIABLE, _BRANCHING, _DEEP)
_EACH_STEP = st.one_of([strategies.instances_reaching(step) for step in range(1, 11)])


def _over_trees(
    instances: st.SearchStrategy[Instance], checks: Callable[[Node], Iterator[Check]]
) -> Checks:
    """The checks at every node of a generated input's tree."""
    return instances.map(lambda i: [check for node in paper.find_cs(i) for check in checks(node)])


def _over_nodes(
    instances: st.SearchStrategy[Instance], predicate: Callable[..., Verdict]
) -> Checks:
    return _over_trees(instances, lambda node: iter([partial(predicate, node)]))


@st.composite
def _over_exchanges(draw: st.DrawFn, predicate: Callable[..., Verdict]) -> list[Check]:
    """A neutral literal, with a smallest culprit set and with two others."""
    instance = draw(st.one_of(_UNSATISFIABLE, strategies.instances_reaching(10)))
    literal = draw(strategies.neutral_literals(instance))
    others = [draw(strategies.culprit_sets(instance)) for _ in range(2)]
    claims = (
        {"neutral": paper.is_neutral(instance, literal)} if predicate is proofs.theorem_3 else {}
    )
    return [partial(predicate, instance, literal, x, **claims) for x in [None, *others]]


@st.composite
def _lemma_1(draw: st.DrawFn) -> list[Check]:
    formula, _, walk = draw(strategies.walks())
    instance = draw(_UNSATISFIABLE)
    facts = facts_of(instance)
    found = [(formula, walk), *((instance.formula, w) for w in (facts.approach, facts.loop) if w)]
    return [
        partial(proofs.lemma_1, f, w, satisfiable=paper.swrt(f, [-w.first, -w.last]))
        for f, w in found
    ]


@st.composite
def _lemma_2(draw: st.DrawFn) -> list[Check]:
    formula, assumed, walk = draw(strategies.walks())
    shortest = paper.shortest_walk(formula, -assumed, walk.last)
    claimed = [walk] if isinstance(shortest, paper.No) else [walk, shortest]
    return [partial(proofs.lemma_2, formula, assumed, walks=claimed)]


@st.composite
def _lemma_3(draw: st.DrawFn) -> list[Check]:
    formula, assumed, walk = draw(strategies.walks())
    paths = None, paper.path_within(walk)
    return [partial(proofs.lemma_3, formula, assumed, walk, path=path) for path in paths]


def _theorem_1(node: Node) -> Iterator[Check]:
    instance = node.instance
    satisfiable = paper.swrt(instance.formula, instance.assumed.add(instance.goal))
    for claim in dict.fromkeys([satisfiable, node.step == 1]):
        yield partial(proofs.theorem_1, instance, satisfiable=claim)


@st.composite
def _corollary_1(draw: st.DrawFn) -> list[Check]:
    instance = draw(_UNSATISFIABLE)
    size = paper.smallest_separator(instance).size
    sets = draw(strategies.culprit_sets(instance)), paper.smallest_cs(instance).clauses
    return [partial(proofs.corollary_1, instance, culprits, size=size) for culprits in sets]


def _theorem_2(node: Node) -> Iterator[Check]:
    ends = node.instance.formula, -node.instance.assumed, -node.instance.goal
    yield partial(proofs.theorem_2, *ends, separation=paper.separation(*ends))


def _corollary_2(node: Node) -> Iterator[Check]:
    yield partial(proofs.corollary_2, node.instance, main=paper.main_literals(node.instance))


def _lemma_4(node: Node) -> Iterator[Check]:
    if node.clause is not None:
        yield partial(proofs.lemma_4, node.instance)
        yield partial(
            proofs.lemma_4, node.instance, clause=node.clause, selected_by=node.selected_by
        )


def _lemma_5(node: Node) -> Iterator[Check]:
    for child in node.children:
        yield partial(proofs.lemma_5, node.instance, child.instance)


def _lemma_6(node: Node) -> Iterator[Check]:
    for child in node.children:
        measures = Measures(paper.alpha(node.instance), paper.alpha(child.instance))
        yield partial(proofs.lemma_6, node.instance, child.instance, measures=measures)


def _lemma_7(node: Node) -> Iterator[Check]:
    for child in node.children:
        edge = node.instance, child.instance
        measures = Measures(*map(paper.beta, edge))
        yield partial(proofs.lemma_7, *edge, trivial=node.trivial, measures=measures)


def _theorem_4(node: Node) -> Iterator[Check]:
    yield partial(proofs.theorem_4, node.instance, node.answer, tree=node)


def _claim_6(node: Node) -> Iterator[Check]:
    if node.step == 8 and node.clause is not None:
        yield partial(proofs.claim_6, node.instance, node.instance.deleting(node.clause))


def _claim_7(node: Node) -> Iterator[Check]:
    if node.step == 8:
        yield partial(proofs.claim_7, node)


def _claim_8(problem: I1) -> list[Check]:
    answer = paper.solve_i1(problem, seen := _Counter())
    return [partial(proofs.claim_8, problem, seen.instance, answer=answer, found=seen.found)]


def _claim_9(problem: I2) -> list[Check]:
    answer = paper.solve_i2(problem, seen := _Counter())
    return [partial(proofs.claim_9, problem, answer, calls=seen.i1_calls)]


def _theorem_7(problem: Asat) -> list[Check]:
    answer, split = paper.decide_asat(problem, seen := _Counter()), paper.split_repeats(problem)
    return [
        partial(proofs.theorem_7, problem, split, answer=answer, compressions=seen.compressions)
    ]


_LEMMA_7_CASES = (
    "a clause is deleted",
    "a neutral literal is assumed",
    "a literal is assumed after Step 5",
    "a literal is assumed after Step 6",
)
_THEOREM_3_CASES = (
    "XR is empty",
    "XR is not empty",
    "XSP is not empty",
    "XNR is not empty",
    "a witness walk is one clause",
    "a witness walk goes through NR",
    "a clause of SP stays out of X*",
)
_THEOREM_4_CASES = (
    *(f"Step {step}" for step in (1, 2, 3, 4)),
    *(f"Step {step} after Step 5" for step in (7, 9, 10)),
    *(f"Step {step} after Step 6" for step in (7, 8, 9)),
)
_THEOREM_5_CASES = (
    "a leaf",
    "one child",
    "two children",
    "three children, a literal has one leaf",
    "three children, both literals branch",
)
_WALK_CASES = "F has a walk", "F has no walk"

PROPERTIES: PMap[str, Property] = pmap(
    {
        "lemma-1": Property(_lemma_1()),
        "lemma-2": Property(_lemma_2()),
        "lemma-3": Property(_lemma_3(), ("the walk is a path", "a clause repeats")),
        "theorem-1": Property(
            _over_trees(_ANY, _theorem_1), ("a walk from ¬L", "a walk from ¬l only", "no walk")
        ),
        "corollary-1": Property(_corollary_1()),
        "theorem-2": Property(
            _over_trees(_UNSATISFIABLE, _theorem_2), ("no path", "one path", "several paths")
        ),
        "theorem-3": Property(_over_exchanges(proofs.theorem_3), _THEOREM_3_CASES),
        "corollary-2": Property(_over_trees(_UNSATISFIABLE, _corollary_2)),
        "claim-1": Property(_over_exchanges(proofs.claim_1), ("Y is empty", "Y is not empty")),
        "claim-2": Property(_over_exchanges(proofs.claim_2), _WALK_CASES),
        "claim-3": Property(_over_exchanges(proofs.claim_3), _WALK_CASES),
        "lemma-4": Property(_over_trees(_SEARCHED, _lemma_4), ("Step 5", "Step 6")),
        "lemma-5": Property(_over_trees(_SEARCHED, _lemma_5)),
        "lemma-6": Property(_over_trees(_SEARCHED, _lemma_6), ("deletion", "assumption")),
        "lemma-7": Property(_over_trees(_SEARCHED, _lemma_7), _LEMMA_7_CASES),
        "lemma-8": Property(_over_nodes(_SEARCHED, proofs.lemma_8)),
        "theorem-4": Property(
            _over_trees(st.one_of(_EACH_STEP, _SEARCHED), _theorem_4), _THEOREM_4_CASES
        ),
        "claim-4": Property(_over_nodes(_SEARCHED, proofs.claim_4)),
        "theorem-5": Property(_over_nodes(_SEARCHED, proofs.theorem_5), _THEOREM_5_CASES),
        "claim-5": Property(_over_nodes(_SEARCHED, proofs.claim_5)),
        "claim-6": Property(_over_trees(_BRANCHING, _claim_6), ("β stays above 0", "β falls to 0")),
        "claim-7": Property(
            _over_trees(_DEEP, _claim_7),
            ("the first branching has 2 children", "the first branching has 3 children"),
        ),
        "theorem-6": Property(_over_nodes(_SEARCHED, proofs.theorem_6)),
        "claim-8": Property(
            strategies.i1_problems().map(_claim_8), ("L holds at once", "yes", "no")
        ),
        "claim-9": Property(strategies.i2_problems().map(_claim_9), ("yes", "no")),
        "theorem-7": Property(
            strategies.asat_problems().map(_theorem_7), ("nothing is split", "repeats are split")
        ),
    }
)
