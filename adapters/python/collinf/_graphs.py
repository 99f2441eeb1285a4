"""Recognises a graph, and reads those of NetworkX, python-igraph and rustworkx."""

from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import Any

import numpy as np

from ._arrays import from_array, from_pairs, from_sparse, is_weight
from ._checks import is_from, shown
from ._frames import from_frame
from ._network import Ids, Network, as_ids
from ._table import frame_of


def as_network(graph: Any) -> Network:
    if isinstance(graph, Network):
        return graph
    if is_from("collinf", graph, "Contagion"):
        raise TypeError(
            "graph is a contagion model, which only ci_simulate, ci_vaccinate, ci_spreaders and "
            "ci_compare take; pass the graph itself"
        )
    if is_from("networkx", graph, "Graph"):
        return _from_networkx(graph)
    if is_from("igraph", graph, "Graph"):
        return _from_igraph(graph)
    if is_from("rustworkx", graph, "PyGraph", "PyDiGraph"):
        return _from_rustworkx(graph)
    if is_from("scipy.sparse", graph, "spmatrix", "sparray"):
        return from_sparse(graph)
    if (columns := frame_of(graph)) is not None:
        return from_frame(columns)
    if isinstance(graph, np.ndarray):
        return from_array(graph)
    if lists_edges(graph):
        return from_pairs(rows_of(graph))
    raise TypeError(
        "graph must be a NetworkX, igraph or rustworkx graph, an adjacency matrix, a frame of "
        f"edges, or an array or list of pairs, not {shown(graph)}"
    )


def lists_edges(graph: Any) -> bool:
    """For what is no library's graph, frame or matrix."""
    # NetworkX's views of edges are mappings, but list their pairs.
    is_adjacency = isinstance(graph, Mapping) and "EdgeView" not in type(graph).__name__
    return isinstance(graph, Iterable) and not isinstance(graph, str | bytes) and not is_adjacency


def rows_of(edges: Any) -> list[Any]:
    """Without the keys in a NetworkX multigraph's view, which would pass for weights."""
    return list(edges() if type(edges).__name__.endswith("MultiEdgeView") else edges)


def is_directed(graph: Any) -> bool | None:
    """None for a frame, a matrix or a list, which do not say."""
    if is_from("networkx", graph, "Graph") or is_from("igraph", graph, "Graph"):
        return bool(graph.is_directed())
    if is_from("rustworkx", graph, "PyGraph", "PyDiGraph"):
        return is_from("rustworkx", graph, "PyDiGraph")
    return None


def field_of(data: Any, name: str) -> Any:
    """Of a vertex's or an edge's data, which may be a dict or any object; None if it has none."""
    return data.get(name) if isinstance(data, Mapping) else getattr(data, name, None)


def field_names(items: Iterable[Any]) -> list[str]:
    """All that `field_of` would find in any of them."""
    fields = (
        data
        if isinstance(data, Mapping)
        else getattr(data, "_fields", getattr(data, "__dict__", ()))
        for data in items
    )
    return [name for name in dict.fromkeys(chain.from_iterable(fields)) if isinstance(name, str)]


def attribute_names(graph: Any) -> list[str]:
    """Of the vertices."""
    if is_from("networkx", graph, "Graph"):
        return field_names(graph.nodes.values())
    if is_from("igraph", graph, "Graph"):
        return list(graph.vs.attributes())
    return field_names(graph.nodes()) if is_from("rustworkx", graph, "PyGraph", "PyDiGraph") else []


def attribute_of(graph: Any, name: str) -> list[Any] | None:
    """A vertex attribute, with None where a vertex lacks it; None if all do."""
    if is_from("networkx", graph, "Graph"):
        values = [graph.nodes[node].get(name) for node in graph]
    elif is_from("igraph", graph, "Graph"):
        return list(graph.vs[name]) if name in graph.vs.attributes() else None
    elif is_from("rustworkx", graph, "PyGraph", "PyDiGraph"):
        values = [field_of(data, name) for data in graph.nodes()]
    else:
        return None
    return None if values and all(value is None for value in values) else values


def _collected(numbers: Iterable[int]) -> Ids:
    """In batches, because Ctrl-C cannot interrupt one."""
    rest = iter(numbers)
    batches = [as_ids([])]
    while (batch := np.fromiter(islice(rest, 1 << 17), np.int32)).size:
        batches.append(batch)
    return np.concatenate(batches)


def _from_networkx(graph: Any) -> Network:
    nodes = list(graph)
    index = dict(zip(nodes, range(len(nodes)), strict=True))
    owners, neighbors = [], []
    for node, adjacent in graph.adjacency():
        owners.append(index[node])
        # The length of a filtered view counts the neighbours that it hides.
        neighbors.append(adjacent if type(adjacent) is dict else [*iter(adjacent)])
    tails = np.repeat(as_ids(owners), _collected(map(len, neighbors)))
    heads = _collected(map(index.__getitem__, chain.from_iterable(neighbors)))
    is_weighted = any(is_weight(data) for *_, data in islice(graph.edges(data=True), 1))
    return Network(
        len(nodes),
        tails,
        heads,
        nodes,
        seems_directed=graph.is_directed(),
        seems_weighted=is_weighted,
    )


def each_networkx_edge(graph: Any) -> Network:
    """Slower than `as_network`, but with every edge once, in the order of `graph.edges`."""
    nodes = list(graph)
    index = dict(zip(nodes, range(len(nodes)), strict=True))
    ends = _collected(map(index.__getitem__, chain.from_iterable(graph.edges())))
    return Network(len(nodes), as_ids(ends[::2]), as_ids(ends[1::2]), nodes)


def _from_igraph(graph: Any) -> Network:
    ends = _collected(chain.from_iterable(graph.get_edgelist()))
    aliases = attribute_of(graph, "name")
    return Network(
        graph.vcount(),
        as_ids(ends[::2]),
        as_ids(ends[1::2]),
        aliases=aliases,
        own_edges=range(graph.ecount()),
        seems_directed=graph.is_directed(),
        seems_weighted=graph.is_weighted(),
    )


def _from_rustworkx(graph: Any) -> Network:
    # Its indices rise, with holes where nodes were removed.
    indices = _collected(graph.node_indices())
    ends = np.searchsorted(indices, _collected(chain.from_iterable(graph.edge_list())))
    first = graph.get_edge_data(*indices[ends[:2]].tolist()) if ends.size else None
    return Network(
        len(indices),
        as_ids(ends[::2]),
        as_ids(ends[1::2]),
        indices,
        seems_directed=bool(is_directed(graph)),
        seems_weighted=is_weight(first),
    )
