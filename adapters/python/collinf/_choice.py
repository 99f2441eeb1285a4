"""What `ci_vaccinate` and `ci_spreaders` return."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from . import _core
from ._calls import hooked
from ._checks import check_word
from ._network import Reals, as_ids
from ._printing import ranked, required, step_columns, with_first_rows
from ._question import Question

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


def choice_fields(found: dict[str, Any], question: Question) -> dict[str, Any]:
    """The arguments of a `Choice`, from what the core found."""
    network, ids = question.network, question.answer
    by_edge = (question.model or {}).get("remove") == "edges"
    return {name: value for name, value in found.items() if name != "ids"} | {
        "vertices": [] if by_edge else network.vertices(ids),
        "edges": network.edges(ids) if by_edge else None,
        "_names": None if by_edge else network.aliases_of(ids),
        "_has_costs": question.options["costs"] is not None,
        "_question": question,
    }


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Choice:
    """Vertices in order, with what each achieves. It may stand wherever a list of them may."""

    #: The field that holds the outcome.
    _OUTCOME: ClassVar[str]

    vertices: list[Any]
    cost: Reals
    summary: str
    best_spent: Reals | None = None
    edges: list[Any] | None = None
    _names: list[Any] | None
    _has_costs: bool
    _counts_values: bool = False
    #: None in a result that an earlier release pickled.
    _question: Question | None = None

    def to_frame(self) -> pandas.DataFrame:
        """A pandas frame with a row for each vertex."""
        return required("pandas", "to_frame").DataFrame(self._columns(len(self)))

    def plot(self, view: str = "curve", *, pos: Any = None, ax: Axes | None = None) -> Axes:
        """Draw with matplotlib, on `ax` or a new figure, and return the axes.

        The view "curve" has the outcome against the number chosen, or against their cost if there
        are costs. Rings mark the best that was found for a few smaller counts, which the first rows
        may not achieve.

        The view "network" marks the chosen, and shades each other vertex by its chance of being
        reached. `pos` is as in `Curve.plot`.
        """
        view = check_word(view, "view", ("curve", "network"))
        required("matplotlib", "plot")
        from . import _plot, _plot_network

        if view == "network":
            return _plot_network.chances(self._asked(), self._chances(), pos, ax)
        outcome = getattr(self, self._OUTCOME)
        ax = _plot.progression(
            self.cost, outcome, self._OUTCOME, self._has_costs, self._counts_values, ax
        )
        if self.best_spent is not None:
            _plot.mark_best(ax, self.best_spent, getattr(self, f"best_{self._OUTCOME}"))
        return ax

    def __iter__(self) -> Iterator[Any]:
        return iter(self.vertices if self.edges is None else self.edges)

    def __len__(self) -> int:
        return len(self.cost) - 1

    def __repr__(self) -> str:
        return with_first_rows([self.summary], self._columns, len(self))

    def _asked(self) -> Question:
        if self._question is None:
            raise ValueError(
                "result was saved by an earlier release, without the model that a picture needs; "
                "compute it again"
            )
        return self._question

    def _chances(self) -> Reals:
        """Of each vertex, with all of a plan, or from all of the sources."""
        question = self._asked()
        network, seed = question.network, question.options.get("seed") or 0
        start = question.start or {"sources": question.answer, "prevalence": None}
        doses = question.answer if question.start else as_ids([])
        with hooked(network, None, False) as hooks:
            edges = network.size, network.tails, network.heads
            model = _core.model_from(*edges, question.model or {}, hooks)
            chances: Reals = model.simulate(start, doses, None, seed, None, False, hooks)[
                "probability"
            ]
        return chances

    def _columns(self, rows: int) -> dict[str, Sequence[Any]]:
        steps = step_columns(self, rows, has_costs=self._has_costs)
        if self.edges is not None and self._question is not None:
            return self._question.network.edge_columns(self._question.answer[:rows]) | steps
        return ranked(self.vertices, self._names, rows) | steps


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Vaccination(Choice):
    """The result of `ci_vaccinate`. It may be passed as `immunized` or `keep`.

    Attributes
    ----------
    vertices
        Whom to vaccinate, so that the first save about the most.
    edges
        In their place with ``remove="edges"``, as in `Curve`.
    cases, cost
        Before any dose and after each: the expected cases, or their value, and the cost spent. The
        last of `cases` is what `ci_simulate` gives for the plan with the same seed, unless there
        was a time limit.
    error_before, error_after
        The standard errors of the first and the last of `cases`.
    best_spent, best_cases
        The first rows may do far worse than a plan for so few. These are the counts or costs of a
        few such plans, and the fewest cases that were found for each.
    beats_chance
        False if no plan did measurably better than doses given at random. The plan then follows a
        simple rule.
    unseen_cases, unseen_degree_cases
        With contacts in time: the cases that a plan for one half of the record leaves on the other
        half, and those that highest degree leaves there.
    summary
        The model, the start and the outcome, in words.
    """

    _OUTCOME = "cases"

    cases: Reals
    error_before: float
    error_after: float
    beats_chance: bool
    best_cases: Reals | None = None
    unseen_cases: float | None = None
    unseen_degree_cases: float | None = None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Spreaders(Choice):
    """The result of `ci_spreaders`. It may be passed as `sources` or `keep`.

    Attributes
    ----------
    vertices
        The sources, by falling gain for their cost.
    reach, cost
        From no source and after each: the expected vertices reached, sources included, or their
        value; and the cost spent. The last of `reach` is what `ci_simulate` gives for these sources
        with the same seed, unless there was a time limit.
    reach_error, standard_error
        The standard error of each of `reach`, and of the last.
    best_spent, best_reach
        The first rows may reach far less than as many sources chosen alone. These are the counts
        or costs of a few such sets, and the most reach that was found for each.
    guarantee
        With 99% confidence, the sources reach at least this share of what the best possible would.
    summary
        The model and the outcome, in words.
    """

    _OUTCOME = "reach"

    reach: Reals
    standard_error: float
    guarantee: float
    reach_error: Reals | None = None
    best_reach: Reals | None = None
