from collections.abc import Callable
from typing import Any, TypeAlias

from ._network import Ids, Integers, Reals

version: str
infinite_radius: int
defaults: dict[str, Any]
random_orders: int
runs_per_random_order: int
best_only_options: list[str]
padding: list[str]

#: The problem, the kind of remedy, and the columns that it concerns.
_Doubt: TypeAlias = tuple[str, str, list[int]]

def rows_to_sample(row_count: int, width: int, /) -> list[int]: ...
def choose(
    names: list[str],
    columns: list[list[str]],
    row_count: int,
    has_index: bool,
    is_pivot: bool,
    is_no_matrix: bool,
    /,
) -> tuple[str, list[int], list[_Doubt]]: ...
def matrix_graph(
    rows: list[str], columns: list[str], cells: Reals, by_name: bool, keeps_cells: bool, /
) -> tuple[list[str], Integers, Reals | None, list[_Doubt]]: ...
def as_tie(text: str, /) -> float | None: ...
def is_absent(text: str, /) -> bool: ...

class Hooks:
    def __init__(
        self,
        vertex_label: Callable[[int], str],
        edge_label: Callable[[int], str],
        threads: int,
        progress: Callable[[str, float], object] | None,
        gets_signals: bool,
    ) -> None: ...

class Model:
    def description(self) -> str: ...
    def simulate(
        self, start: dict[str, object], immunized: Ids, runs: int | None, seed: int, hooks: Hooks
    ) -> dict[str, Any]: ...
    def vaccinate(
        self,
        start: dict[str, object],
        options: dict[str, object],
        reading_time: float,
        hooks: Hooks,
        /,
    ) -> dict[str, Any]: ...
    def spreaders(
        self, options: dict[str, object], reading_time: float, hooks: Hooks, /
    ) -> dict[str, Any]: ...

def model_from(
    size: int, tails: Ids, heads: Ids, options: dict[str, object], hooks: Hooks, /
) -> Model: ...

class Call:
    def __init__(self, size: int, tails: Ids, heads: Ids, hooks: Hooks, /) -> None: ...
    def dismantle(self, options: dict[str, object], reading_time: float, /) -> dict[str, Any]: ...
    def curve(self, ids: Ids, costs: Reals | None) -> dict[str, Any]: ...
    def scores(self, ids: Ids | None, radius: int) -> Integers: ...
    def lambdas(self, ids: Ids, at: Integers, radius: int, /) -> Reals: ...
    def propagation(self) -> tuple[float, dict[str, Reals]]: ...
    def outbreak(
        self, immunized: Ids, beta: float, gamma: float | None
    ) -> tuple[Reals, float, bool, str]: ...
    def simulate(
        self, immunized: Ids, beta: float, gamma: float | None, runs: int | None, seed: int
    ) -> dict[str, Any]: ...
    def followed_part(self, ids: Ids, options: dict[str, object], /) -> Integers: ...
    def degrees(self) -> Integers: ...
    def neighbors(self) -> Integers: ...
    def roots(self, ids: Ids, /) -> Integers: ...
