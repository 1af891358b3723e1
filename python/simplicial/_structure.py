"""Python's graphs, hypergraphs and data frames, in the formats that the command reads. It imports no library."""

import hashlib
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ._child import to_json
from ._errors import InputError
from ._labels import Labels, relabelled
from ._matrix import from_matrix, matrix_in
from ._times import is_duration, spelt_duration

ACCEPTED = "a path, a list of groups, a networkx graph, an XGI or hypergraphx object, a matrix or a data frame"

#: The kind of a structure in HIF, its nodes, and its groups with their attributes.
Parts = tuple[str, Iterable[Hashable], Iterable[tuple[Any, Any]]]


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
        if is_duration(cell):
            return spelt_duration(cell)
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
        if is_duration(value):
            return spelt_duration(value)
        if isinstance(value, Integral):
            return int(value)
        return float(value) if isinstance(value, Real) and abs(float(value)) < float("inf") else str(value)

    return {key: plain(value) for key, value in attributes.items() if isinstance(key, str) and value is not None}


def _hif(parts: Parts, labels: Labels) -> dict[str, Any]:
    kind, nodes, edges = parts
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


def _from_networkx(graph: Any, labels: Labels) -> Any:
    names = {node: labels.add(node) for node in graph}
    rows = [(names[u], names[v], weight) for u, v, weight in graph.edges(data="weight")]
    if not graph.is_directed() and all(weight is None for _, _, weight in rows):
        return [*zip(names.values()), *(row[:2] for row in rows)]
    links = [{"source": u, "target": v, **_attributes({"weight": weight})} for u, v, weight in rows]
    return {"directed": graph.is_directed(), "nodes": [{"id": name} for name in names.values()], "links": links}


def _parts_of_hypergraphx(hypergraph: Any) -> Parts:
    edges = hypergraph.get_edges()
    if "TemporalHypergraph" in _ancestry(hypergraph):
        rows = [(members, {"time": time}) for time, members in edges]
    else:
        rows = [(members, {}) for members in edges]
    weights = hypergraph.get_weights()
    if any(weight != 1 for weight in weights):
        rows = [(members, {**own, "weight": weight}) for (members, own), weight in zip(rows, weights, strict=True)]
    return "undirected", hypergraph.get_nodes(), rows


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
        raise TypeError("this looks like a matrix, but its rows differ in length")
    return [[labels.add(node) for node in group] for group in listed]


def _ancestry(value: object) -> set[str]:
    return {kind.__name__ for kind in type(value).__mro__}


def _is_graph(source: Any) -> bool:
    return "Graph" in _ancestry(source) and hasattr(source, "is_multigraph")


def _parts_of(source: Any) -> Parts | None:
    """Of an object of networkx, hypergraphx or XGI."""
    kinds = _ancestry(source)
    if kinds & {"DiHypergraph", "DirectedHypergraph", "MultiplexHypergraph"}:
        raise TypeError("the model has no directions and no layers; give a plain hypergraph")
    if _is_graph(source):
        links = (((u, v), own) for u, v, own in source.edges(data=True))
        return "directed" if source.is_directed() else "asc", source, links
    if hasattr(source, "get_edges") and hasattr(source, "get_weights"):
        return _parts_of_hypergraphx(source)
    if hasattr(getattr(source, "edges", None), "members"):
        edges = ((members, source.edges[edge]) for edge, members in source.edges.members(dtype=dict).items())
        return "asc" if "SimplicialComplex" in kinds else "undirected", source.nodes, edges
    return None


def _snapshots_in(source: Any) -> list[Any] | None:
    """A list of graphs, hypergraphs or adjacency matrices is a structure over time."""
    if getattr(source, "ndim", 0) == 3:
        source = list(source)
    if not isinstance(source, list | tuple) or not source:
        return None
    return list(source) if _parts_of(source[0]) or getattr(source[0], "ndim", 0) == 2 else None


def _parts_over_time(snapshots: list[Any]) -> Parts:
    kinds, nodes, edges = set(), dict[Hashable, None](), list[tuple[Any, Any]]()
    for time, snapshot in enumerate(snapshots):
        matrix = matrix_in(snapshot)
        parts = from_matrix(matrix, None) if matrix else _parts_of(snapshot)
        if parts is None:
            raise TypeError(f"snapshot {time} is no graph, hypergraph or adjacency matrix, unlike the first")
        kinds.add(parts[0])
        nodes.update(dict.fromkeys(parts[1]))
        edges.extend((members, {"time": time, "weight": own.get("weight")}) for members, own in parts[2])
    # One node in the first and the last keeps them in the period, even if they have no link.
    edges.extend(([node], {"time": time}) for node in list(nodes)[:1] for time in (0, len(snapshots) - 1))
    return next(kind for kind in ("directed", "undirected", "asc") if kind in kinds), nodes, edges


def _document(source: Any, labels: Labels, is_timed: bool) -> Any:
    if _is_graph(source) and not is_timed:
        return _from_networkx(source, labels)
    if parts := _parts_of(source):
        return _hif(parts, labels)
    if isinstance(source, Mapping) and "incidences" in list(source):
        return relabelled(source, labels.add)
    return _from_groups(source, labels)


class Structure:
    """A graph, a hypergraph, a list of those over time, a list of groups, a matrix or a data frame, as it is now.

    A call looks through its `complex` each time, since that may have changed. Pass this in its place to save that time.
    With `temporal`, the edges of a networkx graph keep their times. `groups_in` says of an incidence matrix whether
    its "rows" or its "columns" are the groups.
    """

    def __init__(self, source: Any, temporal: bool = False, groups_in: str | None = None) -> None:
        self.labels = Labels()
        self.header = has_header(source) if is_frame(source) else None
        self.is_graph = self.is_matrix = self.has_snapshots = False
        #: Whether it lists its nodes in an order of its own, which a mask may follow.
        self.is_ordered = False
        try:
            given = list(source) if isinstance(source, Iterator) else source
            is_table = is_frame(given)
            self.text = as_csv(given, self.labels.add) if is_table else to_json(self._read(given, temporal, groups_in))
        except TypeError as error:
            raise InputError(f"`complex` must be {ACCEPTED}: {error}") from error
        self.name = file_name("complex", self.text, source)

    def _read(self, source: Any, temporal: bool, groups_in: str | None) -> Any:
        if snapshots := _snapshots_in(source):
            self.has_snapshots = self.is_ordered = True
            self.is_graph = _is_graph(snapshots[0]) or not _parts_of(snapshots[0])
            return _hif(_parts_over_time(snapshots), self.labels)
        if matrix := matrix_in(source, groups_in):
            self.is_matrix, self.is_ordered, self.is_graph = True, True, groups_in is None
            return _hif(from_matrix(matrix, groups_in), self.labels)
        self.is_graph, self.is_ordered = _is_graph(source), _parts_of(source) is not None
        return _document(source, self.labels, temporal)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file from which `simplicial rerun RESULT --complex PATH` repeats a result."""
        Path(path).write_bytes(self.text.encode())
