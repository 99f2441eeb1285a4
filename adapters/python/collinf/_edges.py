"""Edges as the things that are removed. An edge's id is its place in a `Network`."""

import numbers
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ._checks import is_from, shown
from ._columns import columns_of
from ._figures import Edges, each_edge, edges_with_figures
from ._network import Ids, Network, Reals, as_ids


def with_own_edges(graph: Any, edges: Edges) -> Network:
    own = edges.network.own_edges
    if is_from("networkx", graph, "Graph"):
        own = list(graph.edges)
    elif is_from("rustworkx", graph, "PyGraph", "PyDiGraph"):
        own = list(graph.edge_indices())
    return replace(edges.network, own_edges=own, rows=edges.places)


def listed_edges(graph: Any, *named: Any) -> Network:
    """Every edge once. A name among `named` is that of a column which holds no ends."""
    name = next((given for given in named if isinstance(given, str)), None)
    if name is None:
        return with_own_edges(graph, each_edge(graph, has_figures=False))
    return with_own_edges(graph, edges_with_figures(graph, name, "costs or keep")[0])


def edge_figures(graph: Any, network: Network, given: Any, argument: str) -> Reals:
    """By a name, by the host's order of edges, or from a dict by edge. `graph` may be None."""
    if isinstance(given, Mapping):
        figures = np.full(len(network.tails), np.nan)
        finder = _EdgeFinder(network, argument)
        for edge, figure in given.items():
            figures[finder.find(edge)] = figure
        return figures
    if graph is None:
        raise ValueError(f"with a model, {argument} must be a dict by edge; or pass the graph")
    return edges_with_figures(graph, given, argument)[1]


def edge_limits(graph: Any, network: Network, costs: Any, keep: Any) -> dict[str, Any]:
    """As the core takes them."""
    return {
        "costs": None if costs is None else edge_figures(graph, network, costs, "costs"),
        "keep": edge_ids(graph, network, keep, "keep"),
    }


def edge_ids(graph: Any, network: Network, given: Any, argument: str, *, once: bool = False) -> Ids:
    """A pair of ends stands for all its parallel edges, or if `once` for the next."""
    if given is None:
        return as_ids([])
    if isinstance(given, str):
        return as_ids(np.flatnonzero(edge_figures(graph, network, given, argument)))
    question = getattr(given, "_question", None)
    if question is not None and given.edges is not None:
        other = question.network
        if np.array_equal(other.tails, network.tails) and np.array_equal(
            other.heads, network.heads
        ):
            return as_ids(question.answer)
        given = zip(*map(other.edge_columns(question.answer).get, ("from", "to")), strict=True)
    elif (frame := columns_of(given)) is not None and len(frame.names) > 1:
        names = list(frame.names)
        places = map(names.index, ("from", "to")) if {"from", "to"} <= set(names) else (0, 1)
        given = zip(*(frame.cells(place).tolist() for place in places), strict=True)
    if not np.iterable(given):
        raise TypeError(f"{argument} must be a list of edges, not {shown(given)}")
    finder = _EdgeFinder(network, argument)
    ids: dict[int, None] = {}
    for edge in given:
        found = [index for index in finder.find(edge) if index not in ids]
        if once and not found:
            raise ValueError(f"{argument} repeats {shown(edge)}")
        ids |= dict.fromkeys(found[:1] if once else found)
    return as_ids(list(ids))


class _EdgeFinder:
    def __init__(self, network: Network, argument: str) -> None:
        self._network, self._argument = network, argument
        own = network.own_edges or (range(len(network.tails)) if network.rows is None else None)
        labels = own if network.rows is None else network.rows.tolist()
        self._by_label = {label: index for index, label in enumerate(labels or ())}
        self._between: dict[tuple[Any, Any], list[int]] = defaultdict(list)
        for index, ends in enumerate(
            zip(network.tails.tolist(), network.heads.tolist(), strict=True)
        ):
            self._between[ends].append(index)

    def find(self, edge: Any) -> list[int]:
        """For the host's own edge, its number, or a pair of ends."""
        if type(edge).__name__ == "Edge":
            edge = edge.index
        found: list[int] = []
        if isinstance(edge, numbers.Integral):
            found = [self._by_label[edge]] if edge in self._by_label else []
        elif np.iterable(edge) and not isinstance(edge, str):
            found = self._by_ends(tuple(edge))
        if not found:
            raise ValueError(f"{self._argument} has {shown(edge)}, which is no edge of the graph")
        return found

    def _by_ends(self, edge: tuple[Any, ...]) -> list[int]:
        if len(edge) == 3:
            # A NetworkX multigraph's, with its key.
            keyed = (edge, (edge[1], edge[0], edge[2]))
            return [self._by_label[key] for key in keyed if key in self._by_label][:1]
        if len(edge) != 2:
            return []
        tail, head = map(self._network.find, edge)
        return self._between.get((tail, head)) or self._between.get((head, tail), [])
