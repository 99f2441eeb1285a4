"""An epidemic against time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._checks import check_word
from ._network import Integers, Reals
from ._printing import required, table_text

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Course:
    """The `course` of a `Simulation`, over all its runs, those that die out at once included.

    It counts vertices, and not their values. Those whom a dose protects are in no state.

    Attributes
    ----------
    time, unit
        From the first infection, in "days", "generations", or else the model's own unit.
    susceptible, latent, infectious, recovered
        The mean number in each state at those times.
    low, high
        By state: nine runs in ten lie between these.
    peaks, peak_times
        The most who were infectious at once in each run, and when they first were.
    peak
        The mean of `peaks`.
    large_peak, peak_time
        The mean peak of the large outbreaks, and its median time; of all runs if none was large.
    """

    time: Reals
    unit: str
    susceptible: Reals
    latent: Reals
    infectious: Reals
    recovered: Reals
    low: dict[str, Reals]
    high: dict[str, Reals]
    peaks: Integers
    peak_times: Reals
    peak: float
    large_peak: float
    peak_time: float

    def to_frame(self) -> pandas.DataFrame:
        """A long pandas frame, with the "state", the "time", the "mean", "low" and "high"."""
        states = _core.course_states
        return required("pandas", "to_frame").DataFrame(
            {
                "state": np.repeat(states, len(self.time)),
                "time": np.tile(self.time, len(states)),
                "mean": np.concatenate([getattr(self, state) for state in states]),
                "low": np.concatenate([self.low[state] for state in states]),
                "high": np.concatenate([self.high[state] for state in states]),
            }
        )

    def plot(self, states: str | list[str] | None = None, *, ax: Axes | None = None) -> Axes:
        """Draw some states, by default all that occur, on `ax` or a new figure; return the axes."""
        required("matplotlib", "plot")
        from . import _plot

        if states is None:
            states = [state for state in _core.course_states if getattr(self, state).any()]
        listed = [states] if isinstance(states, str) else states
        bands = {
            state: (self.low[state], getattr(self, state), self.high[state])
            for state in (check_word(given, "states", _core.course_states) for given in listed)
        }
        return _plot.course(self.time, bands, self.unit, ax)

    def __repr__(self) -> str:
        rows = np.unique(np.linspace(0, len(self.time) - 1, 11).round().astype(int))
        means = {
            state: getattr(self, state)[rows].round(1).tolist() for state in _core.course_states
        }
        return "\n".join(
            [*peak_lines(self), "", table_text({"time": self.time[rows].tolist()} | means)]
        )


def peak_lines(course: Course) -> list[str]:
    return _core.course_sentences(vars(course), {})


def new_course(found: dict[str, Any]) -> Course:
    bands = {
        side: {state: found.pop(f"{state}_{side}") for state in _core.course_states}
        for side in ("low", "high")
    }
    return Course(**found, low=bands["low"], high=bands["high"])
