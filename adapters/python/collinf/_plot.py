"""Draws results. Only this module imports matplotlib."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ._calls import opened, simple_edges
from ._checks import printable
from ._core import (
    axis_titles,
    choice_legend,
    course_titles,
    damage_legend,
    infinite_radius,
    most_vertices_drawn_together,
    network_legend,
    palette,
)
from ._network import Ids, Integers, Network, Reals, as_ids
from ._places import given_places, laid_out_in_pieces, map_aspect
from ._removals import Removals
from ._steps import Steps, total_cost_of

STYLES = ("-", "--", ":", "-.")
#: More names, or crosses on cut edges, would hide the network.
MOST_NAMED = 30
MOST_CROSSED = 60
#: The piece, in a result with sources, of the vertices that had no supply to lose.
NEVER_SUPPLIED = 2
CUT_EDGE, REMOVED, *SUPPLY_LEGEND = damage_legend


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
    _legend_above(ax, lines)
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
        _legend_above(ax, lines)
    return ax


def lambdas(results: Mapping[str, Removals], radius: int, ax: Axes | None) -> Axes:
    ax = _curve_axes(next(iter(results.values())), ax)
    lines = [
        _draw_line(ax, *_lambda_points(result, radius), name, style)
        for style, (name, result) in enumerate(results.items())
    ]
    _mark_lambda_axis(ax, radius, "0.3")
    ax.set_xlim(left=0)
    _legend_above(ax, lines)
    return ax


def strategies(steps: Steps, measure: str, by_cost: bool, by_value: bool, ax: Axes | None) -> Axes:
    """The pairs, the cases or the reach of each."""
    ax = ax or pyplot.subplots(layout="constrained")[1]
    lines = _draw_strategies(ax, steps, measure, (1, 1))
    _fit_steps(ax, lines[0], measure, by_cost, by_value)
    _legend_above(ax, lines)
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


def network(result: Removals, pos: Any, ax: Axes | None) -> Axes:
    graph = result._network
    if graph.size == 0:
        raise ValueError("the graph has no vertices to draw")
    ends, pieces = _edges_and_pieces(result)
    removed, cut = _removed_and_cut(result)
    sources = None if result._question is None else result._question.options.get("sources")
    is_gone = (pieces[ends] < 0).any(axis=1)
    is_small = graph.size <= most_vertices_drawn_together
    places, are_geographic = (
        (laid_out_in_pieces(graph, removed), False)
        if pos is None
        else given_places(graph, pos, "pos")
    )

    ax = ax or pyplot.subplots(figsize=(7, 7), layout="constrained")[1]
    faint = min(0.25, 60 / max(int(is_gone.sum()), 1) + 0.01)
    width = 1.0 if is_small else 0.4
    for edges, alpha in ((ends[is_gone], faint), (ends[~is_gone], 0.8)):
        segments: Any = places[edges]
        ax.add_collection(LineCollection(segments, color="0.3", alpha=alpha, lw=width, zorder=0.8))
    keys = _draw_vertices(ax, places, pieces, sources)
    if result.edges is not None:
        keys[0] = _draw_cut_edges(ax, places[cut])
    elif result.description:
        keys[0].set_label(REMOVED)
    _legend_above(ax, keys)
    _draw_names(ax, graph, _named([*removed, *cut.ravel()], sources), places)
    ax.set_aspect(map_aspect(places) if are_geographic else "equal", adjustable="datalim")
    ax.set_axis_off()
    return ax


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
    for style, (name, trajectories) in enumerate(steps.items()):
        spent = trajectories[measure]["spent"] / units[0]
        value, low, high = (
            trajectories[measure][key] / units[1] for key in ("value", "low", "high")
        )
        lines.append(_draw_line(ax, spent, value, name, style))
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


def _draw_line(ax: Axes, x: NDArray[Any], y: NDArray[Any], label: str, style: int) -> Line2D:
    return ax.plot(
        x,
        y,
        color=palette[style % len(palette)],
        linestyle=STYLES[style % len(STYLES)],
        linewidth=2,
        label=label,
    )[0]


def _legend_above(ax: Axes, handles: list[Line2D]) -> None:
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


def _edges_and_pieces(result: Removals) -> tuple[Integers, Integers]:
    """The edges, and each vertex's piece, as in `Curve.piece_of`."""
    with opened(result._network) as call:
        if result.piece_of is not None:
            return simple_edges(call), result.piece_of
        return simple_edges(call), call.summary(result._ids)["piece_of"]


def _removed_and_cut(result: Removals) -> tuple[Ids, Ids]:
    """The removed vertices, and a row of ends for each removed edge. One of the two is empty."""
    graph, none = result._network, as_ids([])
    vertices, edges = (result._ids, none) if result.edges is None else (none, result._ids)
    return vertices, np.stack([graph.tails[edges], graph.heads[edges]], axis=1)


def _named(chosen: Sequence[int], sources: Ids | None) -> list[int]:
    """The chosen vertices and the sources; or the chosen alone, or nobody, if they are too many."""
    for wanted in ([*chosen, *([] if sources is None else sources)], chosen):
        if len(distinct := dict.fromkeys(map(int, wanted))) <= MOST_NAMED:
            return list(distinct)
    return []


def _draw_names(ax: Axes, graph: Network, ids: list[int], places: Reals) -> None:
    """Each name goes to the side of its vertex where it covers least, roughly measured."""
    aliases = graph.aliases
    # In points, if the picture is as large as the default one.
    points = places[ids] * 420 / max(np.ptp(places, axis=0).max(), 1e-9)
    centres, halves = list(points), [np.array([6.0, 6.0])] * len(points)
    for point, index, vertex in zip(points, ids, graph.vertices(ids), strict=True):
        name = printable(aliases[index] if aliases else vertex)
        half = np.array([3.3 * len(name), 5])
        offsets = np.array([[0, 1], [0, -1], [1, 0], [-1, 0]]) * (half + 8)
        overlaps = half + np.array(halves) - np.abs((point + offsets)[:, None] - np.array(centres))
        offset = offsets[np.maximum(overlaps, 0).prod(axis=2).sum(axis=1).argmin()]
        centres.append(point + offset)
        halves.append(half)
        ax.annotate(
            name,
            tuple(places[index]),
            xytext=tuple(offset),
            textcoords="offset points",
            ha="center",
            va="center",
            weight="bold",
            parse_math=False,
            path_effects=[withStroke(linewidth=3, foreground="white")],
        )


def _draw_vertices(ax: Axes, places: Reals, pieces: Integers, sources: Ids | None) -> list[Line2D]:
    """Returns the keys for the legend, of which the first is that of the removed."""
    area = min(130, 8000 / len(pieces))
    is_removed = pieces < 0
    if sources is None:
        is_white = ~is_removed & (np.bincount(pieces + 1)[pieces + 1] == 1)
    else:
        is_white = pieces == NEVER_SUPPLIED
    in_piece = ~is_removed & ~is_white
    colours = np.array(palette)[pieces[in_piece] % len(palette)].tolist()
    x, y = places.T
    edge = min(1, area / 10)
    ax.scatter(x[in_piece], y[in_piece], s=area, c=colours or None, linewidths=0)
    ax.scatter(x[is_white], y[is_white], s=area, c="white", edgecolors="0.4", linewidths=edge)
    ax.scatter(x[is_removed], y[is_removed], s=1.3 * area, c="black", marker="s", linewidths=0)
    if sources is None:
        return list(map(_key, network_legend, "soo", ("black", palette[0], "white")))
    size = max(2.5 * area, min(60, 3000 / len(sources)))
    ax.scatter(x[sources], y[sources], size, palette[2], marker="^", edgecolors="black", lw=edge)
    fills = "black", palette[2], palette[0], palette[1], "white"
    keys = list(map(_key, [REMOVED, *SUPPLY_LEGEND], "s^ooo", fills))
    return keys if is_white.any() else keys[:-1]


def _draw_cut_edges(ax: Axes, segments: Any) -> Line2D:
    """Returns the key for the legend. A cross shows even an edge that is too short to see."""
    are_few = len(segments) <= MOST_CROSSED
    width = 3 if are_few else 1
    ax.add_collection(LineCollection(segments, color="black", lw=width, zorder=0.9))
    if are_few:
        x, y = segments.mean(axis=1).T
        ax.scatter(x, y, s=130, c="black", marker="X", edgecolors="white")
    marker = "X" if are_few else ""
    return Line2D([], [], c="black", lw=width, marker=marker, mec="white", ms=11, label=CUT_EDGE)


def _key(label: str, marker: str, fill: str) -> Line2D:
    return Line2D([], [], ls="", marker=marker, mfc=fill, mec="0.3", ms=9, label=label)
