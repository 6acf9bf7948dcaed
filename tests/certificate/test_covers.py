"""The steps ``cover`` and ``case``: each side condition, their limits, and random trees."""

import random

import pytest

from a2sat import Formula, Rejected, Verified
from a2sat.certificate.kernel.clauses import Clauses
from a2sat.certificate.kernel.meter import Meter, Refusal
from a2sat.certificate.kernel.replay import Replay
from a2sat.certificate.reading import check
from tests.certificate.test_rules import HEAD, verdict_on
from tests.fast.families import certified, dense_cover, formula_of
from tests.support import brute_force


def cover(size, rivals, weights=None):
    """The prizes are the literals 2, 4, 6, ..., and each gains twice its weight."""
    units = [(v,) for v in range(1, size + 1)]
    return Formula.of(units, weights=weights, hard=[(-u, -v) for u, v in rivals])


PAIR = cover(2, [(1, 2)])
PATH = cover(3, [(1, 2), (2, 3)])
PENTAGON = cover(5, [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)])
TWO_PENTAGONS = cover(10, [(at + v, at + v % 5 + 1) for at in (0, 5) for v in range(1, 6)])
MILD = Formula.of([(1,), (2,), (-1, -2)], weights=[3, 3, 1])
REWARD = Formula.of([(-1,), (-2,), (1, -2), (2,)], weights=[1, 1, 3, 4])
EITHER = Formula.of([(-1,), (-2,)], hard=[(1, 2)])
FIVE = "take 1 10 /; cover 2 4 6 8 10"
TEN = "take 1 20 /; cover 2 4 6 8 10 12 14 16 18 20; case 1 8 / 2 4 6 8 12 14 16 18 10 20"


@pytest.mark.parametrize(
    ("formula", "steps"),
    [
        (PAIR, "take 1 3 /; cover 2 4; case 1 2 / 2 4 :; end; proved 1"),
        # The first branch finds a gain above the target, which then pays for the other prize.
        (PAIR, "take 1 3 /; cover 2 4; case 1 0 / 2 4 :0; end; proved 1"),
        (PAIR, "take 1 3 /; cover 2 4; case 2 0 / :; case 1 2 / 4 :; end; proved 1"),
        (PAIR, "take 1 3 /; cover 2 4; case 2 0 / :; c; case 4 0 / :; end; proved 0"),
        (PENTAGON, f"{FIVE}; case 1 4 / 2 4 6 8 10 :3; end; proved 3"),
        (MILD, "take 1 3 /; cover 2 4; case 2 10 / 4 :; case 1 6 / 4 :; end; proved 1"),
        (EITHER, "take 1 3 /; cover 3 5; case 1 2 / 3 5 :; end; proved 1"),
    ],
)
def test_honest_steps_are_accepted(formula, steps):
    assert verdict_on(formula, steps) == Verified(int(steps.rsplit(" ", 1)[1]), None, ())


FORGERIES = [
    (PAIR, "take 1 3 /; case 1 0 / :; end; proved 2", "after a cover"),
    (PAIR, "case 1 0 / :; proved 2", "after a cover"),
    (PAIR, "take 1 3 /; cover 2 4; case 1 / :; end; proved 2", "well-formed case"),
    (PAIR, "take 1 3 /; cover 2 4; case 1 0 :; end; proved 2", "well-formed case"),
    (PAIR, "take 1 3 /; cover 2 / 4; end; proved 2", "no well-formed step"),
    (PAIR, "take 1 3 /; cover 2 4; part; case 1 2 / 2 4 :; end; end; proved 2", "after a cover"),
    (PAIR, "take 1 3 /; cover 2 4 6; end; proved 2", "no such variable"),
    (PAIR, "take 1 3 /; cover 2 4 5; case 1 0 / :; end; proved 2", "two prizes"),
    (PAIR, "take 1 3 /; cover 1 2 4; case 1 0 / :; end; proved 2", "vertex 0"),
    (PAIR, "take 1 2 /; cover 2; case 1 2 / 2 :; end; proved 1000", "no prize"),
    (PAIR, "take 1 3 /; cover 2 4; case 3 0 / :; end; proved 2", "no prize"),
    (PAIR, "take 1 3 /; cover 2 4; case 1 0 / 3 5 :; end; proved 2", "no prize"),
    (PAIR, "take 1 3 /; cover 2 4; case 1 0 / :; end; proved 2", "each prize that can gain"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 4 :; end; proved 2", "each prize that can"),
    (PATH, "take 1 5 /; cover 2 4 6; case 2 2 / :; case 1 2 / 4 6 :; end; proved 2", "each prize"),
    (MILD, "take 1 3 /; cover 2 4; case 2 6 / :; case 1 6 / 4 :; end; proved 3", "each prize"),
    # A case bounds only the sets with its prize, and what it sets aside caps the later bounds.
    (PATH, "take 1 5 /; cover 2 4 6; case 4 2 / :; end; proved 2", "prove less"),
    (
        PATH,
        "take 1 5 /; cover 2 4 6; case 2 4 / 6 :; case 1 2 / 4 6 :; end; proved 2",
        "prove less",
    ),
    (PAIR, "take 1 3 /; cover 2 4; case 1 0 / 2 4 :0; end; proved 2", "prove less"),
    (MILD, "take 1 3 /; cover 2 4; case 1 6 / 2 4 :00; end; proved 3", "prove less"),
    (REWARD, "take 1 4 /; cover 2 4; case 1 0 / :; end; proved 4", "rewards two prizes"),
    (EITHER, "take 1 3 /; cover 2 4; case 2 0 / :; case 4 0 / :; end; proved 2", "no prize"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :; end; proved 2", "more rounds"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :Q; end; proved 2", "more rounds"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :/; end; proved 2", "no digit"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :p; end; proved 2", "no digit"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :2; end; proved 2", "missing or spent"),
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :P1; end; proved 2", "missing or spent"),
    # The last prize leaves the class a member, so it is branched on.
    (PATH, "take 1 5 /; cover 2 4 6; case 1 2 / 2 4 6 :10; end; proved 2", "prove less"),
    (PENTAGON, f"{FIVE}; case 1 4 / 2 4 6 8 10 :30; end; proved 4", "fewer rounds"),
    (TWO_PENTAGONS, f"{TEN} :33; end; proved 7", "missing or spent"),
    (
        cover(2, [(1, 2)], [2**57, 1]),
        "take 1 3 /; cover 2 4; end; proved 2",
        "weights are too large",
    ),
    (PAIR, f"take 1 3 /; cover 2 4; case 1 {2**64} / 2 4 :; end; proved 2", "target is too large"),
]


@pytest.mark.parametrize(("formula", "steps", "reason"), FORGERIES, ids=[f[1] for f in FORGERIES])
def test_a_forged_bound_is_rejected_by_the_condition_that_it_breaks(formula, steps, reason):
    assert int(steps.rsplit(" ", 1)[1]) > brute_force(formula)
    verdict = verdict_on(formula, steps)
    assert isinstance(verdict, Rejected) and reason in verdict.reason, verdict


def test_version_1_has_no_covers():
    steps = "take 1 3 /\ncover 2 4\ncase 1 2 / 2 4 :\nend\nproved 1\n"
    assert check(PAIR, [(HEAD + steps).encode()])
    assert check(PAIR, [(HEAD.replace("e 2", "e 1") + steps).encode()]).line == 5


def loose_prizes(target, rounds, padding=0):
    """Without rivals each prize is a class, and each round makes branches of all that are left."""
    prizes = " ".join(str(2 * v) for v in range(1, 4001))
    steps = (
        f"c {'.' * padding}\ntake 1 4000 /\ncover {prizes}\ncase 1 {target} / {prizes} :{rounds}"
    )
    return cover(4000, []), [f"{HEAD}{steps}\nend\nproved 0\n".encode()]


def test_a_tree_is_charged_for_its_work():
    assert "more work" in check(*loose_prizes(6000, "0" * 1000)).reason
    assert "more rounds" in check(*loose_prizes(6000, "0" * 1000, 10**6)).reason


def test_a_tree_is_held_to_the_limit_on_memory():
    assert check(*loose_prizes(8000, ""), memory_limit=32)
    assert "limit of 12 MiB" in check(*loose_prizes(8000, ""), memory_limit=12).reason


def random_cover(rng):
    heaviest, penalties = rng.choice((1, 3, 9)), rng.choice(([None], [None, 1, 2, 5]))
    return dense_cover(
        rng,
        rng.randint(3, 8),
        rng.uniform(0.2, 0.7),
        lambda: rng.randint(1, heaviest),
        lambda: rng.choice(penalties),
    )


def replayed(formula, steps):
    replay = Replay(Clauses(formula), Meter(10**6), 2)
    for step in steps:
        replay.step(step.encode())
    return replay


def random_case(rng, formula, steps, head):
    """Random rounds, mended one at a time until the checker has all that it asks for."""
    rounds = []
    while True:
        try:
            replayed(formula, [*steps, step := f"{head} :{''.join(rounds)}"])
        except Refusal as refusal:
            if "missing or spent" in str(refusal):
                rounds[-1] = chr(48 + (ord(rounds[-1]) - 48 & rng.randrange(32)))
            else:
                assert "more rounds" in str(refusal)
                rounds.append(chr(48 + (rng.randrange(32) | rng.randrange(32))))
        else:
            return step


def test_random_orders_targets_and_rounds_prove_the_optimum_and_no_more():
    absorbing = 0
    for seed in range(300):
        rng = random.Random(seed)
        formula = formula_of(clauses := random_cover(rng))
        number = {
            pair[0]: 2 * abs(pair[0]) + (pair[0] < 0) for pair, _ in clauses if len(pair) == 1
        }
        weights = {number[pair[0]]: weight for pair, weight in clauses if len(pair) == 1}
        penalties = {frozenset(number[-a] for a in pair): w for pair, w in clauses[len(number) :]}
        optimum = brute_force(formula)
        best = 2 * (sum(weights.values()) - optimum)
        steps = [f"take 1 {len(formula)} /", "cover " + " ".join(map(str, weights))]
        left = list(weights)
        for taken in [*rng.sample(left, rng.randint(0, 2)), 1]:
            left = [prize for prize in left if prize != taken]
            beside = [
                prize
                for prize in left
                if (penalty := penalties.get(frozenset((taken, prize)), 0)) is not None
                and (taken == 1 or penalty < min(weights[taken], weights[prize]))
            ]
            order = " ".join(map(str, rng.sample(beside, len(beside))))
            target = max(0, best - rng.choice((0, 1, 2, 2, 4, 30)))
            steps.append(random_case(rng, formula, steps, f"case {taken} {target} / {order}"))
        assert replayed(formula, [*steps, "end"]).bound == 2 * optimum, seed
        absorbing += any(step.partition(":")[2].strip("0") for step in steps)
    assert absorbing > 100


def test_a_real_certificate_proves_nothing_false_once_two_rivals_make_peace():
    clauses = dense_cover(random.Random(4), 40, 0.3)
    _, verdict, certificate = certified(formula_of(clauses))
    assert b"\ncase " in certificate
    cheaper = 0
    for at in range(40, len(clauses), 3):
        literal = clauses[at][0][0]
        other = formula_of([*clauses[:at], ((literal, -literal), None), *clauses[at + 1 :]])
        if certified(other)[1].cost < verdict.cost:
            cheaper += 1
            assert not check(other, [certificate])
    assert cheaper >= 3
