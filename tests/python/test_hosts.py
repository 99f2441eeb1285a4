"""Every kind of graph, in its own terms, and the same answer as the tool and R."""

import os
import pickle
import subprocess

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

from collinf import ci_curve, ci_dismantle, ci_influencers, ci_scores


def edges_of(graph):
    return np.array(graph.edges)


def with_noise(graph, kind):
    """Loops, repeats, both directions and weights of 0, which all count for nothing."""
    noisy = kind()
    noisy.add_nodes_from(graph)
    noisy.add_edges_from(graph.edges, weight=0)
    noisy.add_edges_from([(v, u) for u, v in list(graph.edges)[::3]] + [(0, 0), (7, 7)])
    return noisy


def with_stored_zeros(graph):
    tails, heads = np.vstack([edges_of(graph), [[0, 150], [9, 200]]]).T
    cells = [*[-2.5] * graph.size(), 0, 0]
    return scipy.sparse.csr_matrix((cells, (tails, heads)), shape=(300, 300))


def with_hidden_edges(graph):
    whole = nx.MultiGraph(graph)
    whole.add_edges_from([(0, 150), (9, 200)])
    return nx.restricted_view(whole, [], [(0, 150, 0), (9, 200, 0)])


FORMS = {
    **{
        kind.__name__: lambda graph, kind=kind: with_noise(graph, kind)
        for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)
    },
    **{
        form: lambda graph, form=form: nx.to_scipy_sparse_array(graph, format=form)
        for form in ("csr", "csc", "coo", "lil", "dok", "bsr")
    },
    "view": lambda graph: graph.subgraph(range(300)),
    "filtered multigraph": with_hidden_edges,
    "edge view": lambda graph: graph.edges,
    "edge data": lambda graph: graph.edges(data=True),
    "multigraph edges": lambda graph: nx.MultiGraph(graph).edges,
    "igraph": lambda graph: igraph.Graph(list(graph.edges) * 2, directed=True),
    "rustworkx": rustworkx.networkx_converter,
    "stored zeros": with_stored_zeros,
    "dense": nx.to_numpy_array,
    "dense frame": nx.to_pandas_adjacency,
    "array": edges_of,
    "floats": lambda graph: np.asfortranarray(edges_of(graph), dtype=float),
    "big-endian": lambda graph: edges_of(graph).astype(">u2"),
    "lists": lambda graph: edges_of(graph).tolist(),
    "rows": lambda graph: list(edges_of(graph)),
    "frame": lambda graph: pd.DataFrame(edges_of(graph)).assign(weight=1.5),
    "named columns": lambda graph: nx.to_pandas_edgelist(graph).assign(t=3)[
        ["t", "target", "source"]
    ],
    "nullable": lambda graph: pd.DataFrame(edges_of(graph)).astype({0: "Int64", 1: "category"}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_answer_and_is_not_changed(web, form):
    graph, untouched = FORMS[form](web), FORMS[form](web)
    found = ci_influencers(graph)
    assert found == ci_influencers(web)
    assert {type(vertex) for vertex in found} == {int}
    if isinstance(graph, nx.Graph):
        assert nx.utils.graphs_equal(graph, untouched)
    elif isinstance(graph, pd.DataFrame):
        assert graph.equals(untouched)
    elif "edge" not in form:
        assert pickle.dumps(graph) == pickle.dumps(untouched)


def test_networkx_gets_its_own_nodes(web, odd):
    nodes = list(odd)
    assert ci_influencers(odd) == [nodes[i] for i in ci_influencers(web)]
    odd.remove_nodes_from(ci_influencers(odd))
    assert max(map(len, nx.connected_components(odd))) <= 10


def test_a_tuple_may_be_one_node_or_several():
    grid = nx.grid_2d_graph(3, 3)
    assert list(ci_scores(grid, vids=(1, 1))) == [(1, 1)]
    assert list(ci_scores(grid, vids=((1, 1), (0, 2)))) == [(1, 1), (0, 2)]


def test_igraph_gets_indices_and_takes_names_and_sequences(club):
    graph = igraph.Graph.Famous("Zachary")
    graph.vs["name"] = [f"v{i}" for i in range(34)]
    graph.vs["price"] = [1 + i % 3 for i in range(34)]
    assert ci_scores(graph).tolist() == list(ci_scores(club).values())
    expected = ci_influencers(club, costs=graph.vs["price"], keep=[0, 2])
    for keep in (["v0", "v2"], graph.vs[0, 2], np.array([0, 2])):
        assert ci_influencers(graph, costs="price", keep=keep) == expected
    assert ci_dismantle(graph).to_frame()["name"][0] == "v0"
    graph.delete_vertices(ci_influencers(graph))
    assert max(graph.connected_components().sizes()) == 5


def test_rustworkx_may_have_holes(web):
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from([{"price": 1 + i % 4} for i in web])
    graph.add_edges_from_no_data(list(web.edges))
    nx.set_node_attributes(web, {i: 1 + i % 4 for i in web}, "price")
    for host in (graph, web):
        host.remove_nodes_from([0, 17, 299])
    assert ci_scores(graph) == ci_scores(web)
    assert ci_influencers(graph, costs="price") == ci_influencers(web, costs="price")
    with pytest.raises(ValueError, match="keep has 17"):
        ci_influencers(graph, keep=[17])


def test_large_ids_stay_exact():
    ids = np.array([2**63 + 1, 2**63 + 2, 2**63 + 3], dtype=np.uint64)
    assert ci_influencers(np.array([ids[:2], ids[1:], ids[:2]]), count=1) == [2**63 + 2]
    frame = pd.DataFrame({"a": np.array([2**62 + 1, 2**62 + 2], dtype=np.uint64), "b": [-1, -1]})
    assert set(ci_scores(frame, radius=1)) == {2**62 + 1, 2**62 + 2, -1}


def test_a_crosstab_is_matched_by_name():
    table = pd.crosstab(pd.Series(list("abcd"), name="x"), pd.Series(list("bcde"), name="y"))
    assert ci_curve(table, ["c"]).largest_component.tolist() == [5, 2]
    table = pd.crosstab(pd.Series([1, 2, 3, 4], name="x"), pd.Series([2.0, 3, 4, 5], name="y"))
    assert ci_curve(table, [3]).largest_component.tolist() == [5, 2]


def test_costs_go_by_key_and_not_by_position(club):
    costs = pd.Series({node: 1.0 + node % 5 for node in club})
    expected = ci_influencers(club, costs=costs.tolist())
    assert ci_influencers(club, costs=costs.sort_values()) == expected
    assert ci_influencers(club, costs=club.degree) == ci_influencers(club, costs="degree")


@pytest.mark.parametrize(
    "graph",
    [[], nx.Graph(), igraph.Graph(), rustworkx.PyGraph(), np.empty((0, 2)), nx.empty_graph(3)],
)
def test_graphs_without_edges(graph):
    result = ci_dismantle(graph, method="best", costs="degree")
    assert result.vertices == []
    assert result.summary().startswith("0 of ")
    assert result.to_frame().empty


OPTIONS = [
    *({"method": method} for method in ("ci", "hda", "ci_p", "ci_bp", "bpd", "separator")),
    {"method": "best", "effort": 0.05},
    {"method": "best", "objective": "pairs", "count": 30, "effort": 0.05},
    {"method": "best", "costs": "degree", "budget": 90, "effort": 0.05},
    {"radius": 3, "reinsertion": "clusters", "max_component": "10%"},
]


@pytest.fixture
def named_file(web, tmp_path):
    frame = nx.to_pandas_edgelist(web).sample(frac=1, random_state=1).map("p{}".format)
    frame.to_csv(tmp_path / "edges.csv", index=False)
    answers = [ci_influencers(frame, seed=5, **options) for options in OPTIONS]
    return tmp_path / "edges.csv", answers


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


@pytest.mark.skipif("COLLINF_TOOL" not in os.environ, reason="tests/run builds the tool")
def test_the_tool_gives_the_same_answers(named_file):
    file, answers = named_file
    for options, answer in zip(OPTIONS, answers, strict=True):
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
        rows = output_of(os.environ["COLLINF_TOOL"], "influencers", file, "--seed=5", *flags)
        assert [row.split("\t")[1] for row in rows[1:]] == answer


@pytest.mark.skipif("R_LIBS" not in os.environ, reason="tests/run installs the R package")
def test_r_gives_the_same_answers(named_file):
    file, answers = named_file
    script = [f"g <- read.csv({str(file)!r})"]
    for options in OPTIONS:
        given = ", ".join(f"{name} = {value!r}" for name, value in options.items())
        script.append(f"cat(collinf::ci_influencers(g, seed = 5, {given})$name, fill = 1e5)")
    assert [row.split() for row in output_of("Rscript", "-e", "; ".join(script))] == answers
