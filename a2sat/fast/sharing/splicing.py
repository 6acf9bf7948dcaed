"""Puts the twigs' steps in the order of one certificate: a twig's own, and then its children's."""

from collections.abc import Callable

from a2sat.fast.sharing.scribe import Scribe
from a2sat.fast.sharing.twigs import Twig


def splice(root: Twig, write: Callable[[bytes], None]) -> list[Twig]:
    """Write all that nothing unfinished comes before. Gives the path to the first open twig."""
    path = [root]
    while True:
        twig = path[-1]
        _drain(twig, write)
        while twig.children and twig.children[twig.spliced].body is None:
            _drain(twig.children[twig.spliced], write)
            twig.spliced += 1
        if not twig.children:
            return path
        path.append(twig.children[twig.spliced])


def _drain(twig: Twig, write: Callable[[bytes], None]) -> None:
    for piece in twig.steps:
        write(piece)
    twig.steps = []


def cut_off(top: Twig, scribe: Scribe) -> list[bytes]:
    """The steps that prove a twig's present bound, and end all its scopes.

    Where children add nothing to a bound, those after the first unfinished one are left out.
    """
    steps: list[bytes] = []
    stack: list[tuple[Twig, bool] | int] = [(top, True)]  # a number is the size of a scope to end
    while stack:
        item = stack.pop()
        if isinstance(item, int):
            steps += scribe.end(item)
            continue
        twig, needed = item
        steps += twig.steps
        if twig.body is None:
            continue
        needed, children = needed and twig.bound > twig.noted, twig.children
        if children and not needed:
            begun = next(at for at, child in enumerate(children) if child.body is not None)
            children = children[: begun + 1]
        if not children or twig.sums or children[-1] is not twig.children[-1]:
            stack.append(twig.body.size)
        stack += [(child, needed) for child in reversed(children)]
    return steps
