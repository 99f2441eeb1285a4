"""Reads the time of each contact."""

import datetime
from typing import Any

import numpy as np

from . import _core
from ._checks import as_text, check_word, is_missing, shown
from ._figures import Edges, as_figures, edges_with_cells
from ._network import Reals


def edges_with_times(graph: Any, given: Any, date_order: str | None) -> tuple[Edges, Reals, bool]:
    """With whether the times are dates, which are then in seconds."""
    orders = ("dmy", "mdy", "ymd")
    order = "" if date_order is None else check_word(date_order, "date_order", orders)
    edges, cells = edges_with_cells(graph, given, "time")
    kind = cells.dtype.kind if isinstance(cells, np.ndarray) else "O"
    if kind in "mM":
        elapsed = cells - np.datetime64(0, "s") if kind == "M" else cells
        return edges, elapsed / np.timedelta64(1, "s"), True
    if kind in "biuf" or set(map(type, cells)) <= {int, float}:
        return edges, as_figures(edges, cells, "time"), False
    listed = list(cells)
    places = {cell: place for place, cell in enumerate(dict.fromkeys(map(_hashable, listed)))}
    times, are_dates, fault = _core.read_times(list(map(_spelled, places)), order)
    by_edge = np.fromiter((places[_hashable(cell)] for cell in listed), np.intp, len(listed))
    if fault is not None:
        edge = int(np.argmax(by_edge == fault))
        raise ValueError(
            "time must be all numbers, or all dates such as 2024-03-01 09:05, but "
            f"{edges.label(edge)} has {shown(listed[edge])}"
        )
    return edges, times[by_edge], are_dates


def _hashable(cell: Any) -> Any:
    return None if is_missing(cell) else cell if cell.__hash__ else repr(cell)


def _spelled(cell: Any) -> str:
    if isinstance(cell, datetime.timedelta):
        cell = datetime.datetime(1970, 1, 1) + cell
    return as_text(cell)
