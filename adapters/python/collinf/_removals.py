"""The fields of a curve, apart from its methods, so that the plots need not import those."""

from dataclasses import dataclass
from typing import Any

from ._network import Ids, Integers, Network, Reals
from ._question import Question


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Removals:
    """See `Curve`."""

    vertices: list[Any]
    degree: Integers
    largest_component: Integers
    second_largest: Integers | None = None
    pairs: Integers | None
    cost: Reals
    area: float
    total_cost: float | None
    description: str = ""
    edges: list[Any] | None = None
    lost: Reals | None = None
    unsupplied: list[Any] | None = None
    bound: float | None = None
    total_value: float | None = None
    piece_of: Integers | None = None
    _ids: Ids
    _network: Network
    #: None in a result that an earlier release pickled.
    _question: Question | None = None
