"""Reads a frame as the chooser, which all hosts share, says to."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import from_ends
from ._checks import as_text, printable, shown, warn
from ._columns import Columns, as_array, figures_of
from ._ends import as_objects, from_columns
from ._network import Integers, Network, Reals, as_ids

_PADDING = "".join(_core.padding)


@dataclass
class Layout:
    """What a frame holds, and in which columns."""

    frame: Columns
    kind: str
    places: list[int]
    #: Whether "NA" and the like name no vertex.
    expects_gaps: bool
    #: The column of figures that was asked for.
    figures: NDArray[Any] | None
    #: As in `Network`; and the column that declares each row's direction, if there is one.
    direction: str
    lists_contacts: bool
    direction_place: int | None
    is_weighted: bool
    has_times: bool
    #: Unless each row is one edge: the names, each edge's two and its row, and rows with a gap.
    edges: tuple[list[str], Integers, Integers, Integers, Integers] | None = None


@contextmanager
def _about_graph() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"graph: {error}") from None


def from_frame(frame: Columns) -> Network:
    return read_frame(layout_of(frame))[0]


def layout_of(frame: Columns, name: Hashable = None, *, has_figures: bool = False) -> Layout:
    """The column called `name` is not taken for an end."""
    titles = list(map(as_text, frame.names))
    figures = titles.index(as_text(name)) if name is not None and as_text(name) in titles else -1
    rows = _core.rows_to_sample(len(frame.rows), len(titles))
    with _about_graph():
        reading = _core.choose(
            titles,
            [list(map(as_text, frame.cells(i, rows).tolist())) for i in range(len(titles))],
            len(frame.rows),
            frame.levels == 1,
            frame.is_pivot,
            frame.given,
            figures,
            has_figures,
            lambda place: list(map(as_text, as_objects(frame.cells(place)).tolist())),
        )
    if reading["kind"] in ("header", "subheading"):
        below = frame.below_first_row(has_names=reading["kind"] == "header")
        return layout_of(below, name, has_figures=has_figures)
    return Layout(
        frame, figures=None if figures < 0 else figures_of(frame.columns[figures]), **reading
    )


def read_frame(layout: Layout) -> tuple[Network, Integers | None]:
    """The graph and, if its edges are in rows, the row of each."""
    frame, places = layout.frame, layout.places
    if layout.kind == "matrix":
        return from_matrix(frame, len(places))[0], None
    if layout.kind == "two_rows":
        columns = range(len(places), len(frame.names))
        return from_ends(np.concatenate([frame.cells(i) for i in columns])), None
    network, rows, gaps = _from_edges(layout)
    _warn_of_gaps(frame, gaps)
    network.seems_weighted, network.has_times = layout.is_weighted, layout.has_times
    network.direction, network.lists_contacts = layout.direction, layout.lists_contacts
    if layout.direction_place is not None:
        _declare_directions(network, frame.cells(layout.direction_place)[rows].tolist())
    return network, rows


def _declare_directions(network: Network, cells: list[Any]) -> None:
    said = {cell: _core.direction_in(as_text(cell)) for cell in dict.fromkeys(cells)}
    kinds = {network.direction if word == "unsaid" else word for word in said.values()}
    network.direction = (
        kinds.pop() if len(kinds) == 1 else min(kinds & {"unsaid"}, default="one_way")
    )
    if network.direction != "both_ways":
        network.goes_both_ways = np.array([said[cell] == "both_ways" for cell in cells], dtype=bool)


def with_numbers(values: list[Any], argument: str) -> list[Any]:
    """With a number in place of each text that spells one, such as "$1,250.00"."""
    texts = list(dict.fromkeys(value for value in values if isinstance(value, str)))
    if not texts:
        return values
    try:
        read = zip(texts, _core.read_numbers(list(map(as_text, texts))), strict=True)
    except ValueError as error:
        raise ValueError(f"{argument} {error}") from None
    known = {text: number for text, number in read if not np.isnan(number)}
    return [known.get(value, value) if isinstance(value, str) else value for value in values]


def _from_edges(layout: Layout) -> tuple[Network, Integers, Integers]:
    """The graph, each edge's row, and the rows that lack an end."""
    frame = layout.frame
    if layout.edges is None:
        first, second = (frame.columns[place] for place in layout.places)
        kind = _core.Gaps.expected if layout.expects_gaps else _core.Gaps.plain
        network, is_gap = from_columns(first, second, kind)
        lacks_end = is_gap[:, 0] | is_gap[:, 1]
        return network, np.flatnonzero(~lacks_end), np.flatnonzero(lacks_end)
    texts, tails, heads, rows, gaps = layout.edges
    # A vertex that fills a cell is the user's own object.
    cells = (as_objects(frame.cells(place)).tolist() for place in layout.places)
    own = {as_text(cell): cell for column in cells for cell in column if not isinstance(cell, str)}
    names = as_array([own.get(text, text) for text in texts])
    network = from_columns(names, names, _core.Gaps.plain)[0]
    network.tails, network.heads = network.tails[tails], network.tails[heads]
    return network, rows, gaps


def _warn_of_gaps(frame: Columns, rows: Integers) -> None:
    """Of the rows that lack an end, but are not blank."""
    is_filled = np.zeros(len(rows), dtype=bool)
    for place in range(frame.levels, len(frame.names) if len(rows) else 0):
        cells = frame.cells(place, rows.tolist()).tolist()
        is_filled |= [bool(as_text(cell).strip(_PADDING)) for cell in cells]
    if is_filled.any():
        first = f"row {printable(frame.rows[int(rows[is_filled][0])])}"
        warn(f"graph {_core.missing_ends(int(is_filled.sum()), as_text(first))}")


def from_matrix(
    frame: Columns, labels: int, keeps_cells: bool = False
) -> tuple[Network, Reals | None]:
    """The graph, and each edge's cell if those are to be kept."""
    rows = frame.cells(0).tolist() if labels else []
    columns = frame.names[labels:]
    cells = np.stack(
        [_ties(frame.cells(i), keeps_cells) for i in range(labels, len(frame.names))], axis=1
    )
    with _about_graph():
        names, ends, kept, direction = _core.matrix_graph(
            list(map(as_text, rows)),
            list(map(as_text, columns)),
            cells,
            frame.is_pivot,
            frame.given,
            keeps_cells,
        )
    given = {as_text(label): label for label in columns + rows}
    vertices = [given.get(name, name) for name in names]
    network = Network(
        len(names), as_ids(ends[::2]), as_ids(ends[1::2]), vertices, direction=direction
    )
    network.seems_weighted = bool(((cells[:2] > 0) & (cells[:2] != 1)).any())
    return network, kept


def _ties(cells: NDArray[Any], are_figures: bool) -> Reals:
    if cells.dtype.kind in "biuf":
        return cells.astype(float)
    texts = list(map(as_text, cells.tolist()))
    ties = {text: _core.as_tie(text.strip(_PADDING)) for text in dict.fromkeys(texts)}
    for text, tie in ties.items():
        if tie is None:
            raise ValueError(f"graph has {shown(text)} in its matrix; for edges, pass two columns")
    if are_figures:
        with_numbers(list(ties), "graph")
    blanks = {text: np.nan for text in ties if _core.is_absent(text.strip(_PADDING))}
    return np.array(list(map((ties | blanks).__getitem__, texts)), dtype=float)
