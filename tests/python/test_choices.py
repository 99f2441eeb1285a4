"""Whom to vaccinate and who spreads furthest, where one answer is clearly the best."""

import os
import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor

import igraph
import networkx as nx
import pandas as pd
import pytest
from matplotlib import pyplot

import collinf


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.fixture
def tree():
    """Arcs from "ill" to three gates, and from those to 8, 4 and 1 leaves."""
    graph = nx.DiGraph()
    for gate, leaves in {"big": 8, "middle": 4, "small": 1}.items():
        graph.add_edge("ill", gate)
        graph.add_edges_from((gate, (gate, leaf)) for leaf in range(leaves))
    nx.set_node_attributes(graph, 1, "price")
    graph.nodes["big"]["price"] = 20
    return graph


def test_a_plan_has_its_cases_and_prints_and_plots(tree):
    plan = collinf.ci_vaccinate(tree, 2, sources="ill", beta=1)
    assert plan.vertices == ["big", "middle"]
    assert plan.cases == pytest.approx([17, 8, 3])
    assert max(plan.error_before, plan.error_after) < 0.2
    assert plan.beats_chance
    assert repr(plan).startswith(plan.summary + "\n\nrank  vertex  cases\n   1     big   8.00")
    assert list(plan.to_frame()) == ["rank", "vertex", "cases"]
    ax = plan.plot()
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_ylim()[0]) == ("Doses", "Expected cases", 0)
    assert list(ax.lines[0].get_ydata()) == list(plan.cases)


def test_spreaders_have_their_reach_and_print_and_plot(tree):
    found = collinf.ci_spreaders(tree, 2, beta=1, keep="ill")
    assert found.vertices == ["big", "middle"]
    assert found.reach == pytest.approx([0, 9, 14], rel=0.1)
    assert 0.5 < found.guarantee <= 1
    assert repr(found).startswith(found.summary)
    assert list(found.to_frame()) == ["rank", "vertex", "reach", "reach_error"]
    assert found.plot().get_xlabel() == "Sources"
    assert collinf.ci_spreaders(tree, 1, beta=1, mode="in").reach[-1] == 3


@pytest.mark.parametrize(
    ("choose", "options"),
    [(collinf.ci_vaccinate, {"sources": "ill"}), (collinf.ci_spreaders, {"keep": "ill"})],
)
def test_costs_values_and_limits(tree, choose, options):
    model = pickle.loads(pickle.dumps(collinf.ci_contagion(tree, 1)))
    found = choose(model, budget=1.5, costs="price", **options)
    assert (found.vertices, found.cost.tolist()) == (["middle"], [0, 1])
    assert list(found.to_frame())[3] == "cost"
    assert found.plot().get_xlabel() == "Cost"
    assert choose(model, 1, costs="degree", time_limit=0.1, **options).cost[-1] > 0
    values = dict.fromkeys(tree, 1) | {"small": 100}
    assert choose(tree, 1, beta=1, values=values, effort=0.5, **options).vertices == ["small"]
    assert "rank" not in repr(choose(model, 0, **options))


def test_results_stand_for_their_vertices(tree):
    model = collinf.ci_contagion(tree, 0.5, efficacy=0.9)
    plan = collinf.ci_vaccinate(model, 1, sources="ill", seed=3)
    after = collinf.ci_simulate(model, plan, sources="ill", seed=3)
    assert after.expected_size == pytest.approx(plan.cases[-1])
    assert collinf.ci_vaccinate(model, 1, sources="ill", keep=plan).vertices == ["middle"]
    best = collinf.ci_spreaders(model, 2)
    assert collinf.ci_simulate(model, sources=best).expected_size == pytest.approx(best.reach[-1])


def test_igraph_names_are_taken_and_shown():
    graph = igraph.Graph.TupleList([("a", "b"), ("b", "c"), ("c", "d")])
    frame = collinf.ci_vaccinate(graph, 1, beta=1, sources="a").to_frame()
    assert frame.iloc[0].tolist() == [1, 1, "b", 1]


def test_a_calls_start_takes_the_place_of_the_models(tree):
    model = collinf.ci_contagion(tree, 0, prevalence=1)
    assert model.description in repr(model)
    assert "first case with probability 1" in repr(model)
    starts = [{}, {"prevalence": 0}, {"sources": "random"}, {"sources": ["big", "ill"]}]
    sizes = [collinf.ci_simulate(model, **start).expected_size for start in starts]
    assert sizes == pytest.approx([17, 0, 1, 2])
    assert collinf.ci_vaccinate(model, 2).cases == pytest.approx([17, 16, 15])
    assert "drawn at random" in collinf.ci_vaccinate(tree, 1, beta=0.5).summary


def test_a_model_does_not_follow_changes_to_its_graph(tree):
    model = collinf.ci_contagion(tree, 1)
    tree.clear()
    assert collinf.ci_spreaders(model, 1, costs="price").vertices == ["ill"]


def test_a_graph_with_a_models_arguments_means_that_model():
    graph = nx.DiGraph(nx.barabasi_albert_graph(300, 2, seed=1).edges)
    plan = collinf.ci_vaccinate(graph, 5, beta=0.5)
    for more in ({}, {"efficacy": 1}, {"mode": None}):
        assert collinf.ci_simulate(graph, plan, 0.5, **more).expected_size == plan.cases[-1]
    bound = collinf.ci_outbreak(graph, plan, 0.5).expected_size
    assert plan.cases[-1] - 4 * plan.error_after < bound < 2 * plan.cases[-1]
    for function in (collinf.ci_simulate, collinf.ci_outbreak):
        assert "300 on average" in repr(function(graph, None, 1, 1))
        with pytest.raises(ValueError, match="give beta"):
            function(graph)
        with pytest.raises(TypeError, match=r"give rate and recovery.*prevalence"):
            function(graph, beta=0.5, gamma=1)


@pytest.mark.parametrize(
    ("function", "options", "error", "message"),
    [
        (collinf.ci_vaccinate, {}, ValueError, "count or budget"),
        (collinf.ci_vaccinate, {"count": 1.5}, TypeError, "count"),
        (collinf.ci_vaccinate, {"count": 1, "beta": 0.1}, ValueError, "beta to ci_contagion"),
        (collinf.ci_vaccinate, {"count": 1, "gamma": 0.1}, TypeError, "gamma.*prevalence"),
        (collinf.ci_vaccinate, {"count": 1, "sources": "z"}, ValueError, "sources has 'z'"),
        (collinf.ci_vaccinate, {"count": 1, "sources": ["ill"] * 2}, ValueError, "repeats 'ill'"),
        (collinf.ci_vaccinate, {"count": 1, "prevalence": 2}, ValueError, "prevalence"),
        (collinf.ci_spreaders, {"count": 1, "budget": 1}, ValueError, "budget or count"),
        (collinf.ci_spreaders, {"count": 1, "mode": "in"}, ValueError, "mode to ci_contagion"),
        (collinf.ci_spreaders, {"count": 1, "costs": "fee"}, ValueError, "costs names 'fee'"),
        (collinf.ci_spreaders, {"count": 1, "costs": [-1] * 17}, ValueError, "'ill' costs -1"),
        (collinf.ci_spreaders, {"count": 1, "effort": -1}, ValueError, "effort"),
        (collinf.ci_spreaders, {"count": 1, "sources": "ill"}, TypeError, "sources"),
        (collinf.ci_simulate, {"gamma": 0.1}, TypeError, "gamma.*prevalence"),
        (collinf.ci_simulate, {"beta": 0.99}, ValueError, "beta to ci_contagion"),
        (collinf.ci_simulate, {"sources": "random", "prevalence": 1}, ValueError, "not both"),
        (collinf.ci_simulate, {"sources": "ill", "immunized": "ill"}, ValueError, "'ill' is in"),
        (collinf.ci_compare, {}, ValueError, "count or budget"),
        (collinf.ci_dismantle, {}, TypeError, "contagion model.*pass the graph"),
        (collinf.ci_contagion, {"beta": 1}, TypeError, "contagion model"),
    ],
)
def test_a_bad_call_is_refused(tree, function, options, error, message):
    with pytest.raises(error, match=message):
        function(collinf.ci_contagion(tree, 0.5), **options)


@pytest.mark.parametrize("choose", [collinf.ci_vaccinate, collinf.ci_spreaders])
def test_progress_ends_at_1_and_may_interrupt(club, choose):
    reports = []
    model = collinf.ci_contagion(club, 0.2)
    choose(model, 2, progress=lambda _, done: reports.append(done))
    assert reports == sorted(reports)
    assert reports[-1] == 1

    def interrupt(stage, done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        choose(model, 2, progress=interrupt)


def test_threads_share_a_model_and_do_not_change_the_answer(odd):
    def work(model, threads):
        best = collinf.ci_spreaders(model, 3, effort=0.1, threads=threads)
        plan = collinf.ci_vaccinate(model, 3, sources=best, effort=0.1, threads=threads)
        return pickle.loads(pickle.dumps(model)).description, repr(best), repr(plan)

    model = collinf.ci_contagion(odd, 0.2)
    # A loaded model is built at its first use, which the threads then race for.
    shared = pickle.loads(pickle.dumps(model))
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, [shared] * 4, [1, 2, 1, 2])) == {work(model, 1)}


@pytest.mark.skipif("COLLINF_TOOL" not in os.environ, reason="tests/run builds the tool")
def test_the_tool_gives_the_same_choices(web, tmp_path):
    rows = [(f"v{a}", f"v{b}", 1 + a * b % 7) for a, b in web.edges]
    frame = pd.DataFrame(rows, columns=["from", "to", "minutes"])
    file, ill = tmp_path / "contacts.csv", tmp_path / "ill.txt"
    frame.to_csv(file, index=False)
    ill.write_text("v5\nv100\n")
    model = collinf.ci_contagion(frame, 0.1, exposure="minutes", mode="all")
    plan = collinf.ci_vaccinate(model, 4, sources=["v5", "v100"], seed=5)
    best = collinf.ci_spreaders(frame, 4, mode="out", transmission="cascade", seed=5)
    for found, command in [
        (
            plan,
            ["vaccinate", file, "--beta=0.1", "--mode=all", "--exposure=minutes", "--sources", ill],
        ),
        (best, ["spreaders", file, "--mode", "out", "--transmission", "cascade"]),
    ]:
        line = [os.environ["COLLINF_TOOL"], *command, "--count", "4", "--seed", "5"]
        output = subprocess.run(line, check=True, capture_output=True, text=True).stdout
        _, vertices, outcome, *_ = zip(*map(str.split, output.splitlines()[1:]), strict=True)
        assert list(vertices) == found.vertices
        assert list(map(float, outcome)) == pytest.approx(list(found.to_frame().iloc[:, 2]), 0.01)


def test_the_network_view_shades_each_vertex_by_its_chance():
    path = nx.path_graph(["ill", "a", "b", "door", "c"])
    plan = collinf.ci_vaccinate(path, 1, beta=0.5, sources=["ill"], keep=["a", "b"])
    found = collinf.ci_spreaders(path, 1, beta=0.5)
    closed = collinf.ci_vaccinate(path, 1, beta=0.5, sources=["ill"], remove="edges")
    for result, chances, names, legend in [
        (plan, [0.5, 0.25, 0], ["door", "ill"], ["Vaccinated", "First case"]),
        (found, [0.25, 0.5, 0.5, 0.25], ["b"], ["Source"]),
        (closed, [0, 0, 0, 0], ["ill", "a"], ["Closed", "First case"]),
    ]:
        ax = result.plot("network")
        assert ax.collections[2].get_array().tolist() == pytest.approx(chances, abs=0.02)
        assert [text.get_text() for text in ax.texts] == names
        assert [text.get_text() for text in ax.get_legend().get_texts()] == legend
