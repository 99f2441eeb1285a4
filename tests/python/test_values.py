"""Answers against the definitions, NetworkX and NumPy."""

import doctest
import importlib
import itertools
import math
import pkgutil

import networkx as nx
import numpy as np
import pytest

import collinf

METHODS = ["ci", "hda", "ci_p", "ci_bp", "bpd", "separator", "best"]


def sizes_without(graph, removed):
    rest = nx.restricted_view(graph, removed, [])
    return sorted(map(len, nx.connected_components(rest)), reverse=True)


def pairs_without(graph, removed):
    return sum(math.comb(size, 2) for size in sizes_without(graph, removed))


def plain_score(graph, node, radius):
    shell = nx.descendants_at_distance(graph, node, radius)
    return (graph.degree(node) - 1) * sum(graph.degree(other) - 1 for other in shell)


def test_every_function_has_an_example_that_holds():
    modules = [collinf] + [
        importlib.import_module(f"collinf.{module.name}")
        for module in pkgutil.iter_modules(collinf.__path__)
    ]
    assert sum(doctest.testmod(module).failed for module in modules) == 0
    for name in collinf.__all__:
        assert not name.startswith("ci_") or ">>>" in getattr(collinf, name).__doc__


@pytest.mark.parametrize("radius", [1, 2, 3])
def test_scores_follow_the_definition(odd, radius):
    expected = {node: plain_score(odd, node, radius) for node in odd}
    assert collinf.ci_scores(odd, radius) == expected
    some = list(odd)[9:2:-1]
    assert list(collinf.ci_scores(odd, radius, some).items()) == [(v, expected[v]) for v in some]


def test_the_eigenvalue_and_ci_p_agree_with_lapack(club):
    arcs = list(club.to_directed().edges)
    matrix = np.array([[a[1] == b[0] and a[0] != b[1] for b in arcs] for a in arcs], dtype=float)
    values, vectors = np.linalg.eig(matrix)
    leading = np.argmax(values.real)
    assert collinf.ci_eigenvalue(club) == pytest.approx(values[leading].real)
    right = dict(zip(arcs, np.abs(vectors[:, leading]), strict=True))
    expected = {i: sum(math.sqrt(right[k, i] * right[i, k]) for k in club[i]) for i in club}
    assert collinf.ci_scores(club, method="CI_P") == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_meets_the_cap_and_spares_the_kept(odd, method):
    kept = list(odd)[::25]
    costs = {node: 1 + i % 3 for i, node in enumerate(odd)}
    result = collinf.ci_dismantle(odd, method=method, max_component="5%", costs=costs, keep=kept)
    assert sizes_without(odd, result.vertices)[0] == result.largest_component[-1] <= 15
    assert not set(kept) & set(result.vertices)
    assert result.cost[-1] == sum(costs[node] for node in result.vertices)


def test_a_curve_agrees_with_networkx(odd):
    order = list(odd)[::4]
    curve = collinf.ci_curve(odd, order, costs="degree")
    for count in range(0, len(order) + 1, 15):
        sizes = [*sizes_without(odd, order[:count]), 0]
        assert [curve.largest_component[count], curve.second_largest[count]] == sizes[:2]
        assert curve.pairs[count] == pairs_without(odd, order[:count])
        assert curve.cost[count] == sum(degree for _, degree in odd.degree(order[:count]))


def test_lambda_follows_the_definition(club):
    rest = nx.restricted_view(club, [0, 33], [])
    total = sum(plain_score(rest, node, 2) for node in rest)
    assert collinf.ci_lambda(club, [0, 33, 5], at=2) == pytest.approx([(total / 156) ** (1 / 3)])


def test_an_outbreak_on_a_star_has_a_closed_form():
    outbreak = collinf.ci_outbreak(nx.star_graph(5), [5], beta=0.3, prevalence=0.1)
    assert outbreak.probability[0] == pytest.approx(1 - 0.9 * (1 - 0.03) ** 4)
    assert outbreak.probability[5] == 0
    assert outbreak.expected_size == pytest.approx(sum(outbreak.probability.values()))


def test_pairs_equals_exhaustive_search(club):
    result = collinf.ci_dismantle(club, method="best", objective="pairs", count=2)
    assert result.pairs[-1] == min(pairs_without(club, s) for s in itertools.combinations(club, 2))


def test_a_time_limit_takes_the_place_of_effort(web):
    found = collinf.ci_influencers(web, method="best", time_limit=0.05)
    assert sizes_without(web, found)[0] <= 10


def test_rankings_follow_networkx(club):
    given = {"scores": nx.betweenness_centrality(club), "view": club.degree, "order": [33, 0]}
    curves = collinf.ci_compare(
        club, "ci", {word: word for word in ("degree", "betweenness", "pagerank")} | given
    ).curves
    ranks = nx.pagerank(club, weight=None)
    assert curves["pagerank"].vertices[:6] == sorted(club, key=ranks.get, reverse=True)[:6]
    assert curves["betweenness"].vertices == curves["scores"].vertices
    assert curves["degree"].vertices == curves["view"].vertices
    assert curves["order"].vertices == [33, 0]
    assert curves["degree"].largest_component[-2] > 5 >= curves["degree"].largest_component[-1]


def test_rankings_obey_the_limits(club):
    comparison = collinf.ci_compare(
        club, ["ci", "best"], ["degree"], costs="degree", keep=[33], budget=20, objective="pairs"
    )
    assert comparison.curves["degree"].vertices[:2] == [0, 5]
    table = comparison.to_frame()
    assert (table["cost"] <= 20).all()
    assert list(table["pairs"]) == [
        pairs_without(club, curve.vertices) for curve in comparison.curves.values()
    ]


def test_a_permutation_of_indices_must_say_what_it_is():
    path = nx.to_numpy_array(nx.path_graph(4))
    with pytest.raises(ValueError, match="could be an order of vertices or their scores"):
        collinf.ci_compare(path, [], {"x": [1, 3, 0, 2]}, count=2)
    ordered = collinf.ci_compare(path, [], {"x": {"order": [1, 3, 0, 2]}}, count=2)
    assert ordered.vertices["x"] == [1, 3]
    said = collinf.ci_compare(path, [], {"x": {"scores": [1, 3, 0, 2]}}, count=3)
    assert said.curves["x"].vertices == [1, 3, 0]
    assert collinf.ci_compare(path, [], {"x": [1, 2, 2, 1]}, count=1).curves["x"].vertices == [1]


def test_a_ranking_gets_the_budget_that_a_method_does():
    path = nx.path_graph(9)
    curves = collinf.ci_compare(path, "ci", "degree", costs=[0.1] * 9, budget=0.3).curves
    assert [len(curve.vertices) for curve in curves.values()] == [3, 3]


def test_two_of_some_candidates_are_the_best_two(club):
    found = collinf.ci_dismantle(club, method="best", keep=range(20), count=2)
    least = min(sizes_without(club, two)[0] for two in itertools.combinations(range(20, 34), 2))
    assert found.largest_component[-1] == least
    assert "reinserted order" not in repr(found)
    assert "reinserted order" in repr(collinf.ci_dismantle(club, method="ci", count=2))


def test_lambda_at_infinite_radius_is_the_eigenvalue(club):
    rest = nx.restricted_view(club, [33], [])
    expected = [collinf.ci_eigenvalue(club), collinf.ci_eigenvalue(rest)]
    assert collinf.ci_lambda(club, [33], radius=math.inf) == pytest.approx(expected)
    ax = collinf.ci_curve(club, [33]).plot(lambda_=True, radius=math.inf)
    assert ax.figure.axes[1].lines[0].get_ydata() == pytest.approx(expected)


def test_an_infinite_count_takes_every_vertex(club):
    result = collinf.ci_dismantle(club, method="ci", count=math.inf)
    assert "Nothing was cut off" not in repr(result)
    club = club.copy()
    club.remove_nodes_from(result)
    assert len(club) == 0
