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

from . import _layout
from ._calls import opened, simple_edges
from ._checks import printable
from ._core import infinite_radius
from ._network import Integers, Network, Reals
from ._removals import Removals
from ._values import keyed_items, numbers_by_vertex

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442")
STYLES = ("-", "--", ":", "-.")


def curves(results: Mapping[str, Sequence[Removals]], ax: Axes | None) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    lines = [
        _draw_shares(ax, draws[0], draws[0].largest_component, name, i)
        if len(draws) == 1
        else _draw_mean(ax, draws, name, i)
        for i, (name, draws) in enumerate(results.items())
    ]
    by_cost = any(draws[0].total_cost is not None for draws in results.values())
    ax.set_xlabel("Share of the total cost spent" if by_cost else "Share of vertices removed")
    ax.set_ylabel("Largest component, as a share")
    ax.set_xlim(left=0)
    ax.set_ylim(0, 1.02)
    if len(results) > 1:
        _legend_above(ax, lines)
    return ax


def curve(result: Removals, second: bool, radius: int | None, ax: Axes | None) -> Axes:
    """With a `radius`, lambda too."""
    ax = curves({"Largest component": [result]}, ax)
    lines = [ax.lines[-1]]
    if not second and radius is None:
        return ax
    ids = result._ids
    with opened(result._network) as call:
        if second:
            sizes = call.curve(ids, None)["second_largest"]
            zoom = max(1, int(float(f"{0.5 * result._network.size / max(sizes.max(), 1):.1g}")))
            label = "Second largest" + (f" (x {zoom})" if zoom > 1 else "")
            lines.append(_draw_shares(ax, result, zoom * sizes, label, 1))
        if radius is not None:
            is_exact = radius == infinite_radius
            at = np.unique(np.linspace(0, len(ids), 40).round().astype(np.int64))
            twin = ax.twinx()
            values = call.lambdas(ids, at, radius)
            label = f"lambda (radius {'inf' if is_exact else radius})"
            lines += twin.plot(_shares_spent(result)[at], values, ":", c=COLOURS[2], label=label)
            twin.axhline(1, color=COLOURS[2], linewidth=0.5)
            twin.set_ylabel("Eigenvalue, lambda" if is_exact else "Eigenvalue estimate, lambda")
            twin.set_ylim(bottom=0)
    _legend_above(ax, lines)
    return ax


def outbreak_sizes(sizes: Integers, mean: float, ax: Axes | None) -> Axes:
    ax = ax or pyplot.subplots(layout="constrained")[1]
    width = int(sizes.max()) // 50 + 1
    edges = np.arange(0, sizes.max() + width + 1, width) - 0.5
    ax.hist(sizes, edges.tolist(), color=COLOURS[0], edgecolor="white")
    ax.axvline(mean, color=COLOURS[1], linestyle="--", linewidth=2)
    ax.set_xlabel("Outbreak size (dashed: the mean)")
    ax.set_ylabel("Runs")
    return ax


def progression(
    spent: NDArray[Any], outcome: Reals, labels: tuple[str, str], ax: Axes | None
) -> Axes:
    """Cases or reach, before any choice and after each."""
    ax = ax or pyplot.subplots(layout="constrained")[1]
    line = _draw_line(ax, spent, outcome, labels[1], len(ax.lines))
    if len(spent) <= 60:
        line.set(marker="o", markersize=4)
    if spent.dtype.kind == "i":
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    ax.set(xlabel=labels[0], ylabel=labels[1])
    # The axes start at 0, and still grow to fit whatever is drawn on them later.
    ax.update_datalim([(0, 0)])
    line.sticky_edges.y[:] = [0]
    ax.autoscale_view()
    return ax


def network(result: Removals, pos: Any, ax: Axes | None) -> Axes:
    graph = result._network
    if graph.size == 0:
        raise ValueError("the graph has no vertices to draw")
    ends, pieces = _edges_and_pieces(result)
    is_cut = (pieces[ends] < 0).any(axis=1)
    is_small = graph.size <= _layout.DENSE
    if pos is not None:
        places = _given_places(graph, pos)
    elif is_small:
        # Longer edges at the influencers let the pieces gather.
        places = _layout.whole(graph.size, ends, np.where(is_cut, 1.7, 1))
    else:
        places = _layout.apart(ends, pieces)

    ax = ax or pyplot.subplots(figsize=(7, 7), layout="constrained")[1]
    faint = min(0.25, 60 / max(int(is_cut.sum()), 1) + 0.01)
    width = 1.0 if is_small else 0.4
    for edges, alpha in ((ends[is_cut], faint), (ends[~is_cut], 0.8)):
        segments: Any = places[edges]
        ax.add_collection(LineCollection(segments, color="0.3", alpha=alpha, lw=width, zorder=1))
    _draw_vertices(ax, places, pieces)
    if len(result._ids) <= 30:
        _draw_names(ax, result, places)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    return ax


def _shares_spent(result: Removals) -> Reals:
    total = result._network.size if result.total_cost is None else result.total_cost
    return result.cost / (total or 1)


def _draw_shares(ax: Axes, result: Removals, sizes: Integers, label: str, style: int) -> Line2D:
    return _draw_line(ax, _shares_spent(result), sizes / max(result._network.size, 1), label, style)


def _draw_mean(ax: Axes, draws: Sequence[Removals], label: str, style: int) -> Line2D:
    """With a band from the first decile to the last."""
    spent = np.linspace(0, np.mean([_shares_spent(draw)[-1] for draw in draws]), 200)
    sizes = np.array(
        [d.largest_component[np.searchsorted(_shares_spent(d), spent, "right") - 1] for d in draws]
    ) / max(draws[0]._network.size, 1)
    line = _draw_line(ax, spent, sizes.mean(axis=0), label, style)
    low, high = np.quantile(sizes, [0.1, 0.9], axis=0)
    ax.fill_between(spent, low, high, color=line.get_color(), alpha=0.25, linewidth=0)
    return line


def _draw_line(ax: Axes, x: NDArray[Any], y: NDArray[Any], label: str, style: int) -> Line2D:
    return ax.plot(
        x,
        y,
        color=COLOURS[style % len(COLOURS)],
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
    """The edges, and each vertex's piece, numbered by falling size; -1 if it is removed."""
    with opened(result._network) as call:
        edges, roots = simple_edges(call), call.roots(result._ids)
    sizes = np.bincount(np.delete(roots, result._ids), minlength=len(roots))
    pieces = np.argsort(np.argsort(-sizes, kind="stable"))[roots]
    pieces[result._ids] = -1
    return edges, pieces


def _given_places(graph: Network, pos: Any) -> Reals:
    items = keyed_items(pos)
    try:
        axes = [
            [place[axis] for place in pos] if items is None else {v: xy[axis] for v, xy in items}
            for axis in range(2)
        ]
    except (TypeError, IndexError):
        raise TypeError("pos must have an x and a y for each vertex") from None
    return np.stack([numbers_by_vertex(graph, values, "pos") for values in axes], axis=1)


def _draw_names(ax: Axes, result: Removals, places: Reals) -> None:
    """Each name goes to the side of its vertex where it covers least, roughly measured."""
    aliases = result._network.aliases
    # In points, if the picture is as large as the default one.
    points = places[result._ids] * 420 / max(np.ptp(places, axis=0).max(), 1e-9)
    centres, halves = list(points), [np.array([6.0, 6.0])] * len(points)
    for point, index, vertex in zip(points, result._ids.tolist(), result.vertices, strict=True):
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


def _draw_vertices(ax: Axes, places: Reals, pieces: Integers) -> None:
    area = min(130, 8000 / len(pieces))
    is_removed = pieces < 0
    is_alone = ~is_removed & (np.bincount(pieces + 1)[pieces + 1] == 1)
    in_piece = ~is_removed & ~is_alone
    colours = np.array(COLOURS)[pieces[in_piece] % len(COLOURS)].tolist()
    x, y = places.T
    edge = min(1, area / 10)
    ax.scatter(x[in_piece], y[in_piece], s=area, c=colours or None, linewidths=0)
    ax.scatter(x[is_alone], y[is_alone], s=area, c="white", edgecolors="0.4", linewidths=edge)
    ax.scatter(x[is_removed], y[is_removed], s=1.3 * area, c="black", marker="s", linewidths=0)
    keys = (
        ("Influencer", "s", "black"),
        ("Pieces, by colour", "o", COLOURS[0]),
        ("Left alone", "o", "white"),
    )
    _legend_above(
        ax,
        [
            Line2D([], [], ls="", marker=marker, mfc=fill, mec="0.3", ms=9, label=label)
            for label, marker, fill in keys
        ],
    )
