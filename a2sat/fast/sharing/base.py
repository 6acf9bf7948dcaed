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
from a2sat.fast.state.techniques import Technique

_SILENT = Proof(None, 0, None)


class Base:
    """``hint`` has a value for each vertex of the formula, which decides ties."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self.key = hashlib.sha256(text).digest()
        head, _, hint = zlib.decompress(text).partition(b"\n")
        infinity, techniques, changes = json.loads(head)
        self.infinity: int = infinity
        self.techniques = Technique(techniques)
        self.hint = vec[bool](memoryview(hint).cast("?"))
        self._graph = changed(Graph(_SILENT), Changes(*changes), _SILENT)

    @classmethod
    def of(cls, graph: Graph, hint: vec[bool], infinity: int, techniques: Technique) -> "Base":
        head = text_of([infinity, techniques.value, changes_of(graph, Graph(_SILENT))])
        return cls(zlib.compress(head + b"\n" + bytes_of(hint), 1))

    def pack(self, graph: Graph) -> bytes:
        return text_of(changes_of(graph, self._graph))

    def unpack(self, text: bytes, proof: Proof) -> Graph:
        return changed(self._graph, Changes(*json.loads(text)), proof)
