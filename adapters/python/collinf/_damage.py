"""`ci_dismantle`, `ci_curve` and `ci_compare` with edges, values or sources."""

import time
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._calls import hooked, opened
from ._checks import MOST, check_word, checked_options
from ._edges import edge_ids, edge_limits, listed_edges
from ._graphs import as_network, attribute_of
from ._network import Ids, Network, as_ids
from ._question import Question
from ._values import as_costs, given_like_costs


def asks_for_damage(given: Mapping[str, Any]) -> bool:
    remove = check_word(given.get("remove") or "vertices", "remove", ("vertices", "edges"))
    return remove == "edges" or given.get("values") is not None or given.get("sources") is not None


def damage_question(graph: Any, given: Mapping[str, Any]) -> tuple[Network, dict[str, Any]]:
    """The network and the options, as the core takes them."""
    options = checked_options(given, _core.removal_options)
    costs, keep = given.get("costs"), given.get("keep")
    if options["remove"] == "edges":
        network = listed_edges(graph, costs, keep)
        options |= edge_limits(graph, network, costs, keep)
    else:
        network = as_network(graph)
        with opened(network, given.get("threads"), False) as call:
            options["costs"] = as_costs(graph, network, call, costs)
        options["keep"] = network.ids(keep, "keep")
    attribute = partial(attribute_of, graph)
    options["values"] = given_like_costs(network, given.get("values"), "values", attribute)
    sources = given.get("sources")
    if isinstance(sources, str) and network.find(sources) is None and (marks := attribute(sources)):
        options["sources"] = as_ids(np.flatnonzero([_is_mark(mark) for mark in marks]))
    else:
        options["sources"] = None if sources is None else network.ids(sources, "sources")
    return network, options


def _is_mark(value: Any) -> bool:
    # NaN, which pandas has for a gap, is true to Python.
    return bool(_core.as_tie(value) if isinstance(value, str) else value and value == value)


def as_items(
    graph: Any, network: Network, options: Mapping[str, Any], items: Any, name: str
) -> Ids:
    if options["remove"] == "edges":
        return edge_ids(graph, network, items, name, once=True)
    return network.distinct_ids(items, name, is_plan=True)


def damage_fields(
    graph: Any, given: Mapping[str, Any], *, for_influencers: bool = False
) -> dict[str, Any]:
    """The arguments of a `Dismantling`, or if `given` has an "order" those of a `Curve`."""
    start = time.monotonic()
    network, options = damage_question(graph, given)
    order = as_items(graph, network, options, given["order"], "order") if "order" in given else None
    edges = network.size, network.tails, network.heads
    with hooked(network, given.get("threads"), given.get("progress")) as hooks:
        found = _core.damage(
            for_influencers, *edges, options, order, time.monotonic() - start, hooks
        )
    ids, by_edge = as_ids(found.pop("ids")), options["remove"] == "edges"
    found |= {name: None for name in _core.step_columns if name in found and not len(found[name])}
    if order is None:
        options["method"], found["seed"] = found["method"], options["seed"] or 0
    else:
        found.pop("max_component", None)
    supplied = options["sources"] is not None
    return found | {
        "vertices": [] if by_edge else network.vertices(ids),
        "edges": network.edges(ids) if by_edge else None,
        "degree": np.zeros(0, np.int64),
        "unsupplied": network.vertices(found["unsupplied"]) if supplied else None,
        "piece_of": np.where(found["piece_of"] == MOST, -1, found["piece_of"]),
        "total_cost": None if options["costs"] is None else float(options["costs"].sum()),
        "_ids": ids,
        "_network": network,
        "_question": Question(network, options, ids),
    }
