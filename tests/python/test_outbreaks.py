"""The simulation, the choice against it, and comparisons by it."""

import pickle

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot

import collinf


def test_a_simulation_answers_by_vertex_and_prints_and_plots():
    star = [("hub", leaf) for leaf in "abcd"]
    found = collinf.ci_simulate(star, ["d"], beta=0.5, prevalence=0.1, mode="all", runs=20_000)
    hub = 1 - 0.9 * 0.95**3
    assert found.probability["hub"] == pytest.approx(hub, abs=0.003)
    assert found.probability["d"] == 0
    assert sum(found.probability.values()) == pytest.approx(found.expected_size)
    assert found.sizes.mean() == pytest.approx(found.expected_size, abs=0.04)
    assert f"above 2: {(found.sizes > 2).mean():.1%}" in repr(found)
    assert sum(bar.get_height() for bar in found.plot().patches) == 20_000
    pyplot.close("all")
    assert repr(pickle.loads(pickle.dumps(found))) == repr(found)
    assert "Upper bound" in repr(collinf.ci_outbreak(star, beta=0.5, mode="all"))


@pytest.mark.parametrize(
    ("argument", "value"),
    [("beta", 2), ("prevalence", -1), ("runs", 0), ("immunized", [99]), ("immunized", [1, 1])],
)
def test_bad_input_is_named(club, argument, value):
    with pytest.raises(ValueError, match=argument):
        collinf.ci_simulate(club, **{"beta": 0.5, argument: value})


def test_a_comparison_simulates_each_strategy(web):
    options = {"beta": 0.4, "count": 20}
    comparison = collinf.ci_compare(web, ["ci", "best"], ["degree", "random"], **options)
    table = comparison.to_frame().set_index("strategy")
    assert table["cases"].idxmin() == "best"
    assert table["cases"].idxmax() == "random"
    by_degree = collinf.ci_simulate(web, comparison.vertices["degree"], 0.4)
    assert table["cases"]["degree"] == by_degree.expected_size


def test_random_is_the_mean_of_many_orders_and_has_a_band():
    comparison = collinf.ci_compare(nx.star_graph(99), [], "random", max_component=1)
    removed = [len(curve.vertices) for curve in comparison.draws["random"]]
    assert len(set(removed)) > 10
    assert comparison.to_frame()["removed"][0] == round(np.mean(removed))
    assert len(comparison.plot().collections) == 1
    pyplot.close("all")
