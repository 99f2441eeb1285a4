"""One set of tables gives one graph in the tool, R, pandas, polars and Arrow."""

import itertools
import os
import re
import shlex
import subprocess
import warnings
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow.csv
import pytest

import collinf
from collinf import ci_contagion, ci_influencers, ci_scores, ci_simulate, ci_table
from collinf._graphs import as_network

PAIRS = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (5, 6), (6, 4), (6, 7), (7, 8), (8, 1)]
NAMES = ["", "Ansa", "Brel", "Cato", "Dova", "Eron", "Fyn", "Gale", "Hesk"]
WORDS = [(NAMES[a], NAMES[b]) for a, b in PAIRS]
BORDERS = {frozenset(pair) for pair in WORDS}
BOSSES = [2, 3, 1, 3, 3, 2, 1, 1]
VISITS = [(name, f"club{k}") for i, name in enumerate(NAMES[1:]) for k in (i % 3, 3 + i % 2)]

needs_tool = pytest.mark.skipif("COLLINF_TOOL" not in os.environ, reason="tests/run builds it")
needs_r = pytest.mark.skipif("R_LIBS" not in os.environ, reason="needs R")


def rows(header, form, pairs):
    lines = (form.format(a=a, b=b, i=i, k=i % 3 + 1) for i, (a, b) in enumerate(pairs))
    return "\n".join([header, *lines, ""])


def matrix(yes, no, diagonal, names=NAMES):
    def cell(a, b):
        return diagonal if a == b else yes if (a, b) in PAIRS or (b, a) in PAIRS else no

    body = ([names[a], *(cell(a, b) for b in range(1, 9))] for a in range(1, 9))
    return "".join(",".join(line) + "\n" for line in [names, *body])


def crosstab(**options):
    return pd.crosstab(*(pd.Series(side) for side in zip(*VISITS, strict=True)), **options).to_csv()


ODD = ["", "from", "to", "source", "target", "a b", "7", "weight", "x"]
EVERY_PAIR = list(itertools.combinations(NAMES[1:], 2))
TIES = "ego,alter,knows\n" + "".join(f"{a},{b},{ ({a, b} in BORDERS) }\n" for a, b in EVERY_PAIR)

# The text, its edges, and what a refusal or a warning must say. Its first advice is followed.
TABLES = {
    "weighted": (rows("who,whom,times", "{a},{b},{k}", PAIRS), PAIRS, None),
    "timed": (rows("at,caller,callee", "2024-03-1{k},{a},{b}", WORDS), WORDS, None),
    "row numbers": (rows(",p,q", "{i},{a},{b}", PAIRS), PAIRS, None),
    "X and Y": (rows("X,Y,score", "{a},{b},0.{k}", WORDS), WORDS, None),
    "pandapower": (rows("name,kind,from_bus,to_bus", "L{i},cable,{a},{b}", PAIRS), PAIRS, None),
    "PyPSA": (rows("name,bus0,bus1,x", "{a},{a},{b},0.1", PAIRS), PAIRS, None),
    "OSMnx": (rows("osmid,u,v,key", "7{k},{a},{b},0", PAIRS), PAIRS, None),
    "routes": (rows("line,no,a,b,stops", "L{k},{k},{a},{b},0", WORDS), WORDS, None),
    "coordinates": (rows("n1,n2,x1,y1,x2,y2", "{a},{b},{k}0,5,{k}5,6", PAIRS), PAIRS, None),
    "years": (rows("id1,id2,from,to", "{a},{b},199{k},200{k}", PAIRS), PAIRS, None),
    "edge numbers": (rows("line,sending,receiving,r", "{i},{a},{b},0.{k}", PAIRS), PAIRS, None),
    "provenance": (rows("tf,target,source", "{a},{b},db{k}", VISITS), VISITS, "nothing says which"),
    "classes": (
        rows("buyer,seller,home,seat,tons", "{a},{b},land{k},land{k},{k}", VISITS),
        VISITS,
        None,
    ),
    "two friends": (
        "student,best_friend,second_friend\n1,2,3\n2,1,3\n3,4,5\n4,5,1\n5,1,2\n",
        [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5), (4, 1), (5, 1), (5, 2)],
        None,
    ),
    "padding": (rows("source,target", "{a}, {b} ", WORDS), WORDS, None),
    "mixed types": (
        rows("source,target", "{a},{b}", [*PAIRS, (1, "4a")]),
        [*PAIRS, (1, "4a")],
        None,
    ),
    "two modes": (rows("person,club,visits", "{a},{b},{k}", VISITS), VISITS, None),
    "matrix": (matrix("2.5", "0", "0"), WORDS, None),
    "dashes": (matrix("1", "0", "-"), WORDS, None),
    "truths": (matrix("True", "False", "False"), WORDS, None),
    "crosses": (matrix("x", "", ""), WORDS, None),
    "odd labels": (matrix("1", "0", "0", ODD), [(ODD[a], ODD[b]) for a, b in PAIRS], None),
    "incidence": (crosstab(), VISITS, None),
    "margins": (crosstab(margins=True), VISITS, None),
    "zero ties": (TIES, WORDS, None),
    "nominations": (
        "id,age,friend1,friend2\n1,20,2,4\n2,21,3,\n3,25,4,\n4,22,,\n",
        [(1, 2), (1, 4), (2, 3), (3, 4)],
        None,
    ),
    "vertices": (
        rows("id,town,age", "{a},{b},3{k}", VISITS[::2]),
        VISITS[::2],
        "as in a table of vertices",
    ),
    "totals": (
        rows("line,from,to", "L{i},{a},{b}", PAIRS) + "Total,47,43\n",
        PAIRS,
        None,
    ),
    "friends first": (
        "friend1,friend2,id\n2,4,1\n3,4,2\n4,1,3\n1,2,4\n",
        [(1, 2), (1, 4), (2, 3), (2, 4), (3, 4), (3, 1)],
        None,
    ),
    "second header": (rows(",,Look\nVertex 1,Vertex 2,Width", "{a},{b},{k}", WORDS), WORDS, None),
    "questions": (rows("ego,alter,years\nWho?,Whom?,How long?", "{a},{b},{k}", PAIRS), PAIRS, None),
    "heading words": (rows("prey,predator", "{a},{b}", WORDS), WORDS, None),
    "grouped header": (rows("Web,\nprey,predator", "{a},{b}", WORDS), WORDS, None),
    "blank rows": (rows("from,to,year", "{a},{b},2030", PAIRS) + ",,\n,,\n", PAIRS, None),
    "blank matrix rows": (matrix("1", "0", "0") + ",,,,,,,,\n", WORDS, None),
    "failed lookups": (
        rows("from,to", "{a},{b}", [*WORDS, ("Ansa", "#N/A"), ("#REF!", "Fyn")]),
        WORDS,
        "has 2 rows with a missing end",
    ),
    "cases": (
        "case,age,ward,infected_by\n1,3,a,NA\n2,1,b,1\n3,2,a,NA\n4,3,b,NA\n5,1,a,2\n",
        [(1, 2), (2, 5)],
        "has 3 rows with a missing end",
    ),
    "commas in names": (
        rows("from,to", '"{a}, J","{b}, J"', WORDS),
        [(f"{a}, J", f"{b}, J") for a, b in WORDS],
        None,
    ),
    "few nominations": (
        "source,a,b,c\n1,,,\n2,5,,\n3,,,\n4,,,\n5,2,1,6\n6,,,\n",
        [(2, 5), (5, 1), (5, 6)],
        None,
    ),
    "roles": (rows("user_id,friend_id", "{a},{b}", [*PAIRS, (1, 1)]), PAIRS, None),
    "two spellings": (
        matrix("1", "0", "0").replace("Fyn", "Finn", 1),
        WORDS,
        "row 'Fyn' and column 'Finn'",
    ),
    "loops": (rows("from,to", "{a},{a}", PAIRS) + "1,2\n", [(1, 2)], None),
    "unnamed ties": (TIES.replace("knows", "seen"), WORDS, "many zeros"),
    "three friends": (
        "who,best,other\na,b,c\nb,c,d\nc,d,a\nd,a,b\n",
        list(itertools.combinations("abcd", 2)),
        "its neighbours",
    ),
    "padded nominations": ("id,friend1,friend2\n1,2,3\n2,3,0\n3,-9,-9\n4,3,0\n", PAIRS[:4], None),
    "several names": (
        "from,to\nAnsa,Brel; Cato\nBrel,Cato\nCato;Fyn,Dova\n",
        [*WORDS[:4], ("Fyn", "Dova")],
        "several names",
    ),
    "two kinds of id": (
        rows("member_id,club_id", "{a},{b}", PAIRS),
        [(f"r{a}", f"c{b}") for a, b in PAIRS],
        "two kinds",
    ),
    "ids of two parts": (
        rows("h1,m1,h2,m2", "H{k},{a},H{k},{b}", PAIRS),
        [(f"H{i % 3 + 1}-{a}", f"H{i % 3 + 1}-{b}") for i, (a, b) in enumerate(PAIRS)],
        "two parts",
    ),
    "keys and values": (rows("tie,field,value", "{i},from,{a}\n{i},to,{b}", WORDS), WORDS, None),
    "correlations": (matrix("0.9", "0.1", "1"), WORDS, "join everything"),
    "movements": (
        rows("left,came,departure_holding,dstHandle", "2024-03-1{k},2024-03-1{k},{a},{b}", VISITS),
        VISITS,
        None,
    ),
    "dots for blanks": (
        "from,to\nLow Marsh,Crag\nCrag,Low.Marsh\n",
        [("Low Marsh", "Crag"), ("Crag", "Low.Marsh")],
        "kept apart",
    ),
}


def simple(pairs):
    return {frozenset(map(str, pair)) for pair in pairs if pair[0] != pair[1]}


def edges_in(graph):
    network = as_network(graph)
    return simple(
        zip(network.vertices(network.tails), network.vertices(network.heads), strict=True)
    )


def run_tool(*arguments):
    command = [os.environ["COLLINF_TOOL"], *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def first_advice(refusal):
    return re.search(r" Pass\n  (.*)", refusal)[1]


def by_tool(file, *options):
    plan = file.with_name("plan.graphml")
    done = run_tool("influencers", file, "--quiet", "--output", plan, *options)
    if done.returncode != 0 and not options:
        edges, said = by_tool(file, *shlex.split(first_advice(done.stderr)))
        return edges, done.stderr + said
    assert done.returncode == 0, done.stderr
    graph = nx.read_graphml(plan)
    return simple(nx.relabel_nodes(graph, dict(graph.nodes(data="name"))).edges), done.stderr


def by_r(file, code="graph"):
    script = f"""graph <- read.csv({str(file)!r})
        ends <- igraph::as_edgelist(collinf::ci_curve({code}, NULL)$graph)
        write.table(ends, quote = FALSE, sep = "\\t", row.names = FALSE)"""
    done = subprocess.run(["Rscript", "-"], input=script, capture_output=True, text=True)
    if done.returncode != 0 and code == "graph":
        edges, said = by_r(file, f"collinf::{first_advice(done.stderr)}")
        return edges, done.stderr + said
    assert done.returncode == 0, done.stderr
    return simple(line.split("\t") for line in done.stdout.splitlines()[1:]), done.stderr


def by_python(frame):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            edges, said = edges_in(frame), ""
        except ValueError as refusal:
            said = str(refusal)
            edges = edges_in(eval(first_advice(said), {"graph": frame, "collinf": collinf}))
        return edges, said + "".join(str(warning.message) for warning in caught)


HOSTS = [
    pytest.param(by_tool, marks=needs_tool, id="tool"),
    pytest.param(by_r, marks=needs_r, id="R"),
    pytest.param(lambda file: by_python(pd.read_csv(file)), id="pandas"),
    pytest.param(lambda file: by_python(pd.read_csv(file, dtype="category")), id="categories"),
    pytest.param(lambda file: by_python(pl.read_csv(file)), id="polars"),
    pytest.param(lambda file: by_python(pyarrow.csv.read_csv(file)), id="Arrow"),
]


@pytest.mark.parametrize("read", HOSTS)
@pytest.mark.parametrize("name", TABLES)
def test_every_host_reads_a_table_alike(name, read, tmp_path):
    text, pairs, warning = TABLES[name]
    (tmp_path / "table.csv").write_bytes(text.encode())
    edges, said = read(tmp_path / "table.csv")
    assert edges == simple(pairs)
    assert warning in said if warning else said == ""


def test_ends_may_be_in_the_index():
    frame = pd.DataFrame(WORDS, columns=["who", "whom"]).assign(minutes=range(10), key=0)
    counts = frame.groupby(["who", "whom"]).size()
    for graph in (counts, counts.to_frame("n"), frame.set_index(["who", "whom", "key"])):
        assert edges_in(graph) == BORDERS
    for graph in (frame.set_index("who"), counts.unstack(), counts.to_frame("n").unstack()):
        assert edges_in(graph) == BORDERS
    assert edges_in(pd.concat({"a": frame, "b": frame})) == BORDERS


def test_a_count_in_the_range_of_the_ids_is_no_end():
    rng = np.random.default_rng(0)
    low = {"user": 0, "item": 10**6, "plays": 1}
    high = {"user": 20_000, "item": 10**6 + 90, "plays": 20_000}
    frame = pd.DataFrame({name: rng.integers(low[name], high[name], 100_000) for name in low})
    assert by_python(frame)[0] == edges_in(frame[["user", "item"]])


def test_a_matrix_may_be_melted_or_go_through_arrow():
    table = nx.to_pandas_adjacency(nx.Graph(WORDS))
    assert edges_in(table.melt(ignore_index=False).query("value > 0")) == BORDERS
    assert edges_in(pyarrow.table(table)) == BORDERS
    assert edges_in(pyarrow.table(table.rename_axis("node"))) == BORDERS


def test_a_matrix_keeps_its_own_labels():
    graph = nx.relabel_nodes(nx.Graph(PAIRS), lambda i: i * 1.5 if i % 2 else f"n{i}")
    assert ci_scores(nx.to_pandas_adjacency(graph).astype(object)) == ci_scores(graph)
    assert len(ci_scores(pd.DataFrame(np.eye(5, 6)), radius=1)) == 11


def test_two_rows_are_the_ends():
    assert edges_in(pd.DataFrame(np.array(PAIRS).T)) == simple(PAIRS)


@pytest.mark.parametrize(
    ("graph", "pairs"),
    [
        (pd.DataFrame(EVERY_PAIR).assign(tie=[{*pair} in BORDERS for pair in EVERY_PAIR]), WORDS),
        (
            pd.DataFrame({"id": range(1, 9), "name": NAMES[1:], "boss": BOSSES}),
            list(enumerate(BOSSES, 1)),
        ),
        (nx.to_pandas_adjacency(nx.Graph(WORDS)).stack(), WORDS),
        (pl.read_csv(TIES.replace("True", "yes").replace("False", "no").encode()), WORDS),
        (
            pd.DataFrame({"who": list("abcd"), "best": list("bcda"), "other": list("cdab")}),
            list(itertools.combinations("abcd", 2)),
        ),
    ],
)
def test_the_first_advice_gives_the_right_graph(graph, pairs):
    assert by_python(graph)[0] == simple(pairs)


def test_instructions_are_checked():
    frame = pd.DataFrame(WORDS, columns=["a", "b"])
    for wrong, cause in [
        ({"columns": [0, 1]}, "no column's label"),
        ({"columns": ["a"]}, "two different columns"),
        ({"columns": ["a", "c"]}, "no header names 'c'"),
        ({"split": "; "}, "one character"),
        ({"weight": "a"}, "hold no vertices"),
    ]:
        with pytest.raises(ValueError, match=cause):
            ci_scores(ci_table(frame, **wrong))


def test_figures_follow_the_rows_that_are_split_or_dropped():
    frame = pd.DataFrame({"a": [1, 1, 4], "b": ["2;3", "4", "5"], "met": [1, 0, 1], 2: [1, 9, 2]})
    table = ci_table(frame, columns=["a", "b"], split=";", weight="met")
    for exposure in (2, frame[2]):
        model = ci_contagion(table, 0.5, exposure=exposure, mode="out")
        found = collinf.ci_outbreak(model, sources=[1, 4]).probability
        assert found == pytest.approx({1: 1, 2: 0.5, 3: 0.5, 4: 1, 5: 0.75})
    with pytest.raises(ValueError, match="Series whose index"):
        ci_contagion(table, 0.5, exposure=frame[2].sort_values(), mode="out")


def test_numbers_for_a_frame_go_by_name():
    edges = pd.DataFrame({"from": [2, 0], "to": [3, 1]})
    herds = pd.DataFrame({"farm": [9, 3, 2, 1, 0], "head": [7, 4000, 300, 20, 1]})
    for values in (herds, pl.from_pandas(herds), herds.set_index("farm")["head"]):
        result = ci_simulate(edges, beta=1, mode="all", values=values, sources=2)
        assert result.expected_size == pytest.approx(4300)
    for values in (herds["head"][:4], [1, 20, 300, 4000]):
        with pytest.raises(ValueError, match="values must have names"):
            ci_simulate(edges, beta=1, mode="all", values=values)


def test_a_plan_may_name_a_few_who_are_absent():
    model = ci_contagion([("a", "b"), ("b", "c")], 1, mode="all")
    with pytest.warns(UserWarning, match="such as 'z'"):
        assert ci_simulate(model, sources="a", immunized=["z", "b"]).expected_size == 1
    with pytest.raises(ValueError, match="'y', which is not in the graph"):
        ci_simulate(model, sources="a", immunized=["y", "z", "b"])


def test_a_matrix_without_a_header_is_noticed(tmp_path):
    file = tmp_path / "matrix.csv"
    np.savetxt(file, nx.to_numpy_array(nx.Graph(PAIRS), range(1, 9)), "%d", ",")
    for read in (pd.read_csv, pl.read_csv, pyarrow.csv.read_csv):
        with pytest.raises(ValueError, match="header=None"):
            ci_scores(read(file))
    edges = simple((a - 1, b - 1) for a, b in PAIRS)
    assert by_python(pd.read_csv(file, header=None)) == (edges, "")


def columns_of_every_type():
    """Three vertices, and a way to make a frame of columns that hold them or None."""
    small, long, words = [1, 2, 3], [1234567890123456789 + i for i in range(3)], ["a", "b", "c"]
    widths = [f"{sign}Int{bits}" for sign in ("", "U") for bits in (8, 16, 32, 64)]
    pa = pyarrow
    arrow = [(long if "64" in kind else small, pa.type_for_alias(kind.lower())) for kind in widths]
    arrow += [(small, pa.float32()), (small, pa.float64())]
    arrow += [(words, kind) for kind in (pa.string(), pa.large_string(), pa.string_view())]
    arrow += [(words, pa.dictionary(pa.int8(), pa.string()))]
    arrow += [(long, pa.dictionary(pa.int8(), pa.int64()))]
    arrow += [(words, pa.run_end_encoded(pa.int32(), pa.string()))]
    arrow += [([b"a", b"b", b"c"], kind) for kind in (pa.binary(), pa.binary_view())]
    arrow += [(list(map(Decimal, long)), pa.decimal128(19))]
    arrow += [(list(pd.date_range("2024-01-01", periods=3).date), pa.date32())]
    for names, kind in arrow:
        yield names, lambda c, k=kind: pa.table({n: pa.array(c[n], k) for n in c})
        yield (
            names,
            lambda c, k=kind: pd.DataFrame(
                {n: pd.arrays.ArrowExtensionArray(pa.array(c[n], k)) for n in c}
            ),
        )
    polars = [(long if "64" in kind else small, getattr(pl, kind)) for kind in widths]
    polars += [
        (long, pl.Int128),
        (small, pl.Float64),
        (list(map(Decimal, long)), pl.Decimal(19, 0)),
    ]
    polars += [(words, kind) for kind in (pl.String, pl.Categorical, pl.Enum(words), pl.Object)]
    for names, kind in polars:
        yield names, lambda c, k=kind: pl.DataFrame(c, schema=dict.fromkeys(c, k))
    pandas = [(long if "64" in kind else small, kind) for kind in widths]
    pandas += [(small, "float"), (small, "Float64"), (long, "object"), (long, "category")]
    pandas += [(words, kind) for kind in ("object", "string", "category")]
    for names, kind in pandas:
        yield names, lambda c, k=kind: pd.DataFrame(c, dtype=object).astype(k)


@pytest.mark.parametrize(("names", "make"), list(columns_of_every_type()))
def test_every_type_of_column_keeps_its_nulls_and_digits(names, make):
    a, b, c = names
    # Dates are ends only on the user's word.
    ends = {"columns": ["source", "target"]}
    frame = ci_table(make({"source": [a, b], "target": [b, c]}), **ends)
    assert by_python(frame) == (simple([(a, b), (b, c)]), "")
    frame = ci_table(make({"source": [a, None, None], "target": [b, c, None]}), **ends)
    with pytest.warns(UserWarning, match=r"1 row with a missing end \(row 1\)"):
        assert ci_scores(frame, 0).keys() == {a, b, c}
    assert by_python(frame)[0] == simple([(a, b)])


def test_lists_of_neighbours_keep_long_ids():
    a, b, c = (1234567890123456789 + i for i in range(3))
    lists = {"id": [a, b, c], "friend1": [b, c, None], "friend2": [c, None, None]}
    for make in (pl.DataFrame, pyarrow.table):
        assert by_python(make(lists))[0] == simple([(a, b), (b, c), (a, c)])


def test_figures_follow_their_rows_and_may_be_text():
    frame = pd.DataFrame(
        [
            ("Vertex 1", "Vertex 2", "spent"),
            (None, "a", None),
            ("a", "b", "$1,000"),
            ("b", "c", "0"),
        ]
    )
    for exposure in ("spent", [9, 9, 1000, 0]):
        with pytest.warns(UserWarning, match="missing end"):
            result = ci_simulate(
                frame,
                beta=0.5,
                exposure=exposure,
                sources="a",
                values={"a": "$1", "b": "2 000", "c": "4"},
            )
        assert result.expected_size == pytest.approx(2001)
    with pytest.raises(ValueError, match="costs has '1,250', whose mark may be decimal"):
        ci_influencers([(0, 1)], costs=["1,250", "3"])


@needs_tool
def test_the_tool_reads_workbooks(tmp_path):
    file = tmp_path / "book.xlsx"
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Calls")
    sheet["B1"] = "Who called whom"
    odd = [("#a; b", 'c, "d"'), (1, 20)]
    for row in [(), ("Source", "Target", "Answered"), *((*pair, True) for pair in WORDS + odd)]:
        sheet.append((None, *row))
    sheet.append((None, "Ansa", "Gale", False))
    book.save(file)
    assert by_tool(file, "--weight", "answered") == (simple(WORDS + odd), "")
    grid = book.create_sheet("Grid")
    for line in matrix("1", "", "").splitlines():
        grid.append([int(cell) if cell == "1" else cell or None for cell in line.split(",")])
    book.save(file)
    assert "from 'Sheet', 'Calls', 'Grid'" in run_tool("scores", file).stderr
    assert by_tool(file, "--member", "grid") == (BORDERS, "")


@needs_tool
def test_networkx_and_igraph_read_a_plan_back(web, tmp_path):
    odd = ["<a>&amp;", "two\nlines", 'a "b"', "]]>", "tab\there", "Zoë 李", "bell\a", "\uffff"]
    graph = nx.relabel_nodes(web, lambda i: f"{odd[i % len(odd)]}{i}")
    nx.to_pandas_edgelist(graph).to_csv(tmp_path / "edges.csv", index=False)
    removed = ci_influencers(pd.read_csv(tmp_path / "edges.csv"))
    assert run_tool("influencers", tmp_path / "edges.csv", "-o", tmp_path / "p.graphml").stderr

    def spelled(name):
        return name.replace("\a", r"\u0007").replace("\uffff", r"\uffff")

    plan = nx.read_graphml(tmp_path / "p.graphml")
    plan = nx.relabel_nodes(plan, dict(plan.nodes(data="name")))
    assert simple(plan.edges) == simple(nx.relabel_nodes(graph, spelled).edges)
    ranks = {name: rank for name, rank in plan.nodes(data="rank") if rank}
    assert sorted(ranks, key=ranks.get) == list(map(spelled, removed))
    pieces = [{v for v in plan if plan.nodes[v]["piece"] == k} for k in range(1, len(plan))]
    components = list(nx.connected_components(nx.restricted_view(plan, ranks, [])))
    assert set(map(frozenset, pieces)) == {frozenset(), *map(frozenset, components)}
    assert sorted(map(len, pieces), reverse=True) == list(map(len, pieces))
    other = igraph.Graph.Read_GraphML(str(tmp_path / "p.graphml"))
    assert dict(zip(other.vs["name"], other.vs["rank"], strict=True)) == dict(
        plan.nodes(data="rank")
    )
