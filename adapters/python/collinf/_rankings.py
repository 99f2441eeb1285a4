"""Turns the rankings of `ci_compare` into orders."""

import importlib.util
import numbers
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import simple_arcs, simple_edges
from ._checks import shown
from ._network import Ids, Integers, Network, Reals, as_ids
from ._printing import required
from ._values import keyed_items, numbers_by_vertex

USUAL = ("degree", "betweenness", "pagerank", "random")


def named_rankings(rankings: Any) -> dict[str, Any]:
    if isinstance(rankings, Mapping):
        return {str(name): ranking for name, ranking in rankings.items()}
    is_single = isinstance(rankings, str) or not isinstance(rankings, Iterable)
    words = [rankings] if is_single else list(rankings)
    if not all(isinstance(word, str) for word in words):
        raise TypeError(
            f"rankings must be some of {', '.join(USUAL)}, or a dict that names each ranking, "
            f"not {shown(rankings)}"
        )
    return {word: word for word in words}


def orders_of(
    ranking: Any, argument: str, network: Network, call: _core.Call, seed: int
) -> list[Ids]:
    """One order, or several for "random"."""
    if not isinstance(ranking, str):
        return [_own_order(ranking, argument, network)]
    if ranking != "random":
        return [_highest_first(_usual_scores(ranking, argument, call))]
    random = np.random.default_rng(seed)
    return [_highest_first(random.random(network.size)) for _ in range(_core.random_orders)]


def _own_order(ranking: Any, argument: str, network: Network) -> Ids:
    if isinstance(ranking, dict) and list(ranking) in (["order"], ["scores"]):
        ((kind, ranking),) = ranking.items()
    elif keyed_items(ranking) is not None:
        kind = "scores"
    elif np.iterable(ranking):
        ranking = list(ranking)
        kind = _guess_kind(ranking, argument, network)
    else:
        raise TypeError(f"{argument} must be an order or scores, not {shown(ranking)}")
    if kind == "order":
        return network.distinct_ids(ranking, argument)
    scores = numbers_by_vertex(network, ranking, argument)
    if np.isnan(scores).any():
        raise ValueError(f"{argument} must not have NaN")
    return _highest_first(scores)


def _highest_first(scores: NDArray[Any]) -> Ids:
    return as_ids(np.argsort(-scores, kind="stable"))


def _guess_kind(ranking: list[Any], argument: str, network: Network) -> str:
    if len(ranking) != network.size or not all(isinstance(x, numbers.Number) for x in ranking):
        return "order"
    if {network.find(item) for item in ranking} != set(range(network.size)):
        return "scores"
    # Where vertices have names, scores come as a dict.
    if network.names is None:
        warnings.warn(
            f"{argument} could be an order of vertices or their scores, and was taken as an order; "
            'say which with {"order": x} or {"scores": x}',
            stacklevel=5,
        )
    return "order"


def _usual_scores(word: str, argument: str, call: _core.Call) -> NDArray[Any]:
    if word not in USUAL:
        raise ValueError(f"{argument} must be one of {', '.join(USUAL)}, not {shown(word)}")
    degrees = call.degrees()
    if word == "degree" or degrees.size == 0:
        return degrees
    if word == "pagerank":
        return _pagerank(degrees, *simple_arcs(call))
    return _betweenness(len(degrees), simple_edges(call).tolist())


def _pagerank(degrees: Integers, tails: Integers, heads: Integers) -> Reals:
    """Up to a factor, with the usual damping. Each step leaves 0.85 of the error."""
    ranks = np.ones(len(degrees))
    for _ in range(170):
        shares = ranks / np.maximum(degrees, 1)
        ranks = 0.15 + 0.85 * np.bincount(tails, shares[heads], len(degrees))
    return ranks


def _betweenness(size: int, edges: list[list[int]]) -> Reals:
    if importlib.util.find_spec("igraph") or not importlib.util.find_spec("networkx"):
        scores = required("igraph", "betweenness").Graph(size, edges).betweenness()
    else:
        networkx = required("networkx", "betweenness")
        graph = networkx.empty_graph(size)
        graph.add_edges_from(edges)
        scores = list(networkx.betweenness_centrality(graph).values())
    return np.array(scores, dtype=np.float64)
