"""A measure at each step, and long frames of those, with one figure in each row."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from ._network import Reals
from ._removals import Removals

#: What is "spent" and the "value" then. A mean of several orders also has its "low" and "high".
#: It is a plain dict, so that no pickle names a private class.
Trajectory: TypeAlias = Mapping[str, Reals]
#: The trajectories of each strategy, by measure. The first measure is the one that was asked for.
Steps: TypeAlias = Mapping[str, Mapping[str, Trajectory]]


def total_cost_of(curve: Removals) -> float:
    if curve.total_cost is not None:
        return curve.total_cost
    return curve._network.size if curve.edges is None else len(curve._network.tails)


def long_columns(trajectories: Mapping[str, Trajectory], total_cost: float) -> dict[str, Any]:
    """Of trajectories by measure."""
    lengths = [len(trajectory["spent"]) for trajectory in trajectories.values()]

    def column(name: str) -> Reals:
        parts = (trajectory.get(name, ()) for trajectory in trajectories.values())
        return np.concatenate(
            [
                part if len(part) else np.full(length, np.nan)
                for part, length in zip(parts, lengths, strict=True)
            ]
        ).astype(np.float64)

    return {
        "measure": np.repeat(list(trajectories), lengths),
        "spent": column("spent"),
        "share": column("spent") / (total_cost or 1),
        **{name: column(name) for name in ("value", "low", "high")},
    }
