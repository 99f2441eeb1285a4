"""Edges, values and sources in Python, R and the tool, against NetworkX and igraph."""

import itertools
import os
import pickle
import subprocess
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import pytest
from matplotlib.colors import to_rgba

from collinf import ci_compare, ci_contagion, ci_curve, ci_dismantle, ci_simulate, ci_vaccinate

LINES = pd.DataFrame(
    [
        ("plant", "mill", 1),
        ("plant", "mill", 1),
        ("mill", "town", 5),
        ("town", "farm", 1),
        ("plant", "port", 2),
        ("port", "town", 1),
        ("isle", "reef", 1),
    ],
    columns=["from", "to", "price"],
)
LOAD = {"plant": 9, "mill": 30, "town": 100.5, "farm": 4, "port": 0, "isle": 50, "reef": 1}
SUPPLY = {"remove": "edges", "values": LOAD, "sources": ["plant"]}


def multigraph():
    graph = nx.from_pandas_edgelist(LINES, "from", "to", "price", nx.MultiGraph)
    nx.set_node_attributes(graph, LOAD, "load")
    graph.nodes["plant"]["feeds"] = True
    return graph


def test_each_host_gets_its_own_edges_and_the_vertices_without_supply():
    graph = multigraph()
    found = ci_dismantle(graph, remove="edges", values="load", sources="feeds", count=3)
    assert (found.lost[-1], found.bound, found.proved_best) == (134.5, 134.5, True)
    assert "a value of 134.5 of 143.5 (93.7%)" in repr(found)
    graph.remove_edges_from(found.edges)
    left = nx.node_connected_component(graph, "plant") | {"isle", "reef"}
    assert set(found.unsupplied) == set(graph) - left
    other = igraph.Graph.DataFrame(LINES, directed=False, use_vids=False)
    other.delete_edges(ci_dismantle(other, count=2, **SUPPLY).edges)
    assert sum(LOAD[other.vs[v]["name"]] for v in other.subcomponent("plant")) == 39


def test_costs_and_keep_are_the_edges():
    found = ci_dismantle(LINES, budget=3, costs="price", **SUPPLY)
    assert sorted(found.to_frame()["edge"]) == [0, 1, 5]
    assert list(found.to_frame()) == ["rank", "from", "to", "edge", "lost", "cost"]
    for keep in ([("mill", "plant")], [0], LINES.head(1)):
        assert ci_dismantle(LINES, budget=3, costs="price", keep=keep, **SUPPLY).lost[-1] == 4
    assert ci_curve(LINES, found, values=LOAD, sources=["plant"]).lost.tolist() == [0, 0, 0, 134.5]
    assert repr(pickle.loads(pickle.dumps(found))) == repr(found)
    assert "Without supply: " + ", ".join(found.unsupplied) in found.summary()
    assert found.plot().get_ylabel() == "Value cut off"


def test_the_best_three_of_a_few_hundred_edges_are_those_of_brute_force():
    graph = nx.connected_watts_strogatz_graph(100, 4, 0.6, seed=3)
    found = ci_dismantle(graph, remove="edges", count=3)
    assert found.proved_best

    def least_after(pair):
        """The third edge helps only if it is a bridge."""
        left = other.copy()
        left.delete_edges(pair)
        sizes = [max(left.components().sizes())]
        for bridge in left.bridges():
            last = left.copy()
            last.delete_edges(bridge)
            sizes.append(max(last.components().sizes()))
        return min(sizes)

    other = igraph.Graph(list(graph.edges))
    assert found.largest_component[-1] == min(
        map(least_after, itertools.combinations(range(200), 2))
    )


def test_a_comparison_has_betweenness_single_failures_and_chance():
    graph = nx.gnm_random_graph(40, 60, seed=1)
    scores = nx.edge_betweenness_centrality(graph)
    found = ci_compare(graph, remove="edges", count=4)
    assert list(found.edges) == ["best", "betweenness", "singles", "random"]
    assert found.edges["betweenness"] == sorted(scores, key=scores.get, reverse=True)[:4]
    mine = ci_compare(graph, [], {"mine": scores}, remove="edges", count=4)
    assert mine.edges["mine"] == found.edges["betweenness"]
    assert found.plot().get_ylabel() == "Largest component"
    table = ci_compare(LINES, count=2, **SUPPLY).to_frame().set_index("strategy")
    assert table["lost"][["best", "singles"]].tolist() == [104.5, 4]


def test_routes_are_closed_against_an_outbreak():
    graph = nx.barbell_graph(5, 0)
    nx.set_edge_attributes(graph, 2, "price")
    plan = ci_vaccinate(graph, budget=2, costs="price", beta=1, sources=[0], remove="edges")
    assert (plan.edges, plan.cases.tolist()) == ([(4, 5)], [10, 5])
    model = ci_contagion(graph, beta=1)
    assert ci_vaccinate(model, 1, sources=[0], remove="edges").edges == [(4, 5)]
    for closed in (plan, [(5, 4)]):
        assert ci_simulate(model, closed, sources=[9], remove="edges").expected_size == 5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"values": LOAD | {"farm": -1}}, "values must be finite and 0 or more, but vertex 'farm'"),
        ({"sources": ["moon"], "count": 1}, "sources has 'moon'"),
        ({"sources": ["plant"]}, "sources need count or budget"),
        ({"remove": "edges", "keep": [("isle", "town")]}, "which is no edge"),
        ({"remove": "edges", "method": "ci"}, "ci is not defined for removing edges"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        ci_dismantle(LINES, **options)


def test_the_tool_agrees_and_reads_its_own_edges_back(tmp_path):
    tool = os.environ.get("COLLINF_TOOL") or pytest.skip("COLLINF_TOOL does not name the tool")

    def run(*words):
        done = subprocess.run(
            [tool, *" ".join(words).split()],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=True,
        )
        return done.stdout

    LINES.to_csv(tmp_path / "lines.csv", index=False)
    buses = pd.DataFrame({"bus": list(LOAD), "load": LOAD.values(), "feeds": [1] + [0] * 6})
    buses.to_csv(tmp_path / "buses.csv", index=False)
    supply = "lines.csv --remove edges --vertices buses.csv --values load --sources feeds"
    run("dismantle", supply, "--costs price --budget 3 -o cut.csv --unsupplied dark.csv")
    cut = pd.read_csv(tmp_path / "cut.csv")
    own = ci_dismantle(LINES, budget=3, costs="price", **SUPPLY).to_frame()
    assert (sorted(cut["edge"] - 1), list(cut["lost"])) == (sorted(own["edge"]), list(own["lost"]))
    assert set(pd.read_csv(tmp_path / "dark.csv")["vertex"]) == {"farm", "mill", "town"}
    assert run("curve", supply, "--order cut.csv").split()[-1] == "134.5"
    assert run("dismantle", supply, "--count 1 --keep cut.csv").split()[-4:] == [
        "town",
        "farm",
        "4",
        "4",
    ]
    model = "lines.csv --remove edges --beta 1 --mode all --vertices buses.csv --sources feeds"
    run("vaccinate", model, "--count 2 -o closed.tsv")
    assert run("simulate", model, "--immunized closed.tsv").split().count("1") == 1


def test_the_network_view_shows_cut_edges_sources_and_what_loses_supply():
    places = pd.DataFrame({"lon": range(7), "lat": [59, 61, 60, 60, 59, 60, 60]}, index=list(LOAD))
    found = ci_dismantle(LINES, count=2, **SUPPLY)
    ax = found.plot("network", pos=places)
    keys = [text.get_text() for text in ax.get_legend().get_texts()]
    assert keys == ["Cut edge", "Source", "Has supply", "Loses supply", "Never had any"]
    *_, coloured, never_supplied, removed, sources, _, crosses = ax.collections
    is_lost = (coloured.get_facecolors() == to_rgba("#D55E00")).all(axis=1)
    assert sorted(coloured.get_offsets()[is_lost, 0]) == sorted(places["lon"][found.unsupplied])
    assert sorted(never_supplied.get_offsets()[:, 0]) == [5, 6]
    assert (len(removed.get_offsets()), sources.get_offsets().tolist()) == (0, [[0, 59]])
    assert [1.5, 60.5] in crosses.get_offsets().tolist()
    assert ax.get_aspect() == pytest.approx(2)
    by_value = ci_dismantle(LINES, values=LOAD, max_component=60).plot("network")
    assert [text.get_text() for text in by_value.texts] == ["town"]


def test_stored_results_of_edges_values_and_sources_open():
    stored = pickle.loads((Path(__file__).parent / "stored/results-5.pickle").read_bytes())
    supply, by_value, closed = stored["supply"], stored["values"], stored["closed"]
    assert "a value of 104.5 of 143.5" in repr(supply)
    assert ci_curve(LINES, supply, **SUPPLY).lost[-1] == supply.bound == 104.5
    assert "by value: 143.5 -> 51" in repr(by_value)
    assert "2 closures" in repr(closed)
    again = ci_simulate(LINES, closed, beta=1, mode="all", sources=["plant"], remove="edges")
    assert again.expected_size == 1
    assert all(result.plot().lines for result in stored.values())
    assert supply.plot("network").collections


def test_the_tool_reads_its_stored_edges(tmp_path):
    tool = os.environ.get("COLLINF_TOOL") or pytest.skip("COLLINF_TOOL does not name the tool")
    LINES.to_csv(tmp_path / "lines.csv", index=False)
    stored = Path(__file__).parents[1] / "cli/stored/edges.tsv"
    words = [tool, "curve", tmp_path / "lines.csv", "--remove", "edges", "--order", stored]
    table = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    for row, old in zip(table.splitlines(), stored.read_text().splitlines(), strict=True):
        assert row.split("\t")[:4] == old.split("\t")[:4]
