"""Checks of an argument's type. The core checks its range."""

import contextlib
import inspect
import math
import numbers
import re
import reprlib
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ._core import infinite_radius

MOST = 2**31 - 1

_printer = reprlib.Repr()
_printer.maxstring = _printer.maxother = 80


def shown(value: object) -> str:
    return _printer.repr(value)


def is_from(module: str, value: object, *classes: str) -> bool:
    """A value's library is loaded already, so none is imported here."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def printable(value: object) -> str:
    """A user's name for something, without the characters that a terminal would obey."""
    return re.sub(
        r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", lambda found: repr(found[0])[1:-1], str(value)
    )


def is_missing(value: object) -> bool:
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(np.isnan(value))
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def as_text(value: object) -> str:
    """As it would stand in a file. UTF-8 has no lone surrogates, which a file's name may hold."""
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if is_missing(value) else as_text(str(value))


def warn(message: str) -> None:
    """At the nearest code outside this package."""
    level, caller = 1, inspect.currentframe()
    while caller and caller.f_globals.get("__package__") == __package__:
        level, caller = level + 1, caller.f_back
    warnings.warn(message, stacklevel=level)


def check_number(value: object, argument: str) -> float:
    # A Decimal is a Number but not a Real.
    if isinstance(value, numbers.Number) and not isinstance(value, bool | complex):
        with contextlib.suppress(OverflowError):
            return float(value)  # type: ignore[arg-type]
        return math.inf if str(value)[0] != "-" else -math.inf
    raise TypeError(f"{argument} must be a number, not {shown(value)}")


def optional_number(value: object, argument: str) -> float | None:
    return None if value is None else check_number(value, argument)


def check_whole(value: object, argument: str, most: int = MOST) -> int:
    """Anything above `most` acts as `most` does, so it is cut to what C++ can hold."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{argument} must be an integer, not {shown(value)}")
    if int(value) < 0:
        raise ValueError(f"{argument} must be 0 or more, not {value}")
    return min(int(value), most)


def _check_count(value: object, argument: str) -> int:
    return MOST if isinstance(value, float) and value == math.inf else check_whole(value, argument)


def check_lambda_radius(value: object) -> int:
    is_infinite = isinstance(value, numbers.Real) and value == math.inf
    return infinite_radius if is_infinite else check_whole(value, "radius")


def check_word(value: object, argument: str, choices: Sequence[str] = ()) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{argument} must be a string, not {shown(value)}")
    word = value.lower().replace("-", "_").encode(errors="replace").decode()
    if choices and word not in choices:
        raise ValueError(f"{argument} must be one of {', '.join(choices)}, not {shown(value)}")
    return word


def _check_number_or_word(value: object, argument: str) -> float | str:
    return printable(value) if isinstance(value, str) else check_number(value, argument)


def check_seed(value: object, argument: str = "seed") -> int:
    seed = check_whole(value, argument, 2**64)
    if seed == 2**64:
        raise ValueError(f"{argument} must be below 2**64, not {value}")
    return seed


#: By an option's name, or else by its kind.
_CHECKS: dict[str, Callable[[object, str], Any]] = {
    "count": _check_count,
    "max_component": _check_number_or_word,
    "period": _check_number_or_word,
    "seed": check_seed,
    "word": check_word,
    "whole": check_whole,
    "number": check_number,
}


def checked_options(given: Mapping[str, Any], kinds: list[tuple[str, str]]) -> dict[str, Any]:
    """The arguments in one of the core's tables of options, as it takes them."""
    options: dict[str, Any] = {}
    for name, kind in kinds:
        check = _CHECKS.get(name, _CHECKS[kind])
        options[name] = None if given.get(name) is None else check(given[name], name)
    return options
