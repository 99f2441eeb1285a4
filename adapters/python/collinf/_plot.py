"""Draws the curves of results. Only this module and `_plot_network` import matplotlib."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ._calls import opened
from ._checks import printable
from ._core import (
    axis_titles,
    choice_legend,
    course_titles,
    infinite_radius,
    palette,
    random_colour,
)
from ._network import Integers, Reals
from ._removals import Removals
from ._steps import Steps, total_cost_of

STYLES = ("-", "--", ":", "-.")


def curves(
    results: Mapping[str, Removals], steps: Steps, second: bool, radius: int | None, ax: Axes | None
) -> Axes:
    """The largest component of each strategy. With a `radius`, lambda too."""
    first = next(iter(results.values()))
    ax = _curve_axes(first, ax)
    units = total_cost_of(first) or 1, max(first._network.size, 1)
    lines = _draw_strategies(ax, steps, "largest_component", units)
    _fit_shares(ax)
    colours = [line.get_color() for line in lines]
    # Where each strategy has several lines, the styles tell those apart.
    if second or radius is not None:
        for line in lines:
            line.set_linestyle("-")
    if second:
        label = _draw_second(ax, list(results.values()), colours)
        lines.append(Line2D([], [], color="0.3", linestyle="--", linewidth=2, label=label))
    if radius is not None:
        label = _draw_lambda(ax, list(results.values()), radius, colours)
        lines.append(Line2D([], [], color="0.3", linestyle=":", linewidth=2, label=label))
    legend_above(ax, lines)
    return ax


def curve(result: Removals, second: bool, radius: int | None, ax: Axes | None) -> Axes:
    """With a `radius`, lambda too."""
    ax = _curve_axes(result, ax)
    shares = result.largest_component / max(result._network.size, 1)
    lines = [_draw_line(ax, _shares_spent(result), shares, "Largest component", 0)]
    _fit_shares(ax)
    if second:
        label = _draw_second(ax, [result], [palette[1]])
        lines.append(Line2D([], [], color=palette[1], linestyle="--", linewidth=2, label=label))
    if radius is not None:
        label = _draw_lambda(ax, [result], radius, [palette[2]])
        lines.append(Line2D([], [], color=palette[2], linestyle=":", linewidth=2, label=label))
    if len(lines) > 1:
        legend_above(ax, lines)
    return ax


def lambdas(results: Mapping[str, Removals], radius: int, ax: Axes | None) -> Axes:
    ax = _curve_axes(next(iter(results.values())), ax)
    looks = _looks_of(results)
    lines = [
        ax.plot(*_lambda_points(result, radius), **looks[name])[0]
        for name, result in results.items()
    ]
    _mark_lambda_axis(ax, radius, "0.3")
    ax.set_xlim(left=0)
    legend_above(ax, lines)
    return ax


def strategies(steps: Steps, measure: str, by_cost: bool, by_value: bool, ax: Axes | None) -> Axes:
    """The pairs, the cases or the reach of each."""
    ax = ax or pyplot.subplots(layout="constrained")[1]
    lines = _draw_strategies(ax, steps, measure, (1, 1))
    _fit_steps(ax, lines[0], measure, by_cost, by_value)
    legend_above(ax, lines)
    return ax


def outbreak_sizes(sizes: Integers, mean: float, ax: Axes | None) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    width = int(sizes.max()) // 50 + 1
    edges = np.arange(0, sizes.max() + width + 1, width) - 0.5
    ax.hist(sizes, edges.tolist(), color=palette[0], edgecolor="white")
    ax.axvline(mean, color=palette[1], linestyle="--", linewidth=2)
    _set_titles(ax, "sizes")
    return ax


def course(
    time: Reals, bands: dict[str, tuple[Reals, Reals, Reals]], unit: str, ax: Axes | None
) -> Axes:
    """`bands` has the low, the mean and the high of each state."""
    ax = ax or pyplot.subplots(layout="constrained")[1]
    for state, (low, mean, high) in bands.items():
        (line,) = ax.plot(time, mean, color=palette[len(ax.lines) % len(palette)], label=state)
        ax.fill_between(time, low, high, color=line.get_color(), alpha=0.15, linewidth=0)
    across, up = course_titles(unit)
    ax.set(xlabel=across, ylabel=up)
    ax.legend(frameon=False)
    return ax


def progression(
    spent: Reals, outcome: Reals, measure: str, by_cost: bool, by_value: bool, ax: Axes | None
) -> Axes:
    """Cases or reach, before any choice and after each."""
    ax = ax or pyplot.subplots(layout="constrained")[1]
    line = _draw_line(ax, spent, outcome, "", len(ax.lines))
    if len(spent) <= 60:
        line.set(marker="o", markersize=4)
    _fit_steps(ax, line, measure, by_cost, by_value)
    line.set_label(ax.get_ylabel())
    return ax


def mark_best(ax: Axes, spent: Reals, outcome: Reals) -> None:
    """Rings beside the latest line."""
    rings = ax.scatter(spent, outcome, s=70, facecolors="none", edgecolors=palette[2], zorder=3)
    ax.legend([ax.lines[-1], rings], choice_legend, frameon=False)


def _curve_axes(result: Removals, ax: Axes | None) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    _set_titles(ax, "largest_component", by_cost=result.total_cost is not None)
    return ax


def _set_titles(ax: Axes, measure: str, *, by_cost: bool = False, by_value: bool = False) -> None:
    across, up = axis_titles(measure, by_cost, by_value)
    ax.set(xlabel=across, ylabel=up)


def _fit_shares(ax: Axes) -> None:
    ax.set_xlim(left=0)
    ax.set_ylim(0, 1.02)


def _fit_steps(ax: Axes, line: Line2D, measure: str, by_cost: bool, by_value: bool) -> None:
    _set_titles(ax, measure, by_cost=by_cost, by_value=by_value)
    if not by_cost:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    # The axes start at 0, and still grow to fit whatever is drawn on them later.
    ax.update_datalim([(0, 0)])
    line.sticky_edges.y[:] = [0]
    ax.autoscale_view()


def _shares_spent(result: Removals) -> Reals:
    return result.cost / (total_cost_of(result) or 1)


def _draw_strategies(
    ax: Axes, steps: Steps, measure: str, units: tuple[float, float]
) -> list[Line2D]:
    """In those units of x and of y."""
    lines = []
    looks = _looks_of(steps)
    for name, trajectories in steps.items():
        spent = trajectories[measure]["spent"] / units[0]
        value, low, high = (
            trajectories[measure][key] / units[1] for key in ("value", "low", "high")
        )
        lines += ax.plot(spent, value, **looks[name])
        if len(low):
            ax.fill_between(spent, low, high, color=lines[-1].get_color(), alpha=0.25, linewidth=0)
    return lines


def _draw_second(ax: Axes, results: Sequence[Removals], colours: Sequence[Any]) -> str:
    """Returns the label for the legend."""
    size = results[0]._network.size
    with opened(results[0]._network) as call:
        seconds = [call.curve(result._ids, None)["second_largest"] for result in results]
    zoom = max(1, int(float(f"{0.5 * size / max(1, *map(np.max, seconds)):.1g}")))
    label = "Second largest" + (f" (x {zoom})" if zoom > 1 else "")
    for result, sizes, colour in zip(results, seconds, colours, strict=True):
        _draw_line(ax, _shares_spent(result), zoom * sizes / max(size, 1), label, 1).set(
            color=colour
        )
    return label


def _lambda_points(result: Removals, radius: int) -> tuple[Reals, Reals]:
    at = np.unique(np.linspace(0, len(result._ids), 40).round().astype(np.int64))
    with opened(result._network) as call:
        return _shares_spent(result)[at], call.lambdas(result._ids, at, radius)


def _mark_lambda_axis(ax: Axes, radius: int, colour: Any) -> None:
    ax.axhline(1, color=colour, linewidth=0.5)
    measure = "eigenvalue" if radius == infinite_radius else "lambda"
    ax.set_ylabel(axis_titles(measure, False, False)[1])
    ax.set_ylim(bottom=0)


def _draw_lambda(ax: Axes, results: Sequence[Removals], radius: int, colours: Sequence[Any]) -> str:
    """On an axis of its own. Returns the label for the legend."""
    twin = ax.twinx()
    label = f"lambda (radius {'inf' if radius == infinite_radius else radius})"
    for result, colour in zip(results, colours, strict=True):
        _draw_line(twin, *_lambda_points(result, radius), label, 2).set(color=colour)
    _mark_lambda_axis(twin, radius, colours[0] if len(results) == 1 else "0.3")
    return label


def _look(label: str, style: int) -> dict[str, Any]:
    colour, dashes = palette[style % len(palette)], STYLES[style % len(STYLES)]
    return {"color": colour, "linestyle": dashes, "linewidth": 2, "label": label}


def _looks_of(strategies: Iterable[str]) -> dict[str, dict[str, Any]]:
    """The ranking "random" looks the same in every comparison."""
    others = [name for name in strategies if name != "random"]
    looks = {name: _look(name, style) for style, name in enumerate(others)}
    return looks | {"random": _look("random", STYLES.index(":")) | {"color": random_colour}}


def _draw_line(ax: Axes, x: NDArray[Any], y: NDArray[Any], label: str, style: int) -> Line2D:
    return ax.plot(x, y, **_look(label, style))[0]


def legend_above(ax: Axes, handles: list[Line2D]) -> None:
    """Where no curve can cross it."""
    legend = ax.legend(
        handles,
        ["."] * len(handles),
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=3,
        frameon=False,
    )
    # Afterwards, since a label that starts with _ would be left out, and $ would start a formula.
    for text, handle in zip(legend.get_texts(), handles, strict=True):
        text.set(text=printable(handle.get_label()), parse_math=False)
