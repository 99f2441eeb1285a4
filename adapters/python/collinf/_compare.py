"""Compares methods and rankings."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import fmean
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._calls import opened
from ._checks import check_whole, check_word, optional_number, shown
from ._dismantle import Options, ci_dismantle
from ._graphs import as_network
from ._network import Network, as_ids
from ._printing import required, table_text
from ._rankings import named_rankings, orders_of
from ._results import Curve, Dismantling, curve_fields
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
        The `Curve` of each strategy, by name; for "random", that of its first order.
    seconds
        That each method took.
    pairs
        That each strategy leaves connected, if those were the objective; otherwise empty.
    outbreaks
        That each strategy is expected to leave, by `ci_simulate`, given `beta` or that objective.
    draws
        All curves of each strategy: one, or 30 for "random". The table has their mean, and the plot
        also a band that holds 80% of them.
    """

    curves: dict[str, Curve]
    seconds: dict[str, float]
    pairs: dict[str, int]
    outbreaks: dict[str, float] | None = None
    draws: dict[str, list[Curve]] | None = None

    def to_frame(self) -> pandas.DataFrame:
        """A pandas frame with a row for each strategy."""
        return required("pandas", "to_frame").DataFrame(self._columns())

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the curves with matplotlib, on `ax` or a new figure, and return the axes."""
        required("matplotlib", "plot")
        from . import _plot

        return _plot.curves(self._draws(), ax)

    def __repr__(self) -> str:
        return table_text(self._columns())

    def _draws(self) -> dict[str, list[Curve]]:
        """Results pickled by earlier releases have only curves."""
        return self.draws or {name: [curve] for name, curve in self.curves.items()}

    def _columns(self) -> dict[str, Sequence[Any]]:
        def means(value: Callable[[Curve], float]) -> list[float]:
            return [fmean(map(value, draws)) for draws in self._draws().values()]

        columns: dict[str, Sequence[Any]] = {
            "strategy": list(self.curves),
            "removed": list(map(round, means(lambda curve: len(curve.vertices)))),
            "share": means(lambda curve: len(curve.vertices) / max(curve._network.size, 1)),
            "largest_component": list(map(round, means(lambda curve: curve.largest_component[-1]))),
            "area": means(lambda curve: curve.area),
            "seconds": [round(self.seconds.get(name, np.nan), 3) for name in self.curves],
        }
        if any(curve.total_cost is not None for curve in self.curves.values()):
            columns["cost"] = means(lambda curve: curve.cost[-1])
        if self.pairs:
            columns["pairs"] = list(self.pairs.values())
        if self.outbreaks:
            columns["outbreak"] = list(self.outbreaks.values())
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
        Rankings obey `count`, `costs`, `keep` and `budget` too. Given `beta`, the table has each
        strategy's simulated outbreak.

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
        draws: dict[str, list[Curve]] = {name: [runs[name]] for name in words}
        count = options.get("count")
        limits: dict[str, object] = {
            "max_component": usual.max_component,
            "count": None if count is None else check_whole(count, "count"),
            "budget": optional_number(options.get("budget"), "budget"),
            "costs": costs,
            "keep": network.ids(options["keep"], "keep"),
        }
        for name, ranking in rankings.items():
            orders = orders_of(ranking, f"rankings[{name!r}]", network, call, usual.seed)
            parts = (as_ids(call.followed_part(order, limits)) for order in orders)
            draws[f"{name} (ranking)" if name in draws else name] = [
                Curve(**curve_fields(network, call, call.curve(ids, costs), costs)) for ids in parts
            ]
        counts_pairs = any(run.pairs is not None for run in runs.values())
        pairs = {name: _mean_pairs(draws[name], call) for name in draws if counts_pairs}
        outbreaks = None
        if "beta" in options or options.get("objective", "").lower() == "outbreak":
            outbreaks = {name: _mean_outbreak(draws[name], call, options) for name in draws}
    curves = {name: draws[name][0] for name in draws}
    return Comparison(curves, seconds if words else {}, pairs, outbreaks, draws)


def _mean_pairs(draws: list[Curve], call: _core.Call) -> int:
    return round(
        Fraction(sum(int(call.curve(x._ids, None)["pairs"][-1]) for x in draws), len(draws))
    )


def _mean_outbreak(draws: list[Curve], call: _core.Call, options: Options) -> float:
    """Each order faces epidemics of its own."""
    given: dict[str, Any] = _core.defaults | dict(options)
    beta, gamma = float(given["beta"]), optional_number(given["gamma"], "gamma")
    runs, seed = _core.runs_per_random_order if len(draws) > 1 else None, int(given["seed"])
    return fmean(
        call.simulate(curve._ids, beta, gamma, runs, (seed + i) % 2**64)["expected_size"]
        for i, curve in enumerate(draws)
    )


def _run_methods(
    network: Network, methods: list[str], radius: int, options: Options
) -> tuple[dict[str, Dismantling], dict[str, float]]:
    runs, seconds = {}, {}
    for method in methods:
        ignored = _core.best_only_options if method != "best" and "best" in methods else []
        own: dict[str, Any] = {
            name: value for name, value in options.items() if name not in ignored
        }
        start = time.perf_counter()
        runs[method] = ci_dismantle(network, radius, method, **own)
        seconds[method] = time.perf_counter() - start
    return runs, seconds
