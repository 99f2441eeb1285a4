"""Compares methods and rankings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._arguments import public
from ._calls import hooked, opened
from ._checks import check_word, checked_options
from ._comparison import Comparison
from ._contagion import Contagion, ModelOptions, SpreadOptions, as_model
from ._damage import as_items, asks_for_damage, damage_question
from ._dismantle import Options, new_dismantling
from ._edges import edge_figures
from ._graphs import as_network
from ._network import Network
from ._rankings import as_rankings, split_strategies
from ._results import Curve, curve_fields
from ._values import as_costs

if TYPE_CHECKING:
    from typing_extensions import Unpack


class CompareOptions(Options, SpreadOptions, total=False):
    """The keyword arguments of `ci_dismantle` and of `ci_contagion`."""


@public(CompareOptions)
def ci_compare(
    graph: Any,
    methods: Any = None,
    rankings: Any = None,
    radius: int | None = None,
    *,
    prevalence: float | None = None,
    **options: Unpack[CompareOptions],
) -> Comparison:
    """Compare methods and rankings: on a graph by how they break it, on a model by simulation.

    On a graph, each goes down to the same largest component. The table has how many vertices it
    "removed", their "share", the "largest_component" left, the "area" under its curve and the
    "seconds" that a method took; with costs, the "cost"; and with that objective, the "pairs" left.

    On a model, each gets the same `count` or `budget`. The table has the "doses" and the expected
    "cases", or with ``objective="reach"`` the "sources" of a message and their expected "reach".

    Parameters
    ----------
    graph
        A graph, or a model from `ci_contagion`. A graph with `beta`, `transmission` or the
        objective "reach" stands for that model. With `remove`, `values` or `sources` alone the
        question is that of `ci_dismantle`, and by default "best" stands beside "betweenness",
        "singles", which are the worst single failures, and "random".
    methods
        Methods of `ci_influencers`, and any `rankings` among them, as in
        ``["ci", "degree", {"mine": scores}]``. By default "ci" and "hda", with "degree" and
        "random" unless there are `rankings`. On a model the default is "best", which stands for
        `ci_vaccinate` or `ci_spreaders`.
    rankings
        Some of "degree", "betweenness", "pagerank" and "random", which is the mean of 30 orders.
        Or a dict from a name to such a word, to a score for every vertex, of which the highest goes
        first, or to vertices in order. Where a list could be either, write ``{"order": x}`` or
        ``{"scores": x}``. A ranking with the name of a method is called like "ci (ranking)".

        A model has more words. By default it takes "random", and those of the first five here that
        apply. Each takes first the vertices with the most:

        - "degree": arcs out;
        - "strength": probability on their arcs out, in sum;
        - "value": value, in a model with `values`;
        - "contacts": probability on the arcs from the `sources` to them, in sum;
        - "strong_contacts": of that times strength;
        - "risk": chance of infection if nobody is vaccinated, times strength;
        - "value_at_risk": of that chance times value.
    sources, prevalence
        How an outbreak starts, as in `ci_vaccinate`.
    radius, options
        Of `ci_influencers`. Each goes to the methods that heed it. Rankings obey `count`, `costs`,
        `keep`, `budget` and `seed` too.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.karate_club_graph()
    >>> table = ci_compare(G, ["ci", "best", {"closeness": nx.closeness_centrality(G)}]).to_frame()
    >>> table[["strategy", "removed"]]
        strategy  removed
    0         ci        6
    1       best        6
    2  closeness       11
    >>> from collinf import ci_contagion
    >>> doses = ci_compare(ci_contagion(G, beta=0.3), count=2, sources=[16]).vertices
    >>> sorted(doses["best"]), doses["degree"]
    ([5, 6], [33, 0])
    """
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    given["radius"] = radius
    start = {"sources": given.get("sources"), "prevalence": prevalence}
    is_on_model = (
        isinstance(graph, Contagion)
        or prevalence is not None
        or given.keys() & {"beta", *SpreadOptions.__annotations__}
        or check_word(given.get("objective", "size"), "objective") == "reach"
    )
    methods, rankings = split_strategies(methods, rankings)
    if is_on_model:
        return _on_model(graph, ["best"] if methods is None else methods, rankings, start, given)
    if asks_for_damage(given):
        return _of_damage(graph, methods, rankings, given)
    if methods is None and rankings is None:
        rankings = {"degree": "degree", "random": "random"}
    return _on_graph(graph, ["ci", "hda"] if methods is None else methods, rankings, given)


def _on_graph(graph: Any, methods: list[str], rankings: Any, given: dict[str, Any]) -> Comparison:
    options = checked_options(given, _core.removal_options)
    network = as_network(graph)
    options["keep"] = network.ids(given.get("keep"), "keep")
    lineup: dict[str, object] = {
        "methods": methods,
        "rankings": as_rankings(rankings, network) or [],
    }
    draws: dict[str, list[Curve]] = {}
    with opened(network, given.get("threads"), given.get("progress")) as call:
        costs = options["costs"] = as_costs(graph, network, call, given.get("costs"))
        found = call.compare(lineup, options)
        for strategy, curves in zip(found["strategies"], found["draws"], strict=True):
            name = strategy["name"]
            draws[name] = [
                new_dismantling(network, call, fields, options)
                if strategy["is_method"]
                else Curve(**curve_fields(network, call, fields, costs))
                for fields in curves
            ]
    return _new_comparison(network, found, draws, counts_values=False)


def _of_damage(
    graph: Any, methods: list[str] | None, rankings: Any, given: dict[str, Any]
) -> Comparison:
    network, options = damage_question(graph, given)
    by_edge = options["remove"] == "edges"

    def of_edges(ranking: Any, argument: str) -> dict[str, Any]:
        if isinstance(ranking, dict) and list(ranking) in (["order"], ["scores"]):
            ((kind, ranking),) = ranking.items()
        else:
            kind = "scores" if isinstance(ranking, Mapping) or _are_scores(ranking) else "order"
        if kind == "scores":
            return {kind: edge_figures(graph, network, ranking, argument)}
        return {kind: as_items(graph, network, options, ranking, argument)}

    own = as_rankings(rankings, network, of_edges if by_edge else None)
    lineup: dict[str, object] = (
        {"methods": ["best"], "rankings": own}
        if methods is None
        else {"methods": methods, "rankings": own or []}
    )
    with hooked(network, given.get("threads"), given.get("progress")) as hooks:
        edges = network.size, network.tails, network.heads
        found = _core.compare_damage(*edges, lineup, options, hooks)
    chosen = {x["name"]: network.edges(x["ids"]) for x in found["strategies"] if by_edge}
    for strategy in found["strategies"] if by_edge else []:
        strategy["ids"] = []
    comparison = _new_comparison(network, found, {}, counts_values=options["values"] is not None)
    return replace(comparison, edges=chosen or None)


def _are_scores(ranking: Any) -> bool:
    """Whole numbers are taken for the edges' own."""
    return np.iterable(ranking) and any(isinstance(item, float | np.floating) for item in ranking)


def _on_model(
    graph: Any, methods: list[str], rankings: Any, start: dict[str, Any], given: dict[str, Any]
) -> Comparison:
    objective = check_word(given.pop("objective", "cases"), "objective", ("cases", "reach"))
    for name in start:
        if objective == "reach" and start[name] is not None:
            raise ValueError(
                f"{name} tells how an outbreak starts; for the reach, each strategy chooses its "
                "own sources"
            )
    of_model: Any = {name: given.get(name) for name in ModelOptions.__annotations__}
    model = as_model(graph, given.pop("beta", None), of_model, given.get("progress"))
    network = model._network
    options = checked_options(given | {"mode": None}, _core.removal_options)
    options |= model._candidates(given.get("costs"), given.get("keep"))
    lineup: dict[str, object] = {
        "methods": methods,
        "rankings": as_rankings(rankings, network),
    }
    first = model._start(**start) if objective == "cases" else None
    with hooked(network, given.get("threads"), given.get("progress")) as hooks:
        found = model._native.compare(first, lineup, options, hooks)
    return _new_comparison(network, found, {}, counts_values=model._counts_values)


def _new_comparison(
    network: Network, found: dict[str, Any], draws: dict[str, list[Curve]], *, counts_values: bool
) -> Comparison:
    strategies = {strategy["name"]: strategy for strategy in found["strategies"]}
    table = {name: values.tolist() for name, values in found["table"].items()}
    return Comparison(
        draws=draws,
        description=found["description"],
        vertices={name: network.vertices(x["ids"]) for name, x in strategies.items()},
        _table={"strategy": list(strategies)} | table,
        _steps={name: x["trajectories"] for name, x in strategies.items()},
        _total_cost=found["total_cost"],
        _counts_values=counts_values,
    )
