"""Reads a frame as the chooser, which all hosts share, says to."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import from_ends
from ._checks import as_text, printable, shown, warn
from ._columns import Columns
from ._ends import as_objects, from_columns
from ._network import Network, Reals, as_ids

Mask: TypeAlias = NDArray[np.bool_]

_PADDING = "".join(_core.padding)


@dataclass
class Layout:
    """What a frame holds, and in which columns."""

    frame: Columns
    kind: str
    places: list[int]
    #: Whether "NA" and the like name no vertex.
    expects_gaps: bool
    #: The column of figures that was asked for, which `frame` lacks.
    figures: NDArray[Any] | None
    #: As in `Network`; and the column that declares each row's direction, if there is one.
    direction: str
    lists_contacts: bool
    direction_place: int | None
    is_weighted: bool


def from_frame(frame: Columns) -> Network:
    return read_frame(layout_of(frame))[0]


def layout_of(whole: Columns, name: str | None = None, *, has_figures: bool = False) -> Layout:
    """The chooser does not see the column called `name`, so it cannot take that for an end."""
    titles = list(map(str, whole.names))
    figures = titles.index(name) if name in titles else None
    frame = whole if figures is None else whole.without(figures)
    width = len(frame.names)
    rows = _core.rows_to_sample(len(frame.rows), width)
    reading = _core.choose(
        list(map(as_text, frame.names)),
        [list(map(as_text, frame.cells(place, rows).tolist())) for place in range(width)],
        len(frame.rows),
        frame.levels == 1,
        frame.is_pivot,
        figures is not None,
    )
    kind, doubts = reading["kind"], reading.pop("doubts")
    if kind in ("header", "subheading"):
        below = whole.below_first_row(has_names=kind == "header" and figures is None)
        return layout_of(below, name, has_figures=has_figures)
    if kind == "unsure":
        raise ValueError(_with_advice(frame, *doubts[0]))
    # First, since a wrong guess may be why the rest fails.
    _warn_of(frame, doubts, has_figures)
    return Layout(frame, figures=None if figures is None else whole.cells(figures), **reading)


def read_frame(layout: Layout) -> tuple[Network, Mask | None]:
    """The graph and, if each edge is a row, which rows are edges."""
    frame, places = layout.frame, layout.places
    if layout.kind == "matrix":
        return from_matrix(frame, len(places))[0], None
    if layout.kind == "two_rows":
        columns = range(len(places), len(frame.names))
        return from_ends(np.concatenate([frame.cells(i) for i in columns])), None
    network, is_edge = _from_edges(layout) if layout.kind == "edges" else _from_lists(layout)
    network.seems_weighted = layout.is_weighted
    network.direction, network.lists_contacts = layout.direction, layout.lists_contacts
    if layout.direction_place is not None and is_edge is not None:
        _declare_directions(network, frame.cells(layout.direction_place)[is_edge].tolist())
    return network, is_edge


def _declare_directions(network: Network, cells: list[Any]) -> None:
    said = {cell: _core.direction_in(as_text(cell)) for cell in dict.fromkeys(cells)}
    kinds = {network.direction if word == "unsaid" else word for word in said.values()}
    network.direction = (
        kinds.pop() if len(kinds) == 1 else min(kinds & {"unsaid"}, default="one_way")
    )
    if network.direction != "both_ways":
        network.goes_both_ways = np.array([said[cell] == "both_ways" for cell in cells], dtype=bool)


def _warn_of(
    frame: Columns, doubts: list[tuple[str, str, list[int], str]], has_figures: bool
) -> None:
    for doubt in doubts:
        # With a figure for each edge, a weak tie is no longer taken for a full one.
        if not (has_figures and doubt[1] in ("weight", "threshold")):
            warn(_with_advice(frame, *doubt))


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


def _tie_test(cells: NDArray[Any]) -> str:
    """Code that is true of the cells with a tie."""
    if cells.dtype.kind in "biuf":
        return ".abs() > 0" if (cells < 0).any() else " > 0"
    values = dict.fromkeys(cells.tolist())
    return f".isin({shown([v for v in values if _core.as_tie(as_text(v).strip(_PADDING))])})"


def _with_advice(frame: Columns, problem: str, remedy: str, places: list[int], mark: str) -> str:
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
        test = _tie_test(frame.cells(places[0]))
        advice = f"; keep only the ties, as in {table}[{table}[{names[0]!r}]{test}]"
    elif remedy == "threshold":
        advice = "; set weak ties to 0"
    elif remedy == "split":
        split = f'.astype("string").map(lambda cell: cell.split({mark!r}), na_action="ignore")'
        exploded = "".join(f".explode({name!r})" for name in names)
        advice = f"; if they do, pass {table}[{names!r}]{split}{exploded}.reset_index(drop=True)"
    elif remedy == "two_mode":
        advice = f'; to keep them apart, pass {table}[{names!r}].astype("string").radd(["r", "c"])'
    elif remedy == "pivot":
        advice = "; if they do, pass {}.pivot(index={!r}, columns={!r}, values={!r})".format(
            table, *names
        )
    elif remedy == "no_header":
        advice = "; read the file again with header=None, or your reader's word for no header"
    return f"graph: {problem}{advice}" if advice else f"graph {problem}"


def _from_edges(layout: Layout) -> tuple[Network, Mask]:
    first, second = (layout.frame.columns[place] for place in layout.places)
    gaps = _core.Gaps.expected if layout.expects_gaps else _core.Gaps.plain
    network, is_gap = from_columns(first, second, gaps)
    _warn_of_gaps(layout, is_gap)
    return network, ~(is_gap[:, 0] | is_gap[:, 1])


def _from_lists(layout: Layout) -> tuple[Network, None]:
    owners, *lists = (as_objects(layout.frame.cells(place)) for place in layout.places)
    others = np.stack(lists, axis=1).reshape(-1)
    others[[_core.is_absent(as_text(other).strip(_PADDING)) for other in others]] = None
    network, is_gap = from_columns(np.repeat(owners, len(lists)), others, _core.Gaps.plain)
    _warn_of_gaps(layout, is_gap[:: len(lists), :1])
    return network, None


def _warn_of_gaps(layout: Layout, is_gap: Mask) -> None:
    """Of the rows that lack an end, but are not blank."""
    if not is_gap.any():
        return
    frame = layout.frame
    is_blank = np.asarray(is_gap.all(axis=1))
    for place in range(frame.levels, len(frame.names)):
        rows = np.flatnonzero(is_blank).tolist()
        is_blank[rows] = [not as_text(c).strip(_PADDING) for c in frame.cells(place, rows).tolist()]
    lacking = np.flatnonzero(is_gap.any(axis=1) & ~is_blank)
    if lacking.size:
        first = f"row {printable(frame.rows[int(lacking[0])])}"
        _warn_of(frame, [(_core.missing_ends(lacking.size, as_text(first)), "none", [], "")], False)


def from_matrix(
    frame: Columns, labels: int, keeps_cells: bool = False
) -> tuple[Network, Reals | None]:
    """The graph, and each edge's cell if those are to be kept."""
    rows = frame.cells(0).tolist() if labels else []
    columns = frame.names[labels:]
    cells = np.stack(
        [_ties(frame.cells(i), keeps_cells) for i in range(labels, len(frame.names))], axis=1
    )
    try:
        names, ends, kept, doubts, direction = _core.matrix_graph(
            list(map(as_text, rows)),
            list(map(as_text, columns)),
            cells,
            frame.is_pivot,
            keeps_cells,
        )
    except ValueError as error:
        raise ValueError(f"graph: {error}") from None
    _warn_of(frame, doubts, keeps_cells)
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
