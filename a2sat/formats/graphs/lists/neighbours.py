"""Lists of neighbours: adjacency lists, Cytoscape's SIF, and LGL."""

import re
from bisect import bisect
from collections.abc import Sequence

from a2sat.files import limits
from a2sat.formats.graphs.parts.names import FileGraph, named_graph, settled, with_edges
from a2sat.formats.graphs.parts.weights import Column, edge_weights, is_value, roles
from a2sat.formats.tables.fields import BLANKS, Fields, Rows, Table
from a2sat.formats.tables.matrices import mirrored
from a2sat.formats.tables.numbers import are_counts, is_numeric
from a2sat.formats.tables.splitting import pieces, table_of
from a2sat.model.errors import InputError, warn
from a2sat.model.graph import Origin, Use

_SAMPLE = 10_000


def is_adjacency_list(table: Table) -> bool:
    """What fits a list of edges too is refused."""
    if not table or (table.widths == {2}):
        return False
    for part in table.part(0, _SAMPLE), table.part(0, limits.SLOW_LIMIT):
        heads = part.column(0)
        if len(vertices := set(heads)) < len(heads):
            return False
    if len(heads) < len(table):
        return False
    words = set(table.words()) - {""}
    if table.widest < 2 or any(word.startswith("{") for word in words):
        return False
    complete, even = words == vertices, len(table.widths) == 1
    if even and not (complete and len(table) > 3 and _is_mirrored(table)):
        return False
    below = table.part(1)  # the first row may be a title, or a line of sizes
    if complete and len(table) > 2 and not _fits_a_list(below):
        return True
    if even or (
        2 in below.widths and table.widest > 2 and _fits_a_list(table) and are_counts(words)
    ):
        raise InputError(
            f"{table.shown(0)} may be a vertex with its neighbours, or an edge: "
            "give --format adjlist or --format edges"
        )
    return False


def _fits_a_list(table: Table) -> bool:
    return table.widths <= {2, 3, 4} and (table.widest < 3 or is_numeric(table.column(2)))


def _is_mirrored(table: Table) -> bool:
    firsts, seconds, _ = table.neighbours()
    position = {word: at for at, word in enumerate(table.column(0))}
    ends = [(position[u], position[v]) for u, v in zip(firsts, seconds, strict=True)]
    return mirrored(ends, None) is not None


def adjacency_list(table: Table, origin: Origin) -> FileGraph:
    if any(word.startswith("{") for word in table.column(1)):
        raise InputError("this is NetworkX's multiline adjacency list: save it with write_edgelist")
    firsts, seconds, lines = table.neighbours()
    heads: Fields = table.column(0)
    if all(head.endswith(":") for head in heads):
        heads, firsts = ([word[:-1] for word in words] for words in (heads, firsts))
    origin = settled(origin, "adjlist", lines)
    graph = named_graph(firsts, seconds, None, origin, heads)
    once = mirrored(graph.ends, None)
    if once is not None and len(once) < len(lines):
        return with_edges(graph, once, origin, [("entries", "symmetric")])
    _note_repeats(graph, origin)
    return graph


def colon_lists(text: str) -> Table | None:
    """The rows of a text whose every line is like ``1: 2 3`` or ``1 : 2, 3``, for a new vertex."""
    row = r"""[^\s:,;"#%]++[ \t]*+:(?=\s)[^:\n]*+"""
    if ":" not in text or not re.fullmatch(rf"(?:[ \t]*+(?:[#%].*+|{row})?+\n)*+", text):
        return None
    table = table_of(text.replace(",", " ").replace("\t", " ").replace(" :", ":"), BLANKS)
    return table if 0 < len(table) == len(set(table.column(0))) else None


def sif_graph(text: str, origin: Origin, use: Use) -> FileGraph:
    """``source relation target ...``. There are no quotes and no comments."""
    gathered, tabs = Rows(), "\t" in text
    for first, piece in pieces(text):
        found = (
            list(filter(str.strip, row.split("\t" if tabs else None))) for row in piece.split("\n")
        )
        rows = {line: row for line, row in enumerate(found, first) if row}
        gathered.add(list(rows.values()), list(rows))
    table = gathered.table("\t" if tabs else BLANKS)
    limits.Budget(limits.SLOW_LIMIT, "lines of SIF").spend(len(table))
    if 2 in table.widths:
        at = next(at for at, row in enumerate(table.rows()) if len(row) == 2)
        raise InputError(f"{table.shown(at)}: SIF has a source, a relation and a target")
    firsts, seconds, lines = table.neighbours(skipped=1)
    relation = dict(zip(table.lines, table.column(1), strict=True))
    relations = Column("relation", list(map(relation.__getitem__, lines)))
    chosen = [relations] if lines and all(map(is_value, set(relations.words))) else []
    weights = edge_weights(chosen, lines, origin, use)
    origin = settled(origin, "sif", lines, roles(chosen, use))
    graph = named_graph(firsts, seconds, weights, origin, table.column(0))
    if use != "nothing":
        _note_repeats(graph, origin)
    return graph


def is_lgl(table: Table) -> bool:
    """Whether the comments are ``# name``, and each opens a vertex's list."""
    heads = [text.split(None, 2) for _, text in table.comments]
    if not table or not heads or table.comments[0][0] > table.lines[0] or table.widest > 2:
        return False
    if any(len(words) != 2 or words[0] != "#" for words in heads):
        return False
    if table.widths == {1}:
        return True
    firsts = table.column(0)
    if table.comments[-1][0] < table.lines[0] or not is_numeric(table.column(1)):
        return False
    if not is_numeric(firsts) and not set(firsts).isdisjoint(words[1] for words in heads):
        return True
    if is_numeric(firsts) and not is_numeric(words[1] for words in heads):
        return False
    raise InputError(
        f"line {table.comments[0][0]} may be a comment, or open a vertex's list in LGL: "
        "give --format edges or --format lgl"
    )


def lgl_graph(table: Table, origin: Origin, use: Use) -> FileGraph:
    starts = [line for line, _ in table.comments]
    heads = [text.strip()[1:].strip() for _, text in table.comments]
    if table and (not starts or table.lines[0] < starts[0] or table.widest > 2 or not all(heads)):
        raise InputError("LGL has lines '# vertex', each followed by lines 'neighbour [weight]'")
    firsts: Sequence[str] = [heads[bisect(starts, line) - 1] for line in table.lines]
    chosen = [Column("", table.column(1), 2)] if table.widest == 2 else []
    weights = edge_weights(chosen, table.lines, origin, use)
    origin = settled(origin, "lgl", table.lines, roles(chosen, use))
    return named_graph(firsts, table.column(0), weights, origin, list(filter(None, heads)))


def _note_repeats(graph: FileGraph, origin: Origin) -> None:
    if len(set(map(frozenset, graph.ends))) < len(graph.ends):
        warn(f"{origin.name}: some pairs are listed more than once, and count as several edges")
