"""Refuses the arguments that would make a public function answer another question."""

import functools
import inspect
import numbers
from collections.abc import Callable, Iterable
from typing import ParamSpec, TypeVar

from . import _core
from ._checks import shown

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

#: The largest that the paper uses.
_MOST_UNNAMED_RADIUS = 5


def public(
    *option_types: type,
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Checks a function's keywords, which include the keys of some `TypedDict`s."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        parameters = inspect.signature(function).parameters.values()
        known = [own.name for own in parameters if own.kind != own.VAR_KEYWORD]
        known += [name for options in option_types for name in options.__annotations__]

        @functools.wraps(function)
        def checked(*unnamed: Arguments.args, **named: Arguments.kwargs) -> Result:
            for name in named:
                if name not in known:
                    advice = _core.advice_on_argument(ascii(name)[1:-1], known)
                    raise TypeError(
                        f"{function.__name__}() got an unexpected keyword argument {name!r}"
                        + (advice and f": {advice}")
                    )
            if known[1:2] == ["radius"] and len(unnamed) > 1:
                _check_unnamed_radius(unnamed[1], "vids" if "vids" in known else "count")
            return function(*unnamed, **named)

        return checked

    return decorate


def _check_unnamed_radius(value: object, meant: str) -> None:
    advice = f"the second argument is the radius, which is seldom {shown(value)}; write {meant}="
    advice += "... for the vertices to score" if meant == "vids" else "... for so many vertices"
    if isinstance(value, Iterable) or type(value).__name__ in ("Vertex", "VertexSeq"):
        raise TypeError(advice)
    if isinstance(value, numbers.Integral) and int(value) > _MOST_UNNAMED_RADIUS:
        raise ValueError(f"{advice}, or radius={shown(value)} if you mean that")
