"""The state in a checkpoint, as JSON. Bytes stand apart from it, so each is written only once."""

import hashlib
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from a2sat.fast.sharing.journal import Journal, refusal
from a2sat.fast.sharing.values import Fork, Frame, Frames, Subproblem, Unfinished, text_of
from a2sat.fast.state.arrays import bytes_of
from a2sat.fast.state.clauses import Clauses

_MOST_HINTS = 1 << 24  # bytes of starts; the subproblems beyond them are saved without
_LARGE = 1 << 14  # a start that is so long is not worth packing


class State(NamedTuple):
    """``best`` is as ``Engine.values`` gives it, and the steps prove ``bound``. ``solved`` has the
    takings that the main line would otherwise search again."""

    best: bytes | None
    bound: int
    solved: Mapping[str, Frame]
    unfinished: Unfinished | None


def question_of(clauses: Clauses, enough: int) -> bytes:
    digest = hashlib.sha256(text_of([clauses.denominator, clauses.weights]))
    for array in clauses.first, clauses.second, clauses.numbers:
        digest.update(bytes_of(array))
    return b"%s %x" % (digest.hexdigest().encode(), enough)


def first_text() -> bytes:
    return text_of(State(None, 0, {}, None)._asdict())


class Store:
    """Knows which bytes a journal holds."""

    def __init__(self, journal: Journal) -> None:
        self.journal = journal
        self._numbers: dict[bytes, int] = {}

    def save(self, state: State) -> None:
        used: dict[bytes, int] = {}
        hints: set[bytes] = set()
        packed = state.unfinished and state.unfinished.base

        def stand_in(data: bytes) -> object:
            if not data:
                return {"blob": None}
            number = used.get(data, self._numbers.get(data))
            if number is None:
                plain = data is packed or (len(data) > _LARGE and data in hints)
                number = self.journal.add_blob(data, 0 if plain else 1)
            return {"blob": used.setdefault(data, number)}

        fields = state._asdict() | {"solved": {k: _fields(f) for k, f in state.solved.items()}}
        if state.unfinished is not None:
            frames = [_fields(frame) for frame in _thinned(state.unfinished.frames, hints)]
            fields["unfinished"] = state.unfinished._asdict() | {"frames": frames}
        text = json.dumps(fields, default=stand_in, separators=(",", ":")).encode("ascii")
        self.journal.commit(text, set(used.values()))
        self._numbers = used

    def load(self) -> State:
        blobs: dict[int, bytes] = {}

        def revived(fields: dict[str, Any]) -> object:  # JSON has no static types
            if "blob" in fields:
                number = fields["blob"]
                if number is not None and number not in blobs:
                    blobs[number] = self.journal.blob(number)
                return blobs.get(number, b"")
            for kind in Subproblem, Fork, Frame, Unfinished, State:
                if fields.keys() == set(kind._fields):
                    return kind(**fields)
            return fields

        try:
            state = json.loads(self.journal.state(), object_hook=revived)
        except (ValueError, KeyError, TypeError, RecursionError, zlib.error):
            state = None
        if not isinstance(state, State):
            raise refusal(self.journal.name, "the checkpoint is damaged: its state cannot be read")
        self._numbers = {data: number for number, data in blobs.items()}
        return state


def _fields(frame: Frame) -> dict[str, object]:
    return frame._asdict() | {"body": frame.body and frame.body._asdict()}


def _thinned(frames: Frames, hints: set[bytes]) -> list[Frame]:
    """The last subproblems are the largest, and keep their starts, which go to ``hints``."""
    thinned, room = [], _MOST_HINTS
    for frame in reversed(frames):
        body = frame.body
        if isinstance(body, Subproblem) and body.start not in hints:
            if room > 0:
                hints.add(body.start)
                room -= len(body.start)
            else:
                frame = frame._replace(body=body._replace(start=b""))
        thinned.append(frame)
    return thinned[::-1]
