"""Where the vertices are drawn: at the user's coordinates, or as the core lays them out."""

from typing import Any

import numpy as np

from . import _core
from ._calls import hooked
from ._columns import columns_of
from ._network import Ids, Network, Reals
from ._values import Keyed, keyed_items, numbers_by_vertex


def laid_out_in_pieces(network: Network, removed: Ids) -> Reals:
    """A row of x and y for each vertex."""
    with hooked(network, None, None) as hooks:
        places = _core.lay_out_pieces(network.size, network.tails, network.heads, removed, hooks)
    return places.reshape(2, -1).T


def map_aspect(places: Reals) -> float:
    """How much longer a degree of latitude is than one of longitude, at the middle latitude."""
    middle = (places[:, 1].min() + places[:, 1].max()) / 2
    return 1 / max(float(np.cos(np.radians(middle))), 0.01)


def given_places(network: Network, given: Any, argument: str) -> tuple[Reals, bool]:
    """A row for each vertex, and whether that is a longitude and a latitude."""
    are_geographic = False
    if hasattr(given, "columns"):
        names = list(given.columns)
        found = _core.axes_among([str(name) for name in names])
        if found is None and len(names) != 2:
            raise ValueError(f"{argument} must have the columns x and y, or lon and lat")
        x, y, are_geographic = found or (0, 1, False)
        axes = [given[names[x]], given[names[y]]]
        if len(names) > 2 and (frame := columns_of(given)) is not None:
            vertices = network.names_in(frame, [frame.levels + x, frame.levels + y])
            if len(set(map(network.find, vertices)) - {None}) == network.size:
                axes = [Keyed(zip(vertices, axis, strict=True)) for axis in axes]
    else:
        items = keyed_items(given)
        try:
            axes = [
                [xy[axis] for xy in given] if items is None else {v: xy[axis] for v, xy in items}
                for axis in range(2)
            ]
        except (TypeError, LookupError):
            raise TypeError(f"{argument} must have an x and a y for each vertex") from None
    columns = [numbers_by_vertex(network, values, argument) for values in axes]
    return np.stack(columns, axis=1), are_geographic
