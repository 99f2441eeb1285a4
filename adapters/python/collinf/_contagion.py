"""The model of how an infection or a message travels."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, TypedDict

import numpy as np

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import check_word, checked_options, is_from, optional_number, printable
from ._direction import with_mode
from ._edges import edge_ids, edge_limits, with_own_edges
from ._figures import Edges, each_edge, edges_with_figures
from ._graphs import as_network, attribute_of
from ._network import Ids, Network
from ._times import edges_with_times
from ._values import given_like_costs, numeric_attributes

#: The word that each argument takes in place of a name.
_RULES = {"exposure": "rows", "transmission": "cascade"}


class SpreadOptions(TypedDict, total=False):
    """The arguments of `ci_contagion` that no other question has, besides `beta`."""

    exposure: Any
    transmission: Any
    mode: str | None
    efficacy: float
    rate: float | None
    time: Any
    date_order: str | None
    infectious: float | None
    recovery: float | None
    latent: float | None
    period: float | str | None
    horizon: float | None


class ModelOptions(SpreadOptions, total=False):
    """All of its arguments that a function with a graph takes too."""

    values: Any
    remove: str | None


@dataclass(frozen=True, eq=False, repr=False)
class Contagion:
    """The result of `ci_contagion`.

    It holds a copy of what it needs of the graph, and never changes, so threads may share it.

    Attributes
    ----------
    description
        The model in a sentence.
    vertex_count
        Of the graph.
    prevalence
        As given.
    """

    _network: Network
    #: As the core takes them.
    _options: dict[str, Any]
    #: The vertices' attributes, for a later call that names one as its costs.
    _attributes: dict[str, list[Any]]

    @property
    def description(self) -> str:
        return self._native.description()

    @property
    def vertex_count(self) -> int:
        return self._network.size

    @property
    def prevalence(self) -> float | None:
        return optional_number(self._options["prevalence"], "prevalence")

    def __repr__(self) -> str:
        lines = _core.sentences_on_model(self.description, self.vertex_count, self.prevalence)
        return "\n".join(lines)

    def __getstate__(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).copy().items() if key != "_native"}

    @cached_property
    def _native(self) -> _core.Model:
        """A pickle cannot hold it, so the first use after loading builds it again."""
        return self._built(False)

    @property
    def _counts_values(self) -> bool:
        return self._options["values"] is not None

    def _built(
        self, progress: Progress, edge_label: Callable[[int], str] | None = None
    ) -> _core.Model:
        network = self._network
        with hooked(network, None, progress, edge_label) as hooks:
            return _core.model_from(
                network.size, network.tails, network.heads, self._options, hooks
            )

    @property
    def _removes_edges(self) -> bool:
        return bool(self._options.get("remove") == "edges")

    def _doses(self, immunized: Any, graph: Any) -> Ids:
        """`graph` is what the user passed, which may be this model."""
        if not self._removes_edges:
            return self._network.distinct_ids(immunized, "immunized", is_plan=True)
        graph = None if isinstance(graph, Contagion) else graph
        return edge_ids(graph, self._network, immunized, "immunized")

    def _candidates(self, costs: Any, keep: Any, graph: Any = None) -> dict[str, object]:
        if self._removes_edges:
            graph = None if isinstance(graph, Contagion) else graph
            return edge_limits(graph, self._network, costs, keep)
        return {
            "costs": given_like_costs(self._network, costs, "costs", self._attributes.get),
            "keep": self._network.ids(keep, "keep"),
        }

    def _start(self, sources: Any, prevalence: float | None) -> dict[str, object]:
        """A call's own start takes the place of the model's."""
        if sources is None:
            given = optional_number(prevalence, "prevalence")
            return {"sources": None, "prevalence": self.prevalence if given is None else given}
        if prevalence is not None:
            raise ValueError("give sources or prevalence, not both")
        is_random = isinstance(sources, str) and sources == "random"
        ids = None if is_random else self._network.distinct_ids(sources, "sources")
        return {"sources": ids, "prevalence": None}


@public()
def ci_contagion(
    graph: Any,
    beta: float | None = None,
    *,
    exposure: Any = None,
    transmission: Any = None,
    mode: str | None = None,
    values: Any = None,
    efficacy: float = 1,
    prevalence: float | None = None,
    remove: str | None = None,
    rate: float | None = None,
    time: Any = None,
    date_order: str | None = None,
    infectious: float | None = None,
    recovery: float | None = None,
    latent: float | None = None,
    period: float | str | None = None,
    horizon: float | None = None,
    progress: Progress = None,
) -> Contagion:
    """Describe how something travels, for `ci_simulate`, `ci_vaccinate` and `ci_spreaders`.

    Each arc transmits at most once, with its own probability. That is the final size of an SIR
    epidemic, and also the independent cascade. Give `beta` or `transmission`. With a `rate` in
    their place, or the `time` of each contact, it is an SEIR epidemic in time.

    A repeated edge counts once, unless there is an `exposure`, which adds up, or a probability for
    each, where each is another chance. With ``mode="all"``, a table or matrix that lists every
    edge from both ends with the same figure counts it once. Loops are ignored.

    Parameters
    ----------
    graph
        As in `ci_dismantle`.
    beta
        The probability that an edge transmits, or one unit of exposure.
    exposure
        Seconds, messages or the like: an edge transmits with probability 1 - (1 - beta)^exposure.
        The name of an edge attribute or column, or numbers in the graph's order of edges or rows.
        "weight" also names a matrix's cells, and the third item of triples. "rows" counts how often
        an edge is listed, as in a raw list of contacts; it is refused for a graph whose repeats may
        have been merged.
    transmission
        In place of `beta`, each edge's own probability, given like `exposure`. Or "cascade": an
        arc's share of the exposure into its head, with 1 for each arc if there is no `exposure`.
    mode
        "out" follows the arcs, from a row's first end to its second and from a matrix's row to its
        column. "in" goes against them, and "all" both ways. By default it follows what the graph
        declares, a matrix that is not symmetric, and headers such as "sender" and "recipient". It
        is "all" for headers such as "node1" and "node2", pairs that are all listed both ways, and
        ten rows or more that all have the smaller id first. Otherwise it must be given. An
        undirected graph always goes both ways.
    values
        What reaching each vertex counts: a risk, or a customer's worth. Given like the `costs` of
        `ci_dismantle`; by default 1.
    efficacy
        The chance that a dose protects fully. Otherwise it does nothing.
    prevalence
        The probability that each vertex is a first case, in calls that give no start of their own.
    remove
        With "edges", `ci_vaccinate` chooses edges to close, and the `immunized` of `ci_simulate`
        are edges; either takes this beside a model too. Repeats are closed together, unless each
        has its own exposure or probability.
    rate
        Transmissions along an edge in one unit of time, times its `exposure`. With `recovery`, that
        is EoN's `fast_SIR`.
    time
        Each contact's time, given like `exposure`: numbers, dates, or texts that spell either. Each
        edge or row is then one contact. With dates, all lengths of time are in days.
    date_order
        "dmy", "mdy" or "ymd", for texts such as "01/03/2024" that do not tell.
    infectious, recovery
        A case is infectious for so long, or recovers at this rate, which is 0 for SI. `rate` and
        `time` need one of them.
    latent
        From infection until a case is infectious; by default 0.
    period
        Needed with `time`: the record repeats this often, or "none". Known sources are infected at
        its start, and other first cases at a random time.
    horizon
        Count only infections within this time of the first; in a model with no time, within so many
        generations.

    Examples
    --------
    >>> contacts = [("Ann", "Bo", 600), ("Bo", "Cy", 40)]
    >>> ci_contagion(contacts, beta=0.001, exposure="weight", mode="all").description
    'an edge transmits both ways, with probability 1 - (1 - 0.001)^weight'
    """
    options = checked_options(locals(), _core.model_options)
    options["prevalence"] = optional_number(prevalence, "prevalence")
    given = {"exposure": exposure, "transmission": transmission}
    edges, figures = _read(graph, given, time, date_order)
    if options["remove"] == "edges" and time is None:
        if not any(isinstance(given, np.ndarray) for given in figures.values()):
            edges = each_edge(graph, has_figures=False)
        edges.network = with_own_edges(graph, edges)
    options["values"] = given_like_costs(
        edges.network, values, "values", partial(attribute_of, graph)
    )
    options |= figures
    network = _directed(graph, edges.network, options)
    model = Contagion(network, options, numeric_attributes(graph))
    # Now, so that bad figures are reported here, and by their rows.
    vars(model)["_native"] = model._built(progress, edges.label)
    return model


def _directed(graph: Any, network: Network, options: dict[str, Any]) -> Network:
    """Settles the mode in the options, and lists undirected edges among arcs from both ends."""
    numbered = [name for name in (*_RULES, "time") if isinstance(options[name], np.ndarray)]
    options["lists_contacts"] = network.lists_contacts or is_from("networkx", graph, "MultiGraph")
    options["has_times"] = network.has_times
    figures = options[numbered[0]] if numbered else None
    arcs, options["mode"] = with_mode(graph, network, options["mode"], figures)
    for name in numbered if arcs is not network else []:
        options[name] = np.concatenate([options[name], options[name][network.goes_both_ways]])
    return arcs


def _read(
    graph: Any, given: dict[str, Any], time: Any, date_order: str | None
) -> tuple[Edges, dict[str, Any]]:
    """The edges, and the core's options for their figures and times."""
    options = given | {"name": "", "time": None}
    edges = None
    own = [
        argument
        for argument, value in given.items()
        if value is not None and not (isinstance(value, str) and value == _RULES[argument])
    ]
    if own:
        # The core refuses figures for both arguments, before it looks at either.
        value = given[own[-1]]
        edges, figures = edges_with_figures(graph, value, own[-1])
        name = printable(value) if isinstance(value, str) else ""
        options |= dict.fromkeys(own, figures)
        options["name"] = f"column {value}" if isinstance(value, int) else name
    if time is not None:
        timed, options["time"], options["are_dates"] = edges_with_times(graph, time, date_order)
        if edges is not None and not np.array_equal(edges.network.tails, timed.network.tails):
            raise ValueError("several columns of graph could be the ends; name them by ci_table")
        return timed, options
    if date_order is not None:
        raise ValueError("date_order is that of time; give the times too")
    if edges is None:
        is_plain = given["exposure"] is None
        edges = Edges(as_network(graph)) if is_plain else each_edge(graph, has_figures=False)
    return edges, options


def as_model(
    graph: Any, beta: float | None, options: ModelOptions, progress: Progress
) -> Contagion:
    """A model as it is, or one made of a graph and the model's arguments."""
    given: dict[str, Any] = {
        name: value for name, value in {"beta": beta, **options}.items() if value is not None
    }
    if not isinstance(graph, Contagion):
        return ci_contagion(graph, **given, progress=progress)
    remove = given.pop("remove", None)
    if given:
        raise ValueError(f"give {' and '.join(given)} to ci_contagion, and not beside its model")
    if remove is None:
        return graph
    remove = check_word(remove, "remove", ("vertices", "edges"))
    return replace(graph, _options=graph._options | {"remove": remove})
