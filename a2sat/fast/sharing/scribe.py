"""Steps that can stand anywhere in a certificate, since they pay for their own checking."""

import zlib

from a2sat.fast.state.proof import COPY_COST, Proof


class Scribe:
    """Collects what is written to ``proof``. ``packing`` is as in a ``Task``."""

    def __init__(self, packing: int | None) -> None:
        pieces: list[bytes] = []

        def keep(lines: bytes) -> None:
            pieces.append(zlib.compress(lines, packing or 0))

        self._pieces = pieces
        self.proof = Proof(None if packing is None else keep, 0, None)
        self.proof.credit = 0

    def take(self) -> tuple[bytes, ...]:
        """The steps since the last call."""
        self.proof.flush()
        self.proof.credit = 0
        pieces = tuple(self._pieces)
        self._pieces.clear()
        return pieces

    def branch(self, a: int, b: int, size: int) -> tuple[bytes, ...]:
        self.proof.afford(COPY_COST * (size + 16))
        self.proof.grouped(b"branch", [[a, b]])
        return self.take()

    def end(self, size: int) -> tuple[bytes, ...]:
        self.proof.afford(size)
        self.proof.step(b"end", [])
        return self.take()
