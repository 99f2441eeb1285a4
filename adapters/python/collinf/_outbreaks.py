"""SIR outbreaks: the simulation, and the upper bound by message passing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import public
from ._calls import Progress, hooked
from ._checks import check_seed, check_whole, check_word, optional_number, printable
from ._contagion import Contagion, ModelOptions, as_model
from ._course import Course, new_course, peak_lines
from ._network import ByVertex, Ids, Integers
from ._printing import required

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class _Runs:
    """A simulation's arguments, as the core takes them."""

    model: Contagion
    start: dict[str, object]
    immunized: Ids
    runs: int | None
    seed: int
    large: float | None
    threads: int | None

    def simulate(self, progress: Progress, *, course: bool = False) -> dict[str, Any]:
        with hooked(self.model._network, self.threads, progress) as hooks:
            return self.model._native.simulate(
                self.start, self.immunized, self.runs, self.seed, self.large, course, hooks
            )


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
        What counts as `large`, and the share of runs with more cases.
    course
        The epidemic against time, with its peak. A model with no time has it by generation, from
        further runs that are made when it is first read.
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
    _course: Course | None = None
    #: If the course is still to be simulated.
    _runs: _Runs | None = None

    @cached_property
    def course(self) -> Course:
        if self._course is not None:
            return self._course
        if self._runs is None:
            raise ValueError("this result was saved by an earlier release; simulate it again")
        return new_course(self._runs.simulate(None, course=True)["course"])

    def to_frame(self, by: str = "run") -> pandas.DataFrame:
        """A long pandas frame, as seaborn wants it.

        By "run" it has each "run" and the "size" of its outbreak, and in time its "peak" and
        "peak_time". By "vertex" it has each "vertex" and its "probability", and by "time" it is
        that of the `course`.
        """
        library = required("pandas", "to_frame")
        by = check_word(by, "by", ("run", "vertex", "time"))
        if by == "time":
            return self.course.to_frame()
        if by == "run":
            runs = {"run": range(1, len(self.sizes) + 1), "size": self.sizes}
            if self._course is not None:
                runs |= {"peak": self._course.peaks, "peak_time": self._course.peak_times}
            return library.DataFrame(runs)
        chances = self.probability
        rows = chances.items() if isinstance(chances, dict) else enumerate(chances)
        return library.DataFrame(list(rows), columns=["vertex", "probability"])

    def plot(self, view: str | None = None, *, ax: Axes | None = None) -> Axes:
        """Draw on `ax` or a new figure, and return the axes.

        The view "sizes" is their histogram. "course" is the default for a model in time.
        """
        usual = "sizes" if self._course is None else "course"
        if check_word(usual if view is None else view, "view", ("sizes", "course")) == "course":
            return self.course.plot(ax=ax)
        required("matplotlib", "plot")
        from . import _plot

        mean = float(self.sizes.mean()) if self._counts_values else self.expected_size
        return _plot.outbreak_sizes(self.sizes, mean, ax)

    def __repr__(self) -> str:
        setting = {"vertex_count": len(self.probability), "has_values": self._counts_values}
        lines = _core.simulation_sentences(vars(self) | {"probability": None}, setting)
        return "\n".join(lines if self._course is None else lines + peak_lines(self._course))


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
    large: float | str | None = None,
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
    large
        A large outbreak has more cases than this, which is given like the `max_component` of
        `ci_dismantle`, and has its default.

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
    >>> ci_simulate(nx.path_graph(4), rate=50, infectious=1, latent=2, sources=0).course.peak
    1.0
    """
    runs, seed = None if runs is None else check_whole(runs, "runs"), check_seed(seed)
    model = as_model(graph, beta, options, progress)
    if isinstance(large, str):
        large = _core.cap_from_percentage("large", printable(large))
    start, doses = model._start(sources, prevalence), model._doses(immunized, graph)
    asked = _Runs(model, start, doses, runs, seed, optional_number(large, "large"), threads)
    found = asked.simulate(progress)
    found["probability"] = model._network.by_vertex(found["probability"])
    course = found.pop("course")
    found |= {"_runs": asked} if course is None else {"_course": new_course(course)}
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
