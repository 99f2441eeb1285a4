"""A comparison pickled by an earlier release has only its curves, from which the rest follows."""

from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from . import _core
from ._removals import Removals
from ._steps import Steps


def steps_from(draws: Mapping[str, Sequence[Removals]]) -> Steps:
    return {
        name: {
            "largest_component": _core.average(
                [(curve.cost, curve.largest_component.astype(np.float64)) for curve in curves]
            )
        }
        for name, curves in draws.items()
    }


def table_from(
    draws: Mapping[str, Sequence[Removals]],
    seconds: Mapping[str, float],
    **further: Mapping[str, float] | None,
) -> dict[str, Sequence[Any]]:
    def means(figure: Callable[[Removals], float]) -> list[float]:
        return [fmean(map(figure, curves)) for curves in draws.values()]

    table: dict[str, Sequence[Any]] = {
        "strategy": list(draws),
        "removed": list(map(round, means(lambda curve: len(curve.vertices)))),
        "share": means(lambda curve: len(curve.vertices) / max(curve._network.size, 1)),
        "largest_component": list(map(round, means(lambda curve: curve.largest_component[-1]))),
        "area": means(lambda curve: curve.area),
        "seconds": [round(seconds.get(name, np.nan), 3) for name in draws],
    }
    if any(curves[0].total_cost is not None for curves in draws.values()):
        table["cost"] = means(lambda curve: curve.cost[-1])
    return table | {name: list(figures.values()) for name, figures in further.items() if figures}
