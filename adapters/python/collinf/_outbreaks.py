"""SIR outbreaks: the simulation, and the upper bound by message passing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import check_seed, check_whole, check_word
from ._contagion import ModelOptions, as_model
from ._network import ByVertex, Integers
from ._printing import required

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """The result of `ci_simulate`.

    Attributes
    ----------
    expected_size, standard_error
        The expected cases, first cases included, or their value if the model has `values`. Where
        edges transmit alike both ways and no sources are given, each run averages over every
        possible start, so this is more precise than the mean of `sizes`.
    probability
        That each vertex is ever infected, in the form of `ci_scores`.
    sizes
        Of each run's outbreak.
    large_size, large_chance
        The default `max_component`, and the share of runs with more cases.
    description
        The model and the start, in words.
    """

    expected_size: float
    standard_error: float
    probability: ByVertex
    sizes: Integers
    large_size: int
    large_chance: float
    # Results pickled by earlier releases lack these, and so get the defaults.
    description: str = ""
    _counts_values: bool = False

    def to_frame(self, by: str = "run") -> pandas.DataFrame:
        """A long pandas frame, as seaborn wants it.

        By "run" it has each "run" and the "size" of its outbreak, and by "vertex" each "vertex" and
        its "probability".
        """
        library = required("pandas", "to_frame")
        if check_word(by, "by", ("run", "vertex")) == "run":
            return library.DataFrame({"run": range(1, len(self.sizes) + 1), "size": self.sizes})
        chances = self.probability
        rows = chances.items() if isinstance(chances, dict) else enumerate(chances)
        return library.DataFrame(list(rows), columns=["vertex", "probability"])

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw a histogram of the sizes, on `ax` or a new figure, and return the axes."""
        required("matplotlib", "plot")
        from . import _plot

        mean = float(self.sizes.mean()) if self._counts_values else self.expected_size
        return _plot.outbreak_sizes(self.sizes, mean, ax)

    def __repr__(self) -> str:
        setting = {"vertex_count": len(self.probability), "has_values": self._counts_values}
        return "\n".join(_core.simulation_sentences(vars(self) | {"probability": None}, setting))


@public(ModelOptions)
def ci_simulate(
    graph: Any,
    immunized: Any = None,
    beta: float | None = None,
    prevalence: float | None = None,
    runs: int | None = None,
    seed: int = 0,
    *,
    sources: Any = None,
    threads: int | None = None,
    progress: Progress = None,
    **options: Unpack[ModelOptions],
) -> Simulation:
    """Simulate an SIR outbreak, or the spread of a message, with some vertices `immunized`.

    Parameters
    ----------
    graph
        A model from `ci_contagion`, or a graph.
    immunized
        Vertices, or a result of `ci_vaccinate`.
    beta, options
        With a graph, the arguments of `ci_contagion`.
    runs
        By default enough for a standard error of 1%, and at least 200.
    seed
        With the same seed, different plans face the same outbreaks.
    sources, prevalence
        How the outbreak starts, as in `ci_vaccinate`.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.karate_club_graph()
    >>> [round(ci_simulate(G, plan, beta=0.3).expected_size) for plan in ([], [0, 32, 33])]
    [11, 2]
    >>> from collinf import ci_contagion
    >>> chain = ci_contagion(nx.DiGraph([("a", "b"), ("b", "c")]), beta=0.5)
    >>> round(ci_simulate(chain, sources="b", runs=10_000).expected_size, 1)
    1.5
    """
    runs, seed = None if runs is None else check_whole(runs, "runs"), check_seed(seed)
    model = as_model(graph, beta, options, progress)
    network, start = model._network, model._start(sources, prevalence)
    ids = model._doses(immunized, graph)
    with hooked(network, threads, progress) as hooks:
        found = model._native.simulate(start, ids, runs, seed, hooks)
    found["probability"] = network.by_vertex(found["probability"])
    return Simulation(**found, _counts_values=model._counts_values)


@dataclass(frozen=True, eq=False, repr=False)
class Outbreak:
    """The result of `ci_outbreak`."""

    #: An upper bound on the chance that each vertex is ever infected, in the form of `ci_scores`.
    probability: ByVertex
    #: Their sum, or that of their values.
    expected_size: float
    #: False if they were still rising.
    converged: bool
    #: The model and the start, in words. Empty in a result from an earlier release.
    description: str = ""
    _counts_values: bool = False

    def __repr__(self) -> str:
        setting = {"vertex_count": len(self.probability), "has_values": self._counts_values}
        return "\n".join(_core.outbreak_sentences(vars(self) | {"probability": None}, setting))


@public(ModelOptions)
def ci_outbreak(
    graph: Any,
    immunized: Any = None,
    beta: float | None = None,
    prevalence: float | None = None,
    *,
    sources: Any = None,
    threads: int | None = None,
    progress: Progress = None,
    **options: Unpack[ModelOptions],
) -> Outbreak:
    """An upper bound on what `ci_simulate` gives for the same arguments, by message passing.

    The chance that i escapes when j is absent is taken as the fixed point of

        nu(i -> j) = (1 - p) * product over i's other neighbours k of 1 - beta (1 - nu(k -> i)),

    leaving out the immunized, where p is the chance that i is a first case. No probability exceeds
    the chance that the vertex's component holds one. The bound is exact on a forest, and often
    several times too high where there are short cycles.

    Examples
    --------
    >>> ci_outbreak([("a", "b"), ("b", "c")], ["c"], 0.5, prevalence=0.5, mode="all").probability
    {'a': 0.625, 'b': 0.625, 'c': 0.0}
    """
    model = as_model(graph, beta, options, progress)
    network, start = model._network, model._start(sources, prevalence)
    with hooked(network, threads, progress) as hooks:
        found = model._native.outbreak(
            start, network.ids(immunized, "immunized", is_plan=True), hooks
        )
    found["probability"] = network.by_vertex(found["probability"])
    return Outbreak(**found, _counts_values=model._counts_values)
