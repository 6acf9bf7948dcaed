"""The open subproblems that nobody works on, and which of them go next."""

import heapq
from itertools import count

from a2sat.fast.sharing.ledger import Ledger
from a2sat.fast.sharing.twigs import Twig
from a2sat.fast.sharing.values import Fork, Job, Subproblem

_BATCH_SIZE = 20_000  # entries of graphs


class Agenda:
    """They go in the certificate's order. So the workers stay close to where one process would be,
    find its solutions as early, and few steps wait for those before them."""

    def __init__(self) -> None:
        self._heap: list[tuple[tuple[int, ...], int, Twig, object]] = []
        self._clock = count()

    def __len__(self) -> int:
        return len(self._heap)

    def add(self, twig: Twig) -> None:
        parent, place = twig.parent, twig.place
        fans = parent is not None and isinstance(parent.body, Fork) and parent.body.kind == "fan"
        if fans and parent is not None and twig is parent.children[-1]:
            place = parent.place  # it gives the next fan, so it goes first
        heapq.heappush(self._heap, (place, next(self._clock), twig, twig.body))

    def batch(self, ledger: Ledger, most: int) -> list[tuple[Twig, Job]]:
        """The next, and with a small block up to so many of its siblings."""
        batch: list[tuple[Twig, Job]] = []
        size = 0
        while self._heap:
            _, _, twig, body = self._heap[0]
            if twig.body is not body or not isinstance(body, Subproblem):
                heapq.heappop(self._heap)
                continue
            size += body.size
            alike = twig.owns and twig.failures == 0 and size <= _BATCH_SIZE and len(batch) < most
            if batch and not (alike and twig.parent is batch[0][0].parent):
                break
            heapq.heappop(self._heap)
            if (cutoff := ledger.cutoff(twig)) is not None:
                batch.append((twig, Job(body, cutoff, twig.bound)))
        return batch
