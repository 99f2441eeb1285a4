"""Printing, frames, pickles and plots."""

import pickle
import re
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse
from matplotlib import pyplot

import collinf

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_a_result_prints_and_gives_a_frame(club):
    result = collinf.ci_dismantle(club, method="ci")
    assert repr(result).startswith("6 of 34 vertices (17.6%) removed by ci at radius 2\n")
    assert "Largest pieces: 5, " in result.summary()
    frame = result.to_frame()
    assert list(frame) == ["rank", "vertex", "degree", "largest_component", "score"]
    assert frame["degree"].tolist() == [club.degree(node) for node in result.vertices]
    assert list(collinf.ci_curve(club, [0], "degree").to_frame().iloc[0]) == [
        1,
        0,
        16,
        27,
        5,
        16,
        361,
    ]


def test_results_pickle(odd):
    for result in (collinf.ci_dismantle(odd), collinf.ci_compare(odd, rankings=["random"])):
        copy = pickle.loads(pickle.dumps(result))
        assert copy.to_frame().equals(result.to_frame())
        assert copy.plot().lines
    outbreak = collinf.ci_outbreak(odd, beta=0.5)
    assert pickle.loads(pickle.dumps(outbreak)).probability == outbreak.probability


def test_results_pickled_by_an_earlier_release_open():
    stored = Path(__file__).parent / "stored/results-1.pickle"
    result, curve, comparison, outbreak = pickle.loads(stored.read_bytes())
    assert result.vertices == [0, 33, 32, 2, 1, 23]
    assert outbreak.probability[0] == 0
    assert "Upper bound" in repr(outbreak)
    assert list(comparison.to_frame()["strategy"]) == ["ci", "random"]
    for item in (result, curve, comparison):
        assert "largest_component" in repr(item)
        assert item.plot().lines


def test_results_pickled_before_they_had_cases_open():
    stored = Path(__file__).parent / "stored/results-2.pickle"
    simulation, comparison, result = pickle.loads(stored.read_bytes())
    assert repr(simulation).startswith("Expected outbreak: ")
    assert "outbreak" in repr(comparison)
    assert result.cases is None
    assert "cases" not in repr(result)
    for item in (simulation, comparison, result):
        assert item.plot().lines


def test_a_stored_model_and_its_results_open():
    stored = Path(__file__).parent / "stored/results-3.pickle"
    model, plan, best, simulation, result = pickle.loads(stored.read_bytes())
    assert "(1 - 0.1)^weight" in repr(model)
    again = collinf.ci_simulate(model, plan, sources=[0])
    assert again.expected_size == pytest.approx(plan.cases[-1], rel=0.1)
    assert collinf.ci_spreaders(model, 2, costs="price").cost[-1] == 4
    for item, column in ((plan, "cases"), (best, "reach"), (result, "cases")):
        assert column in item.to_frame()
    for item in (plan, best, simulation, result):
        assert "Model: " in repr(item)
        assert item.plot().lines


def test_what_version_0_1_stored_of_outbreaks_opens_whole():
    stored = pickle.loads((Path(__file__).parent / "stored/results-4.pickle").read_bytes())
    doses, outbreaks = stored["doses"], stored["outbreaks"]
    assert doses.to_frame()["cases"].round(2).tolist() == [5.88, 3.4]
    assert list(doses.plot("cases").lines[0].get_ydata()) == list(doses.cases)
    assert outbreaks.to_frame()["outbreak"].round(1).tolist() == [3.4] * 3
    assert outbreaks.vertices["degree"] == [33, 0]
    assert stored["pairs"].to_frame()["pairs"].tolist() == [335, 286]
    for result in (doses, outbreaks.curves["best"]):
        assert "falls from 8.9 to 3.4" in collinf.ci_page(result).html
    for name in ("plan", "spreaders", "area"):
        assert collinf.ci_page(stored[name]).html
    assert collinf.ci_outbreak(stored["rows"], sources=0).expected_size == pytest.approx(1.75)
    again = collinf.ci_simulate(stored["model"], stored["plan"], sources="a")
    assert again.expected_size == stored["plan"].cases[-1]
    for item in stored.values():
        assert repr(item)
        assert not hasattr(item, "plot") or item.plot().lines
        pyplot.close("all")


RING = [(0, 1), (1, 2), (2, 3), (3, 0)]
WEIGHTED = [(a, b, 2.5) for a, b in RING]
CELLS = nx.to_numpy_array(nx.DiGraph(RING))


@pytest.mark.parametrize(
    ("graph", "ignored"),
    [
        (nx.Graph(RING), None),
        (nx.DiGraph(RING), "direction was"),
        (nx.karate_club_graph(), "weights were"),
        (igraph.Graph(RING), None),
        (igraph.Graph.TupleList(WEIGHTED, True, weights=True), "direction and weights were"),
        (rx.generators.cycle_graph(4), None),
        (rx.PyDiGraph.from_adjacency_matrix(2 * CELLS), "direction and weights were"),
        (CELLS + CELLS.T, None),
        (CELLS, "direction was"),
        (scipy.sparse.csr_array(2 * (CELLS + CELLS.T)), "weights were"),
        (RING, None),
        (WEIGHTED, "weights were"),
        (pd.DataFrame(WEIGHTED, columns=["from", "to", "weight"]), "weights were"),
    ],
)
def test_a_dismantling_says_what_it_ignored(graph, ignored):
    notes = re.findall("The edges' (.*) ignored", repr(collinf.ci_dismantle(graph)))
    assert notes == ([ignored] if ignored else [])


def test_the_curve_is_drawn_against_the_cost(club):
    result = collinf.ci_dismantle(club, costs="degree")
    ax = result.plot(second=True, lambda_=True)
    assert ax.get_xlabel() == "Share of the total cost spent"
    assert ax.lines[0].get_xydata() == pytest.approx(
        np.stack([result.cost / 156, result.largest_component / 34], axis=1)
    )
    assert len(ax.get_legend().get_texts()) == 3


@pytest.mark.parametrize(
    "graph",
    [nx.karate_club_graph(), nx.empty_graph(1), nx.empty_graph(250), nx.grid_2d_graph(30, 30)],
)
@pytest.mark.parametrize("count", [0, 5, 200, 1000])
def test_the_network_view_gives_each_vertex_a_place_of_its_own(graph, count):
    result = collinf.ci_dismantle(graph, count=count)
    *_, in_pieces, alone, removed = result.plot("network").collections
    assert len(removed.get_offsets()) == len(result.vertices)
    places = np.vstack([dots.get_offsets() for dots in (in_pieces, alone, removed)])
    assert np.isfinite(places).all()
    assert len(np.unique(places, axis=0)) == len(graph)


def test_the_network_view_takes_positions():
    grid = nx.grid_2d_graph(5, 5)
    result = collinf.ci_dismantle(grid)
    ax = result.plot("network", pos={node: node for node in grid})
    assert set(map(tuple, ax.collections[-1].get_offsets().tolist())) == set(result.vertices)


def test_a_map_is_whole_across_longitude_180():
    places = pd.DataFrame({"lon": [178, -180, -178], "lat": [0, 0, 0]})
    ax = collinf.ci_curve(nx.path_graph(3), [0, 1, 2]).plot("network", pos=places)
    assert ax.collections[-1].get_offsets()[:, 0].tolist() == [178, 180, 182]


def test_random_has_one_colour_in_every_comparison(club):
    plots = [
        collinf.ci_compare(club, methods, rankings=["random"]).plot() for methods in ([], ["ci"])
    ]
    assert plots[0].lines[0].get_color() == plots[1].lines[1].get_color()
    assert plots[1].lines[0].get_color() != plots[1].lines[1].get_color()


def test_a_missing_package_is_named(club, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        collinf.ci_dismantle(club).plot()


def test_users_text_stays_text(club):
    names = ["cost_$_per_$", "_mine", "a\x1b[2J"]
    comparison = collinf.ci_compare(club, [], rankings={name: dict(club.degree) for name in names})
    figure, ax = pyplot.subplots()
    ax.plot([0, 1], label="my own line")
    comparison.plot(ax=ax)
    figure.canvas.draw()
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [*names[:2], r"a\x1b[2J"]
    pyplot.close(figure)
    assert "\x1b" not in repr(comparison)
    assert r"\x1b[2J0" in repr(collinf.ci_dismantle(nx.relabel_nodes(club, "\x1b[2J{}".format)))
