"""Where a node's bound ended, as bytes. It is only a hint: one of an unknown kind is ignored."""

import json
import sys
from itertools import accumulate, pairwise

from librt.vecs import vec
from mypy_extensions import i32, i64

from a2sat.fast.bound.prices import Prices
from a2sat.fast.search.node import Node
from a2sat.fast.semidefinite.embedding import Embedding
from a2sat.fast.sharing.values import text_of
from a2sat.fast.state.arrays import bytes_of

_PRICES, _EMBEDDING = f"prices 1 {sys.byteorder}", f"embedding 1 {sys.byteorder}"


def start_of(node: Node) -> bytes:
    prices, embedding, resolve = node.prices, node.embedding, node.graph.resolve
    if embedding is not None:
        head = [_EMBEDDING, list(map(resolve, embedding.literals)), embedding.unit]
        stretch = vec[float]([embedding.stretch])
        return _joined(head, embedding.vectors, stretch, embedding.cuts, embedding.prices)
    if prices is not None:
        rows = prices.literal_start, prices.literal, prices.count, prices.start, prices.price
        head = [_PRICES, list(map(resolve, prices.literals)), prices.unit]
        return _joined(head, prices.ends, prices.cut, *rows)
    return b""


def start_from(node: Node, start: bytes) -> None:
    if not start:
        return
    end = start.index(b"\n")
    kind, literals, unit, lengths = json.loads(start[:end])
    parts = [memoryview(start)[a:b] for a, b in pairwise(accumulate(lengths, initial=end + 1))]
    if kind == _EMBEDDING:
        embedding = node.embedding = Embedding(
            literals, bytes(parts[0]), unit, _floats(parts[1])[0]
        )
        embedding.cuts, embedding.prices = vec[i32](parts[2].cast("i")), _floats(parts[3])
    elif kind == _PRICES:
        prices = node.prices = Prices(literals, unit)
        prices.ends, prices.cut = _integers(parts[0]), _floats(parts[1])
        prices.literal_start, prices.literal = _integers(parts[2]), _integers(parts[3])
        prices.count, prices.start = _integers(parts[4]), _integers(parts[5])
        prices.price = _floats(parts[6])


def _joined(head: list[object], *arrays: object) -> bytes:
    parts = [bytes_of(array) for array in arrays]
    return b"".join([text_of([*head, [part.nbytes for part in parts]]), b"\n", *parts])


def _integers(part: memoryview) -> vec[i64]:
    return vec[i64](part.cast("q"))


def _floats(part: memoryview) -> vec[float]:
    return vec[float](part.cast("d"))
