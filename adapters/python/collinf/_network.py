"""A graph as the core takes it, and the way between its indices and the host's vertices."""

from __future__ import annotations

import numbers
from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._checks import MOST, as_text, shown, warn
from ._columns import Columns, columns_of

Ids: TypeAlias = NDArray[np.int32]
Integers: TypeAlias = NDArray[np.int64]
Reals: TypeAlias = NDArray[np.float64]
#: A value for each vertex: an array where vertices are indices, and otherwise a dict.
ByVertex: TypeAlias = Any


def as_ids(values: ArrayLike) -> Ids:
    """Always a copy, which no other thread can change while the core reads it."""
    return np.array(values, dtype=np.int32)


@dataclass(eq=False)
class Network:
    """Edge i joins tails[i] and heads[i]."""

    size: int
    tails: Ids
    heads: Ids
    #: The host's vertex for each index; None where its vertices are the indices.
    names: list[Any] | NDArray[Any] | None = None
    #: igraph's attribute "name", by which a vertex may be given too.
    aliases: list[Any] | None = None
    #: Whether the host's graph shows a direction, or weights, at a glance. They serve only to tell
    #: the user what was ignored, which is not worth a pass over the edges.
    seems_directed: bool = False
    seems_weighted: bool = False
    #: What the graph says of its edges' direction, by the core's word for it.
    direction: str = "unsaid"
    #: Which edges are declared undirected, where others are not.
    goes_both_ways: NDArray[np.bool_] | None = None
    #: Whether each edge is a row of a raw list, and not the sum of several.
    lists_contacts: bool = False
    #: Whether a column of its frame tells when each row took place.
    has_times: bool = False
    #: Whether the names are integers, perhaps as text, and the vertices are in their order.
    has_integer_names: bool = False
    #: Whether the graph is a list of edges, which shows no order of its vertices.
    hides_order: bool = False
    #: The host's own edges, unless those are just the pairs of their ends.
    own_edges: Sequence[Any] | None = None
    #: The row of each edge, if the graph is a frame.
    rows: Integers | None = None

    def __post_init__(self) -> None:
        if self.size > MOST:
            raise ValueError(f"graph has too many vertices: the limit is {MOST}")

    def __getstate__(self) -> dict[str, object]:
        # Of a copy, since another thread may add the index meanwhile.
        return {key: value for key, value in vars(self).copy().items() if not key.startswith("_")}

    def vertices(self, ids: ArrayLike) -> list[Any]:
        places = np.asarray(ids, dtype=np.intp)
        if isinstance(self.names, list):
            return [self.names[place] for place in places.tolist()]
        return list((places if self.names is None else self.names[places]).tolist())

    def edges(self, ids: Ids) -> list[Any]:
        if self.own_edges is not None:
            return [self.own_edges[index] for index in ids.tolist()]
        ends = self.vertices(self.tails[ids]), self.vertices(self.heads[ids])
        return list(zip(*ends, strict=True))

    def edge_columns(self, ids: Ids) -> dict[str, Sequence[Any]]:
        """Those that name some edges in a result's table."""
        tails, heads = self.tails[ids], self.heads[ids]
        return {
            "rank": range(1, len(ids) + 1),
            "from": self.aliases_of(tails) or self.vertices(tails),
            "to": self.aliases_of(heads) or self.vertices(heads),
            "edge": (ids if self.rows is None else self.rows[ids]).tolist(),
        }

    def aliases_of(self, ids: Ids) -> list[Any] | None:
        return [self.aliases[index] for index in ids.tolist()] if self.aliases else None

    def label(self, index: int) -> str:
        """A vertex, for a message."""
        return shown(self.aliases[index] if self.aliases else self.vertices([index])[0])

    def are_integers(self) -> bool:
        return self.names is None or self.has_integer_names

    def edge_label(self, edge: int) -> str:
        return (
            f"the edge ({self.label(int(self.tails[edge]))}, {self.label(int(self.heads[edge]))})"
        )

    def by_vertex(self, values: NDArray[Any], ids: Ids | None = None) -> ByVertex:
        if self.names is None:
            return values
        is_whole = ids is None and isinstance(self.names, list)
        keys = (
            self.names if is_whole else self.vertices(np.arange(self.size) if ids is None else ids)
        )
        return dict(zip(keys, values.tolist(), strict=True))

    def find(self, vertex: Any) -> int | None:
        """A vertex's index, or None if the graph has no such vertex."""
        if self.names is None and not isinstance(vertex, str):
            # An igraph Vertex has its index as an attribute.
            index = vertex.index if type(vertex).__name__ == "Vertex" else vertex
            is_index = isinstance(index, numbers.Integral) and not isinstance(index, bool)
            return int(index) if is_index and 0 <= int(index) < self.size else None
        try:
            found = self._index.get(vertex)
        except TypeError:
            return None
        if found is None and isinstance(vertex, str) and vertex not in self._index:
            return self._by_spelling.get(_core.plain_spelling(as_text(vertex)))
        # True equals 1, and a mask must not pass for a list of the vertices 0 and 1.
        if found is not None and isinstance(vertex, bool | np.bool_):
            return found if isinstance(self.vertices([found])[0], bool) else None
        return found

    def ids(self, vertices: Any, argument: str, *, is_plan: bool = False) -> Ids:
        """Of one vertex, several or None.

        A plan may have been made for another day's network, so a few of its names may be absent.
        """
        listed = list(self._listed(vertices))
        if (by_number := self._find_numbers(listed)) is not None:
            return by_number
        found = list(map(self.find, listed))
        ids = [index for index in found if index is not None]
        if len(ids) < len(found):
            vertex = listed[found.index(None)]
            is_named = self.names is not None or isinstance(vertex, str)
            if self.aliases and isinstance(vertex, str) and vertex in self.aliases:
                raise ValueError(
                    f"{argument} has {shown(vertex)}, which several vertices are called"
                )
            if not (is_plan and is_named and ids and 2 * len(ids) >= min(len(found), self.size)):
                raise ValueError(f"{argument} has {shown(vertex)}, which is not in the graph")
            warn(
                f"{argument} has names that the graph lacks, {len(found) - len(ids)} in all, such "
                f"as {shown(vertex)}"
            )
        return as_ids(ids)

    def distinct_ids(self, vertices: Any, argument: str, *, is_plan: bool = False) -> Ids:
        ids = self.ids(vertices, argument, is_plan=is_plan)
        repeated = np.flatnonzero(np.bincount(ids) > 1)
        if repeated.size:
            raise ValueError(f"{argument} repeats {self.label(int(repeated[0]))}")
        return ids

    def names_in(self, frame: Columns, others: Container[int] = ()) -> list[Any]:
        """Of a frame with a row for each of some vertices: the column that matches best."""
        columns = [frame.cells(i).tolist() for i in range(len(frame.names)) if i not in others]
        counts = [len(set(map(self.find, column)) - {None}) for column in columns]
        best = [
            column for column, count in zip(columns, counts, strict=True) if count == max(counts)
        ]
        if not best or (max(counts) > 0 and any(column != best[0] for column in best)):
            raise ValueError("a table of vertices must have one column with their names")
        return list(best[0])

    def _find_numbers(self, vertices: list[Any]) -> Ids | None:
        """Spares the index of all names, if these and those are integers, and none is absent."""
        names = self.names
        are_sorted = isinstance(names, np.ndarray) and self.has_integer_names and self.size > 0
        if not are_sorted or set(map(type, vertices)) != {int}:
            return None
        names, wanted = np.asarray(names), np.array(vertices)
        if names.dtype.kind != "i" or wanted.dtype.kind != "i":
            return None
        places = np.searchsorted(names, wanted).clip(max=self.size - 1)
        return as_ids(places) if np.array_equal(names[places], wanted) else None

    def _listed(self, vertices: Any) -> Iterable[Any]:
        if vertices is None:
            return []
        if (frame := columns_of(vertices)) is not None:
            return self.names_in(frame)
        if isinstance(vertices, np.ndarray):
            return list(np.atleast_1d(vertices).tolist())
        if isinstance(vertices, str | bytes) or type(vertices).__name__ == "Vertex":
            return [vertices]
        try:
            items = list(vertices)
        except TypeError:
            return [vertices]
        # A tuple may be one vertex, as in a NetworkX grid.
        is_one = (
            isinstance(vertices, tuple | frozenset)
            and self.find(vertices) is not None
            and any(self.find(item) is None for item in items)
        )
        return [vertices] if is_one else items

    @cached_property
    def _index(self) -> dict[Hashable, int | None]:
        if self.names is not None:
            return {name: i for i, name in enumerate(self.vertices(np.arange(self.size)))}
        index: dict[Hashable, int | None] = {}
        for i, alias in enumerate(self.aliases or []):
            if isinstance(alias, str):
                index[alias] = None if alias in index else i
        return index

    @cached_property
    def _by_spelling(self) -> dict[str, int | None]:
        """For a name that only looks like a vertex's, as "José" does with its accent apart."""
        names = (name for name in self._index if isinstance(name, str))
        return {_core.plain_spelling(as_text(name)): self._index[name] for name in names}
