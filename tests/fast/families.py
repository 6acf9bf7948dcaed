"""Seeded formulas with the structures that the engine's techniques look for."""

import random
from itertools import combinations, product
from math import log

from a2sat import Formula
from a2sat.certificate.reading import check
from a2sat.fast.engine import search
from a2sat.fast.state.techniques import ALL_TECHNIQUES
from a2sat.model.search import Control
from a2sat.solving.extras import header


def _weigher(rng):
    return rng.choice(
        [
            lambda: 1,
            lambda: 1,
            lambda: rng.randint(0, 5),
            lambda: rng.randint(1, 10 ** rng.choice((1, 3, 25))),
        ]
    )


def _literal(rng, size):
    return rng.choice((1, -1)) * rng.randint(1, size)


def _pairs(rng, size):
    pairs = list(combinations(range(1, size + 1), 2))
    return rng.sample(pairs, min(len(pairs), rng.randint(size, size * rng.choice((2, 3, 5)))))


def mixed(rng, size):
    weight, hardness = _weigher(rng), rng.choice((0, 0.15))
    return [
        ((_literal(rng, size), _literal(rng, size)), None if rng.random() < hardness else weight())
        for _ in range(rng.randint(size, 6 * size))
    ] + [((), 2)] * (rng.random() < 0.1)


def signed(rng, size):
    weight, clauses, signs = _weigher(rng), [], rng.choice([(1,), (1, -1)])
    for u, v in _pairs(rng, size):
        other, amount = rng.choice(signs) * v, weight()
        clauses += [((u, other), amount), ((-u, -other), amount)]
    return clauses


def dense_cut(rng, size, heaviest):
    pairs = [pair for pair in combinations(range(1, size + 1), 2) if rng.random() < 0.5]
    weights = [rng.randint(1, heaviest) for _ in pairs]
    return [(c, w) for (u, v), w in zip(pairs, weights, strict=True) for c in ((u, v), (-u, -v))]


def dense_qubo(rng, size, heaviest):
    """Random products of either sign. A product that rewards needs a unit clause too."""
    clauses = [((rng.choice((v, -v)),), rng.randint(1, heaviest)) for v in range(1, size + 1)]
    for u, v in combinations(range(1, size + 1), 2):
        weight = rng.randint(1, heaviest)
        clauses += rng.choice(([], [((-u, -v), weight)], [((-u, v), weight), ((u,), weight)]))
    return clauses


def cover(rng, size):
    weight = _weigher(rng)
    units = [((-v,), weight()) for v in range(1, size + 1)]
    return units + [(pair, None) for pair in _pairs(rng, size)]


def disturbed_cover(rng, size):
    return cover(rng, size) + mixed(rng, size)[: rng.randint(1, 4)]


def dense_cover(rng, size, density, weight=lambda: 1, penalty=lambda: None):
    """Each variable is turned at random. A penalty of ``None`` makes a pair's clause hard."""
    prizes = [rng.choice((1, -1)) * v for v in range(1, size + 1)]
    pairs = [(-a, -b) for a, b in combinations(prizes, 2) if rng.random() < density]
    return [((prize,), weight()) for prize in prizes] + [(pair, penalty()) for pair in pairs]


def constraints(rng, variables, values):
    """A constraint problem with a planted solution, as a cover: one prize for each value."""
    names = rng.sample(range(1, variables * values + 1), variables * values)
    domains = [names[at * values : (at + 1) * values] for at in range(variables)]
    pairs = {pair for domain in domains for pair in combinations(domain, 2)}
    for _ in range(round(2.7 * variables * log(variables))):
        one, other = rng.sample(domains, 2)
        pairs.update(rng.sample(list(product(one, other))[1:], values * values // 4))
    return [((-name,), 1) for name in names] + [(pair, None) for pair in sorted(pairs)]


FAMILIES = (mixed, signed, cover, disturbed_cover)


def formula_of(clauses):
    return Formula.of([clause for clause, _ in clauses], weights=[w for _, w in clauses])


def sample(seed, smallest, largest):
    rng = random.Random(seed)
    return formula_of(FAMILIES[seed % len(FAMILIES)](rng, rng.randint(smallest, largest)))


def certified(formula, limit=None, techniques=ALL_TECHNIQUES, control=None):
    """The engine's finding, the checker's verdict on it, and the certificate."""
    pieces = [header("formula", ())]
    finding = search(formula, limit, control or Control(), pieces.append, techniques)
    verdict = check(formula, pieces)
    assert verdict, verdict
    assert verdict.lower_bound == finding.lower_bound
    return finding, verdict, b"".join(pieces)
