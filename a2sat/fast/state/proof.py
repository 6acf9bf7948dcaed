"""Writes the steps of a certificate; docs/certificates.md defines them."""

from collections.abc import Callable
from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64, u8

from a2sat.fast.state.auditor import Auditor

_FLUSH_AT: Final = 1 << 18
_SMALL: Final = 10**18
# Half of what the checker allows, since the engine's counts of its work are estimates.
_WORK_PER_BYTE: Final = 32
_WORK_PER_CLAUSE: Final = 128
_WORK_TO_START: Final = 500_000
COPY_COST: Final = 8


class Proof:
    """With neither ``write`` nor an ``auditor``, no step is written."""

    def __init__(
        self, write: Callable[[bytes], None] | None, clauses: int, auditor: Auditor | None
    ) -> None:
        self.write = write
        self.auditor = auditor
        self.active = write is not None or auditor is not None
        self.scopes = 0  # how many are open
        self.whole: i64 = 0  # where the buffer's last whole line ends
        self.buffer = BytesWriter()
        self.credit: i64 = _WORK_TO_START + _WORK_PER_CLAUSE * clauses

    def by(self, technique: str) -> None:
        """Tell the auditor whose steps and claims come next."""
        if self.auditor is not None:
            self.flush()
            self.auditor.technique = technique

    def audit(self) -> Auditor | None:
        """The auditor, once it has seen every step so far."""
        if self.auditor is not None:
            self.flush()
        return self.auditor

    def open(self, word: bytes, groups: list[list[int]]) -> None:
        self.grouped(word, groups)
        self.scopes += 1

    def close(self) -> None:
        self.step(b"end", [])
        self.scopes -= 1

    def drop_unfinished(self) -> None:
        self.buffer.truncate(self.whole)

    def step(self, word: bytes, numbers: list[int]) -> None:
        """A whole line with one group of numbers."""
        if self.active:
            self.buffer.write(word)
            for number in numbers:
                self.number(number)
            self.finish()

    def grouped(self, word: bytes, groups: list[list[int]]) -> None:
        if self.active:
            self._groups(word, groups)
            self.finish()

    def annotated(self, word: bytes, groups: list[list[int]], text: bytes, work: i64) -> None:
        """A line that ends in a text, which pays for some of the checker's work on it."""
        if self.active:
            self.afford(work - _WORK_PER_BYTE * len(text))
            self.credit -= _WORK_PER_BYTE * len(text)
            self._groups(word, groups)
            self.buffer.write(b" :")
            self.buffer.write(text)
            self.finish()

    def _groups(self, word: bytes, groups: list[list[int]]) -> None:
        self.buffer.write(word)
        for at, group in enumerate(groups):
            if at:
                self.buffer.write(b" /")
            for number in group:
                self.number(number)

    def number(self, value: int) -> None:
        buffer = self.buffer
        buffer.append(ord(" "))
        if value >= _SMALL:
            # In pieces, since Python refuses to print an int of very many digits.
            pieces = []
            while value >= _SMALL:
                pieces.append(b"%018d" % (value % _SMALL))
                value //= _SMALL
            buffer.write(b"%d" % value + b"".join(reversed(pieces)))
            return
        rest: i64 = value
        low = len(buffer)
        while True:
            buffer.append(rest % 10 + ord("0"))
            rest //= 10
            if rest == 0:
                break
        high = len(buffer) - 1
        while low < high:
            digit: u8 = buffer[low]
            buffer[low] = buffer[high]
            buffer[high] = digit
            low += 1
            high -= 1

    def finish(self) -> None:
        self.buffer.append(ord("\n"))
        self.whole = len(self.buffer)
        if len(self.buffer) >= _FLUSH_AT:
            self.flush()

    def afford(self, work: i64) -> None:
        """Call before a step that costs the checker this much. It allows work in proportion to
        the bytes that it has read, so a comment makes up any shortfall."""
        if self.active:
            self.credit -= work
            short = -self.credit // _WORK_PER_BYTE + 1 - len(self.buffer)
            if short > 0:
                self.buffer.write(b"c " + b"." * short)
                self.finish()

    def flush(self) -> None:
        if len(self.buffer) > 0:
            lines = self.buffer.getvalue()
            self.credit += _WORK_PER_BYTE * len(lines)
            self.buffer, self.whole = BytesWriter(), 0
            if self.write is not None:
                self.write(lines)
            if self.auditor is not None:
                self.auditor.steps(lines)
