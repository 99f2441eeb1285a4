"""Reads matrices, and arrays and lists of edges, whose vertices are those that they name."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._checks import shown
from ._columns import as_array
from ._ends import from_columns
from ._network import Ids, Network, as_ids

#: So many of a matrix's cells tell whether it seems directed or weighted.
_GLANCE = 32


def from_sparse(matrix: Any) -> Network:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"graph must be a square matrix, not one of shape {matrix.shape}")
    rows = matrix.tocsr()
    count = rows.indptr[-1]
    is_edge = nonzero_cells(rows.data[:count])
    tails = np.repeat(np.arange(rows.shape[0], dtype=np.int32), np.diff(rows.indptr))
    heads = as_ids(rows.indices[:count][is_edge])
    return _from_cells(rows.shape[0], tails[is_edge], heads, rows.data[: min(count, _GLANCE)])


def _from_cells(size: int, tails: Ids, heads: Ids, first_cells: NDArray[Any]) -> Network:
    """Of a matrix's edges, row by row."""
    some = slice(None, None, len(tails) // _GLANCE + 1)
    starts, ends = (np.searchsorted(tails, heads[some], side) for side in ("left", "right"))
    are_mutual = (t in heads[a:b] for t, a, b in zip(tails[some], starts, ends, strict=True))
    return Network(
        size,
        tails,
        heads,
        direction="by_cells",
        seems_directed=not all(are_mutual),
        seems_weighted=bool(((first_cells != 0) & (first_cells != 1)).any()),
    )


def nonzero_cells(cells: NDArray[Any]) -> NDArray[np.bool_]:
    if cells.dtype.kind not in "biufc":
        raise TypeError(f"graph must be a matrix of numbers, not of {cells.dtype}")
    if cells.dtype.kind in "fc" and np.isnan(cells).any():
        raise ValueError("graph must not have NaN in its matrix")
    return np.asarray(cells != 0)


def from_array(given: NDArray[Any]) -> Network:
    if np.ma.is_masked(given):
        raise ValueError("graph must not have masked entries")
    array = np.asarray(given)
    _refuse_index(array.dtype.names)
    if array.ndim == 1 and (array.size == 0 or array.dtype.kind in "OV"):
        return from_pairs(array.tolist())
    if array.ndim != 2:
        raise ValueError(f"graph must have two dimensions, not shape {array.shape}")
    rows, columns = array.shape
    if _could_be_either(array):
        raise ValueError(
            f"graph, of shape {array.shape}, could be edges or a matrix: pass "
            "array[:, :2].tolist() for edges, or scipy.sparse.csr_array(array) for a matrix"
        )
    if columns == 2:
        return replace(from_ends(array.reshape(-1)), lists_contacts=True)
    if rows != columns:
        remedy = "array.T" if rows == 2 else "array[:, :2]"
        raise ValueError(
            f"graph, of shape {array.shape}, is neither pairs nor a square matrix: pass {remedy} "
            "if that holds the edges"
        )
    tails, heads = np.nonzero(nonzero_cells(array))
    return _from_cells(rows, as_ids(tails), as_ids(heads), array[tails[:_GLANCE], heads[:_GLANCE]])


def _refuse_index(fields: tuple[str, ...] | None) -> None:
    """pandas puts a frame's index first in its records."""
    if fields and fields[0].lower() == "index":
        raise ValueError(
            "graph has a frame's index in its rows: pass the frame, or use index=False"
        )


def _could_be_either(array: NDArray[Any]) -> bool:
    if array.dtype.kind not in "biuf":
        return False
    if array.shape == (3, 3):
        # Three edges with weights, unless it has the marks of a matrix.
        ends = array[:, :2]
        is_matrix = np.isin(array, (0, 1)).all() or (array == array.T).all()
        return bool(not is_matrix and array.diagonal().any() and (ends == np.round(ends)).all())
    return array.shape == (2, 2) or (array.shape[1] == 2 and array.dtype.kind == "b")


def from_pairs(pairs: Iterable[Any]) -> Network:
    rows = list(pairs)
    _refuse_index(getattr(rows[0], "_fields", None) if rows else None)
    ends: list[Any] = []
    for row in rows:
        is_row = isinstance(row, tuple | list | set | frozenset) or np.ndim(row) == 1
        # A third item is a weight, a key or NetworkX's data; three rows of three may be a matrix.
        has_extra = (
            isinstance(row, tuple)
            and len(row) == 3
            and (len(rows) != 3 or isinstance(row[2], Mapping) or isinstance(row[0], str))
        )
        if has_extra:
            ends += row[:2]
        elif is_row and len(row) == 2:
            ends += row.tolist() if isinstance(row, np.ndarray) else row
        else:
            raise (ValueError if is_row else TypeError)(
                f"graph must list pairs of vertices, not {shown(row)}; pass a matrix as a NumPy "
                "array, or edges without their weights"
            )
    network = from_ends(as_array(ends))
    network.seems_weighted = bool(rows) and len(rows[0]) == 3 and is_weight(rows[0][2])
    network.lists_contacts = not network.seems_weighted
    return network


def is_weight(data: object) -> bool:
    """Whether an edge's data is a weight, or has one."""
    return isinstance(data, numbers.Number) or (isinstance(data, Mapping) and "weight" in data)


def from_ends(ends: NDArray[Any]) -> Network:
    """Of the ends of each edge in turn."""
    if ends.dtype.kind == "f":
        # np.loadtxt makes floats of any ids.
        is_id = (ends == np.round(ends)) & (np.abs(ends) <= 2.0 ** (np.finfo(ends.dtype).nmant + 1))
        if not is_id.all():
            place = int(np.argmin(is_id))
            raise ValueError(
                f"graph has {ends[place]} in edge {place // 2}; a float names a vertex only if it "
                "is an exact integer"
            )
        ends = ends.astype(np.int64)
    return from_columns(ends[::2], ends[1::2], _core.Gaps.none)[0]
