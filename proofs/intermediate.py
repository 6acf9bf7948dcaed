"""The results on Problems I1 and I2: Claims 8 and 9."""

from collections.abc import Iterable

from a2sat.model.pacing import pulsing
from a2sat.paper import I1, I2, Answer, Culprits, Instance, LiteralSet, No
from a2sat.paper.literals import expect
from proofs.correctness import checked_answer, theorem_4
from proofs.definitions import Pairs, minus, partners, variables_of
from proofs.facts import facts_of, is_culprit_set, is_valid
from proofs.oracles import Oracle, has_culprit_set, satisfiable
from proofs.verdicts import UNSETTLED, Count, Held, Skipped, Vacuous, Verdict, Violated


def claim_8(
    problem: I1,
    instance: Instance | None,
    *,
    answer: Answer | None = None,
    found: Answer | None = None,
    oracle: Oracle | None = None,
) -> Verdict[Instance | LiteralSet]:
    """Claim 8. I1 becomes a valid instance (F*, {l1*}, l2*, k) that has the same yes or no.

    ``instance`` is that one, with its new variables in the order of a ``Reduction``, or ``None`` if
    L holds at once. ``answer`` is a claimed answer to I1, and ``found`` one to the instance. The
    witness is the instance, or L.
    """
    expect(problem, I1, "the problem")
    if instance is None and not satisfiable(problem.formula.pairs, problem.assumed):
        return Vacuous("claim-8", "there is no instance, but L does not hold")
    if instance is not None and not _is_reduction(problem, instance):
        return Vacuous("claim-8", "it is not the instance that the proof makes of this problem")
    return claim_8_in_run(problem, instance, answer=answer, found=found, oracle=oracle)


def claim_8_in_run(
    problem: I1,
    instance: Instance | None,
    *,
    answer: Answer | None = None,
    found: Answer | None = None,
    oracle: Oracle | None = None,
) -> Verdict[Instance | LiteralSet]:
    """Claim 8 for whatever instance an implementation did make."""
    name = "claim-8"
    clauses, assumed, k = problem.formula.pairs, frozenset(problem.assumed), problem.k
    if any(-literal in assumed for literal in assumed) or not satisfiable(clauses):
        return Vacuous(name, "L is contradictory, or F is not satisfiable")
    if instance is not None and not (is_valid(instance) and instance.k == k):
        return Violated(name, f"the instance is not a valid input with k = {k}", instance)
    original = _settled(name, clauses, assumed, k, answer, oracle)
    if isinstance(original, Violated):
        return original
    if instance is None:
        if not satisfiable(clauses, assumed):
            return Violated(name, "there is no instance, but L does not hold", problem.assumed)
        return Held(name, "L holds with nothing deleted", problem.assumed, ("L holds at once",))
    if found is not None and not (verdict := theorem_4(instance, found, oracle=oracle)):
        return Violated(name, f"on the instance, {verdict.reason}", verdict.witness)
    reduced = isinstance(found, Culprits) or facts_of(instance).has_culprit_set(k, oracle)
    # Where an oracle cannot say, a claimed NO still has to agree with the other side.
    claims = [original, reduced, *(bool(claim) for claim in (answer, found) if claim is not None)]
    if True in claims and False in claims:
        return Violated(name, "one of I1 and its instance has a solution, and one none", instance)
    if original is None or reduced is None:
        return Skipped(name, UNSETTLED)
    case = "yes" if original else "no"
    return Held(name, f"the instance is valid, and both say {case}", instance, (case,))


def claim_9(
    problem: I2,
    answer: Answer,
    *,
    calls: int,
    made: Iterable[tuple[I1, Answer]] | None = None,
    oracle: Oracle | None = None,
) -> Verdict[Count]:
    """Claim 9. I2 is answered rightly, by at most 3^(k+1) ``calls`` of I1.

    ``made`` has each of those calls with its answer. They must be cases of the proof, and before a
    NO they must refute every case. The witness is the number of calls and that bound.
    """
    name = "claim-9"
    if not is_i2_input(problem):
        return Vacuous(name, "S is not a culprit set of k + 1 clauses")
    count = Count(calls, 3 ** (problem.k + 1))
    reason = f"{calls} calls of I1, where {count.against} are allowed"
    if count.found > count.against:
        return Violated(name, reason, count)
    if made is not None and (fault := _fault_in_calls(problem, list(made), answer)) is not None:
        return Violated(name, fault, problem.culprits)
    truth = _settled(
        name, problem.formula.pairs, frozenset(), problem.k, checked_answer(answer), oracle
    )
    if isinstance(truth, Violated):
        return truth
    if truth is None:
        return Skipped(name, UNSETTLED, count)
    return Held(name, reason, count, ("yes" if truth else "no",))


def is_i2_input(problem: I2) -> bool:
    expect(problem, I2, "the problem")
    given = problem.culprits.pairs
    return len(given) == problem.k + 1 and is_culprit_set(problem.formula.pairs, (), given)


def _settled(
    name: str,
    clauses: Pairs,
    assumed: frozenset[int],
    k: int,
    answer: Answer | None,
    oracle: Oracle | None,
) -> bool | Violated | None:
    """Whether k deletions give SWRT, by the claimed set or by an oracle, if either can say."""
    if answer is not None and isinstance(answer := checked_answer(answer), Culprits):
        if len(answer.clauses) <= k and is_culprit_set(clauses, assumed, answer.clauses.pairs):
            return True
        return Violated(name, f"the answer is no culprit set of at most {k}", answer.clauses)
    exists = has_culprit_set(clauses, assumed, k, oracle=oracle)
    if exists and answer is not None:
        return Violated(name, f"the answer is NO, but {k} deletions suffice")
    return exists


def _is_reduction(problem: I1, instance: Instance) -> bool:
    """Whether it is (F*, {l1*}, l2*, k) for some satisfying assignment of F."""
    clauses, facts = problem.formula.pairs, facts_of(instance)
    old, stars, others = variables_of(clauses), facts.wanted, partners(facts.clauses)
    links = sorted(variables_of(facts.clauses) - old - set(map(abs, stars)))
    sizes = len(stars), len(facts.assumed), len(links), len(facts.clauses), instance.k
    if sizes != (2, 1, len(clauses), 2 * len(clauses), problem.k) or old & set(map(abs, stars)):
        return False
    merged: dict[int, int] = {}
    for link, clause in zip(links, clauses, strict=True):
        for literal, half in zip(clause, (link, -link), strict=True):
            if len(others.get(half, ())) != 1:
                return False
            (image,) = others[half]
            if (sign := (literal in problem.assumed) - (-literal in problem.assumed)) == 0:
                if image != literal:
                    return False
            elif merged.setdefault(sign * literal, sign * image) != sign * image:
                return False
    true = [-literal if star == facts.goal else literal for literal, star in merged.items()]
    return stars.issuperset(merged.values()) and satisfiable(clauses, true)


def _fault_in_calls(problem: I2, made: list[tuple[I1, Answer]], answer: Answer) -> str | None:
    """I1 is asked (F \\ S, L, k − |E|), for each E ⊂ S and each L chosen from S \\ E."""
    given = problem.culprits.pairs
    rest = minus(problem.formula.pairs, given)
    literals = {literal for clause in given for literal in clause}
    refuted = set()
    for call, found in pulsing(made):
        expect(call, I1, "a call of I1")
        assumed = frozenset(call.assumed)
        satisfied = sum(not assumed.isdisjoint(clause) for clause in given)
        if call.formula.pairs != rest or not assumed <= literals or call.k >= satisfied:
            return f"I1 with L = {sorted(assumed)} and k = {call.k} is no case of I2"
        if isinstance(checked_answer(found), No):
            refuted.add((assumed, call.k))
    if isinstance(answer, No):
        for assumed, k in _cases(given):
            if (assumed, k) not in refuted:
                return f"the answer is NO, but I1 did not refute L = {sorted(assumed)} with k = {k}"
    return None


def _cases(given: Pairs) -> Iterable[tuple[frozenset[int], int]]:
    """Each (L, k − |E|). Clause by clause, one joins E or gives L a literal."""
    cases: dict[tuple[frozenset[int], int], None] = {(frozenset(), len(given) - 1): None}
    for clause in given:
        cases = {
            case: None
            for assumed, k in pulsing(cases)
            for case in [(assumed, k - 1), *((assumed | {x}, k) for x in clause)]
            if case[1] >= 0 and not any(-x in case[0] and x in case[0] for x in clause)
        }
    return cases
