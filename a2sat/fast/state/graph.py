"""A weighted 2-CNF formula as a signed graph with hard clauses.

Twice the cost is ``constant`` plus the weights of the edges whose ends differ: a soft clause is
half a triangle through the root. The form is canonical: a pair of vertices has an edge or one hard
clause, never more, and what two hard clauses on a pair force waits in ``equal`` to be merged.
"""

from a2sat.fast.state.arrays import FALSE, ROOT, TRUE
from a2sat.fast.state.proof import COPY_COST, Proof


class Vertex:
    def __init__(self, edges: dict[int, int], hard: dict[int, int]) -> None:
        self.edges = edges  # neighbour -> weight
        self.hard = hard  # neighbour -> twice its literal in the clause, plus this vertex's sign
        self.touched = False

    def degree(self) -> int:
        return len(self.edges) + len(self.hard)

    def partners(self, sign: int) -> list[int]:
        """The other literals of the hard clauses in which this vertex has this sign."""
        return [code >> 1 for code in self.hard.values() if code & 1 == sign]


class Graph:
    def __init__(self, proof: Proof) -> None:
        self.proof = proof
        self.vertices: dict[int, Vertex] = {ROOT: Vertex({}, {})}
        self.constant = 0
        self.infeasible = False
        self.equal: list[tuple[int, int]] = []
        self.alias: dict[int, int] = {}  # merged vertex -> the literal that it equals
        self.touched: list[int] = []  # vertices where a reduction may newly apply

    def copy(self) -> "Graph":
        twin = Graph(self.proof)
        twin.constant = self.constant
        for name, vertex in self.vertices.items():
            twin.vertices[name] = Vertex(vertex.edges.copy(), vertex.hard.copy())
        return twin

    def size(self) -> int:
        """At least the number of entries that the checker holds for this graph."""
        size = 0
        for vertex in self.vertices.values():
            size += 3 + vertex.degree()
        return size

    def audit(self, names: list[int] | None) -> None:
        """In debug mode, compare the edges among some vertices, or all, with the checker's.

        Until forced merges are made, the two may write the same function in different ways.
        """
        auditor = self.proof.audit()
        if auditor is not None and not self.equal and not self.infeasible:
            chosen = list(self.vertices) if names is None else names
            rows = {name: self.vertices[name].edges for name in chosen}
            auditor.graph(self.constant, rows, names is None)

    def touch(self, name: int) -> Vertex:
        """The vertex, made if it is new, and queued for the reductions."""
        vertex = self.vertices.get(name)
        if vertex is None:
            vertex = self.vertices[name] = Vertex({}, {})
        if not vertex.touched and name != ROOT:
            vertex.touched = True
            self.touched.append(name)
        return vertex

    def resolve(self, literal: int) -> int:
        """The literal that stands for this one after the merges."""
        final = literal
        while final >> 1 in self.alias:
            final = self.alias[final >> 1] ^ (final & 1)
        while literal != final:
            following = self.alias[literal >> 1] ^ (literal & 1)
            self.alias[literal >> 1] = final ^ (literal & 1)
            literal = following
        return final

    def implies(self, a: int, b: int) -> bool:
        """Whether a implies b trivially or by one hard clause."""
        if a == b or b == TRUE:
            return True
        return self.vertices[a >> 1].hard.get(b >> 1, -1) == 2 * b + (~a & 1)

    def add_clause(self, a: int, b: int, weight: int) -> None:
        if a == b:
            self.add_edge(a, TRUE, 2 * weight)
        else:
            self.add_edge(a, TRUE, weight)
            self.add_edge(b, TRUE, weight)
            self.add_edge(a, b, -weight)

    def add_edge(self, a: int, b: int, weight: int) -> None:
        """Add the weight where the literals a and b differ."""
        if (a ^ b) & 1:
            self.constant += weight
            weight = -weight
        u, v = a >> 1, b >> 1
        if u == v or weight == 0:
            return
        here, there = self.touch(u), self.touch(v)
        if here.hard and v in here.hard:
            # Under a hard clause, its literals differ exactly where one of them is false.
            code = here.hard[v]
            if (code ^ code >> 1) & 1:
                self.constant += weight
                weight = -weight
            self.add_edge(2 * u + (code & 1), TRUE, weight)
            self.add_edge(code >> 1, TRUE, weight)
            return
        weight += here.edges.get(v, 0)
        if weight == 0:
            del here.edges[v], there.edges[u]
        else:
            here.edges[v] = there.edges[u] = weight

    def add_hard(self, a: int, b: int) -> None:
        if a == TRUE or b == TRUE or a == b ^ 1:
            return
        if a == FALSE or b == FALSE or a == b:
            self.equal.append((max(a, b), TRUE))
            self.touch(max(a, b) >> 1)
            return
        u, v = a >> 1, b >> 1
        here, there = self.touch(u), self.touch(v)
        code = here.hard.get(v, -1)
        if code < 0:
            here.hard[v], there.hard[u] = 2 * b + (a & 1), 2 * a + (b & 1)
            if v in here.edges:
                del there.edges[u]
                self.add_edge(2 * u, 2 * v, here.edges.pop(v))
        elif code & 1 == a & 1:
            if code >> 1 != b:
                self.equal.append((a, TRUE))
        else:
            self.equal.append((b, TRUE) if code >> 1 == b else (a, b ^ 1))

    def equate(self, a: int, b: int) -> None:
        self.add_hard(a ^ 1, b)
        self.add_hard(a, b ^ 1)

    def detach(self, name: int) -> Vertex:
        """Remove a vertex. What it returns still lists the edges and hard clauses that it had."""
        vertex = self.vertices.pop(name)
        self.proof.afford(vertex.degree())
        for other in vertex.edges:
            del self.touch(other).edges[name]
        for other in vertex.hard:
            del self.touch(other).hard[name]
        return vertex

    def part(self, names: list[int]) -> "Graph":
        """A new graph of the edges and hard clauses among these vertices."""
        part = Graph(self.proof)
        inside = {name: self.vertices[name] for name in names}
        work = 0
        for name, vertex in inside.items():
            work += COPY_COST * (len(vertex.hard) + 4) + min(len(vertex.edges), len(names))
            edges, hard = within(vertex.edges, inside), within(vertex.hard, inside)
            part.vertices[name] = Vertex(edges, hard)
            if part.vertices[name].degree() < vertex.degree():
                part.touch(name)
        self.proof.afford(work + 16 * COPY_COST)
        return part


def within(row: dict[int, int], inside: dict[int, Vertex]) -> dict[int, int]:
    if len(row) <= len(inside):
        return {other: value for other, value in row.items() if other in inside}
    return {other: row[other] for other in inside if other in row}
