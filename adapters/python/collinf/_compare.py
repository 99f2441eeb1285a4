"""Compares methods and rankings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._calls import hooked, opened
from ._checks import check_word, shown
from ._comparison import Comparison
from ._contagion import Contagion, ModelOptions, as_model, refuse_gamma
from ._dismantle import Options, checked_options, new_dismantling
from ._graphs import as_network
from ._network import Network
from ._rankings import as_rankings
from ._results import Curve, curve_fields
from ._values import as_costs, given_like_costs

if TYPE_CHECKING:
    from typing_extensions import Unpack


class CompareOptions(Options, ModelOptions, total=False):
    """The keyword arguments of `ci_dismantle` and of `ci_contagion`."""


def ci_compare(
    graph: Any,
    methods: str | Iterable[str] | None = None,
    rankings: Any = None,
    radius: int = 2,
    *,
    sources: Any = None,
    prevalence: float | None = None,
    **options: Unpack[CompareOptions],
) -> Comparison:
    """Compare methods and rankings: on a graph by how they break it, on a model by simulation.

    On a graph, each goes down to the same largest component. The table has how many vertices it
    "removed", their "share", the "largest_component" left, the "area" under its curve and the
    "seconds" that a method took; with costs, the "cost"; and with that objective, the "pairs" left.
    Given `beta` or the objective "outbreak", it has the expected "outbreak" by `ci_simulate` and
    its "standard_error". Without a count or budget, that is after the same "doses" for all: what
    the cheapest strategy needed.

    On a model, each gets the same `count` or `budget`. The table has the "doses" and the expected
    "cases", or with ``objective="reach"`` the "sources" of a message and their expected "reach".

    Parameters
    ----------
    graph
        A graph, or a model from `ci_contagion`. A graph is taken for a model if it comes with
        `sources`, `prevalence`, the objective "reach", or an argument of `ci_contagion` other than
        `beta`.
    methods
        Of `ci_dismantle`; by default "ci", "hda", "ci_p" and "bpd". On a model the default is
        "best", which stands for `ci_vaccinate` or `ci_spreaders`.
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
        Of `ci_dismantle`. Only "best" heeds `objective` and `time_limit`. Rankings obey `count`,
        `costs`, `keep`, `budget` and `seed` too.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.karate_club_graph()
    >>> table = ci_compare(G, ["ci", "best"], {"closeness": nx.closeness_centrality(G)}).to_frame()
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
    for name in options.keys() - CompareOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    given["radius"] = radius
    start = {"sources": sources, "prevalence": prevalence}
    is_on_model = (
        isinstance(graph, Contagion)
        or any(value is not None for value in start.values())
        or given.keys() & ModelOptions.__annotations__.keys()
        or check_word(given.get("objective", "size"), "objective") == "reach"
    )
    if is_on_model:
        return _on_model(graph, _words(methods, ["best"]), rankings, start, given)
    return _on_graph(graph, _words(methods, ["ci", "hda", "ci_p", "bpd"]), rankings, given)


def _words(methods: str | Iterable[str] | None, usual: list[str]) -> list[str]:
    if methods is None:
        return usual
    if not isinstance(methods, Iterable):
        raise TypeError(f"methods must be names of methods, not {shown(methods)}")
    listed = [methods] if isinstance(methods, str) else methods
    return [check_word(method, "methods") for method in listed]


def _on_graph(graph: Any, methods: list[str], rankings: Any, given: dict[str, Any]) -> Comparison:
    options = checked_options(_core.defaults | given)
    network = as_network(graph)
    options["keep"] = network.ids(given.get("keep"), "keep")
    lineup: dict[str, object] = {
        "methods": methods,
        "rankings": as_rankings(rankings, network) or [],
        "simulates": "beta" in given,
    }
    draws: dict[str, list[Curve]] = {}
    with opened(network, given.get("threads"), given.get("progress")) as call:
        costs = options["costs"] = as_costs(graph, network, call, given.get("costs"))
        found = call.compare(lineup, options)
        for strategy, curves in zip(found["strategies"], found["draws"], strict=True):
            name = strategy["name"]
            draws[name] = [
                Curve(**curve_fields(network, call, fields, costs))
                if strategy["seconds"] is None
                else new_dismantling(network, call, fields, options | {"method": name})
                for fields in curves
            ]
    return _new_comparison(network, found, draws, counts_values=False)


def _on_model(
    graph: Any, methods: list[str], rankings: Any, start: dict[str, Any], given: dict[str, Any]
) -> Comparison:
    objective = check_word(given.pop("objective", "outbreak"), "objective", ("outbreak", "reach"))
    for name in start:
        if objective == "reach" and start[name] is not None:
            raise ValueError(
                f"{name} tells how an outbreak starts; for the reach, each strategy chooses its "
                "own sources"
            )
    refuse_gamma(given.get("gamma"))
    of_model: Any = {name: given.get(name) for name in ModelOptions.__annotations__}
    model = as_model(graph, given.get("beta"), of_model, given.get("progress"))
    network = model._network
    options = checked_options(_core.defaults | given) | {
        "costs": given_like_costs(network, given.get("costs"), "costs", model._attributes.get),
        "keep": network.ids(given.get("keep"), "keep"),
    }
    lineup: dict[str, object] = {
        "methods": methods,
        "rankings": as_rankings(rankings, network),
        "simulates": True,
    }
    first = model._start(**start) if objective == "outbreak" else None
    with hooked(network, given.get("threads"), given.get("progress")) as hooks:
        found = model._native.compare(first, lineup, options, hooks)
    return _new_comparison(network, found, {}, counts_values=model._counts_values)


def _new_comparison(
    network: Network, found: dict[str, Any], draws: dict[str, list[Curve]], *, counts_values: bool
) -> Comparison:
    strategies = {strategy["name"]: strategy for strategy in found["strategies"]}
    table = {name: values.tolist() for name, values in found["table"].items()}

    def by_strategy(column: str) -> dict[str, Any]:
        return dict(zip(strategies, table.get(column, ()), strict=False))

    return Comparison(
        curves={name: curves[0] for name, curves in draws.items()},
        seconds={name: x["seconds"] for name, x in strategies.items() if x["seconds"] is not None},
        pairs=by_strategy("pairs"),
        outbreaks=by_strategy("outbreak") or None,
        draws=draws,
        description=found["description"],
        _vertices={name: network.vertices(x["ids"]) for name, x in strategies.items()},
        _table={"strategy": list(strategies)} | table,
        _steps={name: x["trajectories"] for name, x in strategies.items()},
        _total_cost=found["total_cost"],
        _counts_values=counts_values,
    )
