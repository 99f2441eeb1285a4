"""Bad input raises TypeError or ValueError, naming the argument."""

import math

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import collinf

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"radius": -1}, ValueError, "radius"),
        ({"radius": 1.5}, TypeError, "radius"),
        ({"radius": True}, TypeError, "radius"),
        ({"method": "fastest"}, ValueError, "method must be one of ci, "),
        ({"method": 1}, TypeError, "method"),
        ({"max_component": "0%"}, ValueError, "max_component"),
        ({"max_component": math.nan}, ValueError, "max_component"),
        ({"count": "3"}, TypeError, "count"),
        ({"seed": 2**64}, ValueError, "seed"),
        ({"threads": -1}, ValueError, "threads"),
        ({"effort": 10**400}, ValueError, "effort"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"budget": -1}, ValueError, "budget"),
        ({"budget": 1, "count": 1}, ValueError, "budget or count"),
        ({"method": "best", "objective": "pairs"}, ValueError, "needs count or budget"),
        ({"method": "best", "time_limit": -1}, ValueError, "time_limit"),
        ({"costs": [1, 2, 3]}, ValueError, "costs must have names"),
        ({"costs": {"a": 1, "b": -2, "c": 3}}, ValueError, "costs .* vertex 'b' costs -2"),
        ({"costs": {"a": 1, "b": "two", "c": 3}}, TypeError, "costs .* 'b' has 'two'"),
        ({"costs": 5}, TypeError, "costs"),
        ({"costs": {"a": 1, "b": 10**400, "c": 1}}, ValueError, "costs"),
        ({"costs": {"a": 1, "b": 1}}, ValueError, "costs has no number for 'c'"),
        ({"costs": {"a": 1, "z": 1}}, ValueError, "costs has 'z'"),
        ({"costs": "price"}, ValueError, "costs names 'price'"),
        ({"keep": ["z"]}, ValueError, "keep has 'z'"),
        ({"keep": [["a"]]}, ValueError, "keep has"),
        ({"keep": ["b", "c"]}, ValueError, "component of 2.*'b'"),
        ({"depth": 3}, TypeError, "depth"),
        ({"n": 3}, TypeError, "give count"),
        ({"top": 3}, TypeError, "give count"),
        ({"weights": "weight"}, TypeError, "exposure.*costs"),
        ({"mu": 1}, ValueError, "would ignore mu"),
        ({"objective": "outbreak", "count": 1}, ValueError, "ci_vaccinate"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        collinf.ci_influencers(TRIANGLE, **options)


@pytest.mark.parametrize(
    ("graph", "error", "message"),
    [
        ("edges.csv", TypeError, "must be a NetworkX"),
        (None, TypeError, "must be a NetworkX"),
        ({1: [2, 3]}, TypeError, "must be a NetworkX"),
        ([1, 2], TypeError, "pairs"),
        (["ab", "bc"], TypeError, "pairs"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], ValueError, "pass a matrix as a NumPy array"),
        ([([1], 2)], TypeError, "hashable"),
        ([(1, None)], ValueError, "missing end"),
        (np.array([[0, 1], [1, 0]]), ValueError, "could be edges or a matrix: pass"),
        (np.array([[0, 1, 5], [1, 2, 7], [2, 3, 9]]), ValueError, "could be edges or a matrix"),
        (np.zeros((2, 5)), ValueError, "array.T"),
        (np.zeros((5, 3)), ValueError, r"array\[:, :2\]"),
        (np.array([[0, 1], [1, 2], [2, np.nan]]), ValueError, "nan in edge 2"),
        (np.array([[0, 1], [1, 2], [2, 2.0**60]]), ValueError, "exact integer"),
        (np.full((4, 4), np.nan), ValueError, "NaN"),
        (scipy.sparse.csr_array((2, 3)), ValueError, "square"),
        (list(pd.DataFrame(TRIANGLE).itertuples()), ValueError, "index=False"),
        (pd.DataFrame(TRIANGLE).to_records(), ValueError, "index=False"),
        (pd.DataFrame({"a": [1]}), ValueError, "two columns"),
        ([(1, pd.NA)], ValueError, "missing end"),
        ([(pd.NaT, 1)], ValueError, "missing end"),
        (pd.DataFrame({"lat": [0.5, 1.5], "lon": [2.5, 0.1], "town": "a"}), ValueError, "ci_table"),
        (
            pd.DataFrame(np.eye(4), list("abcc"), list("wxyz")).rename_axis(index="i", columns="j"),
            ValueError,
            "repeats the label 'c'",
        ),
    ],
)
def test_bad_graphs(graph, error, message):
    with pytest.raises(error, match=message) as caught:
        collinf.ci_scores(graph)
    assert str(caught.value).startswith("graph")


def test_the_advice_for_an_ambiguous_array_works():
    array = np.array([[0, 1], [1, 2]])
    assert len(collinf.ci_scores(array[:, :2].tolist(), radius=1)) == 3
    assert len(collinf.ci_scores(scipy.sparse.csr_array(array))) == 2


@pytest.mark.parametrize("graph", [nx.path_graph(3), igraph.Graph.Ring(3)])
@pytest.mark.parametrize("order", [[-1], [3], [1, 1], [True, False], ["1"], [1.5]])
def test_bad_vertices(graph, order):
    with pytest.raises(ValueError, match=r"^order"):
        collinf.ci_curve(graph, order)


def test_bad_arguments_of_the_other_functions():
    with pytest.raises(ValueError, match="in at"):
        collinf.ci_lambda(TRIANGLE, ["a"], at=[2])
    with pytest.raises(ValueError, match="beta"):
        collinf.ci_outbreak(TRIANGLE, beta=2, mode="all")
    with pytest.raises(ValueError, match="method"):
        collinf.ci_scores(TRIANGLE, method="best")
    with pytest.raises(ValueError, match="rankings"):
        collinf.ci_compare(TRIANGLE, rankings=["fame"])
    with pytest.raises(TypeError, match="rankings"):
        collinf.ci_compare(TRIANGLE, rankings=[{"a": 1}])


def test_a_count_or_a_vertex_does_not_pass_for_a_radius():
    with pytest.raises(ValueError, match="count="):
        collinf.ci_influencers(TRIANGLE, 10)
    with pytest.raises(ValueError, match="vids="):
        collinf.ci_scores(TRIANGLE, 34)
    with pytest.raises(TypeError, match="vids="):
        collinf.ci_scores(TRIANGLE, ["a"])
    assert collinf.ci_influencers(TRIANGLE, radius=10) == collinf.ci_influencers(TRIANGLE, 5)
    with pytest.warns(UserWarning, match="radius 2 overshoots.*give radius 1"):
        collinf.ci_scores(TRIANGLE)


def test_a_bare_list_of_costs_must_be_whole():
    for costs, cause in [([1], "each of the 2"), (np.ma.array([1, 2], mask=[0, 1]), "masked")]:
        with pytest.raises(ValueError, match=cause):
            collinf.ci_influencers([(0, 1)], costs=costs)
