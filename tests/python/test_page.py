"""What Python does for a page. tests/page has what the page then does in a browser."""

import os
import pickle
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from collinf import ci_compare, ci_dismantle, ci_page, ci_spreaders, ci_vaccinate


def stored(number):
    return pickle.loads((Path(__file__).parent / f"stored/results-{number}.pickle").read_bytes())


def test_a_pickled_result_gives_the_same_page(club):
    for result in (
        ci_dismantle(club, costs="degree", keep=[0]),
        ci_vaccinate(club, 2, sources=[5], beta=0.1, exposure="weight", effort=0.1),
        ci_spreaders(club, 2, beta=0.1, effort=0.1),
    ):
        assert ci_page(pickle.loads(pickle.dumps(result))) == ci_page(result, threads=1)


def test_a_large_network_names_its_cut_edges_sources_and_losses():
    path = [(f"v{i}", f"v{i + 1}") for i in range(25_001)]
    kept = [("v0", "v1")]
    found = ci_dismantle(path, remove="edges", sources=["v0"], keep=kept, count=1)
    html = ci_page(found).html
    assert "Removing 1 of 25,001 edges cuts off 25,000 of 25,002 vertices (100.0%)" in html
    assert '"names":["v1","v2"]' in html
    assert "is not drawn" in html
    closed = ci_vaccinate(
        path, 1, beta=0.5, mode="all", sources=["v0"], remove="edges", effort=0.01
    )
    assert '"names":["v0","v1"]' in ci_page(closed).html


def test_results_of_earlier_releases_work_or_say_what_they_lack():
    for result in [*stored(1)[:2], stored(2)[2]]:
        assert f"Removing {len(result.vertices)} of" in ci_page(result).html
    _, plan, spreaders, _, outbreak = stored(3)
    for result in (plan, spreaders, outbreak):
        with pytest.raises(ValueError, match=r"earlier release.*compute it again"):
            ci_page(result)


def test_each_strategy_of_a_comparison_has_a_page(club):
    asked = {"objective": "pairs", "count": 2, "effort": 0.1}
    curves = ci_compare(club, ["best", "ci"], ["degree"], **asked).curves
    assert "fewest pairs" in ci_page(curves["best"]).html
    assert "Removing 2 of 34" in ci_page(curves["ci"]).html
    assert "in a given order" in ci_page(curves["degree"]).html


def test_any_vertex_has_a_name():
    star = nx.star_graph(["\udce9", (1, 2), 2.5, b"b"])
    assert "<bdi>\\udce9</bdi>" in ci_page(ci_dismantle(star)).html
    named = igraph.Graph.TupleList([("Ann", "Bo"), ("Bo", "Cy")])
    assert "<bdi>Bo</bdi>" in ci_page(ci_dismantle(named)).html


def test_coordinates_may_come_in_any_form(club):
    result, rows = ci_dismantle(club), np.random.default_rng(1).random((34, 2))
    frame = pd.DataFrame({"Y": rows[:, 1], "size": 1, "X": rows[:, 0]}).iloc[::-1]
    by_vertex = {vertex: rows[vertex] for vertex in reversed(range(34))}
    pages = {ci_page(result, coordinates=given).html for given in (rows, frame, by_vertex)}
    assert len(pages) == 1
    assert ci_page(result).html not in pages


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"result": ["b"]}, TypeError, "result must come from ci_dismantle"),
        ({"file": 3}, TypeError, "file must be a path"),
        ({"title": None}, TypeError, "title must be a string"),
        ({"coordinates": [1, 2, 3]}, TypeError, "an x and a y for each vertex"),
        ({"coordinates": {"a": (0, 0), "b": (0, 1)}}, ValueError, "no number for 'c'"),
        ({"coordinates": [(0, 0), (0, np.inf), (1, 1)]}, ValueError, "coordinates of vertex 'b'"),
        ({"coordinates": pd.DataFrame(np.eye(3))}, ValueError, "the columns x and y"),
    ],
)
def test_bad_arguments_leave_the_former_file(tmp_path, arguments, error, words):
    file = tmp_path / "plan.html"
    file.write_text("former")
    with pytest.raises(error, match=words):
        ci_page(**{"result": ci_dismantle(nx.path_graph("abc")), "file": file} | arguments)
    assert file.read_text() == "former"


@pytest.mark.skipif(sys.platform == "win32", reason="needs links, modes and a limit on file size")
def test_a_file_is_replaced_whole_or_not_at_all(club, tmp_path):
    import resource

    file, link, result = tmp_path / "plan.html", tmp_path / "link.html", ci_dismantle(club)
    file.write_text("former")
    file.chmod(0o600)
    link.symlink_to(file)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match=r"link\.html"):
            ci_page(result, link)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert file.read_text() == "former"
    assert ci_page(result, link).html == file.read_text("utf-8")
    assert file.stat().st_mode & 0o777 == 0o600
    assert sorted(os.listdir(tmp_path)) == ["link.html", "plan.html"]


def test_progress_rises_to_the_end(web):
    reports = []
    ci_page(
        ci_spreaders(web, 2, beta=0.2, effort=0.1), progress=lambda _, done: reports.append(done)
    )
    assert reports == sorted(reports)
    assert reports[-1] == 1
