"""The tool, R and Python agree on what is one vertex, and on the order of ties."""

import os
import random
import shutil
import subprocess
import unicodedata

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import collinf

COMPOSED, APART = "Jos\xe9", "Jose\u0301"
# The rows, and the vertices in their order.
CASES = {
    "accents": ([(APART, "Bo"), ("Cy", COMPOSED), ("Di", APART)], [APART, "Bo", "Cy", "Di"]),
    "spaces": ([("Bo Li", "a"), ("Bo\xa0Li", "b"), ("c", " Bo Li ")], ["Bo Li", "a", "b", "c"]),
    "hangul": ([("\ud55c", "a"), ("b", "\u1112\u1161\u11ab")], ["\ud55c", "a", "b"]),
    "digits": ([("10", "9"), ("9", "-2"), ("010", "9.0")], ["-2", "9", "10", "010"]),
    "long digits": (
        [("9" * 25, "9" * 24 + "8"), ("9" * 25, "1")],
        ["1", "9" * 24 + "8", "9" * 25],
    ),
    "digits and words": ([("10", "9"), ("9", "x")], ["10", "9", "x"]),
}


def as_frames(rows):
    columns = {"from": [row[0] for row in rows], "to": [row[1] for row in rows]}
    table = pa.table(columns)
    return [
        rows,
        pd.DataFrame(columns),
        pd.DataFrame(columns, dtype=object),
        pd.DataFrame(columns, dtype="category"),
        pl.DataFrame(columns),
        pa.concat_tables([table.slice(0, 1), table.slice(1)]),
    ]


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


@pytest.mark.parametrize("case", CASES)
def test_every_host_finds_the_same_vertices_in_the_same_order(case, tmp_path):
    rows, vertices = CASES[case]
    for frame in as_frames(rows):
        assert list(collinf.ci_scores(frame, 1)) == vertices
    tool = os.environ.get("COLLINF_TOOL") or pytest.skip("COLLINF_TOOL does not name the tool")
    file = tmp_path / "edges.csv"
    file.write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in rows), encoding="utf-8")
    lines = output_of(tool, "scores", file).splitlines()[1:]
    assert [line.split("\t")[0] for line in lines] == vertices
    script = (
        f'edges <- read.csv("{file}", colClasses = "character", encoding = "UTF-8");'
        "writeLines(names(collinf::ci_scores(edges, 1)), useBytes = TRUE)"
    )
    assert output_of(shutil.which("Rscript"), "-e", script).splitlines() == vertices


def test_a_vertex_may_be_given_by_any_of_its_spellings():
    rows = CASES["accents"][0]
    assert collinf.ci_curve(rows, [COMPOSED]).vertices == [APART]


@pytest.mark.parametrize("spread", [1, 10**13])
def test_many_names_are_numbered_as_a_dict_would_number_them(spread):
    rng = random.Random(spread)
    ids = [
        (rng.randrange(-9000, 9000) * spread, rng.randrange(9000) * spread) for _ in range(30000)
    ]
    for frame in (pd.DataFrame(ids, columns=["from", "to"]), ids):
        assert list(collinf.ci_scores(frame)) == sorted({end for row in ids for end in row})
    rows = [tuple(f"{rng.choice([COMPOSED, APART, 'Bo'])} {end}" for end in row) for row in ids]
    first = {}
    for row in rows:
        for name in row:
            first.setdefault(unicodedata.normalize("NFC", name), name)
    plain = [tuple(first[unicodedata.normalize("NFC", name)] for name in row) for row in rows]
    expected = collinf.ci_scores(plain)
    assert list(expected) == list(first.values())
    for frame in as_frames(rows):
        assert list(collinf.ci_scores(frame).items()) == list(expected.items())
