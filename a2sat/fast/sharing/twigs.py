"""A node of the tree that the caller's process keeps."""

from collections.abc import Iterator

from a2sat.fast.sharing.solutions import Found
from a2sat.fast.sharing.values import Fork, Subproblem


class Twig:
    """It is open, has children or is finished, as its ``body`` says.

    The root and each block *own* a best solution. Cases pass theirs on to the nearest owner.
    """

    def __init__(self, parent: "Twig | None", infinity: int) -> None:
        self.parent = parent
        self.place: tuple[int, ...] = (
            () if parent is None else (*parent.place, len(parent.children))
        )
        self.owns: bool = parent is None or parent.sums
        self.body: Subproblem | Fork | None = None
        self.steps: list[bytes] = []  # those that are not yet in the certificate
        self.noted = -infinity  # what its own steps prove
        self.bound = -infinity  # and with its children's
        self.best: Found | None = None
        self.failures = 0
        self.children: list[Twig] = []
        self.spliced = 0  # how many of the first are wholly in the certificate
        self.unfinished = 0
        # Of blocks: the sum of their bounds, whether one has no solution at all, and how many have
        # none so far.
        self.total = 0
        self.infeasible = False
        self.unsolved = 0

    @property
    def sums(self) -> bool:
        return isinstance(self.body, Fork) and self.body.kind == "parts"

    def lineage(self) -> list["Twig"]:
        """From the root to this one."""
        twigs = [self]
        while (parent := twigs[-1].parent) is not None:
            twigs.append(parent)
        return twigs[::-1]

    def walk(self) -> Iterator["Twig"]:
        """This one and all below it, in the certificate's order."""
        stack = [self]
        while stack:
            yield (twig := stack.pop())
            stack += reversed(twig.children)

    def waits(self) -> bool:
        """Below a branch, the largest block is searched under what the others leave."""
        parent, body = self.parent, self.body
        held = isinstance(body, Subproblem) and body.branched and self.owns
        return held and parent is not None and parent.unfinished > 1
