"""GraphML and GML, through NetworkX."""

import re
import warnings
from collections.abc import Hashable, Mapping, Sequence

import networkx as nx

from a2sat.formats.graph_list import Use, chosen_name
from a2sat.formats.graph_names import vertex_names
from a2sat.formats.graph_numbers import is_number, numbers
from a2sat.formats.numerals import quoted
from a2sat.graphs.graph import Graph, Origin
from a2sat.model.errors import InputError
from a2sat.model.weight import Weight

_MESSAGE_LENGTH = 200


def read_markup(text: str, form: str, origin: Origin, use: Use) -> Graph[int | str]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about ports and untyped keys, which change no edge
            parsed = _graphml(text) if form == "graphml" else _gml(text)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # these parsers raise whatever a malformed file runs into
        cause = f"{type(error).__name__}: {error}"[:_MESSAGE_LENGTH]
        raise InputError(f"it is not valid {form.upper()} ({cause})") from None
    words = list(map(str, parsed))
    labels = [str(data.get("label", node)) for node, data in parsed.nodes(data=True)]
    if form == "gml" and len(set(labels)) == len(labels):
        words = labels
    if len(set(words)) < len(words):
        raise InputError("two vertices have the same name")
    position = {node: at for at, node in enumerate(parsed)}
    edges = list(parsed.edges(data=True))
    defaults = parsed.graph.get("edge_default") if form == "graphml" else None
    data = [{**defaults, **own} if isinstance(defaults, dict) else own for _, _, own in edges]
    ends = tuple((position[u], position[v]) for u, v, _ in edges)
    described = [f"edge {quoted(words[u])} to {quoted(words[v])}" for u, v in ends]
    weights = _weights(data, described, origin, use)
    return Graph(tuple(vertex_names(words)), ends, weights, origin=origin)


def _graphml(text: str) -> "nx.Graph[Hashable]":
    if "<!ENTITY" in text:
        raise InputError("it declares XML entities, which GraphML does not need")
    bare = re.sub(r"(?s)<!--.*?(?:-->|\Z)", "", text)
    if len(re.findall(r"<(?:\w+:)?graph[\s>/]", bare)) > 1:
        raise InputError("it holds several graphs, or nested ones: save one flat graph")
    parsed: nx.Graph[Hashable] = nx.parse_graphml(text.lstrip(), force_multigraph=True)
    if parsed.number_of_edges() < len(re.findall(r"<(?:\w+:)?edge[\s>/]", bare)):
        raise InputError("two edges have the same ends and the same id")
    return parsed


def _gml(text: str) -> "nx.Graph[Hashable]":
    # NetworkX refuses a repeated edge unless the file says that it may have them.
    text = re.sub(r"(?m)^[ \t]*multigraph[ \t]+[01][ \t]*$", "", text)
    text = re.sub(r"(?m)^([^#\"\n]*?\bgraph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # It also takes 1e3 for the number 1 and a key e3, and reads ASCII alone.
    text = re.sub(r'("[^"]*")|(?<![\w.])([0-9]+)([eE][+-]?[0-9]+)', _with_point, text)
    ascii_text = text.encode("ascii", "xmlcharrefreplace").decode()
    parsed: nx.Graph[Hashable] = nx.parse_gml(ascii_text, label="id")
    return parsed


def _with_point(match: re.Match[str]) -> str:
    return match[1] or f"{match[2]}.0{match[3]}"


def _weights(
    data: Sequence[Mapping[str, object]], edges: list[str], origin: Origin, use: Use
) -> tuple[Weight, ...] | None:
    names = list(dict.fromkeys(str(name) for attributes in data for name in attributes))
    name = chosen_name(names, origin.reading.weight, use)
    if name is None:
        return None
    words = [str(attributes.get(name, "" if use == "signs" else 1)).strip() for attributes in data]
    if use == "nothing":
        return tuple(1 if word in ("1", "1.0") else 0 for word in words)
    for edge, word in zip(edges, words, strict=True):
        if not is_number(word):
            raise InputError(f"{edge}: its {quoted(name)} must be a number, not {quoted(word)}")
    places = range(1, len(words) + 1)
    try:
        return numbers(words, places, origin.reading.decimal_mark, point_is_usual=True)
    except InputError as error:
        raise InputError(str(error).replace("line", "edge number", 1)) from None
