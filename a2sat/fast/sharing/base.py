"""The graph that a worker is sent once. Subproblems say only how they differ from it."""

import hashlib
import json
import zlib

from librt.vecs import vec

from a2sat.fast.sharing.values import text_of
from a2sat.fast.state.arrays import bytes_of
from a2sat.fast.state.changes import Changes, changed, changes_of
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.proof import Proof

_SILENT = Proof(None, 0, None)


class Base:
    """``hint`` has a value for each vertex of the formula, which decides ties."""

    def __init__(self, text: bytes, graph: Graph, hint: vec[bool], infinity: int) -> None:
        self.text = text
        self.key = hashlib.sha256(text).digest()
        self._graph = graph
        self.hint = hint
        self.infinity = infinity

    @classmethod
    def of(cls, graph: Graph, hint: vec[bool], infinity: int) -> "Base":
        head = text_of([infinity, changes_of(graph, Graph(_SILENT))])
        text = zlib.compress(head + b"\n" + bytes_of(hint), 1)
        return cls(text, graph.copy(), hint, infinity)

    @classmethod
    def read(cls, text: bytes) -> "Base":
        head, _, hint = zlib.decompress(text).partition(b"\n")
        infinity, changes = json.loads(head)
        graph = changed(Graph(_SILENT), Changes(*changes), _SILENT)
        values = vec[bool](memoryview(hint).cast("?"))
        return cls(text, graph, values, infinity)

    def pack(self, graph: Graph) -> bytes:
        return text_of(changes_of(graph, self._graph))

    def unpack(self, text: bytes, proof: Proof) -> Graph:
        return changed(self._graph, Changes(*json.loads(text)), proof)
