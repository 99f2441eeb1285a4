"""Reads a graph's edges one by one, with a figure for each: an exposure or a probability."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ._arrays import from_array, from_ends, from_pairs, from_sparse
from ._checks import is_from, is_missing, printable, shown
from ._columns import Columns, as_array, cells_of, figures_of
from ._frames import from_matrix, layout_of, read_frame, with_numbers
from ._graphs import (
    as_network,
    each_networkx_edge,
    field_names,
    field_of,
    is_directed,
    lists_edges,
    rows_of,
)
from ._network import Integers, Network, Reals
from ._table import frame_of


@dataclass
class Edges:
    """A graph's edges, in the host's own order and orientation."""

    network: Network
    #: The attribute or column that was asked for, as the host holds it.
    column: Any = None
    #: What a frame calls each of its rows.
    rows: Any = None
    is_matrix: bool = False
    #: The place among those rows of each edge.
    places: Integers | None = None

    def label(self, edge: int) -> str:
        """An edge, for a message."""
        ends = self.network.edge_label(edge)
        if self.places is None:
            return ends
        return f"{ends} in row {printable(self.rows[int(self.places[edge])])}"


class _UnknownNameError(Exception):
    """Its argument lists the names that there are."""


def edges_with_figures(graph: Any, given: Any, argument: str) -> tuple[Edges, Reals]:
    """`given` is a name, or a number for each edge. The core checks their range."""
    edges, cells = edges_with_cells(graph, given, argument)
    return edges, as_figures(edges, cells, argument)


def edges_with_cells(graph: Any, given: Any, argument: str) -> tuple[Edges, Any]:
    """The same, with a list or an array of whatever the host holds for each edge."""
    is_label = isinstance(given, numbers.Integral) and not isinstance(given, bool)
    if isinstance(given, str) or (is_label and frame_of(graph) is not None):
        try:
            edges = each_edge(graph, str(given))
        except _UnknownNameError as error:
            names = ", ".join(map(shown, error.args[0])) or "none"
            raise ValueError(
                f"{argument} names {shown(given)}, which is no edge attribute or column; the graph "
                f"has {names}"
            ) from None
        return edges, _listed(edges, edges.column, argument)
    if isinstance(given, bytes | Mapping | set | frozenset) or not np.iterable(given):
        raise TypeError(
            f"{argument} must name an edge attribute or column, or list a number for each edge, "
            f"not {shown(given)}; for one probability on all edges, give beta alone"
        )
    edges = each_edge(graph)
    if edges.is_matrix:
        raise ValueError(
            f"{argument} cannot be a list for a matrix, whose edges have no order; put the figures "
            f'in its cells, and give {argument}="weight"'
        )
    if is_from("pandas", given, "Series"):
        _check_index(graph, edges, cast(Any, given).index, argument)
    return edges, _listed(edges, _by_edge(edges, given, argument), argument)


def _check_index(graph: Any, edges: Edges, index: Any, argument: str) -> None:
    """Figures go by position, so a Series that was sorted or filtered would land on other edges."""
    network = edges.network
    if edges.places is not None:
        own = [edges.rows, np.asarray(edges.rows)[edges.places]]
    elif is_directed(graph) is not None:
        pairs = zip(network.vertices(network.tails), network.vertices(network.heads), strict=True)
        if index.nlevels == 2 and list(map(set, index)) == list(map(set, pairs)):
            return
        own = [range(len(index))]
    else:
        return
    if not any(index.equals(rows) or list(index) == list(rows) for rows in own):
        raise ValueError(
            f"{argument} is a Series whose index is not that of the graph's edges; name a column "
            "or an attribute, or pass its .to_numpy() if it is in their order"
        )


def _by_edge(edges: Edges, given: Any, argument: str) -> Any:
    """For a frame, there may be a figure for each row."""
    if np.ma.is_masked(given):
        raise ValueError(f"{argument} must not have masked entries")
    listed = figures_of(given) if hasattr(given, "__array__") else as_array(list(given))
    is_by_row = edges.places is not None and len(listed) == len(edges.rows)
    return listed[edges.places] if is_by_row else listed


def each_edge(graph: Any, name: str | None = None, *, has_figures: bool = True) -> Edges:
    """With the attribute or column of that name, if there is a name."""
    if is_directed(graph) is not None:
        return _of_library(graph, name)
    if is_from("scipy.sparse", graph, "spmatrix", "sparray"):
        return _of_sparse(graph, name)
    if (frame := frame_of(graph)) is not None:
        return _of_frame(frame, name, has_figures)
    if isinstance(graph, np.ndarray):
        return _of_array(graph, name)
    return _of_rows(rows_of(graph), name) if lists_edges(graph) else Edges(as_network(graph))


def _of_library(graph: Any, name: str | None) -> Edges:
    is_networkx = is_from("networkx", graph, "Graph")
    network = each_networkx_edge(graph) if is_networkx else as_network(graph)
    if not is_directed(graph):
        # The core would take parallel edges (a, b) and (b, a) for one, listed from both its ends.
        ends = network.tails, network.heads
        network = replace(network, tails=np.minimum(*ends), heads=np.maximum(*ends))
    if name is None:
        return Edges(network)
    if is_from("igraph", graph, "Graph"):
        if name not in graph.es.attributes() and graph.ecount():
            raise _UnknownNameError(graph.es.attributes())
        return Edges(network, graph.es[name] if graph.ecount() else [])
    data = [data for *_, data in graph.edges(data=True)] if is_networkx else graph.edges()
    return Edges(network, _column_of(data, name))


def _column_of(data: list[Any], name: str) -> list[Any]:
    """Of the data on each edge. Data that is a bare number is called "weight"."""
    column = [
        (item if name == "weight" else None)
        if isinstance(item, numbers.Number)
        else field_of(item, name)
        for item in data
    ]
    if column and all(figure is None for figure in column):
        has_numbers = any(isinstance(item, numbers.Number) for item in data)
        raise _UnknownNameError(field_names(data) + ["weight"] * has_numbers)
    return column


def _check_is_weight(name: str | None) -> None:
    if name not in (None, "weight"):
        raise _UnknownNameError(["weight"])


def _of_sparse(matrix: Any, name: str | None) -> Edges:
    _check_is_weight(name)
    # A cell that is stored in several parts is their sum, and one edge.
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    return Edges(from_sparse(rows), rows.data[rows.data != 0], is_matrix=True)


def _of_array(given: NDArray[Any], name: str | None) -> Edges:
    array = np.asarray(given)
    if name is not None and not np.ma.is_masked(given):
        if fields := array.dtype.names:
            if name not in fields[2:]:
                raise _UnknownNameError(fields[2:])
            return Edges(from_array(array[list(fields[:2])]), array[name])
        if array.ndim == 2 and array.shape[1] == 3 and len(array) != 3:
            _check_is_weight(name)
            return Edges(from_ends(array[:, :2].reshape(-1)), array[:, 2])
    network = from_array(given)
    if array.ndim == 1 or array.shape[1] == 2:
        return Edges(network) if name is None else _of_rows(array.tolist(), name)
    _check_is_weight(name)
    return Edges(network, array[network.tails, network.heads], is_matrix=True)


def _of_rows(rows: list[Any], name: str | None) -> Edges:
    if name is None:
        return Edges(from_pairs(rows))
    # Three lists of three may be a matrix, which the reader of pairs refuses.
    kinds = (tuple,) if len(rows) == 3 else (tuple, list)
    data = [row[2] if isinstance(row, kinds) and len(row) == 3 else None for row in rows]
    pairs = [row[:2] if isinstance(row, kinds) and len(row) == 3 else row for row in rows]
    # Only now, since a slice of a named tuple has lost its names.
    if rows and getattr(rows[0], "_fields", ())[2:] == (name,):
        return Edges(from_pairs(pairs), data)
    return Edges(from_pairs(pairs), _column_of(data, name))


def _of_frame(frame: Columns, name: str | None, has_figures: bool) -> Edges:
    layout = layout_of(frame, name, has_figures=has_figures)
    if layout.kind == "matrix":
        _check_is_weight(name)
        network, cells = from_matrix(layout.frame, len(layout.places), name is not None)
        return Edges(network, cells, is_matrix=True)
    if name is not None and layout.figures is None:
        raise _UnknownNameError([title for title in map(str, layout.frame.names) if title])
    if name is not None and layout.kind != "edges":
        raise ValueError(
            f"graph must have one edge in each row to go with the column {shown(name)}; call the "
            'columns of the ends "source" and "target"'
        )
    network, places = read_frame(layout)
    if places is None:
        return Edges(network)
    column = None if layout.figures is None else layout.figures[places]
    return Edges(network, column, frame.rows, places=places + layout.frame.skipped)


def _listed(edges: Edges, given: Iterable[Any], argument: str) -> Any:
    listed: Any = cells_of(given) if hasattr(given, "__array__") else list(given)
    if len(listed) != len(edges.network.tails):
        raise ValueError(
            f"{argument} must have a number for each of the {len(edges.network.tails)} edges, "
            f"not {len(listed)}"
        )
    return listed


def as_figures(edges: Edges, listed: Any, argument: str) -> Reals:
    """A missing figure becomes NaN, which the core reports."""
    is_numeric = isinstance(listed, np.ndarray) and listed.ndim == 1 and listed.dtype.kind in "biuf"
    if not is_numeric and not set(map(type, listed)) <= {int, float}:
        listed = with_numbers(list(listed), argument)
        listed = [_as_figure(edges, edge, figure, argument) for edge, figure in enumerate(listed)]
    try:
        return np.array(listed, dtype=np.float64)
    except OverflowError:
        raise ValueError(f"{argument} has a number too large for a float") from None


def _as_figure(edges: Edges, edge: int, figure: Any, argument: str) -> Any:
    if is_missing(figure):
        return np.nan
    # NumPy counts a duration as an integer, in a unit that the user may not know.
    if isinstance(figure, numbers.Number) and not isinstance(figure, complex | np.timedelta64):
        return figure
    raise TypeError(f"{argument} must be numbers, but {edges.label(edge)} has {shown(figure)}")
