"""Reconciles a mode with what a graph says of its edges' direction."""

from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._checks import printable
from ._graphs import is_directed
from ._network import Network, Reals


def with_mode(
    graph: Any, network: Network, given: str | None, figures: Reals | None = None
) -> tuple[Network, str]:
    """Without a mode, that of a model. Undirected edges among arcs are listed again, backwards."""
    declared = {True: "one_way", False: "both_ways", None: network.direction}[is_directed(graph)]
    mode = _core.mode_for(
        given,
        network.tails,
        network.heads,
        declared,
        figures,
        lambda index: printable(index if network.names is None else network.names[index]),
        network.are_integers(),
    )
    back, tails, heads = network.goes_both_ways, network.tails, network.heads
    if back is None or mode == "all":
        return network, mode
    tails, heads = np.concatenate([tails, heads[back]]), np.concatenate([heads, tails[back]])
    return replace(network, tails=tails, heads=heads, goes_both_ways=None), mode
