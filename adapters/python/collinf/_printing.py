"""What all results need to print, and to load the packages for their frames and plots."""

import importlib
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ._checks import printable


def required(package: str, purpose: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {package}: pip install {package}") from error


def table_text(columns: Mapping[str, Sequence[Any]]) -> str:
    cells = [
        [
            name,
            *(f"{value:.6g}" if isinstance(value, float) else printable(value) for value in values),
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
        name: as_estimates(values) if name in ("cases", "reach") else values
        for name, values in columns(rows).items()
    }
    table = ["", table_text(head)] if count else []
    rest = [f"... and {count - rows} more; see to_frame()"] if count > rows else []
    return "\n".join([*lines, *table, *rest])


def as_estimates(values: Sequence[float], digits: int = 3) -> list[str]:
    """With so many digits of the largest, or one decimal, since further digits are only noise."""
    largest = max(values, default=0) or 1
    decimals = 0 if largest >= 1000 else max(1, digits - 1 - math.floor(math.log10(largest)))
    return [f"{value:.{decimals}f}" for value in values]


def ranked(vertices: list[Any], names: list[Any] | None, rows: int) -> dict[str, Sequence[Any]]:
    """The first columns of every table of vertices."""
    head = vertices[:rows]
    columns: dict[str, Sequence[Any]] = {"rank": range(1, len(head) + 1), "vertex": head}
    return columns | {"name": names[:rows]} if names is not None else columns
