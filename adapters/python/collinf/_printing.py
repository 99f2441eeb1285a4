"""What all results need to print, and to load the packages for their frames and plots."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from . import _core
from ._checks import printable


def required(package: str, purpose: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {package}: pip install {package}") from error


def _cell(value: object) -> str:
    if not isinstance(value, float):
        return printable(value)
    return f"{value:.15g}" if value.is_integer() else f"{value:.6g}"


def table_text(columns: Mapping[str, Sequence[Any]]) -> str:
    cells = [
        [
            name,
            *(_cell(value) for value in values),
        ]
        for name, values in columns.items()
    ]
    aligned = [[cell.rjust(max(map(len, column))) for cell in column] for column in cells]
    return "\n".join("  ".join(row) for row in zip(*aligned, strict=True))


def with_first_rows(
    lines: list[str], columns: Callable[[int], Mapping[str, Sequence[Any]]], count: int
) -> str:
    """What a result prints: its outcome, and the head of its table of `count` rows."""
    rows = 10
    head = {
        name: _core.as_estimates(list(values), 3) if _core.is_estimate(name) else values
        for name, values in columns(rows).items()
    }
    table = ["", table_text(head)] if count else []
    rest = [f"... and {count - rows} more; see to_frame()"] if count > rows else []
    return "\n".join([*lines, *table, *rest])


def step_columns(result: Any, rows: int, *, has_costs: bool) -> dict[str, Sequence[Any]]:
    """The columns that follow those of `ranked`."""
    return {
        name: (values[:rows] if name == "score" else values[1 : rows + 1]).tolist()
        for name in _core.step_columns
        if (values := getattr(result, name, None)) is not None and (has_costs or name != "cost")
    }


def ranked(vertices: list[Any], names: list[Any] | None, rows: int) -> dict[str, Sequence[Any]]:
    """The first columns of every table of vertices."""
    head = vertices[:rows]
    columns: dict[str, Sequence[Any]] = {"rank": range(1, len(head) + 1), "vertex": head}
    return columns | {"name": names[:rows]} if names is not None else columns
