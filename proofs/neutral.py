"""Theorem 3 on neutral literals, with the exchange of its proof and Claims 1 to 3."""

from collections.abc import Collection
from functools import lru_cache
from itertools import takewhile

from a2sat.paper import Cnf, Instance, Separation
from a2sat.paper.literals import checked_literal, expect
from proofs.definitions import (
    Pair,
    clauses_of,
    falsified_by,
    first_literals,
    minus,
    model,
    partners,
    unordered,
    walk_to,
)
from proofs.facts import Facts, facts_of
from proofs.verdicts import INVALID, Count, Exchange, Held, Vacuous, Verdict, Violated


def theorem_3(
    instance: Instance,
    literal: int,
    culprits: Cnf | None = None,
    *,
    neutral: bool | None = None,
    exchange: Exchange | None = None,
) -> Verdict:
    """Theorem 3 (neutral-literal monotonicity). Adding a neutral literal to L costs nothing.

    That is, from any culprit set X of (F, L, l) the proof builds a culprit set X* of
    (F, L ∪ {l*}, l) that is no larger. X is ``culprits``; by default it is a smallest set if the
    instance is small, and else one that cuts close to L. On a small instance the two optima are
    compared as well. ``neutral`` is a claim on whether the literal is neutral, and ``exchange`` a
    claimed outcome of the construction. The witness is the exchange.
    """
    name, facts = "theorem-3", facts_of(instance)
    if (
        facts.valid
        and neutral is not None
        and neutral != facts.is_neutral(checked_literal(literal))
    ):
        wider = facts.assuming(literal)
        sizes = Count(wider.separator_size, facts.separator_size) if wider.valid else None
        return Violated(
            name, f"{literal} is wrongly taken {'' if neutral else 'not '}to be neutral", sizes
        )
    found = _premises(name, instance, literal, culprits, exchange)
    if not isinstance(found, Exchange):
        return found
    wider, before, after = facts.assuming(literal), len(found.culprits), len(found.exchanged)
    if after > before:
        return Violated(name, f"X* has {after} clauses, and X only {before}", found)
    if not wider.is_culprit_set(found.exchanged.pairs):
        return Violated(name, f"X* is not a culprit set once {literal} is assumed", found)
    if facts.smallest is not None and not wider.has_culprit_set(len(facts.smallest)):
        return Violated(name, f"assuming {literal} raises the optimum", found)
    return Held(name, f"X of {before} clauses becomes X* of {after}", found, _cases(facts, found))


def claim_1(
    instance: Instance,
    literal: int,
    culprits: Cnf | None = None,
    *,
    exchange: Exchange | None = None,
) -> Verdict:
    """Claim 1. |Y| ≤ |XR|: on its own path, each clause of Y comes after a clause of XR.

    The arguments and the witness are those of ``theorem_3``.
    """
    name = "claim-1"
    found = _premises(name, instance, literal, culprits, exchange)
    if not isinstance(found, Exchange):
        return found
    gained, lost = set(found.replacement.pairs), set(found.replaced.pairs)
    sizes = f"Y has {len(gained)} clauses, and XR has {len(lost)}"
    if len(gained) > len(lost):
        return Violated(name, sizes, found)
    for path in found.separation.paths:
        clauses = clauses_of(path)
        before = list(takewhile(lambda clause: clause not in gained, clauses))
        if len(before) < len(clauses) and lost.isdisjoint(before):
            return Violated(name, f"no clause of XR comes before Y's on {path}", found)
    return Held(name, sizes, found, ("Y is not empty" if gained else "Y is empty",))


def claim_2(
    instance: Instance,
    literal: int,
    culprits: Cnf | None = None,
    *,
    exchange: Exchange | None = None,
) -> Verdict:
    """Claim 2. F \\ X* has no walk from ¬(L ∪ {l*}) to ¬l.

    The arguments and the witness are those of ``theorem_3``.
    """
    found = _premises("claim-2", instance, literal, culprits, exchange)
    if not isinstance(found, Exchange):
        return found
    facts = facts_of(instance)
    return _no_walk("claim-2", facts, found, facts.sources | {-literal}, "¬(L ∪ {l*})")


def claim_3(
    instance: Instance,
    literal: int,
    culprits: Cnf | None = None,
    *,
    exchange: Exchange | None = None,
) -> Verdict:
    """Claim 3. F \\ X* has no walk from ¬l to ¬l.

    The arguments and the witness are those of ``theorem_3``.
    """
    found = _premises("claim-3", instance, literal, culprits, exchange)
    if not isinstance(found, Exchange):
        return found
    return _no_walk("claim-3", facts_of(instance), found, {-instance.goal}, "¬l")


def _no_walk(
    name: str, facts: Facts, exchange: Exchange, sources: Collection[int], start: str
) -> Verdict:
    walk = walk_to(minus(facts.clauses, exchange.exchanged.pairs), sources, -facts.goal)
    if walk is not None:
        return Violated(name, f"a walk from {start} to ¬l avoids X* = {exchange.exchanged}", walk)
    case = "F has a walk" if walk_to(facts.clauses, sources, -facts.goal) else "F has no walk"
    return Held(name, f"X* leaves no walk from {start} to ¬l", exchange, (case,))


def _premises(
    name: str, instance: Instance, literal: int, culprits: Cnf | None, claimed: Exchange | None
) -> Exchange | Vacuous:
    facts = facts_of(instance)
    if not facts.valid:
        return Vacuous(name, INVALID)
    if not facts.is_neutral(checked_literal(literal)):
        return Vacuous(name, f"{literal} is not neutral")
    if claimed is not None:
        expect(claimed, Exchange, "the exchange")
        culprits = claimed.culprits
    given = _some_culprit_set(facts) if culprits is None else Cnf.of(culprits)
    if not facts.is_culprit_set(given.pairs):
        return Vacuous(name, "X is not a culprit set")
    return _exchange(facts, literal, given) if claimed is None else claimed


@lru_cache(maxsize=4)
def _exchange(facts: Facts, literal: int, culprits: Cnf) -> Exchange:
    separator = facts.assuming(literal).separation.separator
    paths, chosen = facts.separation.paths, set(culprits.pairs)
    rest = minus(facts.clauses, separator.pairs)
    firsts = first_literals(rest, facts.sources)
    reachable = {clause for clause in rest if clause[0] in firsts or clause[1] in firsts}
    # A witness walk, reversed, leads from ¬l through NR \ X and then over its clause of SP.
    onward = first_literals(minus(rest, reachable | chosen), [-facts.goal])
    spare = set(separator.pairs) - chosen
    entries = (entry for path in paths for entry in path.entries)
    replacement = {unordered(e) for e in entries if unordered(e) in spare and e[1] in onward}
    return Exchange(
        culprits,
        Separation(separator, paths),
        Cnf.of(reachable),
        Cnf.of(chosen & reachable),
        Cnf.of(replacement),
        Cnf.of(replacement | (chosen - reachable)),
    )


@lru_cache(maxsize=4)
def _some_culprit_set(facts: Facts) -> Cnf:
    """A smallest one if it can be found. Else what fails once l has pushed as far as L lets it."""
    if facts.smallest is not None:
        return facts.smallest
    others, true, pending = partners(facts.clauses), set(facts.wanted), [facts.goal]
    for literal in pending:
        for forced in others.get(-literal, ()):
            if forced not in true and -forced not in true:
                true.add(forced)
                pending.append(forced)
    true |= {x for x in model(facts.clauses, facts.assumed) or () if -x not in true}
    return Cnf.of(falsified_by(facts.clauses, true))


def _cases(facts: Facts, exchange: Exchange) -> tuple[str, ...]:
    separator, chosen = set(exchange.separation.separator.pairs), set(exchange.culprits.pairs)
    gained: set[Pair] = set(exchange.replacement.pairs)
    cases = {
        "XR is empty": not exchange.replaced,
        "XR is not empty": bool(exchange.replaced),
        "XSP is not empty": bool(chosen & separator),
        "XNR is not empty": bool(chosen - separator - set(exchange.reachable.pairs)),
        "a witness walk is one clause": any(-facts.goal in clause for clause in gained),
        "a witness walk goes through NR": any(-facts.goal not in clause for clause in gained),
        "a clause of SP stays out of X*": bool(separator - chosen - gained),
    }
    return tuple(case for case, applies in cases.items() if applies)
