"""Draws a network with a result on it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, PowerNorm
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import PercentFormatter
from numpy.typing import NDArray

from ._calls import opened, simple_edges
from ._checks import printable
from ._core import (
    chance_ramp,
    damage_legend,
    in_one_piece,
    most_vertices_drawn_together,
    network_legend,
    palette,
    plan_legend,
    spreader_legend,
)
from ._network import Ids, Integers, Network, Reals, as_ids
from ._places import given_places, laid_out_in_pieces, map_aspect
from ._plot import legend_above
from ._question import Question
from ._removals import Removals

#: More names, or crosses on cut edges, would hide the network.
MOST_NAMED = 30
MOST_CROSSED = 60
#: The piece, in a result with sources, of the vertices that had no supply to lose.
NEVER_SUPPLIED = 2
CUT_EDGE, REMOVED, *SUPPLY_LEGEND = damage_legend


def pieces_left(result: Removals, pos: Any, ax: Axes | None) -> Axes:
    graph = result._network
    ends, pieces = _edges_and_pieces(result)
    removed, cut = _chosen_and_cut(graph, result._ids, by_edge=result.edges is not None)
    sources = None if result._question is None else result._question.options.get("sources")
    ax, places = _draw_edges(graph, ends, pieces[ends] < 0, removed, pos, ax)
    keys = _draw_vertices(ax, places, pieces, sources)
    if result.edges is not None:
        keys[0] = _draw_cut_edges(ax, places[cut])
    elif result.description:
        keys[0].set_label(REMOVED)
    legend_above(ax, keys)
    _draw_names(ax, graph, _named([*removed, *cut.ravel()], sources), places)
    return ax


def chances(question: Question, probability: Reals, pos: Any, ax: Axes | None) -> Axes:
    """A plan or spreaders, with each other vertex shaded by its chance of being reached."""
    graph = question.network
    by_edge = (question.model or {}).get("remove") == "edges"
    chosen, cut = _chosen_and_cut(graph, question.answer, by_edge=by_edge)
    sources = (question.start or {}).get("sources")
    with opened(graph) as call:
        ends = simple_edges(call)
    gone = as_ids([]) if question.start is None else chosen
    ax, places = _draw_edges(graph, ends, np.isin(ends, gone), as_ids([]), pos, ax)
    words = spreader_legend if question.start is None else plan_legend
    # A source is certain to be reached, and a scale up to that would leave all others pale.
    is_shaded = ~np.isin(np.arange(graph.size), [*chosen, *([] if sources is None else sources)])
    area = _dot_area(graph.size)
    dots = ax.scatter(
        places[is_shaded, 0],
        places[is_shaded, 1],
        s=area,
        c=probability[is_shaded],
        cmap=LinearSegmentedColormap.from_list("chances", chance_ramp),
        # The power makes the many small chances differ a little more in shade, as on a page.
        norm=PowerNorm(0.75, 0, probability[is_shaded].max(initial=1e-9)),
        edgecolors="0.4",
        linewidths=min(0.8, area / 40),
    )
    ax.figure.colorbar(dots, ax=ax, label=words[1], format=PercentFormatter(1), shrink=0.5)
    ax.scatter(places[chosen, 0], places[chosen, 1], max(1.3 * area, 20), palette[0], marker="s")
    keys = [_draw_cut_edges(ax, places[cut]) if by_edge else _key(words[0], "s", palette[0])]
    if by_edge:
        keys[0].set_label(words[2])
    if sources is not None:
        _draw_sources(ax, places[sources], area)
        keys.append(_key(words[3], "^", palette[2]))
    legend_above(ax, keys)
    _draw_names(ax, graph, _named([*chosen, *cut.ravel()], sources), places)
    return ax


def _draw_edges(
    graph: Network, ends: Integers, end_is_gone: NDArray[Any], apart: Ids, pos: Any, ax: Axes | None
) -> tuple[Axes, Reals]:
    """Returns the axes, and where the vertices are. Those `apart` may be laid out in a ring."""
    if graph.size == 0:
        raise ValueError("the graph has no vertices to draw")
    places, are_geographic = (
        (laid_out_in_pieces(graph, apart), False)
        if pos is None
        else given_places(graph, pos, "pos")
    )
    if are_geographic:
        places = in_one_piece(places.T.ravel()).reshape(2, -1).T
    ax = ax or pyplot.subplots(figsize=(7, 7), layout="constrained")[1]
    is_gone = end_is_gone[:, 0] | end_is_gone[:, 1]
    faint = min(0.25, 60 / max(int(is_gone.sum()), 1) + 0.01)
    # Many more edges than vertices would blacken the picture.
    usual = max(0.05, min(0.8, 2 * graph.size / max(int((~is_gone).sum()), 1)))
    width = 1.0 if graph.size <= most_vertices_drawn_together else 0.4
    for edges, alpha in ((ends[is_gone], min(faint, usual / 2)), (ends[~is_gone], usual)):
        segments: Any = places[edges]
        ax.add_collection(LineCollection(segments, color="0.3", alpha=alpha, lw=width, zorder=0.8))
    ax.set_aspect(map_aspect(places) if are_geographic else "equal", adjustable="datalim")
    ax.set_axis_off()
    return ax, places


def _dot_area(vertex_count: int) -> float:
    return min(130, 8000 / vertex_count)


def _draw_sources(ax: Axes, places: Reals, area: float) -> None:
    size = max(2.5 * area, min(60, 3000 / max(len(places), 1)))
    x, y = places.T
    ax.scatter(x, y, size, palette[2], marker="^", edgecolors="black", lw=min(1, area / 10))


def _edges_and_pieces(result: Removals) -> tuple[Integers, Integers]:
    """The edges, and each vertex's piece, as in `Curve.piece_of`."""
    with opened(result._network) as call:
        if result.piece_of is not None:
            return simple_edges(call), result.piece_of
        return simple_edges(call), call.summary(result._ids)["piece_of"]


def _chosen_and_cut(graph: Network, ids: Ids, *, by_edge: bool) -> tuple[Ids, Ids]:
    """The chosen vertices, and a row of ends for each chosen edge. One of the two is empty."""
    vertices, edges = (as_ids([]), ids) if by_edge else (ids, as_ids([]))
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
    area = _dot_area(len(pieces))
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
    _draw_sources(ax, places[sources], area)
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
