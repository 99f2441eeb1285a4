"""Finds the influencers, and what breaks a graph apart."""

from __future__ import annotations

import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict

from . import _core
from ._arguments import public
from ._calls import Progress, opened
from ._checks import checked_options
from ._damage import asks_for_damage, damage_fields
from ._direction import with_mode
from ._graphs import as_network
from ._network import Network, as_ids
from ._question import Question
from ._results import Dismantling, curve_fields
from ._values import as_costs

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """The keyword arguments of `ci_dismantle`."""

    max_component: float | str | None
    count: int | None
    stop: str | None
    reinsertion: str | None
    seed: int
    threads: int | None
    effort: float | None
    objective: str | None
    schedule: str | None
    mu: float | None
    beta: float | None
    gamma: float | None
    costs: Any
    keep: Any
    budget: float | None
    time_limit: float | None
    remove: str | None
    values: Any
    sources: Any
    mode: str | None
    progress: Progress


@public()
def ci_dismantle(
    graph: Any,
    radius: int | None = None,
    method: str | None = None,
    *,
    max_component: float | str | None = None,
    count: int | None = None,
    stop: str | None = None,
    reinsertion: str | None = None,
    seed: int = 0,
    threads: int | None = None,
    effort: float | None = None,
    objective: str | None = None,
    schedule: str | None = None,
    mu: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    costs: Any = None,
    keep: Any = None,
    budget: float | None = None,
    time_limit: float | None = None,
    remove: str | None = None,
    values: Any = None,
    sources: Any = None,
    mode: str | None = None,
    progress: Progress = None,
) -> Dismantling:
    """Find few vertices whose removal leaves no component larger than `max_component`.

    With a `count` or `budget`, find those that leave the smallest one. Ties go to the graph's
    earlier vertex. Weights are ignored, and without a `mode` direction; `ci_vaccinate` and
    `ci_spreaders` can use both. An option that the method would ignore is refused.

    Parameters
    ----------
    graph
        A NetworkX, igraph or rustworkx graph, an adjacency matrix, a pandas, polars or Arrow
        frame, or an array or list of pairs. A frame whose reading is in doubt needs `ci_table`.
    radius
        Of the ball of Collective Influence; see `ci_scores`. By default 2, or 1 where the graph is
        too shallow for 2.
    method
        "ci" removes the highest Collective Influence again and again, "hda" the highest degree and
        "ci_p" the highest CI_P. "ci_bp" minimises an outbreak by belief propagation, and "bpd"
        breaks cycles by it. "separator" cuts at bottlenecks, and suits roads, grids and meshes.
        "best" improves on them all by annealing. It is the default, unless `radius`, `stop` or
        `reinsertion` is given, which imply "ci".
    max_component
        A share of the vertices if below 1, else a count; or a string such as "10%". By default 1%
        of the vertices; under 1,000 vertices, their square root, at most 10. With `count` or
        `budget` the default rises to what `keep` allows.
    count
        Return exactly this many vertices. With "best", those that do most for the `objective`; with
        "ci_bp", those at the price that removes so many; otherwise the head of the order. That
        goes on past the cap by its score, so `math.inf` ranks every vertex. For those who spread a
        message furthest, use `ci_spreaders`.
    stop
        "size" ends at `max_component`, and "lambda" when the eigenvalue is 1 or less.
    reinsertion
        Put back first the vertex that makes the smallest component ("size") or joins the fewest
        ("clusters"); only drop the vertices that were not needed ("prune"); or keep the order of
        selection ("none"). By default "size", but "none" for "hda".
    seed
        For "ci_bp", "separator" and "best".
    threads
        At most this many; by default one a core. The answer does not depend on it.
    effort
        Scales the work of "best". It is 1 if that method is named. Otherwise it follows from the
        graph's size, so that a call takes up to about three seconds, or ten times as long as "ci".
    objective
        What "best" minimises: the "size" of the set, the "area" under the curve, or, with `count`
        or `budget`, the "pairs" of vertices that are still connected.
    schedule
        "paper" makes "ci_p" converge after every removal, at quadratic cost.
    mu
        The price of a removal in "ci_bp"; by default it is searched for.
    beta, gamma
        For "ci_bp", by the paper's symbols: the probability that an edge transmits, by default
        0.99, and that of being a first case, by default 1/N.
    costs
        What removing each vertex costs: a dict by vertex, numbers in the graph's order of vertices,
        the name of a vertex attribute, or "degree". By default 1.
    keep
        Vertices that may not be removed. They still count in their components.
    budget
        `count` in units of cost: spend at most this, to a part in 10^12.
    time_limit
        Seconds for "best" to take, in place of `effort`. The answer then depends on the machine.
    remove
        "vertices", or "edges". Parallel edges are then separate lines. `costs` is the name of an
        edge attribute or column, a number for each edge, or a dict by edge. `keep` is the graph's
        own edges, pairs of ends, or a name of that kind.
    values
        A component's size is the sum of its vertices' values, which are given like `costs`. The
        cap, the curve, the area and the pairs follow.
    sources
        With a `count` or `budget`, cut off the most value from all of these: vertices, or the name
        of an attribute that marks them. A removed vertex is lost too, a source is never removed,
        and what had no supply before is not counted. Only connection counts, and no flow.
    mode
        For "ci" and "hda": "out" counts degrees and distances along the arcs, as in `ci_scores`,
        and "in" against them. By default "all". The cap is on the weak components.
    progress
        Whether a long run shows its progress; by default it does in a terminal or a notebook. Or a
        function to call with the stage's name and the share that is done.

    Examples
    --------
    >>> import networkx as nx
    >>> result = ci_dismantle(nx.karate_club_graph(), objective="pairs", count=2)
    >>> sorted(result.vertices), result.pairs.tolist()[-1]
    ([0, 1], 286)
    >>> ci_dismantle(nx.barbell_graph(4, 0), remove="edges", sources=[0], count=1).edges
    [(3, 4)]
    """
    return _answer(locals(), for_influencers=False)


def _answer(given: Mapping[str, Any], *, for_influencers: bool) -> Dismantling:
    if asks_for_damage(given):
        return Dismantling(**damage_fields(given["graph"], given, for_influencers=for_influencers))
    start = time.monotonic()
    options = checked_options(given, _core.removal_options)
    network = as_network(given["graph"])
    if options["mode"] is not None:
        network, options["mode"] = with_mode(given["graph"], network, options["mode"])
    options["keep"] = network.ids(given.get("keep"), "keep")
    with opened(network, given.get("threads"), given.get("progress")) as call:
        options["costs"] = as_costs(given["graph"], network, call, given.get("costs"))
        found = call.dismantle(for_influencers, options, time.monotonic() - start)
        return new_dismantling(network, call, found, options)


def new_dismantling(
    network: Network, call: _core.Call, found: dict[str, Any], options: Mapping[str, Any]
) -> Dismantling:
    question = Question(network, {**options, "method": found["method"]}, as_ids(found["ids"]))
    fields = curve_fields(network, call, found, options["costs"])
    fields["_question"] = question
    if not _core.has_scores(found["method"]):
        fields["score"] = None
    return Dismantling(**fields, seed=options["seed"] or 0)


@public(Options)
def ci_influencers(
    graph: Any, radius: int | None = None, method: str | None = None, **options: Unpack[Options]
) -> list[Any]:
    """List the influencers, in the order of Collective Influence.

    It removes, again and again, the vertex i of highest (k_i - 1) times the sum of (k_j - 1) over
    the j at distance exactly `radius`, with the degrees k and the distances of the remaining graph.
    It ends when no component is larger than `max_component`, and leaves out the vertices that were
    not needed for that. With ``count=10`` it gives the first ten.

    It takes the arguments of `ci_dismantle`, with other defaults. The `method` is "ci", or "best"
    if there is an `objective`. For "ci" and "ci_p" the `reinsertion` is "prune", or "none" with a
    `count` or `budget`.

    For each one's score at its removal, give `ci_dismantle` that method and reinsertion.

    For the ten whose removal breaks the graph most, use `ci_dismantle`; for those who spread a
    message furthest, `ci_spreaders`; and for whom to vaccinate, `ci_vaccinate`.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.karate_club_graph()
    >>> ci_influencers(G)
    [33, 32, 2, 1, 0, 23]
    >>> G.remove_nodes_from(ci_influencers(G))
    >>> max(map(len, nx.connected_components(G)))
    5
    """
    given = {"graph": graph, "radius": radius, "method": method, **options}
    return list(_answer(given, for_influencers=True))


@public(Options)
def ci_propagation(graph: Any, **options: Unpack[Options]) -> list[Any]:
    """`ci_influencers` by CI_P: Collective Influence at infinite radius.

    It removes, again and again, the vertex that weighs most in the leading eigenvectors of the
    non-backtracking matrix; see `ci_scores`.

    Examples
    --------
    >>> import networkx as nx
    >>> ci_propagation(nx.windmill_graph(10, 4))
    [0]
    """
    return ci_influencers(graph, method="ci_p", **options)


@public(Options)
def ci_immunization(graph: Any, **options: Unpack[Options]) -> list[Any]:
    """`ci_influencers` by CI_BP, collective immunization.

    It minimises the size of an SIR outbreak plus a price `mu` for each vertex immunized, by belief
    propagation; see `ci_simulate`. For whom to vaccinate with a given number of doses, use
    `ci_vaccinate`.

    Examples
    --------
    >>> import networkx as nx
    >>> ci_immunization(nx.star_graph(20))
    [0]
    """
    return ci_influencers(graph, method="ci_bp", **options)
