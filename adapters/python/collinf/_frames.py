"""Reads a frame as the chooser, which all hosts share, says to."""

import numbers
import re
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import from_ends, from_names, is_missing
from ._checks import printable, shown, warn
from ._columns import Columns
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
        list(map(_text, frame.names)),
        [list(map(_text, frame.cells(place, rows).tolist())) for place in range(width)],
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
    network.seems_weighted = any(_text(name).lower() == "weight" for name in frame.names)
    network.direction, network.lists_contacts = layout.direction, layout.lists_contacts
    if layout.direction_place is not None and is_edge is not None:
        _declare_directions(network, frame.cells(layout.direction_place)[is_edge].tolist())
    return network, is_edge


def _declare_directions(network: Network, cells: list[Any]) -> None:
    said = {cell: _core.direction_in(_text(cell)) for cell in dict.fromkeys(cells)}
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


def _text(value: object) -> str:
    """As it would stand in a file."""
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if is_missing(value) else _text(str(value))


def with_numbers(values: list[Any], argument: str) -> list[Any]:
    """With a number in place of each text that spells one, such as "$1,250.00"."""
    texts = list(dict.fromkeys(value for value in values if isinstance(value, str)))
    if not texts:
        return values
    try:
        read = zip(texts, _core.read_numbers(list(map(_text, texts))), strict=True)
    except ValueError as error:
        raise ValueError(f"{argument} {error}") from None
    known = {text: number for text, number in read if not np.isnan(number)}
    return [known.get(value, value) if isinstance(value, str) else value for value in values]


def _tie_test(cells: NDArray[Any]) -> str:
    """Code that is true of the cells with a tie."""
    if cells.dtype.kind in "biuf":
        return ".abs() > 0" if (cells < 0).any() else " > 0"
    values = dict.fromkeys(cells.tolist())
    return f".isin({shown([v for v in values if _core.as_tie(_text(v).strip(_PADDING))])})"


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
    pair = [layout.frame.cells(place) for place in layout.places]
    # A common type would round large integers.
    if pair[0].dtype != pair[1].dtype:
        pair = [_as_objects(column) for column in pair]
    ends = np.stack(pair, axis=1)
    network, is_gap = _from_rows(ends, layout.expects_gaps)
    _warn_of_gaps(layout, is_gap)
    return network, ~(is_gap[:, 0] | is_gap[:, 1])


def _from_lists(layout: Layout) -> tuple[Network, None]:
    owners, *lists = (_as_objects(layout.frame.cells(place)) for place in layout.places)
    ends = np.stack([np.repeat(owners, len(lists)), np.stack(lists, axis=1).reshape(-1)], axis=1)
    ends[[_core.is_absent(_text(other).strip(_PADDING)) for other in ends[:, 1]], 1] = None
    network, is_gap = _from_rows(ends, expects_gaps=False)
    _warn_of_gaps(layout, is_gap[:: len(lists), :1])
    return network, None


def _as_objects(cells: NDArray[Any]) -> NDArray[Any]:
    """pandas makes floats of the integers in a column with gaps, and this undoes it."""
    objects = cells.astype(object)
    if cells.dtype.kind == "f":
        is_whole = np.isfinite(cells) & (cells == np.round(cells))
        is_exact = np.abs(cells) <= 2.0 ** (np.finfo(cells.dtype).nmant + 1)
        if (is_whole & ~is_exact).any():
            raise ValueError(
                f"graph has {cells[is_whole & ~is_exact][0]}, a float too large to be an exact id; "
                'read the column as "Int64" or as strings'
            )
        objects[is_whole] = cells[is_whole].astype(np.int64)
    return objects


def _from_rows(ends: NDArray[Any], expects_gaps: bool) -> tuple[Network, Mask]:
    """The graph, in which a row with one end gives only a vertex; and where the gaps are."""
    if ends.dtype.kind not in "OU":
        is_gap = np.isnan(ends) if ends.dtype.kind in "fmM" else np.zeros(ends.shape, dtype=bool)
        if not is_gap.any():
            return from_ends(ends.reshape(-1)), is_gap
        network = from_ends(_with_loops(ends, is_gap))
    else:
        listed = ends.reshape(-1).tolist()
        names = _names_of(listed, expects_gaps)
        is_gap = np.zeros(ends.shape, dtype=bool)
        if not any(name is None for name in names.values()):
            return _from_names(listed, names), is_gap
        # NaN is not equal to itself, so the dict finds it by its identity.
        is_gap = np.array([names[end] is None for end in listed]).reshape(ends.shape)
        names = {given: name for given, name in names.items() if name is not None}
        network = _from_names(_with_loops(ends, is_gap).tolist(), names)
    is_edge = ~is_gap[~is_gap.all(axis=1)].any(axis=1)
    return replace(network, tails=network.tails[is_edge], heads=network.heads[is_edge]), is_gap


def _with_loops(ends: NDArray[Any], is_gap: Mask) -> NDArray[Any]:
    """A loop in place of each row with one end, so that this keeps its place among the vertices."""
    return np.asarray(np.where(is_gap, ends[:, ::-1], ends)[~is_gap.all(axis=1)].reshape(-1))


def _warn_of_gaps(layout: Layout, is_gap: Mask) -> None:
    """Of the rows that lack an end, but are not blank."""
    if not is_gap.any():
        return
    frame = layout.frame
    is_blank = np.asarray(is_gap.all(axis=1))
    for place in range(frame.levels, len(frame.names)):
        rows = np.flatnonzero(is_blank).tolist()
        is_blank[rows] = [not _text(c).strip(_PADDING) for c in frame.cells(place, rows).tolist()]
    lacking = np.flatnonzero(is_gap.any(axis=1) & ~is_blank)
    if lacking.size:
        first = f"row {printable(frame.rows[int(lacking[0])])}"
        _warn_of(frame, [(_core.missing_ends(lacking.size, _text(first)), "none", [], "")], False)


def _names_of(ends: list[Any], expects_gaps: bool) -> dict[Any, Any]:
    """Each distinct end without its padding, as in a file; None for a gap."""
    try:
        names = {n: n.strip(_PADDING) if isinstance(n, str) else n for n in dict.fromkeys(ends)}
    except TypeError as error:
        raise TypeError(f"graph must have hashable vertices: {error}") from None
    for given, name in names.items():
        if _core.is_gap(_text(name), expects_gaps) if isinstance(name, str) else is_missing(name):
            names[given] = None
    return names


def _from_names(ends: list[Any], names: dict[Any, Any]) -> Network:
    """As in a file, 1 is "1"."""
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
    cells = np.stack(
        [_ties(frame.cells(i), keeps_cells) for i in range(labels, len(frame.names))], axis=1
    )
    try:
        names, ends, kept, doubts, direction = _core.matrix_graph(
            list(map(_text, rows)), list(map(_text, columns)), cells, frame.is_pivot, keeps_cells
        )
    except ValueError as error:
        raise ValueError(f"graph: {error}") from None
    _warn_of(frame, doubts, keeps_cells)
    given = {_text(label): label for label in columns + rows}
    vertices = [given.get(name, name) for name in names]
    network = Network(
        len(names), as_ids(ends[::2]), as_ids(ends[1::2]), vertices, direction=direction
    )
    network.seems_weighted = bool(((cells[:2] > 0) & (cells[:2] != 1)).any())
    return network, kept


def _ties(cells: NDArray[Any], are_figures: bool) -> Reals:
    if cells.dtype.kind in "biuf":
        return cells.astype(float)
    texts = list(map(_text, cells.tolist()))
    ties = {text: _core.as_tie(text.strip(_PADDING)) for text in dict.fromkeys(texts)}
    for text, tie in ties.items():
        if tie is None:
            raise ValueError(f"graph has {shown(text)} in its matrix; for edges, pass two columns")
    if are_figures:
        with_numbers(list(ties), "graph")
    blanks = {text: np.nan for text in ties if _core.is_absent(text.strip(_PADDING))}
    return np.array(list(map((ties | blanks).__getitem__, texts)), dtype=float)
