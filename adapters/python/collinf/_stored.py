"""Brings the state of a result that an earlier release pickled up to date."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

import numpy as np

from . import _core
from ._removals import Removals
from ._steps import Steps, total_cost_of


def dismantling(state: dict[str, Any]) -> dict[str, Any]:
    """The objective "outbreak" had a model of its own, which a page needs spelt out."""
    plan = state.get("protection")
    if plan is None or plan._question is None or plan._question.model is not None:
        return state
    question, options = plan._question, plan._question.options
    model = dict.fromkeys(("exposure", "transmission", "values", "prevalence"))
    model |= {"beta": options["beta"], "mode": "all", "efficacy": 1, "name": ""}
    start = {"sources": None, "prevalence": options["gamma"] or 1 / max(question.network.size, 1)}
    question = replace(question, model=model, start=start)
    return state | {"protection": replace(plan, _question=question)}


def comparison(state: dict[str, Any]) -> dict[str, Any]:
    """The first had only a curve for each strategy and a few figures, and the rest follows."""
    curves = state.pop("curves", {})
    figures = {name: state.pop(name, None) for name in ("seconds", "pairs", "outbreaks")}
    if state.get("_table") is not None:
        return {name.replace("_vertices", "vertices"): value for name, value in state.items()}
    draws = state.get("draws") or {name: [curve] for name, curve in curves.items()}
    return {
        "draws": draws,
        "description": state.get("description", ""),
        "vertices": {name: curve.vertices for name, curve in curves.items()},
        "_table": _table_from(
            draws, figures["seconds"], pairs=figures["pairs"], outbreak=figures["outbreaks"]
        ),
        "_steps": _steps_from(draws),
        "_total_cost": total_cost_of(next(iter(curves.values()))),
        "_counts_values": False,
    }


def _steps_from(draws: Mapping[str, Sequence[Removals]]) -> Steps:
    return {
        name: {
            "largest_component": _core.average(
                [(curve.cost, curve.largest_component.astype(np.float64)) for curve in curves]
            )
        }
        for name, curves in draws.items()
    }


def _table_from(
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
