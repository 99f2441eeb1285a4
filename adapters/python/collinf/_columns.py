"""The columns of a pandas, polars or Arrow frame, in one form."""

from dataclasses import dataclass, field, replace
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
    #: The instructions of `ci_table`.
    given: dict[str, list[str]] = field(default_factory=dict)
    #: How many of the host's first rows were left out, as further rows of the header.
    skipped: int = 0

    def below_first_row(self, *, has_names: bool) -> "Columns":
        """Without the first row, which may have the columns' true names."""
        names = self.names
        if has_names:
            firsts = [self.cells(place, [0])[0] for place in range(self.levels, len(names))]
            names = names[: self.levels] + firsts
        columns = [
            column.iloc[1:] if is_from("pandas", column, "Series") else column[1:]
            for column in self.columns
        ]
        return replace(
            self,
            names=names,
            columns=columns,
            rows=self.rows[1:],
            skipped=self.skipped + 1,
        )

    def cells(self, place: int, rows: list[int] | None = None) -> NDArray[Any]:
        return cells_of(self.columns[place], rows)


def cells_of(column: Any, rows: list[int] | None = None) -> NDArray[Any]:
    """A column, or some rows of it, with every null and every digit of its integers.

    NumPy has no null, so libraries turn integers with gaps into floats, and may fill a dictionary
    column's gaps with one of its values. So only the plainest columns go to NumPy directly, and all
    others as Python's own objects.
    """
    if is_from("polars", column, "Series"):
        column = column if rows is None else column.gather(rows)
        kind = column.dtype
        is_plain = kind.is_float() or kind.is_temporal() or str(kind) == "String"
        is_whole = (kind.is_integer() and "128" not in str(kind)) or str(kind) == "Boolean"
        if is_plain or (is_whole and not column.null_count()):
            return np.asarray(column.to_numpy())
        return as_array(column.to_list())
    if is_from("pandas", column, "Series", "Index"):
        if not hasattr(column.dtype, "pyarrow_dtype"):
            return _pandas_cells(column if rows is None else column.take(np.array(rows, np.intp)))
        column = column.array.__arrow_array__()
    if is_from("pyarrow", column, "Array", "ChunkedArray"):
        return _arrow_cells(column, rows)
    return np.asarray(column)


def figures_of(column: Any) -> NDArray[Any]:
    """`cells_of`, but pandas's times stay NumPy's, in UTC. An object for each would take long."""
    is_numpy_time = is_from("pandas", column, "Series", "Index") and column.dtype.kind in "mM"
    if is_numpy_time and (numpy_type := getattr(column.dtype, "base", None)) is not None:
        return np.asarray(column, numpy_type)
    return cells_of(column)


def arrow_strings(column: Any) -> Any:
    """A stream through which the core can read a column in place, if it may hold strings."""
    is_arrow = is_from("polars", column, "Series") or is_from("pyarrow", column, "ChunkedArray")
    if is_from("pandas", column, "Series", "Index") and is_from(
        "pandas.arrays", column.array, "ArrowExtensionArray"
    ):
        column, is_arrow = column.array.__arrow_array__(), True
    return (
        column.__arrow_c_stream__() if is_arrow and hasattr(column, "__arrow_c_stream__") else None
    )


def as_array(values: list[Any]) -> NDArray[Any]:
    # np.array would make further dimensions of cells that are lists.
    return np.fromiter(values, dtype=object, count=len(values))


def _pandas_cells(column: Any) -> NDArray[Any]:
    if column.dtype.name == "category" and column.hasnans:
        values = as_array([*column.array.categories.tolist(), None])
        return np.asarray(values[column.array.codes])
    is_masked = column.dtype.kind in "biu" and not isinstance(column.dtype, np.dtype)
    if column.dtype.kind in "mM" or (is_masked and column.hasnans):
        column = column.astype(object)
    return np.asarray(column)


def _arrow_cells(column: Any, rows: list[int] | None) -> NDArray[Any]:
    kind = str(column.type).partition("[")[0]
    is_plain = kind in ("string", "large_string", "float", "double", "timestamp", "duration")
    is_whole = kind.startswith(("int", "uint", "bool"))
    if is_plain or (is_whole and not column.null_count):
        return np.asarray(column if rows is None else column.take(np.array(rows, np.intp)))
    # Arrow cannot take rows from every type.
    return as_array(column.to_pylist() if rows is None else [column[row].as_py() for row in rows])


def columns_of(frame: Any) -> Columns | None:
    """None for what is no frame."""
    if is_from("pandas", frame, "Series") and frame.index.nlevels > 1:
        name = "weight" if frame.name is None else frame.name
        return _of_pandas(frame.to_frame(name))
    if is_from("pandas", frame, "DataFrame"):
        return _of_pandas(frame)
    if is_from("polars", frame, "LazyFrame"):
        frame = frame.collect()
    if is_from("polars", frame, "DataFrame"):
        return _of_others(frame.columns, frame.get_columns())
    if is_from("pyarrow", frame, "Table", "RecordBatch"):
        return _of_arrow(frame)
    return None


def _of_others(names: list[str], columns: list[Any]) -> Columns:
    rows = range(len(columns[0]) if columns else 0)
    return Columns(names, columns, rows)


def _of_arrow(table: Any) -> Columns:
    """Arrow puts the index of a pandas frame last, and names its columns in the metadata."""
    frame = _of_others(table.schema.names, table.columns)
    origin = table.schema.pandas_metadata or {}
    index = [n for n in origin.get("index_columns", ["__index_level_0__"]) if n in frame.names]
    levels = [frame.names.index(name) for name in index]
    rest = [place for place in range(len(frame.names)) if place not in levels]
    titles = ["" if name.startswith("__index_level_") else name for name in index]
    if len(levels) > 1 and "" in titles and len(rest) > 1:
        levels, titles = [], []
    is_axis_named = any(axis["name"] for axis in origin.get("column_indexes", []))
    return replace(
        frame,
        names=titles + [frame.names[place] for place in rest],
        columns=[frame.columns[place] for place in levels + rest],
        levels=len(levels),
        is_pivot=len(titles) == 1 and titles != [""] and is_axis_named,
    )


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
