"""What `ci_compare` returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core, _stored
from ._checks import check_lambda_radius, check_word
from ._printing import required, table_text
from ._results import Curve, Dismantling
from ._steps import Steps, long_columns

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The result of `ci_compare`. Each dict goes by the name of the strategy.

    Attributes
    ----------
    vertices, edges
        What each strategy chose; for "random", its first order.
    description
        The model and the start, in words, if there are any.
    draws
        On a graph, all curves of each strategy: one, or 30 for "random". The table has their mean,
        and the plot also a band that holds 80% of them. Empty for a model, and with edges,
        values or sources.
    curves
        The first of each, which is the `Curve` of `vertices`.
    """

    vertices: dict[str, list[Any]]
    description: str
    draws: dict[str, list[Curve]]
    _table: dict[str, Sequence[Any]]
    _steps: Steps
    _total_cost: float
    _counts_values: bool
    edges: dict[str, list[Any]] | None = None

    @property
    def curves(self) -> dict[str, Curve]:
        return {name: curves[0] for name, curves in self.draws.items()}

    def to_frame(self, *, long: bool = False) -> pandas.DataFrame:
        """A pandas frame with a row for each strategy.

        If `long`, it has a row for each strategy, measure and step, as seaborn wants them: the
        "strategy"; the "measure"; the vertices or the cost "spent", and its "share" of all; the
        measure's "value"; and for "random" the band from "low" to "high".
        """
        library = required("pandas", "to_frame")
        if not long:
            return library.DataFrame(self._table)
        parts = [
            library.DataFrame({"strategy": name} | long_columns(trajectories, self._total_cost))
            for name, trajectories in self._steps.items()
        ]
        return library.concat(parts, ignore_index=True)

    def plot(
        self,
        view: str | None = None,
        *,
        second: bool = False,
        lambda_: bool = False,
        radius: float | None = None,
        ax: Axes | None = None,
    ) -> Axes:
        """Draw each strategy with matplotlib, on `ax` or a new figure, and return the axes.

        The view is by default what was asked for. It may be "curve" for the largest component,
        "pairs", "cases" or "reach", if the comparison measured that; or "lambda", for `ci_lambda`
        alone. `second`, `lambda_` and `radius` are as in `Curve.plot`, and imply the view "curve".
        For "random" they follow its first order.
        """
        steps = self._steps
        if not self.draws:
            # The other views need the curves of a plain dismantling.
            steps = {
                name: {measure.removesuffix("_component"): own for measure, own in all_of.items()}
                for name, all_of in steps.items()
            }
        view = _checked_view(view, list(next(iter(steps.values()))), second or lambda_)
        required("matplotlib", "plot")
        from . import _plot

        if view not in ("curve", "lambda"):
            by_cost = "cost" in self._table
            return _plot.strategies(steps, view, by_cost, self._counts_values, ax)
        own = (curve.radius for curve in self.curves.values() if isinstance(curve, Dismantling))
        radius = check_lambda_radius(next(own, 2) if radius is None else radius)
        if view == "lambda":
            return _plot.lambdas(self.curves, radius, ax)
        return _plot.curves(self.curves, steps, second, radius if lambda_ else None, ax)

    def __repr__(self) -> str:
        # Further digits of a simulated figure are noise.
        table = {
            name: _core.as_estimates(list(values), 4) if _core.is_estimate(name) else values
            for name, values in self._table.items()
        }
        if "standard_error" in table:
            table["standard_error"] = [float(f"{error:.2g}") for error in table["standard_error"]]
        return "\n\n".join(filter(None, [self.description, table_text(table)]))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(_stored.comparison(state))


def _checked_view(view: str | None, measures: list[str], has_more: bool) -> str:
    views = [measure.replace("largest_component", "curve") for measure in measures]
    if has_more and not ("curve" in views and view in (None, "curve")):
        raise ValueError('second and lambda_ go with the view "curve" of a comparison on a graph')
    if view is None:
        return "curve" if has_more else views[0]
    return check_word(view, "view", views + ["lambda"] * ("curve" in views))
