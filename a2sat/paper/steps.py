"""The ten steps of FindCS (Section 4.1), as what one call decides before it makes any other."""

from attrs import frozen

from a2sat.model.errors import CheckError
from a2sat.paper.answers import NO, NOTHING, Answer, Culprits, No
from a2sat.paper.cnf import Clause, Pair
from a2sat.paper.graph import consistent_prefix, propagates
from a2sat.paper.instance import Instance, flow_of, neutral_under
from a2sat.paper.walks import Walk, walk_between


@frozen
class Branch:
    """A recursive call. If it finds a set, the caller returns that set and ``deleted``."""

    instance: Instance
    deleted: Clause | None = None


@frozen
class Selection:
    """The clause (l1 ∨ l2) of Step 5 or 6, the walk that it lies on, and the searches it took."""

    step: int
    literals: Pair
    walk: Walk
    searches: int

    @property
    def clause(self) -> Clause:
        return Clause(*self.literals)


@frozen
class Call:
    """A call returns the first set that one of its ``branches`` finds, and else ``otherwise``.

    ``paths`` is the count that Step 4 compared with k: SepSize, or k + 1 if that is less.
    """

    step: int
    searches: int
    otherwise: Answer = NO
    paths: int | None = None
    selection: Selection | None = None
    branches: tuple[Branch, ...] = ()


def ten_steps(instance: Instance) -> Call:
    """FindCS(F, L, l, k) on a valid input."""
    formula, assumed, goal, k = instance.formula, instance.assumed, instance.goal, instance.k
    # F is satisfiable, so SWRT(F, L ∪ {l}) fails only if what these literals imply conflicts.
    if propagates(formula.graph, [*assumed, goal]):
        return Call(1, 1, NOTHING)
    if k == 0:
        return Call(2, 1, NO)
    if k >= len(formula):
        return Call(3, 1, Culprits(formula))
    flow = flow_of(instance, k + 1)
    if flow.size > k:
        return Call(4, 1 + flow.searches, NO, flow.size)

    walk = walk_between(formula, assumed, -goal)
    selection = _step_6(instance) if isinstance(walk, No) else _step_5(walk)
    (l1, l2), clause = selection.literals, selection.clause
    free = [literal for literal in (l1, l2) if -literal not in assumed and -literal != goal]
    searches = 1 + flow.searches + selection.searches

    delete = Branch(instance.deleting(clause), clause)
    if len(free) == 0:
        step, branches = 7, [delete]
    elif len(free) == 2:
        step, branches = 8, [Branch(instance.assuming(l1)), Branch(instance.assuming(l2)), delete]
    elif not neutral_under(instance, flow, free[0]):
        step, branches = 9, [Branch(instance.assuming(free[0])), delete]
    else:
        step, branches = 10, [Branch(instance.assuming(free[0]))]
    searches += 2 if step >= 9 else 0
    return Call(step, searches, NO, flow.size, selection, tuple(branches))


def _step_5(walk: Walk) -> Selection:
    """The first clause of a shortest walk from ¬L to ¬l will do (Lemma 4)."""
    return Selection(5, (walk.first, walk.nodes[1]), walk, searches=1)


def _step_6(instance: Instance) -> Selection:
    """On any walk from ¬l to ¬l, both literals of some clause can be true together (Lemma 4).

    In D the walk leads from l, which cannot hold, to ¬l. Going back from its end, the first node
    that cannot hold is false in every assignment, and the node after it is true in one.
    """
    walk = walk_between(instance.formula, [instance.goal], -instance.goal)
    if isinstance(walk, No):
        raise CheckError(f"Step 6 found no walk, against Theorem 1, in {instance}")
    backward = walk.nodes[::-1]
    possible = consistent_prefix(instance.formula.graph, ([node] for node in backward))
    return Selection(6, (-backward[possible], backward[possible - 1]), walk, searches=3)
