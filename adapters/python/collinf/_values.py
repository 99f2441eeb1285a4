"""Reads a number for each vertex: costs, values, or the scores of a ranking."""

import numbers
from collections.abc import Callable
from functools import partial
from types import NoneType
from typing import Any

import numpy as np

from . import _core
from ._checks import is_from, shown
from ._columns import Columns, columns_of
from ._frames import with_numbers
from ._graphs import attribute_names, attribute_of
from ._network import Network, Reals


def keyed_items(values: Any) -> list[tuple[Any, Any]] | None:
    """Of a dict, a pandas Series or NetworkX's views of degrees and data; None for a sequence."""
    if hasattr(values, "items"):
        return list(values.items())
    if type(values).__name__.endswith(("DegreeView", "NodeDataView")):
        return list(values)
    return None


def numbers_by_vertex(network: Network, values: Any, argument: str) -> Reals:
    items = keyed_items(values)
    if items is not None:
        # A table of vertices may list some that have no edge.
        others = [vertex for vertex, _ in items if network.find(vertex) is None]
        items = [item for item in items if not others or network.find(item[0]) is not None]
        ids = network.distinct_ids([vertex for vertex, _ in items], argument)
        if len(ids) < network.size:
            missing = np.setdiff1d(np.arange(network.size), ids)[0]
            hint = f"; {argument} has {shown(others[0])}, which is no vertex" if others else ""
            raise ValueError(f"{argument} has no number for {network.label(int(missing))}{hint}")
        values = [items[place][1] for place in np.argsort(ids).tolist()]
    if isinstance(values, str | bytes | set | frozenset) or not np.iterable(values):
        raise TypeError(f"{argument} must be a number for each vertex, not {shown(values)}")
    if np.ma.is_masked(values):
        raise ValueError(f"{argument} must not have masked entries")
    is_numeric = isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iuf"
    listed: Any = values if is_numeric else list(values)
    if len(listed) != network.size:
        raise ValueError(
            f"{argument} must have a number for each of the {network.size} vertices, "
            f"not {len(listed)}"
        )
    if not is_numeric:
        listed = with_numbers(listed, argument)
        _check_numbers(network, listed, argument)
    try:
        return np.array(listed, dtype=np.float64)
    except OverflowError:
        raise ValueError(f"{argument} has a number too large for a float") from None


def _check_numbers(network: Network, values: list[Any], argument: str) -> None:
    for index, value in enumerate(values):
        if value is None:
            raise ValueError(f"{argument} has no number for {network.label(index)}")
        if not isinstance(value, numbers.Number) or isinstance(value, complex):
            raise TypeError(
                f"{argument} must be numbers, but {network.label(index)} has {shown(value)}"
            )


def given_like_costs(
    network: Network, given: Any, argument: str, attribute: Callable[[str], list[Any] | None]
) -> Reals | str | None:
    """A number for each vertex, or "degree", or None. The core checks their range."""
    if isinstance(given, str):
        if given == "degree":
            return given
        name, given = given, attribute(given)
        if given is None:
            raise ValueError(
                f"{argument} names {shown(name)}, which is neither 'degree' nor a vertex attribute "
                "that holds numbers"
            )
    elif (frame := columns_of(given)) is not None and hasattr(given, "columns"):
        given = _column_of(network, frame, argument)
    elif network.hides_order and np.iterable(given) and not _has_names(given):
        raise ValueError(
            f"{argument} must have names, since a list of edges shows no order of its vertices; "
            "pass a dict, a Series indexed by vertex, or a frame of names and numbers"
        )
    return None if given is None else numbers_by_vertex(network, given, argument)


def _has_names(values: Any) -> bool:
    if is_from("pandas", values, "Series"):
        return values.index.name is not None or not is_from("pandas", values.index, "RangeIndex")
    return keyed_items(values) is not None


class Keyed(list[tuple[Any, Any]]):
    """Pairs of a vertex and its number. A dict would hide a vertex that repeats."""

    def items(self) -> "Keyed":
        return self


def _column_of(network: Network, frame: Columns, argument: str) -> Keyed:
    titles = [f"{name}".lower().removesuffix("s") + "s" for name in frame.names]
    if argument not in titles and len(titles) != 2:
        raise ValueError(
            f"{argument} has the columns {shown(frame.names)}; pass only the names and the numbers"
        )
    place = titles.index(argument) if argument in titles else 1
    return Keyed(zip(network.names_in(frame, [place]), frame.cells(place).tolist(), strict=True))


def as_costs(graph: Any, network: Network, call: _core.Call, costs: Any) -> Reals | None:
    found = given_like_costs(network, costs, "costs", partial(attribute_of, graph))
    return call.degrees().astype(np.float64) if isinstance(found, str) else found


def numeric_attributes(graph: Any) -> dict[str, list[Any]]:
    """The vertex attributes that could serve as costs."""
    columns = {name: attribute_of(graph, name) for name in attribute_names(graph)}
    return {
        name: values
        for name, values in columns.items()
        if values is not None
        and all(issubclass(kind, numbers.Number | NoneType) for kind in set(map(type, values)))
    }
