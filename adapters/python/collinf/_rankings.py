"""Reads the rankings of `ci_compare`."""

import numbers
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _core
from ._checks import check_word, shown
from ._network import Network
from ._values import keyed_items, numbers_by_vertex


def as_rankings(rankings: Any, network: Network) -> list[dict[str, Any]] | None:
    """As the core takes them: each with its "name", and a "rule", an "order" or "scores"."""
    if rankings is None:
        return None
    found = []
    # In a comprehension, a warning's depth in the stack would depend on Python's version.
    for name, ranking in _by_name(rankings).items():
        fields = _fields_of(ranking, f"rankings[{name!r}]", network)
        found.append(fields | {"name": name.encode(errors="backslashreplace").decode()})
    return found


def _by_name(rankings: Any) -> dict[str, Any]:
    if isinstance(rankings, Mapping):
        return {str(name): ranking for name, ranking in rankings.items()}
    is_single = isinstance(rankings, str) or not isinstance(rankings, Iterable)
    words = [rankings] if is_single else list(rankings)
    if not all(isinstance(word, str) for word in words):
        raise TypeError(
            f"rankings must be some of {', '.join(_core.ranking_rules)}, or a dict that names each "
            f"ranking, not {shown(rankings)}"
        )
    return {word: word for word in words}


def _fields_of(ranking: Any, argument: str, network: Network) -> dict[str, Any]:
    if isinstance(ranking, str):
        return {"rule": check_word(ranking, argument, _core.ranking_rules)}
    if isinstance(ranking, dict) and list(ranking) in (["order"], ["scores"]):
        ((kind, ranking),) = ranking.items()
    elif keyed_items(ranking) is not None:
        kind = "scores"
    elif np.iterable(ranking):
        ranking = list(ranking)
        kind = _guess_kind(ranking, argument, network)
    else:
        raise TypeError(f"{argument} must be an order or scores, not {shown(ranking)}")
    if kind == "order":
        return {"order": network.distinct_ids(ranking, argument)}
    scores = numbers_by_vertex(network, ranking, argument)
    if np.isnan(scores).any():
        raise ValueError(f"{argument} must not have NaN")
    return {"scores": scores}


def _guess_kind(ranking: list[Any], argument: str, network: Network) -> str:
    if len(ranking) != network.size or not all(isinstance(x, numbers.Number) for x in ranking):
        return "order"
    if {network.find(item) for item in ranking} != set(range(network.size)):
        return "scores"
    # Where vertices have names, scores come as a dict.
    if network.names is None:
        warnings.warn(
            f"{argument} could be an order of vertices or their scores, and was taken as an order; "
            'say which with {"order": x} or {"scores": x}',
            stacklevel=6,
        )
    return "order"
