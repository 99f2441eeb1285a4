"""What `ci_curve` and `ci_dismantle` return."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _stored
from ._calls import opened
from ._checks import check_lambda_radius, check_word, printable
from ._choice import Vaccination
from ._network import Integers, Network, Reals, as_ids
from ._printing import ranked, required, step_columns, table_text, with_first_rows
from ._question import Question
from ._removals import Removals
from ._steps import long_columns, total_cost_of

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


def curve_fields(
    network: Network, call: _core.Call, found: dict[str, Any], costs: Reals | None
) -> dict[str, Any]:
    """The arguments of `Curve`, from what the core found."""
    ids = as_ids(found.pop("ids"))
    return found | {
        "pairs": found["pairs"] if found["pairs"].size else None,
        "vertices": network.vertices(ids),
        "degree": call.degrees()[ids],
        "total_cost": None if costs is None else float(costs.sum()),
        "_ids": ids,
        "_network": network,
        "_question": Question(network, {"costs": costs, "keep": as_ids([])}, ids),
    }


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Curve(Removals):
    """How a graph falls apart along an order of removals.

    Attributes
    ----------
    vertices, degree
        The removals in order, and their degrees in the whole simple graph.
    largest_component, second_largest, pairs, cost
        Before any removal and after each: the two largest components, the pairs of vertices still
        connected, and the cost spent.
    area
        The sum of the largest component after each removal, over N^2. With costs, each term is
        weighted by its removal's cost over the mean cost.
    total_cost
        Of all vertices; None without costs.
    edges
        With ``remove="edges"``, the removals: NetworkX's tuples, igraph's and rustworkx's indices,
        or else pairs of ends. `vertices` is then empty.
    lost, unsupplied, bound
        With sources: the value cut off before any removal and after each, in place of the
        components; the vertices that lose supply; and the most that any set could cut off.
    total_value, piece_of, description
        With edges, values or sources: the value of all vertices, or of those that had supply; each
        vertex's piece at the end, from 0 for the largest, or -1; and the outcome in words. With
        sources, piece 0 has supply, 1 has lost it and 2 never had any.
    """

    def to_frame(self, *, long: bool = False) -> pandas.DataFrame:
        """A pandas frame with a row for each removal.

        If `long`, it has a row for each measure and step, from no removal on, as seaborn wants
        them: the "measure"; the vertices or the cost "spent", and its "share" of all; and the
        measure's "value".
        """
        library = required("pandas", "to_frame")
        if not long:
            return library.DataFrame(self._columns(len(self._ids)))
        trajectories = {
            name: {"spent": self.cost, "value": values}
            for name in _core.step_columns
            if name not in ("cost", "score") and (values := getattr(self, name, None)) is not None
        }
        frame = library.DataFrame(long_columns(trajectories, total_cost_of(self)))
        return frame.drop(columns=["low", "high"])

    def summary(self) -> str:
        """The outcome, the removals that reach some milestones, and the pieces that are left."""
        if self.piece_of is not None:
            return "\n".join([*self._outcome(), "", self._what_is_left(self.piece_of)])
        with opened(self._network) as call:
            found = call.summary(self._ids)
        milestones = table_text(found["milestones"])
        pieces = _core.sentences_on_pieces(found["pieces"])
        return "\n".join([*self._outcome(), "", milestones, "", *pieces])

    def plot(
        self,
        view: str = "curve",
        *,
        second: bool = False,
        lambda_: bool = False,
        pos: Any = None,
        ax: Axes | None = None,
        radius: float | None = None,
    ) -> Axes:
        """Draw with matplotlib, on `ax` or a new figure, and return the axes.

        The view "curve" has the largest component against the share of vertices removed, or of the
        cost; `second` adds the second-largest, and `lambda_` adds `ci_lambda`, at the result's
        radius or at `radius`, which may be `math.inf`.

        The view "network" marks the removed vertices or edges, and colours the pieces, or with
        sources what keeps its supply. `pos` gives each vertex's x and y, as a dict or in order.
        Without it, above 200 vertices, the pieces that removed vertices leave are drawn apart.
        """
        if view == "cases" and (stored_plan := getattr(self, "protection", None)) is not None:
            return Vaccination.plot(stored_plan, ax=ax)
        view = check_word(view, "view", ("curve", "network"))
        required("matplotlib", "plot")
        from . import _plot, _plot_network

        if view == "network":
            return _plot_network.pieces_left(self, pos, ax)
        if self.description:
            measure = "largest" if self.lost is None else "lost"
            outcome = self.largest_component.astype(float) if self.lost is None else self.lost
            by_cost, by_value = self.total_cost is not None, self._values() is not None
            return _plot.progression(self.cost, outcome, measure, by_cost, by_value, ax)
        radius = check_lambda_radius(getattr(self, "radius", 2) if radius is None else radius)
        return _plot.curve(self, second, radius if lambda_ else None, ax)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.vertices if self.edges is None else self.edges)

    def __repr__(self) -> str:
        return with_first_rows(self._outcome(), self._columns, len(self._ids))

    def _columns(self, rows: int) -> dict[str, Sequence[Any]]:
        if self.edges is None:
            columns = ranked(self.vertices, self._network.aliases_of(self._ids[:rows]), rows)
        else:
            columns = self._network.edge_columns(self._ids[:rows])
        if not self.description:
            columns["degree"] = self.degree[:rows].tolist()
        return columns | step_columns(self, rows, has_costs=self.total_cost is not None)

    def _outcome(self) -> list[str]:
        return _core.curve_sentences(self._worded(), self._setting())

    def _worded(self) -> dict[str, Any]:
        """The fields that its sentences are made of."""
        if not self.description:
            return vars(self)
        return {name: getattr(self, name, None) for name in ("description", "notes")}

    def _values(self) -> Any:
        return None if self._question is None else self._question.options.get("values")

    def _what_is_left(self, piece_of: Integers) -> str:
        if self.unsupplied is not None:
            names = self._network.aliases_of(self._network.ids(self.unsupplied, "unsupplied"))
            return "Without supply: " + ", ".join(map(printable, names or self.unsupplied))
        values = self._values()
        sizes = np.bincount(piece_of + 1, values if isinstance(values, np.ndarray) else None)
        return "Largest pieces: " + ", ".join(f"{size:.7g}" for size in sizes[1:11])

    def _setting(self) -> dict[str, Any]:
        return {
            "vertex_count": self._network.size,
            "total_cost": self.total_cost,
            "has_direction": self._network.seems_directed,
            "has_weights": self._network.seems_weighted,
        }


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Dismantling(Curve):
    """The result of `ci_dismantle`: a `Curve`, without `second_largest`.

    It has `pairs` only if those were the objective. `ci_curve` gives both for any order.

    Attributes
    ----------
    max_component
        The cap, as a count.
    converged, mu
        Whether "ci_bp" settled, and its price.
    method, radius, mode, seed
        That were used.
    score
        With "ci", "hda" and "ci_p", each vertex's score when the method removed it, or 0 if it
        came after the last score above 0.
    cuts_reinserted_order
        Whether `count` or `budget` has cut an order that works only as a whole.
    proved_best
        Whether "best" has shown that no set does better.
    cuts_nothing_off
        Whether, within `count` or `budget`, the largest component lost only the removed vertices.
    fell_back_on_hda
        Whether `time_limit` was too short for "best" to start from "ci".
    notes
        Those four in sentences.
    protection, cases
        The doses and their cases, in a result that version 0.1 stored for its objective "outbreak";
        otherwise None.
    """

    max_component: int
    converged: bool
    mu: float | None
    method: str
    radius: int
    seed: int
    # Results pickled by earlier releases lack these, and so get the defaults.
    cuts_reinserted_order: bool = False
    protection: Vaccination | None = None
    proved_best: bool = False
    cuts_nothing_off: bool = False
    fell_back_on_hda: bool = False
    notes: tuple[str, ...] = ()
    mode: str = "all"
    score: Reals | None = None

    @property
    def cases(self) -> Reals | None:
        return None if self.protection is None else self.protection.cases

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(_stored.dismantling(state))

    def _outcome(self) -> list[str]:
        lines = _core.dismantling_sentences(self._worded(), self._setting())
        return lines if self.protection is None else [*lines, self.protection.summary]
