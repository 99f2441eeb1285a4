"""Reads the rankings of `ci_compare`."""

import numbers
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from . import _core
from ._checks import as_text, check_word, shown
from ._network import Network
from ._values import keyed_items, numbers_by_vertex


def as_rankings(
    rankings: dict[str, Any] | None,
    network: Network,
    of_edges: Callable[[Any, str], dict[str, Any]] | None = None,
) -> list[dict[str, Any]] | None:
    """As the core takes them: each with its "name", and a "rule", an "order" or "scores"."""
    if rankings is None:
        return None

    def fields_of(ranking: Any, argument: str) -> dict[str, Any]:
        if of_edges is None or isinstance(ranking, str):
            return _fields_of(ranking, argument, network)
        return of_edges(ranking, argument)

    return [
        fields_of(ranking, f"rankings[{name!r}]") | {"name": as_text(name)}
        for name, ranking in rankings.items()
    ]


def split_strategies(
    strategies: Any, rankings: Any
) -> tuple[list[str] | None, dict[str, Any] | None]:
    """The methods among some strategies, and all rankings by name; None for those not given."""
    named = None if rankings is None else _by_name(rankings)
    if strategies is None:
        return None, named
    if not isinstance(strategies, Iterable):
        raise TypeError(f"methods must be names of methods or rankings, not {shown(strategies)}")
    methods, own = [], {}
    for item in [strategies] if isinstance(strategies, str | Mapping) else strategies:
        if not isinstance(item, Mapping):
            word = check_word(item, "methods", _core.methods + _core.ranking_rules)
            item = {word: word}
        for name, strategy in _by_name(item).items():
            if isinstance(strategy, str) and strategy in _core.methods:
                methods.append(strategy)
            else:
                own[name] = strategy
    return methods, own | (named or {}) if own else named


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
        return {"order": network.distinct_ids(ranking, argument, is_plan=True)}
    scores = numbers_by_vertex(network, ranking, argument)
    if np.isnan(scores).any():
        raise ValueError(f"{argument} must not have NaN")
    return {"scores": scores}


def _guess_kind(ranking: list[Any], argument: str, network: Network) -> str:
    if len(ranking) != network.size or not all(isinstance(x, numbers.Number) for x in ranking):
        return "order"
    if {network.find(item) for item in ranking} != set(range(network.size)):
        return "scores"
    raise ValueError(_core.ambiguous_ranking(argument, '{"order": x}', '{"scores": x}'))
