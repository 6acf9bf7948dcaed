"""The results of Section 5: Claims 8 and 9, and Theorem 7."""

from collections import Counter

from a2sat.model.errors import InputError
from a2sat.paper import I1, I2, Answer, Asat, Culprits, Deletion, Instance, No, Split
from a2sat.paper.literals import expect
from proofs.correctness import checked_answer, theorem_4
from proofs.definitions import Pair, Pairs, variables_of
from proofs.facts import facts_of, is_culprit_set, is_valid
from proofs.oracles import has_culprit_set, is_small, lightest, satisfiable
from proofs.verdicts import TOO_LARGE, Count, Held, Skipped, Vacuous, Verdict, Violated


def claim_8(
    problem: I1,
    instance: Instance | None,
    *,
    answer: Answer | None = None,
    found: Answer | None = None,
) -> Verdict:
    """Claim 8. I1 becomes a valid instance (F*, {l1*}, l2*, k) that has the same yes or no.

    ``instance`` is that one, or ``None`` if L held at once. ``answer`` is a claimed answer to I1,
    and ``found`` one to the instance. The witness is the instance, or a wrong set.
    """
    name = "claim-8"
    expect(problem, I1, "the problem")
    clauses, assumed, k = problem.formula.pairs, frozenset(problem.assumed), problem.k
    if any(-literal in assumed for literal in assumed) or not satisfiable(clauses):
        return Vacuous(name, "L is contradictory, or F is not satisfiable")
    if instance is not None and not (is_valid(instance) and instance.k == k):
        return Violated(name, f"the instance is not a valid input with k = {k}", instance)
    original = _settled(name, clauses, assumed, k, answer)
    if isinstance(original, Violated):
        return original
    if instance is None:
        if not satisfiable(clauses, assumed):
            return Violated(name, "there is no instance, but L does not hold", problem.assumed)
        return Held(name, "L holds with nothing deleted", problem.assumed, ("L holds at once",))
    if found is not None and not (verdict := theorem_4(instance, found)):
        return Violated(name, f"on the instance, {verdict.reason}", verdict.witness)
    reduced = isinstance(found, Culprits) or facts_of(instance).has_culprit_set(k)
    # Where an oracle cannot say, a claimed NO still has to agree with the other side.
    claims = [original, reduced, *(bool(claim) for claim in (answer, found) if claim is not None)]
    if True in claims and False in claims:
        return Violated(name, "one of I1 and its instance has a solution, and one none", instance)
    if original is None or reduced is None:
        return Skipped(name, TOO_LARGE)
    case = "yes" if original else "no"
    return Held(name, f"the instance is valid, and both say {case}", instance, (case,))


def claim_9(problem: I2, answer: Answer, *, calls: int) -> Verdict:
    """Claim 9. I2 is answered rightly, by at most 3^(k+1) ``calls`` of I1.

    The witness is the number of calls and that bound, or a wrong set.
    """
    name = "claim-9"
    if not is_i2_input(problem):
        return Vacuous(name, "S is not a culprit set of k + 1 clauses")
    count = Count(calls, 3 ** (problem.k + 1))
    reason = f"{calls} calls of I1, where {count.against} are allowed"
    if count.found > count.against:
        return Violated(name, reason, count)
    truth = _settled(name, problem.formula.pairs, frozenset(), problem.k, checked_answer(answer))
    if isinstance(truth, Violated):
        return truth
    if truth is None:
        return Skipped(name, TOO_LARGE, count)
    return Held(name, reason, count, ("yes" if truth else "no",))


def theorem_7(
    problem: Asat,
    split: Split,
    *,
    answer: Deletion | No | None = None,
    compressions: int = 0,
) -> Verdict:
    """Theorem 7. 2-ASAT is answered rightly by at most m ``compressions``, repeats or none.

    The clauses of ``split`` must be distinct, and keep the optimum (as far as k + 1, where the
    copies stop). Their form shows that at any size, and on a small formula both optima are found
    too. ``answer`` is a claimed one. The witness is the compressions and m, or a wrong set.
    """
    name = "theorem-7"
    expect(problem, Asat, "the problem")
    expect(split, Split, "the split formula")
    clauses, k = tuple(clause.literals for clause in problem.clauses), problem.k
    weights, halves = list(problem.weights), tuple(clause.literals for clause in split.clauses)
    if (fault := _fault_in_split(problem, split)) is not None:
        return Violated(name, fault)
    if is_small(halves, ()) and is_small(clauses, ()):
        optima = lightest(clauses, weights, (), k), lightest(halves, [1] * len(halves), (), k)
        before, after = (k + 1 if best is None else best[0] for best in optima)
        if before != after:
            return Violated(name, "splitting changed the optimum", Count(after, before))
    count = Count(compressions, len(halves))
    reason = f"{compressions} compressions, for {len(halves)} distinct clauses"
    if count.found > count.against:
        return Violated(name, reason, count)
    case = "nothing is split" if len(halves) == len(set(split.origins)) else "repeats are split"
    if isinstance(answer, Deletion):
        gone = set(answer.positions)
        lost = [weights[at] if 0 <= at < len(weights) else None for at in gone]
        if sum(k + 1 if weight is None else weight for weight in lost) > k:
            return Violated(name, f"the deleted clauses weigh more than k = {k}", answer)
        if not satisfiable(tuple(c for at, c in enumerate(clauses) if at not in gone)):
            return Violated(name, "what is left is not satisfiable", answer)
    elif isinstance(answer, No):
        if (exists := has_culprit_set(clauses, (), k, weights)) is None:
            return Skipped(name, TOO_LARGE, count)
        if exists:
            return Violated(name, f"the answer is NO, but a weight of {k} suffices", count)
    elif answer is not None:
        raise InputError(f"an answer to 2-ASAT is Deletion(positions) or NO, not {answer!r}")
    return Held(name, reason, count, (case,))


def compression_input(problem: I2) -> Verdict:
    """The induction in the proof of Theorem 7: each S'_i is a culprit set of k + 1 clauses."""
    if is_i2_input(problem):
        return Held("theorem-7", "S' is a culprit set of k + 1 clauses", problem.culprits)
    return Violated("theorem-7", "S' is not a culprit set of k + 1 clauses", problem.culprits)


def is_i2_input(problem: I2) -> bool:
    expect(problem, I2, "the problem")
    given = problem.culprits.pairs
    return len(given) == problem.k + 1 and is_culprit_set(problem.formula.pairs, (), given)


def _settled(
    name: str, clauses: Pairs, assumed: frozenset[int], k: int, answer: Answer | None
) -> bool | Violated | None:
    """Whether k deletions give SWRT, by the claimed set or by an oracle, if either can say."""
    if answer is not None and isinstance(answer := checked_answer(answer), Culprits):
        if len(answer.clauses) <= k and is_culprit_set(clauses, assumed, answer.clauses.pairs):
            return True
        return Violated(name, f"the answer is no culprit set of at most {k}", answer.clauses)
    exists = has_culprit_set(clauses, assumed, k)
    if exists and answer is not None:
        return Violated(name, f"the answer is NO, but {k} deletions suffice")
    return exists


def _fault_in_split(problem: Asat, split: Split) -> str | None:
    if len(set(split.clauses)) < len(split.clauses):
        return "a clause is still repeated after splitting"
    if len(split.origins) != len(split.clauses):
        return "the split formula does not give an origin for each clause"
    parts: dict[tuple[int, int], list[Pair]] = {}
    for clause, origin in zip(split.clauses, split.origins, strict=True):
        parts.setdefault(origin, []).append(clause.literals)
    old = variables_of(tuple(clause.literals for clause in problem.clauses))
    uses = Counter(abs(literal) for clause in split.clauses for literal in clause)
    for (position, _), part in parts.items():
        literals = [literal for clause in part for literal in clause]
        links = [literal for literal in literals if abs(literal) not in old]
        ends = tuple(sorted(literal for literal in literals if abs(literal) in old))
        joined = len(part) == 2 and len(links) == 2 and sum(links) == 0 and uses[abs(links[0])] == 2
        halved = joined and all(not old.isdisjoint(map(abs, clause)) for clause in part)
        known = 0 <= position < len(problem.clauses) and ends == problem.clauses[position].literals
        if not known or not (halved or (len(part) == 1 and not links)):
            return f"{part} does not stand for the clause at position {position}"
    made = Counter(position for position, _ in parts)
    for position, weight in enumerate(problem.weights):
        enough = problem.k + 1
        if min(made[position], enough) != (enough if weight is None else min(weight, enough)):
            return f"the clause at position {position} has {made[position]} copies"
    return None
