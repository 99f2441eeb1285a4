"""Every host's edge figures reach the model, in their own direction."""

import collections
import itertools
import math
import types
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx
import scipy.sparse
from cynetdiff.utils import networkx_to_ic_model

import collinf

# Not in any matrix's order, and with one pair of opposite arcs.
ARCS = [(3, 4, 0.9), (0, 1, 0.6), (2, 0, 0.2), (1, 2, 0.3), (1, 3, 0.5), (3, 1, 0.1)]
FRAME = pd.DataFrame(ARCS, columns=["from", "to", "weight"])
MATRIX = np.zeros((5, 5))
MATRIX[FRAME["from"], FRAME["to"]] = FRAME["weight"]
Arc = collections.namedtuple("Arc", ["tail", "head", "weight"])


def in_networkx(arcs, kind=nx.DiGraph):
    graph = nx.empty_graph(1 + max(max(arc[:2]) for arc in arcs), kind)
    graph.add_weighted_edges_from(arcs)
    return graph


def in_igraph(arcs, directed=True):
    weights = {"weight": [arc[2] for arc in arcs]}
    return igraph.Graph([arc[:2] for arc in arcs], directed=directed, edge_attrs=weights)


def in_rustworkx(arcs, kind=rx.PyDiGraph, data=float):
    graph = kind()
    graph.extend_from_weighted_edge_list([(a, b, data(weight)) for a, b, weight in arcs])
    return graph


HOSTS = {
    "networkx": in_networkx(ARCS),
    "networkx multigraph": in_networkx(ARCS, nx.MultiDiGraph),
    "networkx edges": in_networkx(ARCS).edges(data=True),
    "igraph": in_igraph(ARCS),
    "rustworkx": in_rustworkx(ARCS),
    "rustworkx dicts": in_rustworkx(ARCS, data=lambda weight: {"weight": weight}),
    "rustworkx objects": in_rustworkx(ARCS, data=lambda w: types.SimpleNamespace(weight=w)),
    "pandas": FRAME,
    "pandas, turned round": FRAME[["weight", "to", "from"]],
    "pandas series": FRAME.set_index(["from", "to"])["weight"],
    "polars": pl.from_pandas(FRAME),
    "arrow": pa.table(FRAME),
    "numpy matrix": MATRIX,
    "csr": scipy.sparse.csr_array(MATRIX),
    "csc": scipy.sparse.csc_matrix(MATRIX),
    "coo": scipy.sparse.coo_array(MATRIX),
    "frame matrix": pd.DataFrame(MATRIX),
    "tuples": ARCS,
    "lists": [list(arc) for arc in ARCS],
    "named tuples": [Arc(*arc) for arc in ARCS],
    "array of triples": np.array(ARCS),
    "records": FRAME.to_records(index=False),
}


def enumerated(arcs, sources, immunized=(), values=(1,) * 5, efficacy=1):
    """The expected value of the cases, over every outcome of the arcs and the doses."""
    chances = [arc[2] for arc in arcs] + [efficacy] * len(immunized)
    total = 0
    for coins in itertools.product([False, True], repeat=len(chances)):
        graph = nx.empty_graph(5, nx.DiGraph)
        graph.add_edges_from(arc[:2] for arc in itertools.compress(arcs, coins))
        graph.remove_nodes_from(itertools.compress(immunized, coins[len(arcs) :]))
        reached = {v for s in sources if s in graph for v in nx.descendants(graph, s) | {s}}
        chance = math.prod(p if coin else 1 - p for p, coin in zip(chances, coins, strict=True))
        total += chance * sum(values[vertex] for vertex in reached)
    return total


def agrees(found, expected):
    return abs(found.expected_size - expected) <= 5 * found.standard_error + 1e-9


def spread(graph, sources=0, **model):
    return collinf.ci_simulate(graph, sources=sources, runs=20_000, **model)


@pytest.mark.parametrize("host", HOSTS)
@pytest.mark.parametrize("mode", ["out", "in", "all"])
def test_every_host_gives_one_answer(host, mode):
    for model in ({"transmission": "weight"}, {"beta": 0.5, "exposure": "weight"}):
        found, expected = (spread(graph, mode=mode, **model) for graph in (HOSTS[host], ARCS))
        assert found.sizes.tolist() == expected.sizes.tolist()


def test_every_argument_against_enumeration():
    graph, back = HOSTS["networkx"], [(b, a, p) for a, b, p in ARCS]
    assert agrees(spread(graph, transmission="weight"), enumerated(ARCS, [0]))
    assert agrees(spread(graph, [0, 4], transmission="weight", mode="in"), enumerated(back, [0, 4]))
    exposed = [(a, b, 1 - 0.2**w) for a, b, w in ARCS]
    assert agrees(spread(graph, beta=0.8, exposure="weight"), enumerated(exposed, [0]))
    shares = [(a, b, w / graph.in_degree(b, "weight")) for a, b, w in ARCS]
    found = spread(graph, 3, transmission="cascade", exposure="weight")
    assert agrees(found, enumerated(shares, [3]))
    shares = [(a, b, 1 / graph.in_degree(b)) for a, b, _ in ARCS]
    assert agrees(spread(graph, transmission="cascade"), enumerated(shares, [0]))
    risk = [1, 0, 2, 3, 10]
    model = collinf.ci_contagion(graph, transmission="weight", values=risk, efficacy=0.7)
    mean = np.mean([enumerated(ARCS, [first], [3], risk, 0.7) for first in graph])
    found = collinf.ci_simulate(model, [3], runs=20_000)
    assert agrees(found, mean)
    assert "Expected value of the cases" in repr(found)


@pytest.mark.parametrize("host", HOSTS)
def test_a_directed_graph_or_matrix_is_followed_and_a_list_is_asked_about(host):
    is_declared = host.startswith(("networkx", "igraph", "rustworkx")) and "edges" not in host
    if is_declared or "matrix" in host or host in ("csr", "csc", "coo"):
        assert "forwards" in collinf.ci_contagion(HOSTS[host], transmission="weight").description
    else:
        with pytest.raises(ValueError, match=r'\(mode="out"\).*\(mode="in"\).*\(mode="all"\)'):
            collinf.ci_contagion(HOSTS[host], transmission="weight")


@pytest.mark.parametrize(
    ("file", "source", "cases"),
    [
        ("direction-evident.csv", "Culmere", 2),
        ("direction-reversed.csv", "Moss", 3),
        ("direction-frame.csv", "Zeal", 2),
        ("mixed.csv", "c", 2),
        ("mixed.csv", "a", 3),
    ],
)
@pytest.mark.parametrize("read", [pd.read_csv, pl.read_csv])
def test_a_frame_has_the_direction_of_its_file(read, file, source, cases):
    frame = read(Path(__file__).parents[1] / "cli/directions" / file)
    assert collinf.ci_simulate(frame, beta=1, sources=source).expected_size == cases


def test_equals_half_matrices_and_sorted_pairs_go_both_ways():
    half = pd.DataFrame([[0, None, None], [1, 0, None], [0, 1, 0]], list("abc"), list("abc"))
    pairs = pd.DataFrame({"node1": ["b", "c"], "node2": ["a", "b"]})
    path = nx.path_graph(11)
    for graph in (half, pairs, list(path.edges), nx.to_scipy_sparse_array(path)):
        assert "both ways" in collinf.ci_contagion(graph, 0.5).description


def test_rows_are_no_exposure_once_the_repeats_have_been_merged():
    raw = pd.DataFrame({"i": ["a", "b"], "j": ["b", "c"]})
    for graph in (raw, nx.MultiGraph([(0, 1)])):
        assert "rows" in collinf.ci_contagion(graph, 0.5, exposure="rows").description
    path = nx.path_graph(4)
    for graph in (raw.assign(n=[40, 7]), path, nx.to_numpy_array(path)):
        with pytest.raises(ValueError, match="lists each once"):
            collinf.ci_contagion(graph, 0.5, exposure="rows")


PARALLEL = [(0, 1, 0.5), (1, 0, 0.5)]


@pytest.mark.parametrize(
    "graph",
    [
        in_networkx(PARALLEL, nx.MultiGraph),
        in_igraph(PARALLEL, directed=False),
        in_rustworkx(PARALLEL, rx.PyGraph),
    ],
)
@pytest.mark.parametrize("mode", [None, "out", "in"])
@pytest.mark.parametrize("source", [0, 1])
def test_undirected_parallel_edges_add_up_and_go_both_ways(graph, mode, source):
    assert agrees(spread(graph, source, mode=mode, transmission="weight"), 1.75)
    assert agrees(spread(graph, source, mode=mode, beta=0.3, exposure="weight"), 1.3)
    assert agrees(spread(graph, source, mode=mode, beta=0.5, exposure="rows"), 1.75)
    assert agrees(spread(graph, source, mode=mode, beta=0.5), 1.5)


def test_a_table_that_lists_an_edge_from_both_ends_counts_it_once():
    for graph in (PARALLEL, scipy.sparse.csr_array([[0, 0.5], [0.5, 0]])):
        assert agrees(spread(graph, transmission="weight"), 1.5)


def test_a_sparse_cell_in_several_parts_is_their_sum():
    matrix = scipy.sparse.csr_array(([0.25, 0.25, 0], [1, 1, 0], [0, 2, 3]), shape=(2, 2))
    assert agrees(spread(matrix, transmission="weight"), 1.5)
    assert matrix.nnz == 3


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, pl.Series, pa.array, iter])
def test_figures_in_the_hosts_own_order(kind):
    expected = spread(ARCS, transmission="weight", mode="out").sizes.tolist()
    listed = [arc[2] for arc in ARCS]
    for graph, figures in [
        (HOSTS["networkx"], [w for *_, w in HOSTS["networkx"].edges(data="weight")]),
        (HOSTS["igraph"], listed),
        (HOSTS["rustworkx"], listed),
        (FRAME, listed),
        (FRAME[["from", "to"]].to_numpy(), listed),
    ]:
        assert spread(graph, transmission=kind(figures), mode="out").sizes.tolist() == expected


def test_a_named_column_is_no_end_and_draws_no_warning():
    pairs = list(itertools.combinations(range(8), 2))
    frame = pd.DataFrame([(int(b == a + 1), a, b) for a, b in pairs], columns=["n", "p", "q"])
    found = collinf.ci_simulate(frame, [4], beta=1, exposure="n", sources=0)
    assert (found.expected_size, len(found.probability)) == (4, 8)
    numbered = frame.set_axis(range(3), axis=1)
    assert collinf.ci_simulate(numbered, [4], beta=1, exposure="0", sources=0).expected_size == 4


def test_a_cross_table_keeps_its_cells_without_its_margins():
    rows = pd.DataFrame([*["ab"] * 3, "bc", "ca", "cd", "db"]).iloc[:, 0]
    ends = [rows.str[0].rename("who"), rows.str[1].rename("whom")]
    model = {"beta": 0.3, "mode": "out", "sources": "a"}
    found = spread(pd.crosstab(*ends, margins=True), exposure="weight", **model)
    expected = spread(list(map(tuple, rows)), exposure="rows", **model)
    assert found.probability == expected.probability


@pytest.mark.parametrize("names", [range(5), ["t", "i", "j", "Ci", "Cj"]])
def test_a_raw_list_of_contacts_counts_its_rows(names, web):
    contacts = [(1400 + a, 1400 + b) for a, b in web.edges for _ in range(1 + (a + b) % 4)]
    rows = [
        (31220 + 20 * (i // 3), a, b, f"{a % 5}A", f"{b % 5}A") for i, (a, b) in enumerate(contacts)
    ]
    counted = [(*pair, count) for pair, count in collections.Counter(contacts).items()]
    found = spread(pd.DataFrame(rows, columns=names), 1400, beta=0.1, exposure="rows")
    assert found.probability == spread(counted, 1400, beta=0.1, exposure="weight").probability


def test_values_are_given_like_costs(club):
    nx.set_node_attributes(club, dict(club.degree), "risk")
    for values in ("risk", "degree", dict(club.degree), [degree for _, degree in club.degree]):
        assert collinf.ci_simulate(club, beta=1, values=values, sources=0).expected_size == 156


@pytest.mark.parametrize("highest", [0.2, 0.6])
def test_agreement_with_cynetdiff(highest):
    graph = nx.gnm_random_graph(200, 1000, seed=1, directed=True)
    chances = np.random.default_rng(1).uniform(0, highest, 1000)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, chances, strict=True)), "activation_prob")
    peer, _ = networkx_to_ic_model(graph, rng=1)
    peer.set_seeds([0, 1, 2])
    counts, sizes = np.zeros(200), []
    for _ in range(5000):
        peer.reset_model()
        peer.advance_until_completion()
        counts[list(peer.get_activated_nodes())] += 1
        sizes.append(peer.get_num_activated_nodes())
    found = spread(graph, [0, 1, 2], transmission="activation_prob")
    error = math.hypot(found.standard_error, np.std(sizes) / len(sizes) ** 0.5)
    assert abs(found.expected_size - np.mean(sizes)) < 5 * error
    assert list(found.probability.values()) == pytest.approx(counts / 5000, abs=0.04)


PATH = nx.Graph([("a", "b", {"s": 5, "p": 0.5}), ("b", "c", {"s": -1, "p": 2, "gap": 1})])
ROWS = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "s": [1, None]}, index=[7, 9])


@pytest.mark.parametrize(
    ("graph", "model", "error", "message"),
    [
        (PATH, {}, ValueError, "give beta, .* or transmission"),
        (PATH, {"beta": 0.1, "transmission": "cascade"}, ValueError, "beta or transmission, not"),
        (PATH, {"exposure": "s", "transmission": "p"}, ValueError, "exposure goes with beta"),
        (PATH, {"beta": 2}, ValueError, "beta"),
        (PATH, {"beta": "0.1"}, TypeError, "beta"),
        (PATH, {"beta": 1, "efficacy": -1}, ValueError, "efficacy"),
        (PATH, {"beta": 1, "prevalence": 2}, ValueError, "prevalence"),
        (PATH, {"beta": 1, "mode": "both"}, ValueError, "mode must be one of out, in, all"),
        (PATH, {"beta": 1, "values": [1, -1, 1]}, ValueError, "values .* 'b' has -1"),
        (PATH, {"beta": 1, "values": "risk"}, ValueError, "values names 'risk'"),
        (PATH, {"beta": 1, "exposure": "s"}, ValueError, r"exposure .*\('b', 'c'\) has -1"),
        (PATH, {"beta": 1, "exposure": "gap"}, ValueError, r"exposure .*\('a', 'b'\) has none"),
        (PATH, {"transmission": "p"}, ValueError, r"transmission .*\('b', 'c'\) has 2"),
        (PATH, {"transmission": "q"}, ValueError, "transmission names 'q'.* 's', 'p', 'gap'"),
        (PATH, {"transmission": 0.5}, TypeError, "transmission .* give beta"),
        (PATH, {"transmission": {("a", "b"): 1}}, TypeError, "transmission"),
        (PATH, {"transmission": [1]}, ValueError, "transmission .* each of the 2 edges, not 1"),
        (PATH, {"transmission": [1, "one"]}, TypeError, r"transmission .*\('b', 'c'\) has 'one'"),
        (PATH, {"transmission": [1, 10**400]}, ValueError, "transmission"),
        (PATH, {"transmission": np.ones((2, 2))}, TypeError, "transmission"),
        (PATH, {"transmission": np.ma.array([1, 1], mask=[0, 1])}, ValueError, "masked"),
        (PATH, {"beta": 1, "exposure": np.ones(2, "m8[s]")}, TypeError, "exposure"),
        (ROWS, {"beta": 1, "exposure": "s"}, ValueError, r"\('b', 'c'\) in row 9 has none"),
        (pl.from_pandas(ROWS), {"beta": 1, "exposure": "s"}, ValueError, "in row 1 has none"),
        (ROWS, {"beta": 1, "exposure": "t"}, ValueError, "names 't'.* 'from', 'to', 's'"),
        (ROWS.dropna(), {"beta": 1, "exposure": "to"}, (ValueError, TypeError), "graph|exposure"),
        (HOSTS["igraph"], {"transmission": "p"}, ValueError, "names 'p'.* has 'weight'"),
        (HOSTS["rustworkx"], {"transmission": "p"}, ValueError, "names 'p'.* has 'weight'"),
        (MATRIX, {"transmission": "p"}, ValueError, "names 'p'.* has 'weight'"),
        (-MATRIX, {"transmission": "weight"}, ValueError, r"\(0, 1\) has -0.6"),
        (MATRIX, {"transmission": [1] * 6}, ValueError, "cells"),
        ([(0, 1)], {"transmission": "weight"}, ValueError, "has none"),
        (nx.MultiGraph(PATH).edges, {"transmission": "weight"}, ValueError, "has none"),
        ("edges.csv", {"transmission": "weight"}, TypeError, "must be a NetworkX"),
    ],
)
def test_a_bad_model_is_refused_at_once(graph, model, error, message):
    with pytest.raises(error, match=message):
        collinf.ci_contagion(graph, **{"mode": "all"} | model)


@pytest.mark.parametrize(
    "graph", [nx.Graph(), nx.empty_graph(3), igraph.Graph(3), rx.PyGraph(), []]
)
def test_a_graph_without_edges_needs_no_attribute(graph):
    model = collinf.ci_contagion(graph, 0.5, exposure="seconds")
    for choose in (collinf.ci_vaccinate, collinf.ci_spreaders):
        assert len(choose(model, 1)) == min(model.vertex_count, 1)
