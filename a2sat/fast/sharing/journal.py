"""A checkpoint's file. It only grows, and its head says how much of it is whole.

After the two lines of the head come records: a letter, a length in eight bytes, and so many bytes.
``Q`` is the question. ``S`` has steps of the certificate, ``B`` a numbered blob, and ``T`` a state,
all three packed by zlib. Only the last state counts, with the blobs that it names.
"""

import errno
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

from a2sat.model.errors import InputError, UsageError
from a2sat.model.search import Stop

_VERSION = 1
_TITLE = b"a2sat-checkpoint %d\n" % _VERSION
_HEAD = re.compile(rb"(\d{20}) ([0-9a-f]{8}) (open|shut) ([0-9a-f]{8})\n")
_BODY_AT = len(_TITLE) + 44
_PIECE = 1 << 20
_LEAST_WASTE = 1 << 22


class Journal:
    """Raises ``OSError`` where it cannot write. What was committed stays whole whatever happens."""

    def __init__(self, name: str, file: BinaryIO) -> None:
        self.name = name
        self._file = file
        self._length, self._sum = _BODY_AT, 0  # with what is not yet committed
        self._whole = self._length, self._sum
        self._blobs: dict[int, tuple[int, int]] = {}  # where each record starts, and its length
        self._next_blob = 0
        self._writing = False
        self._state = 0, 0
        self._kept = 0  # the bytes of the question and the steps

    @classmethod
    def new(cls, name: str, question: bytes, state: bytes) -> "Journal":
        journal = cls(name, _beside(name))
        try:
            journal._kept = journal._append(b"Q", question)[1]
            journal.commit(state, set())
            journal._put_in_place()
        except BaseException:
            journal._discard()
            raise
        return journal

    @classmethod
    def opened(cls, name: str, question: bytes) -> "Journal":
        """Reads and checks the whole file, and changes nothing. Raises ``InputError``."""
        if not stat.S_ISREG(os.stat(name).st_mode):
            raise InputError(f"{name}: a checkpoint is an ordinary file, and this is none")
        journal = cls(name, open(name, "r+b"))  # noqa: SIM115
        try:
            _lock(journal._file, name)
            journal._check()
            journal._index(question)
        except BaseException:
            journal._file.close()
            raise
        return journal

    def state(self) -> bytes:
        return zlib.decompress(self._read(*self._state))

    def blob(self, number: int) -> bytes:
        return zlib.decompress(self._read(*self._blobs[number])[8:])

    def steps(self) -> Iterator[bytes]:
        """Still packed."""
        return (self._read(at, size) for letter, at, size in self._records() if letter == b"S")

    def add_steps(self, packed: bytes) -> None:
        self._kept += self._append(b"S", packed)[1]

    def add_blob(self, data: bytes, level: int) -> int:
        number, self._next_blob = self._next_blob, self._next_blob + 1
        packed = number.to_bytes(8, "little") + zlib.compress(data, level)
        self._blobs[number] = self._append(b"B", packed)
        return number

    def commit(self, state: bytes, blobs: set[int]) -> None:
        self._state = self._append(b"T", zlib.compress(state, 1))
        self._blobs = {number: self._blobs[number] for number in blobs}
        self._seal(b"open")

    def compacted(self, stop: Stop) -> "Journal":
        """Itself, or once half of it is waste a copy without that, which has taken its place."""
        live = {*self._blobs.values(), self._state}
        needed = self._kept + sum(size for _, size in live)
        if self._length < 2 * needed + _LEAST_WASTE:
            return self
        copy = Journal(self.name, _beside(self.name))
        try:
            moved = {}
            for letter, at, size in self._records():
                if stop():
                    copy._discard()
                    return self
                if letter in b"QS" or (at, size) in live:
                    moved[at, size] = copy._append(letter, self._read(at, size))
            copy._blobs = {number: moved[place] for number, place in self._blobs.items()}
            copy._state, copy._kept, copy._next_blob = (
                moved[self._state],
                self._kept,
                self._next_blob,
            )
            copy._seal(b"open")
            with suppress(OSError):  # some file systems have no permissions
                os.chmod(copy._file.name, stat.S_IMODE(os.fstat(self._file.fileno()).st_mode))
            self._file.close()
            copy._put_in_place()
        except BaseException:
            copy._discard()
            raise
        return copy

    def close(self) -> None:
        """Drop what was not committed."""
        with suppress(OSError):
            if self._writing and not self._file.closed:
                self._length, self._sum = self._whole
                self._file.truncate(self._length)
                self._seal(b"shut")
        with suppress(OSError):
            self._file.close()

    def _put_in_place(self) -> None:
        self._file.close()  # Windows moves no file that is open
        os.replace(_path_beside(self.name), os.path.realpath(self.name))
        self._file = open(self.name, "r+b")  # noqa: SIM115
        _lock(self._file, self.name)

    def _append(self, letter: bytes, data: bytes) -> tuple[int, int]:
        if not self._writing:
            self._writing = True
            self._seal(b"open")
            self._file.truncate(self._length)
            with suppress(OSError):  # what a run that was killed has left
                if self._file.name == self.name:
                    os.unlink(_path_beside(self.name))
        head, at = letter + len(data).to_bytes(8, "little"), self._length
        self._file.seek(at)
        self._file.write(head)
        self._file.write(data)
        self._sum = zlib.crc32(data, zlib.crc32(head, self._sum))
        self._length += len(head) + len(data)
        return at, self._length - at

    def _seal(self, word: bytes) -> None:
        """The body reaches the disk before the head does, which is one small write."""
        self._file.flush()
        os.fsync(self._file.fileno())
        line = b"%020d %08x %s" % (self._length, self._sum, word)
        self._file.seek(0)
        self._file.write(_TITLE + line + b" %08x\n" % zlib.crc32(line))
        self._file.flush()
        self._whole = self._length, self._sum
        os.fsync(self._file.fileno())

    def _read_head(self) -> tuple[int, int, bytes]:
        self._file.seek(0)
        title = re.fullmatch(rb"a2sat-checkpoint (\d{1,9})\n", self._file.readline(32))
        if title is None:
            raise self._refusal("this is no checkpoint of a2sat")
        if title[0] != _TITLE:
            raise self._refusal(f"this a2sat cannot read a checkpoint of version {int(title[1])}")
        head = _HEAD.fullmatch(self._file.readline(64))
        if head is None or int(head[4], 16) != zlib.crc32(head[0][:-10]):
            raise self._refusal("the checkpoint is damaged in its second line")
        return int(head[1]), int(head[2], 16), head[3]

    def _check(self) -> None:
        length, wanted, word = self._read_head()
        size = os.fstat(self._file.fileno()).st_size
        if size < length or (size > length and word == b"shut"):
            raise self._refusal(f"the checkpoint is damaged: it has {size:,} bytes, not {length:,}")
        for at in range(_BODY_AT, length, _PIECE):
            self._sum = zlib.crc32(self._file.read(min(_PIECE, length - at)), self._sum)
        if self._sum != wanted:
            raise self._refusal("the checkpoint is damaged: its checksum is wrong")
        self._length = length
        self._whole = self._length, self._sum

    def _index(self, question: bytes) -> None:
        asked = b""
        for letter, at, size in self._records():
            if letter == b"B":
                number = int.from_bytes(self._file.read(8), "little")
                self._blobs[number], self._next_blob = (at, size), number + 1
            elif letter == b"T":
                self._state = at, size
            else:
                asked = self._read(at, size) if letter == b"Q" else asked
                self._kept += size
        if asked.split()[:1] != question.split()[:1]:
            raise self._refusal("the checkpoint is for another formula, or other assumptions")
        if asked != question:
            raise self._refusal("the checkpoint is for this formula with another k, or with none")

    def _records(self) -> Iterator[tuple[bytes, int, int]]:
        at = _BODY_AT
        while at < self._whole[0]:
            self._file.seek(at)
            head = self._file.read(9)
            size = 9 + int.from_bytes(head[1:], "little")
            if at + size > self._whole[0]:
                raise self._refusal("the checkpoint is damaged: a record runs past its end")
            yield head[:1], at, size
            at += size

    def _read(self, at: int, size: int) -> bytes:
        self._file.seek(at + 9)
        return self._file.read(max(0, size - 9))

    def _refusal(self, cause: str) -> InputError:
        return refusal(self.name, cause)

    def _discard(self) -> None:
        with suppress(OSError):
            self._file.close()
        with suppress(OSError):
            os.unlink(_path_beside(self.name))


def refusal(name: str, cause: str) -> InputError:
    return InputError(f"{name}: {cause}. It is left as it is; to start afresh, give another name")


def _path_beside(name: str) -> str:
    """It is always the same, so that a killed run's file does not stay."""
    folder, last = os.path.split(os.path.realpath(name))
    return os.path.join(folder, f".a2sat-{zlib.crc32(os.fsencode(last)):08x}.part")


def _beside(name: str) -> BinaryIO:
    path = _path_beside(name)
    with suppress(FileNotFoundError):
        os.unlink(path)
    return open(path, "x+b")


def _lock(file: BinaryIO, name: str) -> None:
    """Where the file system has locks. The lock ends with the process."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):
                raise UsageError(f"{name}: another run is using this checkpoint") from None
