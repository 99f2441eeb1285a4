"""Compares methods and rankings."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._calls import opened
from ._checks import check_word, shown
from ._dismantle import Options, ci_dismantle
from ._graphs import as_network
from ._network import Ids, Network, as_ids
from ._rankings import named_rankings, order_of
from ._results import Curve, Dismantling, curve_fields, required, table_text
from ._values import as_costs

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The result of `ci_compare`.

    Attributes
    ----------
    curves
        The `Curve` of each strategy, by name.
    seconds
        That each method took.
    pairs
        That each strategy leaves connected, if those were the objective; otherwise empty.
    """

    curves: dict[str, Curve]
    seconds: dict[str, float]
    pairs: dict[str, int]

    def to_frame(self) -> pandas.DataFrame:
        """A pandas frame with a row for each strategy."""
        return required("pandas", "to_frame").DataFrame(self._columns())

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the curves with matplotlib, on `ax` or a new figure, and return the axes."""
        required("matplotlib", "plot")
        from . import _plot

        return _plot.curves(self.curves, ax)

    def __repr__(self) -> str:
        return table_text(self._columns())

    def _columns(self) -> dict[str, Sequence[Any]]:
        curves = list(self.curves.values())
        columns: dict[str, Sequence[Any]] = {
            "strategy": list(self.curves),
            "removed": [len(curve.vertices) for curve in curves],
            "share": [len(curve.vertices) / max(curve._network.size, 1) for curve in curves],
            "largest_component": [int(curve.largest_component[-1]) for curve in curves],
            "area": [curve.area for curve in curves],
            "seconds": [round(self.seconds.get(name, np.nan), 3) for name in self.curves],
        }
        if curves[0].total_cost is not None:
            columns["cost"] = [float(curve.cost[-1]) for curve in curves]
        if self.pairs:
            columns["pairs"] = list(self.pairs.values())
        return columns


def ci_compare(
    graph: Any,
    methods: str | Iterable[str] = ("ci", "hda", "ci_p", "bpd"),
    rankings: Any = (),
    radius: int = 2,
    **options: Unpack[Options],
) -> Comparison:
    """Run several methods, and follow any rankings, down to the same largest component.

    Parameters
    ----------
    methods
        Of `ci_dismantle`.
    rankings
        Some of "degree", "betweenness" (which needs igraph or NetworkX), "pagerank" and "random".
        Or a dict from a name to one of those words, to a score for every vertex, of which the
        highest goes first, or to a list of vertices in order. Where a list could be either, write
        ``{"order": x}`` or ``{"scores": x}``.
    radius, options
        Of `ci_dismantle`. Beside "best", the other methods ignore `objective` and `time_limit`.
        Rankings obey `count`, `costs`, `keep` and `budget` too.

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
    """
    if not isinstance(methods, Iterable):
        raise TypeError(f"methods must be names of methods, not {shown(methods)}")
    listed = [methods] if isinstance(methods, str) else methods
    words = [check_word(method, "methods") for method in listed]
    rankings = named_rankings(rankings)
    if not words and not rankings:
        raise ValueError("methods and rankings are both empty")
    network = as_network(graph)
    with opened(network, options.get("threads"), False) as call:
        costs = options["costs"] = as_costs(graph, network, call, options.get("costs"))
        options["keep"] = network.vertices(network.ids(options.get("keep"), "keep"))
        runs, seconds = _run_methods(network, words or ["hda"], radius, options)
        usual = next(iter(runs.values()))
        curves: dict[str, Curve] = dict(runs) if words else {}
        for name, ranking in rankings.items():
            order = order_of(ranking, f"rankings[{name!r}]", network, call, usual.seed)
            ids = _allowed_part(order, network, call, usual.max_component, options)
            curves[f"{name} (ranking)" if name in curves else name] = Curve(
                **curve_fields(network, call, call.curve(ids, costs), costs)
            )
        counts_pairs = any(run.pairs is not None for run in runs.values())
        pairs = {
            name: int(call.curve(curve._ids, None)["pairs"][-1])
            for name, curve in curves.items()
            if counts_pairs
        }
    return Comparison(curves, seconds if words else {}, pairs)


def _run_methods(
    network: Network, methods: list[str], radius: int, options: Options
) -> tuple[dict[str, Dismantling], dict[str, float]]:
    runs, seconds = {}, {}
    for method in methods:
        own = options.copy()
        if method != "best" and "best" in methods:
            own.pop("objective", None)
            own.pop("time_limit", None)
        start = time.perf_counter()
        runs[method] = ci_dismantle(network, radius, method, **own)
        seconds[method] = time.perf_counter() - start
    return runs, seconds


def _allowed_part(
    order: Ids, network: Network, call: _core.Call, cap: int, options: Options
) -> Ids:
    """A ranking as far as the methods go. Like them it passes over what it may not remove."""
    order = order[~np.isin(order, network.ids(options["keep"], "keep"))]
    budget, costs = options.get("budget"), options["costs"]
    if budget is not None:
        taken, spent = [], 0.0
        for index in order.tolist():
            cost = 1.0 if costs is None else costs[index]
            if spent + cost <= budget:
                taken.append(index)
                spent += cost
        return as_ids(taken)
    count = options.get("count")
    if count is None:
        count = int((call.curve(order, None)["largest_component"] > cap).sum())
    return order[:count]
