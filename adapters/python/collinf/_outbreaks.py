"""SIR outbreaks: the simulation, and the upper bound by message passing."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._calls import Progress, hooked, opened
from ._checks import check_number, check_seed, check_whole, check_word, optional_number
from ._contagion import Contagion, ModelOptions, as_model, given_of, refuse_gamma
from ._graphs import as_network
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
        outcome = (
            f"Expected value of the cases: {self.expected_size:.6g}"
            if self._counts_values
            else f"Expected outbreak: {self.expected_size:.1f} of {len(self.probability)} vertices"
        )
        return (
            f"{self.description}\n{outcome} "
            f"(standard error {self.standard_error:.2g}, {len(self.sizes)} runs)\n"
            f"Chance of a large outbreak, above {self.large_size}: {self.large_chance:.1%}"
        ).lstrip()


def ci_simulate(
    graph: Any,
    immunized: Any = None,
    beta: float | None = None,
    gamma: float | None = None,
    runs: int | None = None,
    seed: int = 0,
    *,
    sources: Any = None,
    prevalence: float | None = None,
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
        With a graph, the arguments of `ci_contagion`. Given none but `beta`, and no `sources` or
        `prevalence`, direction is ignored, `beta` is 0.99 by default, and `gamma` sets the start.
    gamma
        In that case, the probability that each vertex is a first case, by default 1/N. It is no
        recovery rate. A model calls it `prevalence`.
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
    [9, 2]
    >>> from collinf import ci_contagion
    >>> chain = ci_contagion(nx.DiGraph([("a", "b"), ("b", "c")]), beta=0.5)
    >>> round(ci_simulate(chain, sources="b", runs=10_000).expected_size, 1)
    1.5
    """
    runs, seed = None if runs is None else check_whole(runs, "runs"), check_seed(seed)
    has_start = sources is not None or prevalence is not None
    if isinstance(graph, Contagion) or has_start or given_of(options):
        refuse_gamma(gamma)
        model = as_model(graph, beta, options, progress)
        network, start = model._network, model._start(sources, prevalence)
        ids = network.distinct_ids(immunized, "immunized")
        with hooked(network, threads, progress) as hooks:
            found = model._native.simulate(start, ids, runs, seed, hooks)
        found["_counts_values"] = model._counts_values
    else:
        beta = check_number(_core.defaults["beta"] if beta is None else beta, "beta")
        gamma = optional_number(gamma, "gamma")
        network = as_network(graph)
        ids = network.distinct_ids(immunized, "immunized")
        with opened(network, threads, progress) as call:
            found = call.simulate(ids, beta, gamma, runs, seed)
    found["probability"] = network.by_vertex(found["probability"])
    return Simulation(**found)


@dataclass(frozen=True, eq=False, repr=False)
class Outbreak:
    """The result of `ci_outbreak`."""

    #: An upper bound on the chance that each vertex is ever infected, in the form of `ci_scores`.
    probability: ByVertex
    #: Their sum.
    expected_size: float
    #: False if they were still rising.
    converged: bool
    #: The model and the start, in words. Empty in a result from an earlier release.
    description: str = ""

    def __repr__(self) -> str:
        return (
            f"{self.description}\n"
            f"Upper bound on the expected outbreak: {self.expected_size:.1f} of "
            f"{len(self.probability)} vertices{'' if self.converged else ' (not converged)'}\n"
            "It may be far too high; ci_simulate() gives the outbreak itself."
        ).lstrip()


def ci_outbreak(
    graph: Any,
    immunized: Any = None,
    beta: float = 0.99,
    gamma: float | None = None,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> Outbreak:
    """An upper bound on the outbreak of `ci_simulate`, which is often several times too high.

    The chance that i escapes when j is absent is taken as the fixed point of

        nu(i -> j) = (1 - gamma) * product over i's other neighbours k of 1 - beta (1 - nu(k -> i)),

    leaving out the immunized. No probability exceeds the chance that the vertex's component holds
    a first case. The bound is exact on a forest. `gamma`, by default 1/N, is the probability that
    a vertex is a first case, and no recovery rate.

    Examples
    --------
    >>> ci_outbreak([("a", "b"), ("b", "c")], ["c"], beta=0.5, gamma=0.5).probability
    {'a': 0.625, 'b': 0.625, 'c': 0.0}
    """
    beta, gamma = check_number(beta, "beta"), optional_number(gamma, "gamma")
    network = as_network(graph)
    ids = network.ids(immunized, "immunized")
    with opened(network, threads, progress) as call:
        probability, expected_size, converged, description = call.outbreak(ids, beta, gamma)
    return Outbreak(network.by_vertex(probability), expected_size, converged, description)
