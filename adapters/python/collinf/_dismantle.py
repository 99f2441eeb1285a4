"""Finds the influencers."""

from __future__ import annotations

import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict

from . import _core
from ._calls import Progress, opened
from ._checks import check_cap, check_number, check_seed, check_whole, check_word, optional_number
from ._choices import Vaccination, choice_fields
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
    stop: str
    reinsertion: str
    seed: int
    threads: int | None
    effort: float
    objective: str
    schedule: str
    mu: float | None
    beta: float
    gamma: float | None
    costs: Any
    keep: Any
    budget: float | None
    time_limit: float | None
    progress: Progress


def ci_dismantle(
    graph: Any,
    radius: int = 2,
    method: str = "ci",
    *,
    max_component: float | str | None = None,
    count: int | None = None,
    stop: str = "size",
    reinsertion: str = "size",
    seed: int = 0,
    threads: int | None = None,
    effort: float = 1,
    objective: str = "size",
    schedule: str = "fast",
    mu: float | None = None,
    beta: float = 0.99,
    gamma: float | None = None,
    costs: Any = None,
    keep: Any = None,
    budget: float | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Dismantling:
    """Find few vertices whose removal leaves no component larger than `max_component`.

    A method selects vertices; finishing breaks any component that it left too large; reinsertion
    puts back the vertices that were not needed, and orders the rest. Ties go to the graph's earlier
    vertex. Direction and weights are ignored; `ci_vaccinate` and `ci_spreaders` can use them.

    Parameters
    ----------
    graph
        A NetworkX, igraph or rustworkx graph, an adjacency matrix, a pandas, polars or Arrow
        frame, or an array or list of pairs. Where a frame's reading is a guess, a warning says so.
    radius
        Of the ball of Collective Influence; see `ci_scores`.
    method
        "ci" removes the highest Collective Influence again and again, "hda" the highest degree and
        "ci_p" the highest CI_P. "ci_bp" minimises an outbreak by belief propagation, and "bpd"
        breaks cycles by it. "separator" cuts at bottlenecks, and suits roads, grids and meshes.
        "best" improves on them all by annealing, and takes seconds to minutes.
    max_component
        A share of the vertices if below 1, else a count; or a string such as "10%". By default 1%
        of the vertices; under 1,000 vertices, their square root, at most 10. With `count` or
        `budget` the default rises to what `keep` allows.
    count
        Return exactly this many vertices. With "best", those that do most for the `objective`; with
        "ci_bp", those at the price that removes so many; otherwise the head of the order. For
        those who spread a message furthest, use `ci_spreaders`.
    stop
        "size" ends at `max_component`, and "lambda" when the eigenvalue is 1 or less.
    reinsertion
        Put back first the vertex that makes the smallest component ("size") or joins the fewest
        ("clusters"), or keep the order of selection ("none").
    seed
        For "ci_bp", "separator" and "best".
    threads
        At most this many; by default one a core. The answer does not depend on it.
    effort
        Scales the work of "best".
    objective
        What "best" minimises: the "size" of the set, the "area" under the curve, or, with `count`
        or `budget`, the "pairs" of vertices that are still connected or the "outbreak" of
        `ci_simulate`. `ci_vaccinate` does the last with durations, direction and known cases too.
    schedule
        "paper" makes "ci_p" converge after every removal, at quadratic cost.
    mu
        The price of a removal in "ci_bp"; by default it is searched for.
    beta, gamma
        The probabilities of `ci_simulate`, for "ci_bp" and the objective "outbreak". `gamma` is
        that of being a first case, and no recovery rate.
    costs
        What removing each vertex costs: a dict by vertex, numbers in the graph's order of vertices,
        the name of a vertex attribute, or "degree". By default 1.
    keep
        Vertices that may not be removed. They still count in their components.
    budget
        `count` in units of cost: spend at most this, to a part in 10^12.
    time_limit
        Seconds for "best" to take, in place of `effort`. The answer then depends on the machine.
    progress
        Whether a long run shows its progress; by default it does in a terminal or a notebook. Or a
        function to call with the stage's name and the share that is done.

    Examples
    --------
    >>> import networkx as nx
    >>> result = ci_dismantle(nx.karate_club_graph(), method="best", objective="pairs", count=2)
    >>> sorted(result.vertices), result.pairs.tolist()[-1]
    ([0, 1], 286)
    """
    start = time.monotonic()
    options = checked_options(locals())
    network = as_network(graph)
    options["keep"] = network.ids(keep, "keep")
    with opened(network, threads, progress) as call:
        options["costs"] = as_costs(graph, network, call, costs)
        found = call.dismantle(options, time.monotonic() - start)
        return new_dismantling(network, call, found, options)


def checked_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `ci_dismantle` that are numbers or words, as the core takes them."""
    count = given["count"]
    return {
        "radius": check_whole(given["radius"], "radius"),
        "max_component": check_cap(given["max_component"]),
        "count": None if count is None else check_whole(count, "count"),
        "seed": check_seed(given["seed"]),
        **{
            name: check_word(given[name], name)
            for name in ("method", "stop", "reinsertion", "objective", "schedule")
        },
        **{name: check_number(given[name], name) for name in ("effort", "beta")},
        **{
            name: optional_number(given[name], name)
            for name in ("mu", "gamma", "budget", "time_limit")
        },
    }


def new_dismantling(
    network: Network, call: _core.Call, found: dict[str, Any], options: Mapping[str, Any]
) -> Dismantling:
    question = Question(network, dict(options), as_ids(found["ids"]))
    if "protection" in found:
        plan = found["protection"] | {"cost": found["cost"]}
        found["protection"] = Vaccination(**choice_fields(plan, question))
    elif options["objective"] == "outbreak":
        # In a comparison, the methods that do not heed this objective dismantle as usual.
        question.options["objective"] = "size"
    fields = curve_fields(network, call, found, options["costs"])
    fields["_question"] = question
    return Dismantling(
        **fields,
        **{name: options[name] for name in ("method", "radius", "seed")},
    )


def ci_influencers(
    graph: Any, radius: int = 2, method: str = "ci", **options: Unpack[Options]
) -> list[Any]:
    """List few vertices whose removal breaks the graph apart, in order of removal.

    By default it removes, again and again, the vertex i of highest (k_i - 1) times the sum of
    (k_j - 1) over the j at distance exactly `radius`, with the degrees k and the distances of the
    remaining graph. It takes the arguments of `ci_dismantle`.

    These vertices hold the graph together. For the ten who spread a message furthest, use
    `ci_spreaders`, and for whom to vaccinate, `ci_vaccinate`. For the ten whose removal breaks it
    most, give ``count=10`` with ``method="best"``.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.karate_club_graph()
    >>> ci_influencers(G)
    [0, 33, 32, 2, 1, 23]
    >>> G.remove_nodes_from(ci_influencers(G))
    >>> max(map(len, nx.connected_components(G)))
    5
    """
    return ci_dismantle(graph, radius, method, **options).vertices


def ci_propagation(graph: Any, radius: int = 2, **options: Unpack[Options]) -> list[Any]:
    """`ci_influencers` by CI_P: Collective Influence at infinite radius.

    It removes, again and again, the vertex that weighs most in the leading eigenvectors of the
    non-backtracking matrix; see `ci_scores`.

    Examples
    --------
    >>> import networkx as nx
    >>> ci_propagation(nx.windmill_graph(10, 4))
    [0]
    """
    return ci_influencers(graph, radius, "ci_p", **options)


def ci_immunization(graph: Any, radius: int = 2, **options: Unpack[Options]) -> list[Any]:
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
    return ci_influencers(graph, radius, "ci_bp", **options)
