"""Influencers and scores along arcs, in Python, R and the tool, against NetworkX."""

import io
import math
import os
import subprocess

import networkx as nx
import pandas as pd
import pytest

from collinf import ci_dismantle, ci_influencers, ci_scores

RANKING = {"method": "ci", "radius": 2, "reinsertion": "none", "mode": "out"}


@pytest.fixture
def arcs():
    return nx.gnm_random_graph(60, 200, seed=1, directed=True)


def ci_out(graph, vertex):
    distances = nx.single_source_shortest_path_length(graph, vertex, 2)
    shell = sum(max(graph.out_degree(j) - 1, 0) for j, far in distances.items() if far == 2)
    return max(graph.out_degree(vertex) - 1, 0) * shell


def test_scores_follow_the_arcs_of_a_directed_graph_alone(arcs):
    expected = {vertex: ci_out(arcs, vertex) for vertex in arcs}
    assert ci_scores(arcs, mode="out") == ci_scores(arcs.reverse(), mode="in") == expected
    plain = arcs.to_undirected()
    assert ci_scores(plain, mode="out") == ci_scores(arcs) != expected
    assert ci_influencers(plain, mode="in") == ci_influencers(arcs)


def test_every_vertex_is_ranked_with_its_score_at_removal(arcs):
    result = ci_dismantle(arcs, **RANKING, count=math.inf)
    assert result.to_frame().columns[-1] == "score"
    assert "along the arcs" in repr(result)
    assert "ignored" not in repr(result)
    for vertex, score in zip(result.vertices, result.score, strict=True):
        assert score == ci_out(arcs, vertex) == max(ci_out(arcs, other) for other in arcs)
        arcs.remove_node(vertex)
    assert not arcs
    assert ci_dismantle(nx.karate_club_graph()).score is None


def test_the_undirected_eigenvectors_are_refused_for_arcs(arcs):
    with pytest.raises(ValueError, match='use mode="out" with the method ci'):
        ci_scores(arcs, method="ci_out")
    assert ci_scores(arcs, method="ci_out", mode="all") == ci_scores(
        arcs.to_undirected(), method="ci_out"
    )
    with pytest.raises(ValueError, match="would ignore mode"):
        ci_influencers(arcs, method="bpd", mode="out")


def test_the_tool_and_r_rank_alike(arcs, tmp_path):
    edges = nx.to_pandas_edgelist(arcs).assign(Type="Directed")
    edges.loc[:20, "Type"] = "Undirected"
    arcs.add_edges_from(zip(edges["target"][:21], edges["source"][:21], strict=True))
    file = tmp_path / "arcs.csv"
    edges.to_csv(file, index=False)
    expected = ci_dismantle(arcs, **RANKING, count=50).to_frame()
    assert ci_dismantle(edges, **RANKING, count=50).to_frame().equals(expected)

    def table(*command):
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        return pd.read_csv(io.StringIO(done.stdout), sep="\t")

    tool = os.environ["COLLINF_TOOL"]
    in_r = (
        f"found <- collinf::ci_dismantle(read.csv('{file}'), radius = 2, reinsertion = 'none', "
        "mode = 'out', count = 50);"
        "write.table(as.data.frame(found), sep = '\\t', row.names = FALSE)"
    )
    for command in (
        [tool, "influencers", file, "--mode", "out", "--radius", "2", "--count", "50"],
        ["Rscript", "-e", in_r],
    ):
        pd.testing.assert_frame_equal(table(*command), expected, check_dtype=False)
    scores = table(tool, "scores", file, "--mode", "out", "--sort")
    assert scores["score"].is_monotonic_decreasing
    assert dict(scores.to_numpy()) == ci_scores(arcs, mode="out")
    refused = subprocess.run([tool, "scores", file, "--method", "ci_p"], capture_output=True)
    assert b"use --mode out" in refused.stderr
