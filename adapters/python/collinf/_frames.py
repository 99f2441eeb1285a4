"""Reads a frame as the chooser, which all hosts share, says to."""

import inspect
import numbers
import re
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import from_ends, from_names, is_missing
from ._checks import printable, shown
from ._columns import Columns
from ._network import Network, Reals, as_ids

_PADDING = "".join(_core.padding)


def from_frame(frame: Columns) -> Network:
    return read_frame(frame, *layout_of(frame))


def layout_of(
    frame: Columns, *, has_figures: bool = False, is_no_matrix: bool = False
) -> tuple[str, list[int]]:
    """What the frame holds, and in which columns."""
    width = len(frame.names)
    rows = _core.rows_to_sample(len(frame.rows), width)
    kind, places, doubts = _core.choose(
        list(map(_text, frame.names)),
        [list(map(_text, frame.cells(place, rows).tolist())) for place in range(width)],
        len(frame.rows),
        frame.levels == 1,
        frame.is_pivot,
        is_no_matrix,
    )
    if kind == "unsure":
        raise ValueError(_with_advice(frame, *doubts[0]))
    # First, since a wrong guess may be why the rest fails.
    _warn_of(frame, doubts, has_figures)
    return kind, places


def read_frame(frame: Columns, kind: str, places: list[int]) -> Network:
    if kind == "matrix":
        return from_matrix(frame, len(places))[0]
    if kind == "two_rows":
        columns = range(len(places), len(frame.names))
        return from_ends(np.concatenate([frame.cells(i) for i in columns]))
    network = _from_edges(frame, places) if kind == "edges" else _from_lists(frame, places)
    network.seems_weighted = any(_text(name).lower() == "weight" for name in frame.names)
    return network


def _warn_of(frame: Columns, doubts: list[tuple[str, str, list[int]]], has_figures: bool) -> None:
    for problem, remedy, places in doubts:
        # With a figure for each edge, a weak tie is no longer taken for a full one.
        if not (has_figures and remedy in ("weight", "threshold")):
            warnings.warn(_with_advice(frame, problem, remedy, places), stacklevel=_callers_level())


def _text(value: object) -> str:
    """As it would stand in a file."""
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if is_missing(value) else _text(str(value))


def _with_advice(frame: Columns, problem: str, remedy: str, places: list[int]) -> str:
    names = [frame.names[place] for place in places]
    table = frame.code + (".reset_index()" if any(place < frame.levels for place in places) else "")
    advice = ""
    if remedy == "choose":
        advice = '; to choose the ends, call two columns "source" and "target", or pass them alone'
        advice += f", as in {table}[{names!r}]" if names else ""
    elif remedy == "lists":
        melted = f"{table}.melt({names[:1]!r}, {names[1:]!r})[{[names[0], 'value']!r}].dropna()"
        advice = f"; for a vertex and its neighbours pass {melted}, or else the ends' two columns"
    elif remedy == "weight":
        cells = frame.cells(places[0])
        test = " > 0"
        if cells.dtype.kind not in "biuf":
            values = dict.fromkeys(cells.tolist())
            test = f".isin({shown([v for v in values if _core.as_tie(_text(v).strip(_PADDING))])})"
        advice = f"; keep only the ties, as in {table}[{table}[{names[0]!r}]{test}]"
    elif remedy == "threshold":
        advice = "; set weak ties to 0"
    return f"graph: {problem}{advice}" if advice else f"graph {problem}"


def _callers_level() -> int:
    """Of the nearest code outside this package, for `warnings.warn`."""
    level, caller = 0, inspect.currentframe()
    while caller and caller.f_globals.get("__package__") == __package__:
        level, caller = level + 1, caller.f_back
    return level


def _from_edges(frame: Columns, places: Sequence[int]) -> Network:
    pair = [frame.cells(place) for place in places]
    # A common type would round large integers.
    if pair[0].dtype != pair[1].dtype:
        pair = [column.astype(object) for column in pair]
    ends = np.stack(pair, axis=1).reshape(-1)
    if ends.dtype.kind in "OU":
        return _from_names(frame, ends.tolist())
    if ends.dtype.kind in "fmM" and np.isnan(ends).any():
        raise _missing_end(frame, int(np.isnan(ends).argmax()))
    return from_ends(ends)


def _missing_end(frame: Columns, end: int) -> ValueError:
    return ValueError(f"graph has a missing end in row {printable(frame.rows[end // 2])}")


def _from_lists(frame: Columns, places: Sequence[int]) -> Network:
    ends: list[Any] = []
    for row, cells in enumerate(zip(*(frame.cells(i).tolist() for i in places), strict=True)):
        # pandas makes floats of the integers in a column with gaps.
        owner, *others = (int(c) if isinstance(c, float) and c.is_integer() else c for c in cells)
        if not _text(owner).strip(_PADDING):
            raise _missing_end(frame, 2 * row)
        neighbors = [other for other in others if not _core.is_absent(_text(other).strip(_PADDING))]
        # A loop keeps a vertex that names nobody.
        for neighbor in neighbors or [owner]:
            ends += owner, neighbor
    return _from_names(frame, ends)


def _from_names(frame: Columns, ends: list[Any]) -> Network:
    """As in a file, padding does not count, and 1 is "1"."""
    try:
        names = {n: n.strip(_PADDING) if isinstance(n, str) else n for n in dict.fromkeys(ends)}
    except TypeError as error:
        raise TypeError(f"graph must have hashable vertices: {error}") from None
    for given, name in names.items():
        if is_missing(name) or name == "":
            raise _missing_end(frame, next(i for i, end in enumerate(ends) if end is given))
    texts = {name for name in names.values() if isinstance(name, str)}
    figures = (
        {name: _text(name) for name in names if isinstance(name, numbers.Real)} if texts else {}
    )
    if not texts.isdisjoint(figures.values()):
        names |= figures
        if all(re.fullmatch("0|-?[1-9][0-9]{0,99}", _text(name)) for name in names.values()):
            names = {given: int(name) for given, name in names.items()}
    if any(name is not given for given, name in names.items()):
        ends = list(map(names.__getitem__, ends))
    return from_names(ends)


def from_matrix(
    frame: Columns, labels: int, keeps_cells: bool = False
) -> tuple[Network, Reals | None]:
    """The graph, and each edge's cell if those are to be kept."""
    rows = frame.cells(0).tolist() if labels else []
    columns = frame.names[labels:]
    cells = np.stack([_ties(frame.cells(i)) for i in range(labels, len(frame.names))], axis=1)
    try:
        names, ends, kept, doubts = _core.matrix_graph(
            list(map(_text, rows)), list(map(_text, columns)), cells, frame.is_pivot, keeps_cells
        )
    except ValueError as error:
        raise ValueError(f"graph: {error}") from None
    _warn_of(frame, doubts, keeps_cells)
    given = {_text(label): label for label in columns + rows}
    vertices = [given.get(name, name) for name in names]
    network = Network(len(names), as_ids(ends[::2]), as_ids(ends[1::2]), vertices)
    network.seems_weighted = bool(((cells[:2] > 0) & (cells[:2] != 1)).any())
    return network, kept


def _ties(cells: NDArray[Any]) -> Reals:
    if cells.dtype.kind in "biuf":
        return cells.astype(float)
    texts = list(map(_text, cells.tolist()))
    ties = {text: _core.as_tie(text.strip(_PADDING)) for text in dict.fromkeys(texts)}
    for text, tie in ties.items():
        if tie is None:
            raise ValueError(f"graph has {shown(text)} in its matrix; for edges, pass two columns")
    return np.array([ties[text] for text in texts], dtype=float)
