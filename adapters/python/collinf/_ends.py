"""Numbers the vertices in two columns of ends, by the table of names that all hosts share."""

import contextlib
import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._checks import as_text, is_missing, warn
from ._columns import arrow_strings, cells_of
from ._network import Ids, Network, as_ids


def from_columns(first: Any, second: Any, gaps: _core.Gaps) -> tuple[Network, NDArray[np.bool_]]:
    """The graph, in which a row with one end gives only a vertex; and each row's two gaps."""
    names, ends, are_integers, twins = _numbered(first, second, gaps)
    # In a list of pairs, the names are the user's own objects.
    if twins and gaps != _core.Gaps.none:
        warn(f"graph: {twins}")
    ends = ends.reshape(-1, 2)
    is_gap = ends < 0
    if is_gap.any():
        ends = ends[~is_gap.any(axis=1)]
    tails, heads = as_ids(ends[:, 0]), as_ids(ends[:, 1])
    network = Network(len(names), tails, heads, names, has_integer_names=are_integers)
    is_counted = are_integers and len(names) > 0 and (names[0], names[-1]) == (0, len(names) - 1)
    network.hides_order = gaps != _core.Gaps.none or not is_counted
    return network, is_gap


def _numbered(first: Any, second: Any, gaps: _core.Gaps) -> tuple[Any, Ids, bool, str]:
    streams = arrow_strings(first), arrow_strings(second)
    if None not in streams and (found := _core.number_texts(*streams, gaps)):
        return found
    columns = [_plainest(column) for column in (first, second)]
    ids = [_as_integers(column) for column in columns]
    if ids[0] is not None and ids[1] is not None:
        is_gap = np.stack([cells != cells for cells in columns], axis=1).reshape(-1)
        return *_core.number_integers(ids[0], ids[1], is_gap if is_gap.any() else None), True, ""
    cells = [tuple(as_objects(column).tolist()) for column in columns]
    return _core.number_texts(cells[0], cells[1], gaps) or _of_objects(cells, gaps)


def _plainest(column: Any) -> NDArray[Any]:
    """Python's own integers become NumPy's, which are numbered without being spelled."""
    cells = cells_of(column)
    if cells.dtype.kind == "O" and all(type(cell) is int for cell in cells):
        with contextlib.suppress(OverflowError):
            return cells.astype(np.int64)
    return cells


def _as_integers(cells: NDArray[Any]) -> NDArray[np.int64] | None:
    """None unless all that are not NaN fit in 64 bits."""
    if cells.dtype.kind == "f":
        cells = np.where(np.isnan(cells), 0, cells)
        if not _are_exact_ids(cells).all():
            return None
    elif cells.dtype.kind not in "iu" or cells.max(initial=0) > np.iinfo(np.int64).max:
        return None
    return np.ascontiguousarray(cells, dtype=np.int64)


def _are_exact_ids(cells: NDArray[Any]) -> NDArray[np.bool_]:
    """pandas makes floats of the integers in a column with gaps."""
    is_whole = np.isfinite(cells) & (cells == np.round(cells))
    is_rounded = is_whole & (np.abs(cells) > 2.0 ** (np.finfo(cells.dtype).nmant + 1))
    if is_rounded.any():
        raise ValueError(
            f"graph has {cells[is_rounded][0]}, a float too large to be an exact id; "
            'read the column as "Int64" or as strings'
        )
    return np.asarray(is_whole)


def as_objects(cells: NDArray[Any]) -> NDArray[Any]:
    """With integers in place of whole floats."""
    objects = cells.astype(object, copy=False)
    if cells.dtype.kind == "f":
        is_whole = _are_exact_ids(cells)
        objects[is_whole] = cells[is_whole].astype(np.int64)
    return objects


def _of_objects(cells: list[tuple[Any, ...]], gaps: _core.Gaps) -> tuple[Any, Ids, bool, str]:
    """As in a file, 1 is "1". Any other object, such as a tuple, is only itself."""
    try:
        # NaN is not equal to itself, so the dict finds it by its identity.
        texts = dict.fromkeys(cells[0] + cells[1], "")
    except TypeError as error:
        raise TypeError(f"graph must have hashable vertices: {error}") from None
    objects: dict[str, Any] = {}
    for place, cell in enumerate(texts):
        if is_missing(cell):
            if gaps == _core.Gaps.none:
                raise ValueError(f"graph has an edge with a missing end, {cell}")
            continue
        is_text = isinstance(cell, str) and as_text(cell) == cell
        text = as_text(cell) if is_text or isinstance(cell, numbers.Real) else f"\0{place}"
        texts[cell] = str(text)
        if not is_text:
            objects[text] = cell
    first, second = (tuple(map(texts.__getitem__, side)) for side in cells)
    found = _core.number_texts(first, second, gaps)
    assert found is not None
    names, ends, are_integers, twins = found
    if are_integers and objects:
        return [objects.get(name, _as_int(name)) for name in names], ends, True, twins
    # Where 1 and "1" both occur, every number is named as text.
    if any(isinstance(cell, str) and cell in objects for cell in texts):
        objects = {text: cell for text, cell in objects.items() if text.startswith("\0")}
    return [objects.get(name, name) for name in names], ends, are_integers, twins


def _as_int(digits: str) -> int | str:
    """Leading zeros make another id, and Python refuses to convert thousands of digits."""
    return int(digits) if len(digits) < 100 and str(int(digits)) == digits else digits
