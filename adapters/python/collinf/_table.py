"""A frame with the user's instructions for reading it."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from . import _core
from ._checks import as_text, shown
from ._columns import Columns, columns_of


@dataclass
class Table:
    """What `ci_table` returns."""

    columns: Columns


def frame_of(graph: Any) -> Columns | None:
    """None for what is no frame."""
    return graph.columns if isinstance(graph, Table) else columns_of(graph)


def ci_table(
    graph: Any,
    *,
    columns: Iterable[Hashable] | None = None,
    split: str | None = None,
    weight: Hashable | None = None,
    min_weight: float | None = None,
    nobody: Any = None,
    format: str | None = None,
    labels: str | None = None,
) -> Table:
    """Says how to read a frame.

    Most frames need no help. Where one could be read in several ways, the error shows its columns,
    and a call of `ci_table` for each reading. Pass that in place of the frame.

    Parameters
    ----------
    graph
        A pandas, polars or Arrow frame.
    columns
        The labels of the two columns of the edges' ends. With more, a vertex and its neighbours.
        ``["h1+m1", "h2+m2"]`` gives ids of two parts, such as a household and a member.
    split
        What stands between several names in one cell, such as ";", or "none".
    weight
        A row with 0, False or nothing in this column is no edge. "none" makes an edge of every row.
    min_weight
        Nor is a row, or a matrix's cell, with less.
    nobody
        The codes that stand for no vertex, such as ``[0, -9]``, or "none".
    format
        "edgelist", "matrix", or "incidence", which keeps the ids of rows and columns, or of the two
        ends, apart.
    labels
        Whether a square matrix's rows are matched with its columns by "position" or by "name".

    Examples
    --------
    >>> import pandas, collinf
    >>> papers = pandas.DataFrame({"author": ["Ann", "Bo"], "cites": ["Bo; Cy", "Di"]})
    >>> collinf.ci_influencers(ci_table(papers, split=";"), count=1, radius=0)
    ['Ann']
    """
    arguments = {name: value for name, value in locals().items() if value is not None}
    frame = frame_of(arguments.pop("graph", None))
    if frame is None:
        raise TypeError(f"graph must be a pandas, polars or Arrow frame, not {shown(graph)}")
    given = dict(frame.given)
    for name, value in arguments.items():
        is_several = isinstance(value, Iterable) and not isinstance(value, str)
        words = list(value) if is_several else [value]
        for word in words if name in ("columns", "weight") else []:
            # The core would count a position from 1.
            if not isinstance(word, str) and word not in frame.names:
                raise ValueError(f"{name} has {shown(word)}, which is no column's label")
        given[name] = list(map(as_text, words))
        _core.check_instruction(name, given[name], name)
    return Table(replace(frame, given=given))
