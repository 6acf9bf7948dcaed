"""The results on one call of FindCS and its children: Lemmas 4 to 7, and Claim 6."""

from a2sat.paper import Clause, Instance
from a2sat.paper.literals import expect
from proofs.definitions import Pair, first_literals
from proofs.facts import Facts, facts_of, is_valid, true_alpha, true_beta
from proofs.oracles import satisfiable
from proofs.verdicts import INVALID, Held, Measures, Vacuous, Verdict, Violated

_NO_CHILDREN = "FindCS makes no call from this input"


def leaf_step(instance: Instance) -> int | None:
    """Which of Steps 1 to 4 returns on a valid input, if any does."""
    facts = facts_of(instance)
    if facts.satisfiable:
        return 1
    if instance.k == 0:
        return 2
    if instance.k >= len(facts.clauses):
        return 3
    return 4 if facts.separator_size > instance.k else None


def lemma_4(
    instance: Instance, *, clause: Clause | None = None, selected_by: int | None = None
) -> Verdict:
    """Lemma 4. Whichever of Steps 5 and 6 applies, F has a clause such as that step asks for.

    ``clause`` is a claimed one, selected by Step ``selected_by``. The witness is the clause.
    """
    name, facts = "lemma-4", facts_of(instance)
    if not _branches(instance):
        return Vacuous(name, "FindCS does not get as far as Step 5")
    step = 6 if facts.approach is None else 5
    claimed = None if clause is None else Clause.of(clause)
    if selected_by not in (None, step):
        return Violated(name, f"Step {step} applies, not Step {selected_by}", claimed)
    candidates = [c for c in facts.clauses if claimed is None or c == claimed.literals]
    found = _permitted_at_5(facts, candidates) if step == 5 else _permitted_at_6(facts, candidates)
    if found is None:
        reason = "finds no clause" if claimed is None else f"may not select {claimed}"
        return Violated(name, f"Step {step} {reason}", claimed)
    return Held(name, f"Step {step} may select {found}", Clause(*found), (f"Step {step}",))


def lemma_5(parent: Instance, child: Instance) -> Verdict:
    """Lemma 5. Each call that FindCS makes from a valid input is on a valid input.

    The witness is the child.
    """
    name, facts = "lemma-5", facts_of(child)
    if not _branches(parent):
        return Vacuous(name, _NO_CHILDREN)
    if child.k < 0:
        return Violated(name, "the child's k is negative", child)
    if facts.assumed & facts.sources:
        return Violated(name, "the child's L is contradictory", child)
    if child.goal in facts.assumed | facts.sources:
        return Violated(name, "the child's L has the variable of l", child)
    if not facts.valid:
        return Violated(name, "the child's F is not satisfiable with respect to its L", child)
    return Held(name, "the child is a valid input", child)


def lemma_6(parent: Instance, child: Instance, *, measures: Measures | None = None) -> Verdict:
    """Lemma 6 (α falls). α = |Var(F) \\ Var(L)| + k is smaller at a child than at its parent.

    ``measures`` are claimed values of α. The witness is the true ones.
    """
    name = "lemma-6"
    if not _branches(parent):
        return Vacuous(name, _NO_CHILDREN)
    found = Measures(true_alpha(parent), true_alpha(child))
    change = f"α goes from {found.above} to {found.below}"
    if found.below >= found.above:
        return Violated(name, f"{change}, and so does not fall", found)
    if measures not in (None, found):
        return Violated(name, f"{change}, but {measures} is claimed", found)
    return Held(name, change, found, ("deletion" if child.k < parent.k else "assumption",))


def lemma_7(
    parent: Instance, child: Instance, *, trivial: bool, measures: Measures | None = None
) -> Verdict:
    """Lemma 7 (β falls). β = max(0, 2k − SepSize) never rises from a parent to a child.

    It falls unless the parent is ``trivial``: its only child adds a literal to L, as at Step 10.
    ``measures`` are claimed values of β. The witness is the true ones.
    """
    name = "lemma-7"
    if not _branches(parent):
        return Vacuous(name, _NO_CHILDREN)
    if not is_valid(child):
        return Violated(name, "β is not defined at the child, which is not a valid input", child)
    found = Measures(true_beta(parent), true_beta(child))
    change = f"β goes from {found.above} to {found.below}"
    deleted = len(child.formula) < len(parent.formula)
    if found.below > found.above:
        return Violated(name, f"{change}, and so rises", found)
    if found.below == found.above and (deleted or not trivial):
        return Violated(name, f"{change} below a node that is not trivial", found)
    if measures not in (None, found):
        return Violated(name, f"{change}, but {measures} is claimed", found)
    if deleted:
        case = "a clause is deleted"
    elif trivial:
        case = "a neutral literal is assumed"
    elif facts_of(parent).approach is not None:
        case = "a literal is assumed after Step 5"
    else:
        case = "a literal is assumed after Step 6"
    return Held(name, change, found, (case,))


def claim_6(parent: Instance, child: Instance) -> Verdict:
    """Claim 6. At Step 8, β is at least 2, and at the child that deletes the clause it is 2 less.

    The premise is that of Step 8: no walk leads from ¬L to ¬l. The witness is both values of β.
    """
    name = "claim-6"
    if not _branches(parent) or facts_of(parent).approach is not None:
        return Vacuous(name, "FindCS cannot come to Step 8 on this input")
    if not is_valid(child):
        return Violated(name, f"at the child, {INVALID}", child)
    found = Measures(true_beta(parent), true_beta(child))
    change = f"β goes from {found.above} to {found.below}"
    if found.above < 2 or found.below > found.above - 2:
        return Violated(name, f"{change}, and so does not fall by 2", found)
    return Held(name, change, found, ("β stays above 0" if found.below else "β falls to 0",))


def _branches(instance: Instance) -> bool:
    expect(instance, Instance, "the instance")
    return is_valid(instance) and leaf_step(instance) is None


def _permitted_at_5(facts: Facts, candidates: list[Pair]) -> Pair | None:
    settled = facts.assumed | facts.sources
    return next(
        (
            clause
            for clause in candidates
            for l1, l2 in (clause, clause[::-1])
            if l1 in facts.sources and l2 not in settled
        ),
        None,
    )


def _permitted_at_6(facts: Facts, candidates: list[Pair]) -> Pair | None:
    # A clause lies on a walk from ¬l to ¬l if walks from ¬l can enter it from both sides.
    firsts = first_literals(facts.clauses, [-facts.goal])
    on_a_walk = (clause for clause in candidates if firsts.issuperset(clause))
    return next((clause for clause in on_a_walk if satisfiable(facts.clauses, clause)), None)
