"""Scores, eigenvalues and curves: what is measured rather than searched for."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _core
from ._arguments import public
from ._calls import Progress, hooked, opened
from ._checks import check_lambda_radius, check_whole, check_word, warn
from ._damage import asks_for_damage, damage_fields
from ._direction import with_mode
from ._graphs import as_network
from ._network import ByVertex, Reals
from ._results import Curve, curve_fields
from ._values import as_costs


@public()
def ci_scores(
    graph: Any,
    radius: int | None = None,
    vids: Any = None,
    method: str = "ci",
    *,
    mode: str | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> ByVertex:
    """Score the vertices `vids`, by default all, in the graph as it stands.

    With k the degree, "ci" is (k_i - 1) times the sum of (k_j - 1) over the j at distance exactly
    `radius`, and 0 for an isolated vertex. The radius is 2 unless it is given, so that scores can
    be compared between graphs; a warning says if it overshoots this one.

    With ``mode="out"``, k is the out-degree, the j are those that lie `radius` arcs from i and no
    fewer, and a term below 0 counts as 0. That is the CI_out of Bovet and Makse's Twitter studies.
    "in" reverses the arcs. The default, "all", ignores direction.

    The other methods take the leading left and right eigenvectors L and R of the non-backtracking
    matrix, each of length 1, and sum over the neighbours k of i: "ci_in" sums L(k -> i), "ci_out"
    sums R(k -> i), and "ci_p" the square root of their product. They ignore direction, so on a
    directed graph "ci_in" and "ci_out" need ``mode="all"``.

    The scores are an array by index for igraph and matrices, and otherwise a dict by vertex.

    Examples
    --------
    >>> ci_scores([("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")], radius=1)
    {'a': 0, 'b': 1, 'c': 2, 'd': 1, 'e': 0}
    """
    method = check_word(method, "method", ("ci", "ci_p", "ci_in", "ci_out"))
    if radius is not None and method != "ci":
        raise ValueError(f"the method {method} would ignore radius, which is for the method ci")
    radius = 2 if radius is None else check_whole(radius, "radius")
    if mode is not None:
        mode = check_word(mode, "mode", ("out", "in", "all"))
    if mode not in (None, "all") and method != "ci":
        raise ValueError(f"the method {method} would ignore mode, which is for the method ci")
    network = as_network(graph)
    ids = None if vids is None else network.ids(vids, "vids")
    if method == "ci":
        arcs, mode = with_mode(graph, network, mode or "all")
        with hooked(network, threads, progress) as hooks:
            scores, note = _core.scores(arcs.size, arcs.tails, arcs.heads, mode, ids, radius, hooks)
        if note:
            warn(note)
        return network.by_vertex(scores, ids)
    has_direction = network.seems_directed or network.direction == "one_way"
    if method != "ci_p" and mode is None and has_direction:
        _core.refuse_on_directed('mode="out" with the method ci', 'add mode="all"')
    with opened(network, threads, progress) as call:
        scores = call.propagation()[method]
    return network.by_vertex(scores if ids is None else scores[ids], ids)


@public()
def ci_eigenvalue(graph: Any, *, threads: int | None = None, progress: Progress = None) -> float:
    """The leading eigenvalue of the non-backtracking matrix.

    That matrix leads from each directed edge i -> j to each j -> k with k other than i. The value
    is k - 1 on a k-regular graph, 1 on a ring and 0 on a forest.

    Examples
    --------
    >>> import networkx as nx
    >>> round(ci_eigenvalue(nx.petersen_graph()), 9)
    2.0
    """
    with opened(as_network(graph), threads, progress) as call:
        return float(call.propagation()["eigenvalue"])


@public()
def ci_curve(
    graph: Any,
    order: Any,
    costs: Any = None,
    *,
    remove: str | None = None,
    values: Any = None,
    sources: Any = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Curve:
    """Follow the components as the distinct vertices of `order` are removed, one at a time.

    It gives the two largest components, the pairs still connected and the cost spent, before any
    removal and after each. `costs`, `remove`, `values` and `sources` are as in `ci_dismantle`.

    Examples
    --------
    >>> import networkx as nx
    >>> curve = ci_curve(nx.path_graph(7), [3, 1])
    >>> curve.largest_component.tolist(), curve.pairs.tolist()
    ([7, 3, 3], [21, 6, 3])
    """
    if isinstance(order, Curve) and order.edges is not None:
        remove = "edges"
    if asks_for_damage(locals()):
        return Curve(**damage_fields(graph, locals()))
    network = as_network(graph)
    ids = network.distinct_ids(order, "order", is_plan=True)
    with opened(network, threads, progress) as call:
        checked = as_costs(graph, network, call, costs)
        return Curve(**curve_fields(network, call, call.curve(ids, checked), checked))


@public()
def ci_lambda(
    graph: Any,
    order: Any = None,
    at: int | Iterable[int] | None = None,
    radius: float = 2,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> Reals:
    """Estimate the non-backtracking eigenvalue after the first `at` removals of `order`.

    The estimate is (sum of CI / (N <k>)) ** (1 / (radius + 1)), with the scores of the remaining
    graph and the mean degree <k> of the whole. It reaches 1 about where the giant component ends.
    `at` is by default every number from 0 to the length of `order`. At `radius=math.inf` it is the
    eigenvalue itself, as in `ci_eigenvalue`, which has to be found afresh for each point.

    Examples
    --------
    >>> import networkx as nx
    >>> ci_lambda(nx.cycle_graph(10), [0], radius=1).round(3).tolist()
    [1.0, 0.775]
    """
    radius = check_lambda_radius(radius)
    network = as_network(graph)
    ids = network.distinct_ids(order, "order", is_plan=True)
    if at is None:
        at = range(len(ids) + 1)
    points = [check_whole(point, "at") for point in (at if isinstance(at, Iterable) else [at])]
    with opened(network, threads, progress) as call:
        return call.lambdas(ids, np.array(points, dtype=np.int64), radius)
