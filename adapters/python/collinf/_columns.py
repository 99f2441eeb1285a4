"""The columns of a pandas, polars or Arrow frame, in one form."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._checks import is_from


@dataclass
class Columns:
    names: list[Any]
    columns: list[Any]
    #: What the host calls each row.
    rows: Any
    #: How many of the first columns are pandas's index.
    levels: int = 0
    #: Whether the names are the values of a variable, as after `crosstab` or `pivot`.
    is_pivot: bool = False
    #: Code that makes a pandas frame of `graph`, for advice.
    code: str = "graph"

    def without(self, place: int) -> "Columns":
        return replace(
            self,
            names=self.names[:place] + self.names[place + 1 :],
            columns=self.columns[:place] + self.columns[place + 1 :],
            levels=self.levels - (place < self.levels),
        )

    def cells(self, place: int, rows: list[int] | None = None) -> NDArray[Any]:
        column = self.columns[place]
        if is_from("polars", column, "Series"):
            return np.asarray((column if rows is None else column.gather(rows)).to_numpy())
        if rows is not None:
            column = column.take(np.array(rows, dtype=np.intp))
        if is_from("pandas", column, "Series", "Index") and column.dtype.kind in "mM":
            column = column.astype(object)
        return np.asarray(column)


def columns_of(frame: Any) -> Columns | None:
    """None for what is no frame."""
    if is_from("pandas", frame, "Series") and frame.index.nlevels > 1:
        name = "weight" if frame.name is None else frame.name
        return replace(_of_pandas(frame.to_frame(name)), code=f"graph.to_frame({name!r})")
    if is_from("pandas", frame, "DataFrame"):
        return _of_pandas(frame)
    if is_from("polars", frame, "LazyFrame"):
        frame = frame.collect()
        return _of_others(frame.columns, frame.get_columns(), "graph.collect()")
    if is_from("polars", frame, "DataFrame"):
        return _of_others(frame.columns, frame.get_columns(), "graph")
    if is_from("pyarrow", frame, "Table", "RecordBatch"):
        return _of_others(frame.schema.names, frame.columns, "graph")
    return None


def _of_others(names: list[str], columns: list[Any], code: str) -> Columns:
    rows = range(len(columns[0]) if columns else 0)
    # Arrow puts pandas's index last.
    levels = int(names[-1:] == ["__index_level_0__"])
    if levels:
        names, columns = ["", *names[:-1]], [columns[-1], *columns[:-1]]
    return Columns(names, columns, rows, levels, code=f"{code}.to_pandas()")


def _of_pandas(frame: Any) -> Columns:
    index, names = frame.index, frame.columns
    # unstack() leaves the name of the values above every column.
    while names.nlevels > 1 and names.get_level_values(0).nunique() == 1:
        names = names.droplevel(0)
    levels = index.nlevels if _may_hold_vertices(frame) else 0
    return Columns(
        [*("" if name is None else name for name in index.names[:levels]), *names.tolist()],
        [*map(index.get_level_values, range(levels)), *(column for _, column in frame.items())],
        index,
        levels,
        index.name is not None and names.name is not None,
    )


def _may_hold_vertices(frame: Any) -> bool:
    """Whether the index may do more than number the rows, or tell where they came from."""
    index = frame.index
    if index.nlevels > 1:
        return None not in index.names or len(frame.columns) < 2
    if index.name is not None or index.dtype.kind not in "iu":
        return True
    if len(index) == len(frame.columns) and set(map(str, index)) == set(map(str, frame.columns)):
        return True
    are_numbers = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    return are_numbers and not np.array_equal(index, np.arange(len(index)))
