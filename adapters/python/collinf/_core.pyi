from collections.abc import Callable
from enum import Enum
from pathlib import Path
from typing import Any

from ._network import Ids, Integers, Reals

version: str
infinite_radius: int
methods: list[str]
ranking_rules: list[str]
most_vertices_drawn: int
most_vertices_drawn_together: int
padding: list[str]
course_states: list[str]
step_columns: list[str]
palette: list[str]
random_colour: str
chance_ramp: list[str]
plan_legend: list[str]
spreader_legend: list[str]
network_legend: list[str]
damage_legend: list[str]
choice_legend: list[str]
#: Each option's name, and whether it takes a "word", a "whole" number or any "number".
removal_options: list[tuple[str, str]]
choice_options: list[tuple[str, str]]
model_options: list[tuple[str, str]]

#: The problem, the kind of remedy, the columns that it concerns, and the mark between names.

def rows_to_sample(row_count: int, width: int, /) -> list[int]: ...
def choose(
    names: list[str],
    columns: list[list[str]],
    row_count: int,
    has_index: bool,
    is_pivot: bool,
    given: dict[str, list[str]],
    figure: int,
    has_figures: bool,
    whole: Callable[[int], list[str]],
    /,
) -> dict[str, Any]: ...
def matrix_graph(
    rows: list[str],
    columns: list[str],
    cells: Reals,
    by_name: bool,
    given: dict[str, list[str]],
    keeps_cells: bool,
    /,
) -> tuple[list[str], Integers, Reals | None, str]: ...
def check_instruction(name: str, words: list[str], title: str, /) -> None: ...
def direction_in(cell: str, /) -> str: ...
def as_tie(text: str, /) -> float | None: ...
def is_absent(text: str, /) -> bool: ...
def read_numbers(texts: list[str], /) -> list[float]: ...
def missing_ends(count: int, first: str, /) -> str: ...
def advice_on_argument(name: str, known: list[str], /) -> str: ...
def average(draws: list[tuple[Reals, Reals]], /) -> dict[str, Any]: ...
def ambiguous_ranking(argument: str, as_order: str, as_scores: str, /) -> str: ...
def dismantling_sentences(result: dict[str, Any], setting: dict[str, Any], /) -> list[str]: ...
def curve_sentences(result: dict[str, Any], setting: dict[str, Any], /) -> list[str]: ...
def simulation_sentences(result: dict[str, Any], setting: dict[str, Any], /) -> list[str]: ...
def outbreak_sentences(result: dict[str, Any], setting: dict[str, Any], /) -> list[str]: ...
def sentences_on_pieces(pieces: Integers, /) -> list[str]: ...
def sentences_on_model(
    description: str, vertex_count: int, prevalence: float | None
) -> list[str]: ...
def is_estimate(column: str, /) -> bool: ...
def as_estimates(figures: list[float], digits: int, /) -> list[str]: ...
def axis_titles(measure: str, by_cost: bool, by_value: bool, /) -> tuple[str, str]: ...
def write_whole(file: Path, content: bytes, /) -> int: ...

class Gaps(Enum):
    none = 0
    plain = 1
    expected = 2

def number_texts(
    first: Any, second: Any, gaps: Gaps, /
) -> tuple[list[str], Ids, bool, str] | None: ...
def number_integers(first: Integers, second: Integers, is_gap: Any) -> tuple[Integers, Ids]: ...
def plain_spelling(name: str, /) -> str: ...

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
        self,
        start: dict[str, object],
        immunized: Ids,
        runs: int | None,
        seed: int,
        large: float | None,
        course: bool,
        hooks: Hooks,
    ) -> dict[str, Any]: ...
    def outbreak(
        self, start: dict[str, object], immunized: Ids, hooks: Hooks, /
    ) -> dict[str, Any]: ...
    def vaccinate(
        self,
        start: dict[str, object],
        options: dict[str, object],
        reading_time: float,
        hooks: Hooks,
        /,
    ) -> dict[str, Any]: ...
    def compare(
        self,
        start: dict[str, object] | None,
        lineup: dict[str, object],
        options: dict[str, object],
        hooks: Hooks,
    ) -> dict[str, Any]: ...
    def spreaders(
        self, options: dict[str, object], reading_time: float, hooks: Hooks, /
    ) -> dict[str, Any]: ...

def model_from(
    size: int, tails: Ids, heads: Ids, options: dict[str, object], hooks: Hooks, /
) -> Model: ...
def mode_for(
    given: str | None,
    tails: Ids,
    heads: Ids,
    direction: str,
    figures: Reals | None,
    name: Callable[[int], str],
    are_integers: bool,
) -> str: ...
def check_for_spreaders(efficacy: float, /) -> None: ...
def damage(
    for_influencers: bool,
    size: int,
    tails: Ids,
    heads: Ids,
    options: dict[str, object],
    order: Ids | None,
    reading_time: float,
    hooks: Hooks,
) -> dict[str, Any]: ...
def compare_damage(
    size: int,
    tails: Ids,
    heads: Ids,
    lineup: dict[str, object],
    options: dict[str, object],
    hooks: Hooks,
    /,
) -> dict[str, Any]: ...
def scores(
    size: int, tails: Ids, heads: Ids, mode: str, ids: Ids | None, radius: int, hooks: Hooks
) -> tuple[Integers, str]: ...
def read_times(texts: list[str], order: str, /) -> tuple[Reals, bool, int | None]: ...
def course_sentences(result: dict[str, Any], setting: dict[str, Any], /) -> list[str]: ...
def course_titles(unit: str, /) -> tuple[str, str]: ...
def cap_from_percentage(argument: str, text: str, /) -> float: ...
def has_scores(method: str, /) -> bool: ...
def refuse_on_directed(directed_ci: str, undirected: str, /) -> None: ...

class Call:
    def __init__(self, size: int, tails: Ids, heads: Ids, hooks: Hooks, /) -> None: ...
    def dismantle(
        self, for_influencers: bool, options: dict[str, object], reading_time: float, /
    ) -> dict[str, Any]: ...
    def curve(self, ids: Ids, costs: Reals | None) -> dict[str, Any]: ...
    def lambdas(self, ids: Ids, at: Integers, radius: int, /) -> Reals: ...
    def propagation(self) -> dict[str, Any]: ...
    def compare(
        self, lineup: dict[str, object], options: dict[str, object], /
    ) -> dict[str, Any]: ...
    def degrees(self) -> Integers: ...
    def neighbors(self) -> Integers: ...
    def summary(self, ids: Ids, /) -> dict[str, Any]: ...

class Origin(Enum):
    these_options = 0
    this_method = 1
    the_user = 2

def graph_page(
    size: int,
    tails: Ids,
    heads: Ids,
    options: dict[str, object],
    origin: Origin,
    given: dict[str, object],
    hooks: Hooks,
    /,
) -> str: ...
def model_page(
    model: Model,
    start: dict[str, object] | None,
    options: dict[str, object],
    given: dict[str, object],
    hooks: Hooks,
) -> str: ...
def framed(page: str, /) -> str: ...
def lay_out_pieces(size: int, tails: Ids, heads: Ids, removed: Ids, hooks: Hooks, /) -> Reals: ...
def in_one_piece(places: Reals, /) -> Reals: ...
def axes_among(names: list[str], /) -> tuple[int, int, bool] | None: ...
