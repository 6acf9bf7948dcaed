"""The 26 numbered results, in the paper's order."""

from pyrsistent import PMap, pmap

_STATEMENTS = {
    "lemma-1": "a walk from x to y rules out ¬x with ¬y",
    "lemma-2": "walks from ¬L cross a clause one way only",
    "lemma-3": "a walk from ¬L holds a path with its ends",
    "theorem-1": "l fails exactly if a walk leads to ¬l",
    "corollary-1": "no culprit set is below SepSize",
    "theorem-2": "disjoint paths and separators match",
    "theorem-3": "a neutral literal costs nothing",
    "corollary-2": "a main literal is never second",
    "claim-1": "Y is no larger than XR",
    "claim-2": "X* cuts the walks from ¬(L ∪ {l*})",
    "claim-3": "X* cuts the walks from ¬l",
    "lemma-4": "Steps 5 and 6 find a clause",
    "lemma-5": "children are valid inputs",
    "lemma-6": "α falls on each edge",
    "lemma-7": "β falls below a non-trivial node",
    "lemma-8": "α bounds the height, β the branchings",
    "theorem-4": "FindCS answers rightly",
    "claim-4": "each child answers rightly",
    "theorem-5": "a tree has at most √5^β leaves",
    "claim-5": "so has each subtree",
    "claim-6": "Step 8's deletion lowers β by 2",
    "claim-7": "few leaves below a Step 8 literal",
    "theorem-6": "nodes and searches keep to their counts",
    "claim-8": "I1 is an instance of 2-ASLASAT",
    "claim-9": "I2 takes 3^(k+1) calls of I1",
    "theorem-7": "2-ASAT takes m compressions",
}

RESULTS: tuple[str, ...] = tuple(_STATEMENTS)
"""The names of the results. That of the predicate has ``_`` for ``-``."""

STATEMENTS: PMap[str, str] = pmap(_STATEMENTS)
