"""Reads pandas frames: lists of edges, or matrices with labels."""

from typing import Any

import numpy as np

from ._arrays import from_ends, nonzero_cells
from ._network import Network, as_ids

_HOW = 'call the columns of an edge\'s ends "source" and "target", or pass those two alone'


def from_frame(frame: Any) -> Network:
    words = [str(column).lower() for column in frame.columns]
    for first, second in (("source", "target"), ("from", "to")):
        if first in words and second in words:
            return _from_columns(frame, words.index(first), words.index(second))
    if _is_labelled_matrix(frame):
        return _from_matrix(frame)
    if len(words) < 2:
        raise ValueError(f"graph must have two columns, an edge's ends, not {len(words)}")
    if _looks_like_matrix(frame) or _looks_like_matrix(frame.iloc[:, 1:], least_columns=3):
        raise ValueError(
            f"graph could be edges or a matrix: for edges, {_HOW}; for a matrix, give its index "
            "and columns the same labels, or pass frame.to_numpy()"
        )
    if len(words) > 2 and _starts_with_attribute(frame):
        raise ValueError(f"graph seems not to have an edge's ends in its first two columns: {_HOW}")
    return _from_columns(frame, 0, 1)


def _is_numeric(frame: Any) -> bool:
    return all(dtype.kind in "biuf" for dtype in frame.dtypes)


def _is_labelled_matrix(frame: Any) -> bool:
    if not _is_numeric(frame) or frame.empty:
        return False
    if frame.index.name is not None and frame.columns.name is not None:
        return True  # From crosstab or pivot.
    # read_csv reads a row's label as a number, and a column's as text.
    labels = sorted(map(str, frame.columns))
    if len(frame) != len(labels) or sorted(map(str, frame.index)) != labels:
        return False
    # Default labels say nothing, and two or three rows of edges have them too.
    cells = frame.to_numpy()
    is_small = labels in (["0", "1"], ["0", "1", "2"])
    return not is_small or bool((cells == cells.T).all() and not cells.diagonal().any())


def _looks_like_matrix(frame: Any, least_columns: int = 2) -> bool:
    """The first columns of a list of edges hold vertices, which are seldom 0 and hardly both."""
    rows, columns = frame.shape
    if columns < least_columns or rows < 2 or not _is_numeric(frame):
        return False
    is_empty = (frame.iloc[:, :3].isna() | (frame.iloc[:, :3] == 0)).to_numpy(dtype=bool)
    if columns == 2:
        return bool(rows == 2 and list(frame.columns) == [0, 1])
    is_sparse = (is_empty.mean(axis=0) >= 0.2).all()
    has_many = columns > 4 or (is_empty[:, 0] & is_empty[:, 1]).any()
    return bool((is_sparse and has_many) or frame.isin([0, 1]).all(axis=None))


def _starts_with_attribute(frame: Any) -> bool:
    """An edge's two ends draw on one set of names; times and row numbers do not."""
    if frame.dtypes.iloc[0].kind in "mM" or str(frame.columns[0]).startswith("Unnamed: "):
        return True
    first, second, third = (set(frame.iloc[:100_000, i].astype(str)) for i in range(3))
    early = len(first & second) / max(len(first | second), 1)
    late = len(second & third) / max(len(second | third), 1)
    return late > 0.3 and late > 3 * early


def _from_columns(frame: Any, first: int, second: int) -> Network:
    pair = frame.iloc[:, [first, second]]
    is_missing = pair.isna().any(axis=1).to_numpy()
    if is_missing.any():
        raise ValueError(f"graph has a missing end in row {frame.index[is_missing][0]}")
    columns = [pair.iloc[:, i].to_numpy() for i in range(2)]
    # A common type would round large integers.
    if columns[0].dtype != columns[1].dtype or columns[0].dtype.kind in "mM":
        columns = [pair.iloc[:, i].to_numpy(dtype=object) for i in range(2)]
    return from_ends(np.stack(columns, axis=1).reshape(-1))


def _from_matrix(frame: Any) -> Network:
    if frame.index.has_duplicates or frame.columns.has_duplicates:
        raise ValueError("graph repeats a label of its matrix")
    names = frame.index.tolist()
    # A label may be 1 on one side, and 1.0 or "1" on the other.
    index = {key: i for i, name in enumerate(names) for key in (str(name), name)}
    columns = []
    for name in frame.columns.tolist():
        columns.append(index.get(name, index.get(str(name), len(names))))
        if columns[-1] == len(names):
            names.append(name)
    places = as_ids(columns)
    tails, heads = np.nonzero(nonzero_cells(frame.to_numpy(dtype=float, na_value=np.nan)))
    return Network(len(names), as_ids(tails), places[heads], names)
