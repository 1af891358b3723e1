"""Python's graphs, hypergraphs and data frames, in the formats that the command reads. It imports no library."""

import hashlib
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ._child import to_json
from ._errors import InputError
from ._labels import Labels, relabelled

ACCEPTED = "a path, a list of groups, a networkx graph, an XGI or hypergraphx object, or a data frame"


def is_frame(value: object) -> bool:
    return hasattr(value, "to_csv") and hasattr(value, "columns")


def has_header(frame: Any) -> bool:
    """The columns of a frame that was made from bare rows are only numbered."""
    return type(frame.columns).__name__ != "RangeIndex"


def file_name(role: str, text: str, source: object) -> str:
    """The same content has the same name, and so is sent once. Figures show its last part."""
    return f"python-{role}-{hashlib.sha256(text.encode()).hexdigest()[:16]}/{type(source).__name__}"


def as_csv(frame: Any, name_of: Callable[[Hashable], int | str]) -> str:
    def named(cell: Any) -> Any:
        if isinstance(cell, Hashable) and not isinstance(cell, frozenset):
            return str(name_of(cell))
        return str(sorted(map(name_of, cell), key=str))

    is_matrix = has_header(frame) and frame.index.equals(frame.columns)
    if is_matrix:
        frame = frame.rename(index=named, columns=named)
    elif any(frame.index.names):
        frame = frame.reset_index()
    frame = frame.apply(lambda column: column.map(named, na_action="ignore") if column.dtype.kind == "O" else column)
    text: str = frame.to_csv(index=is_matrix or frame.index.dtype.kind not in "iu", header=has_header(frame))
    return text


def _attributes(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """Those that may be a weight or a time. The reader knows which are."""

    def plain(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        if isinstance(value, Integral):
            return int(value)
        return float(value) if isinstance(value, Real) and abs(float(value)) < float("inf") else str(value)

    return {key: plain(value) for key, value in attributes.items() if isinstance(key, str) and value is not None}


def _hif(kind: str, nodes: Iterable[Hashable], edges: Iterable[tuple[Any, Any]], labels: Labels) -> dict[str, Any]:
    named = [{"node": labels.add(node)} for node in nodes]
    listed = list(edges)
    return {
        "network-type": kind,
        "nodes": named,
        "edges": [{"edge": i, "attrs": _attributes(own)} for i, (_, own) in enumerate(listed) if own],
        "incidences": [
            {"edge": i, "node": name}
            for i, (members, _) in enumerate(listed)
            for name in sorted(map(labels.add, members), key=str)
        ],
    }


def _from_networkx(graph: Any, labels: Labels, is_timed: bool) -> Any:
    if is_timed:
        edges = (((u, v), own) for u, v, own in graph.edges(data=True))
        return _hif("directed" if graph.is_directed() else "asc", graph, edges, labels)
    names = {node: labels.add(node) for node in graph}
    rows = [(names[u], names[v], weight) for u, v, weight in graph.edges(data="weight")]
    if not graph.is_directed() and all(weight is None for _, _, weight in rows):
        return [*zip(names.values()), *(row[:2] for row in rows)]
    links = [{"source": u, "target": v, **_attributes({"weight": weight})} for u, v, weight in rows]
    return {"directed": graph.is_directed(), "nodes": [{"id": name} for name in names.values()], "links": links}


def _from_hypergraphx(hypergraph: Any, labels: Labels) -> dict[str, Any]:
    edges = hypergraph.get_edges()
    if "TemporalHypergraph" in _ancestry(hypergraph):
        rows = [(members, {"time": time}) for time, members in edges]
    else:
        rows = [(members, {}) for members in edges]
    weights = hypergraph.get_weights()
    if any(weight != 1 for weight in weights):
        rows = [(members, {**own, "weight": weight}) for (members, own), weight in zip(rows, weights, strict=True)]
    return _hif("undirected", hypergraph.get_nodes(), rows, labels)


def _from_groups(groups: Any, labels: Labels) -> list[list[int | str]]:
    def members(group: Any) -> Iterable[Hashable]:
        if isinstance(group, str | bytes):
            raise TypeError(f"the group {group!r} is no list of nodes")
        return sorted(group, key=repr) if isinstance(group, set | frozenset) else group

    kind = type(groups).__name__
    if kind != "EdgeView" and (isinstance(groups, Mapping) or kind.endswith("View")):
        raise TypeError(f"this {kind} can be read in several ways; give the graph itself, or a list of its groups")
    listed = [list(members(group)) for group in groups]
    distinct = {node for group in listed for node in group}
    if any(isinstance(node, Real) and not float(node).is_integer() for node in distinct):
        raise TypeError("these groups hold fractions, which would be nodes; give weights in a graph or a data frame")
    if len(distinct) <= 2 and any(len(group) > 2 for group in listed):
        raise TypeError("this looks like a matrix; make a graph of it, as with networkx.from_numpy_array")
    return [[labels.add(node) for node in group] for group in listed]


def _ancestry(value: object) -> set[str]:
    return {kind.__name__ for kind in type(value).__mro__}


def _document(source: Any, labels: Labels, is_timed: bool) -> Any:
    kinds = _ancestry(source)
    if kinds & {"DiHypergraph", "DirectedHypergraph", "MultiplexHypergraph"}:
        raise TypeError("the model has no directions and no layers; give a plain hypergraph")
    if "Graph" in kinds and hasattr(source, "is_multigraph"):
        return _from_networkx(source, labels, is_timed)
    if hasattr(source, "get_edges") and hasattr(source, "get_weights"):
        return _from_hypergraphx(source, labels)
    if hasattr(getattr(source, "edges", None), "members"):
        edges = ((members, source.edges[edge]) for edge, members in source.edges.members(dtype=dict).items())
        return _hif("asc" if "SimplicialComplex" in kinds else "undirected", source.nodes, edges, labels)
    if isinstance(source, Mapping) and "incidences" in list(source):
        return relabelled(source, labels.add)
    return _from_groups(source, labels)


class Structure:
    """A graph, a hypergraph, a list of groups or a data frame, as it is now.

    A call looks through its `complex` each time, since that may have changed. Pass this in its place to save that time.
    With `temporal`, the edges of a networkx graph keep their times.
    """

    def __init__(self, source: Any, temporal: bool = False) -> None:
        self.labels, self.is_graph = Labels(), "Graph" in _ancestry(source)
        self.header = has_header(source) if is_frame(source) else None
        try:
            if is_frame(source):
                self.text = as_csv(source, self.labels.add)
            else:
                self.text = to_json(_document(source, self.labels, temporal))
        except TypeError as error:
            raise InputError(f"`complex` must be {ACCEPTED}: {error}") from error
        self.name = file_name("complex", self.text, source)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file from which `simplicial rerun RESULT --complex PATH` repeats a result."""
        Path(path).write_bytes(self.text.encode())
