"""Adjacency and incidence matrices of NumPy and SciPy, or as lists of rows. Their nodes are numbered from 0."""

import math
from numbers import Real
from typing import Any, NamedTuple


class Matrix(NamedTuple):
    rows: int
    columns: int
    #: Those that are not 0, by their row and column.
    entries: dict[tuple[int, int], float]


def _is_number(value: object) -> bool:
    return isinstance(value, Real) or type(value).__name__ in ("bool", "bool_")


def _is_no_list_of_groups(rows: list[list[Any]], is_array: bool) -> bool:
    """A group names no node twice, and a node is no fraction."""
    if len(rows) != len(rows[0]):
        repeating = sum(len(set(row)) < len(row) for row in rows)
        return len(rows[0]) > 2 and repeating > len(rows) / 2 and all(0 in row for row in rows if len(set(row)) > 1)
    if len(rows) == 2 and not is_array:
        return False
    is_mirrored = all(row[i] == 0 and row == [other[i] for other in rows] for i, row in enumerate(rows))
    return is_mirrored or any(len(set(row)) < len(row) or any(value % 1 for value in row) for row in rows)


def matrix_in(source: Any, groups_in: str | None = None) -> Matrix | None:
    """Nothing for what is no matrix, such as an array with a group in each row."""
    if hasattr(source, "tocoo"):
        sparse = source.tocoo(copy=True)
        sparse.sum_duplicates()
        places = zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data.tolist(), strict=True)
        return Matrix(sparse.shape[0], sparse.shape[1], {(i, j): float(value) for i, j, value in places if value})
    is_array = getattr(source, "ndim", 0) == 2 and hasattr(source, "tolist")
    rows = source.tolist() if is_array else source
    if not isinstance(rows, list | tuple) or not rows:
        return None
    if not all(isinstance(row, list) and len(row) == len(rows[0]) > 0 and all(map(_is_number, row)) for row in rows):
        return None
    if not groups_in and not _is_no_list_of_groups(list(rows), is_array):
        return None
    entries = {(i, j): float(value) for i, row in enumerate(rows) for j, value in enumerate(row) if value}
    return Matrix(len(rows), len(rows[0]), entries)


def _weighted(weight: float, is_weighted: bool) -> dict[str, float]:
    return {"weight": weight} if is_weighted else {}


def _from_incidence(matrix: Matrix, groups_in: str) -> tuple[str, range, list[tuple[Any, Any]]]:
    if groups_in not in ("rows", "columns"):
        raise TypeError(f'`groups_in` must be "rows" or "columns", not {groups_in!r}')
    groups: dict[int, dict[int, float]] = {}
    for place, weight in matrix.entries.items():
        group, node = place if groups_in == "rows" else place[::-1]
        groups.setdefault(group, {})[node] = weight
    if any(len(set(members.values())) > 1 for members in groups.values()):
        raise TypeError("the members of a group have different weights, and the model has one for the group")
    is_weighted = set(matrix.entries.values()) != {1}
    edges = [(list(members), _weighted(max(members.values()), is_weighted)) for members in groups.values()]
    return "undirected", range(matrix.columns if groups_in == "rows" else matrix.rows), edges


def from_matrix(matrix: Matrix, groups_in: str | None) -> tuple[str, range, list[tuple[Any, Any]]]:
    """The kind of the structure in HIF, its nodes, and its groups with their attributes."""
    if not all(map(math.isfinite, matrix.entries.values())):
        raise TypeError("this matrix holds NaN or infinity; write 0 where there is no link")
    if groups_in:
        return _from_incidence(matrix, groups_in)
    if matrix.rows != matrix.columns:
        raise TypeError('this matrix is not square; if it is an incidence matrix, give `groups_in` "rows" or "columns"')
    arcs = {(i, j): weight for (i, j), weight in matrix.entries.items() if i != j}
    # A matrix of which one half was filled in is as good as the whole.
    if len({i < j for i, j in arcs}) > 1:
        if not all(math.isclose(weight, arcs.get((j, i), 0), rel_tol=1e-6) for (i, j), weight in arcs.items()):
            raise TypeError(
                "this matrix is not symmetric, and the model has no directions; add its transpose, "
                "or if it is an incidence matrix give `groups_in`"
            )
        arcs = {(i, j): weight for (i, j), weight in arcs.items() if i < j}
    is_weighted = set(arcs.values()) != {1}
    return "asc", range(matrix.rows), [(link, _weighted(weight, is_weighted)) for link, weight in arcs.items()]
