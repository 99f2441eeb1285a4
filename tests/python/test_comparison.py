"""Comparisons on graphs and on models, long frames, and the same table as in R."""

import io
import math
import os
import pickle
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import seaborn
from matplotlib import pyplot

import collinf
from collinf import ci_compare

# "ill" meets "door", the only way to the others; "hub" meets the most.
WARD = [("ill", "door", 0.9), ("door", "hub", 0.8), *(("hub", end, 0.5) for end in "abc")]
ARCS = {"transmission": "weight", "mode": "out"}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.fixture
def ward():
    return collinf.ci_contagion(WARD, **ARCS)


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_methods_and_rankings_come_in_one_list(club):
    assert list(ci_compare(club).vertices) == ["ci", "hda", "degree", "random"]
    mixed = ci_compare(club, ["degree", "bpd", {"mine": [5, 6]}], "pagerank")
    assert list(mixed.vertices) == ["bpd", "degree", "mine", "pagerank"]
    assert mixed.vertices["mine"] == [5, 6]
    assert ci_compare(club, "ci", count=3).vertices == {"ci": collinf.ci_influencers(club, count=3)}


def test_a_graph_with_beta_is_a_model(club):
    comparison = ci_compare(club, ["ci", "degree", "random"], beta=0.5, count=6)
    table = comparison.to_frame().set_index("strategy")
    by_degree = sorted(club, key=club.degree, reverse=True)[:6]
    assert table["cases"]["degree"] == collinf.ci_simulate(club, by_degree, 0.5).expected_size
    assert table["cases"].idxmax() == "random"
    ax = comparison.plot()
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Doses", "Expected cases")
    assert [line.get_ydata()[-1] for line in ax.lines] == table["cases"].tolist()


def test_doses_are_compared_by_their_cases(ward):
    comparison = ci_compare(ward, count=1, sources="ill", effort=0.05)
    table = comparison.to_frame().set_index("strategy")
    assert list(table) == ["doses", "cases", "standard_error", "seconds"]
    assert list(comparison.vertices.values())[:4] == [["door"], ["hub"], ["hub"], ["door"]]
    assert table["cases"]["best"] == 1
    assert table["cases"]["degree"] == pytest.approx(1.9, rel=0.02)
    one_leaf = 1.9 + 0.72 * 2
    assert table["cases"]["random"] == pytest.approx((1 + 1.9 + 3 * one_leaf) / 5, rel=0.15)
    names = ["best", "degree", "strength", "contacts", "strong_contacts", "random"]
    assert legend_of(comparison.plot()) == names
    same = ci_compare(WARD, count=1, sources="ill", effort=0.05, **ARCS)
    assert pickle.loads(pickle.dumps(same)).to_frame()["cases"].tolist() == table["cases"].tolist()


def test_sources_are_compared_by_their_reach(ward):
    options = {"objective": "reach", "costs": "degree", "budget": 1, "effort": 0.05}
    comparison = ci_compare(ward, ["best", "ci"], {"mine": ["a"]}, **options)
    table = comparison.to_frame().set_index("strategy")
    assert list(table) == ["sources", "cost", "reach", "standard_error", "seconds"]
    assert table["reach"]["best"] == pytest.approx(1.9 + 0.72 * 2.5, rel=0.03)
    assert table["reach"]["mine"] == 1
    ax = comparison.plot()
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Cost", "Expected reach")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"beta": 0.1}, ValueError, "beta to ci_contagion"),
        ({"gamma": 0.1}, ValueError, "prevalence"),
        ({"objective": "pairs"}, ValueError, "cases, reach"),
        ({"objective": "reach", "sources": "a"}, ValueError, "sources tells"),
        ({"rankings": "contacts"}, ValueError, "needs sources"),
        ({"methods": [], "rankings": []}, ValueError, "both empty"),
        ({"radious": 3}, TypeError, "radious"),
    ],
)
def test_bad_input_is_named(ward, options, error, message):
    with pytest.raises(error, match=message):
        ci_compare(ward, count=1, **options)


def test_a_plot_refuses_what_was_not_measured(ward):
    comparison = ci_compare(ward, [], "degree", count=1)
    with pytest.raises(ValueError, match="view must be one of cases"):
        comparison.plot("curve")
    with pytest.raises(ValueError, match="comparison on a graph"):
        comparison.plot(lambda_=True)


def test_a_comparison_draws_lambda_for_each_strategy(club):
    comparison = ci_compare(club, ["ci", "hda"])
    ax = comparison.plot(lambda_=True, second=True, radius=math.inf)
    assert legend_of(ax)[-1] == "lambda (radius inf)"
    alone = comparison.plot("lambda", radius=math.inf)
    for axes in (ax.figure.axes[1], alone):
        for line, vertices in zip(axes.lines, comparison.vertices.values(), strict=False):
            rest = nx.restricted_view(club, vertices[:2], [])
            assert line.get_ydata()[2] == pytest.approx(collinf.ci_eigenvalue(rest))
    pairs = ci_compare(club, "ci", objective="pairs", count=3).plot()
    assert pairs.lines[0].get_ydata()[0] == 34 * 33 / 2


def test_long_frames_suit_seaborn(club, ward):
    long = collinf.ci_curve(club, [0, 33], "degree").to_frame(long=True)
    largest = long[long["measure"] == "largest_component"].drop(columns="measure")
    assert largest.to_numpy().tolist() == [[0, 0, 34], [16, 16 / 156, 27], [33, 33 / 156, 26]]
    comparison = ci_compare(club, "ci", "random", count=3)
    long = comparison.to_frame(long=True)
    sizes = [curve.largest_component[-1] for curve in comparison.draws["random"]]
    expected = [np.mean(sizes), *np.quantile(sizes, [0.1, 0.9])]
    assert long.iloc[-1][["value", "low", "high"]].tolist() == pytest.approx(expected)
    ax = seaborn.lineplot(long, x="spent", y="value", hue="strategy", ax=pyplot.subplots()[1])
    assert legend_of(ax) == ["ci", "random"]
    assert ax.lines[0].get_ydata().tolist() == comparison.curves["ci"].largest_component.tolist()
    runs = collinf.ci_simulate(ward, sources="door", runs=50)
    assert runs.to_frame()["size"].tolist() == runs.sizes.tolist()
    assert runs.to_frame("vertex").to_numpy().tolist()[:2] == [["ill", 0], ["door", 1]]
    matrix = collinf.ci_simulate(nx.to_numpy_array(club), beta=0.5, runs=2)
    assert matrix.to_frame("vertex")["vertex"].tolist() == list(range(34))


def test_pickles_of_earlier_releases_give_long_frames():
    stored = Path(__file__).parent / "stored"
    simulation, second, _ = pickle.loads((stored / "results-2.pickle").read_bytes())
    assert len(simulation.to_frame()) == len(simulation.sizes)
    for comparison in (pickle.loads((stored / "results-1.pickle").read_bytes())[2], second):
        name, curve = next(iter(comparison.curves.items()))
        long = comparison.to_frame(long=True)
        assert long[long["strategy"] == name]["value"].tolist() == curve.largest_component.tolist()
        assert comparison.vertices[name] == curve.vertices


USUAL = ["degree", "betweenness", "pagerank", "random"]
QUESTIONS = [
    {"methods": ["ci", "separator", "best"], "rankings": USUAL},
    {"methods": ["ci", "ci"], "rankings": {"ci": "random"}, "costs": "degree"},
    {"methods": ["hda", "best"], "rankings": USUAL, "objective": "pairs", "count": 9},
    {"beta": 0.1, "exposure": "hours", "count": 6, "sources": ["p3", "p90"], "keep": ["p4"]},
    {"transmission": "cascade", "objective": "reach", "costs": "degree", "budget": 20},
]


def in_r(arguments):
    def spelled(value):
        if isinstance(value, dict):
            return f"list({in_r(value)})"
        return f"c({', '.join(map(repr, value))})" if isinstance(value, list) else repr(value)

    return ", ".join(f"{name} = {spelled(value)}" for name, value in arguments.items())


@pytest.mark.skipif("R_LIBS" not in os.environ, reason="tests/run installs the R package")
def test_r_gives_the_same_tables(web, tmp_path):
    edges = (
        nx.to_pandas_edgelist(web, "node1", "node2")
        .map("p{}".format)
        .assign(hours=lambda x: 1 + x.index % 7)
    )
    edges.to_csv(tmp_path / "edges.csv", index=False)
    script = [
        f"library(collinf); g <- read.csv({str(tmp_path / 'edges.csv')!r})",
        "show <- function(x) { write.csv(x, row.names = FALSE); cat('\\n') }",
        "show(summary(ci_dismantle(g, seed = 0))$milestones)",
    ]
    ours = []
    for question in QUESTIONS:
        options = (
            question
            | {"seed": 5}
            | ({} if "ci" in question.get("rankings", ()) else {"effort": 0.05})
        )
        script.append(f"x <- ci_compare(g, {in_r(options)}); show(x)")
        script.append("show(as.data.frame(x, long = TRUE))")
        comparison = ci_compare(edges, **options)
        ours += [comparison.to_frame(), comparison.to_frame(long=True)]
    command = ["Rscript", "-e", "; ".join(script)]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    milestones, *theirs = (pd.read_csv(io.StringIO(text)) for text in output.split("\n\n")[:-1])
    printed = collinf.ci_dismantle(edges).summary().split("\n\n")[1]
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(printed), sep=r"\s+"), milestones)
    for table, other in zip(ours, theirs, strict=True):
        assert list(table) == list(other)
        kept = table.columns.drop("seconds", errors="ignore")
        pd.testing.assert_frame_equal(table[kept], other[kept], check_dtype=False, rtol=1e-12)
