"""What a page says equals the result, and what NetworkX and closed forms give."""

import csv
import io
import itertools
import pickle
import re
from pathlib import Path

import networkx as nx
import pytest
from reader import as_shown, number, run_tool

import collinf

CLUB = nx.karate_club_graph()


def pieces_without(graph, removed):
    return list(nx.connected_components(nx.restricted_view(graph, removed, [])))


def largest_without(graph, removed):
    return max(map(len, pieces_without(graph, removed)), default=0)


def percentages(line):
    return [float(digits) / 100 for digits in re.findall(r"([\d.]+)%", line)]


@pytest.mark.parametrize("graph", [CLUB, nx.gnm_random_graph(1500, 1900, seed=1)])
def test_a_dismantling_at_several_steps(visit, graph):
    result = collinf.ci_dismantle(graph)
    order, last = result.vertices, len(result.vertices)
    hubs = sorted(graph, key=graph.degree, reverse=True)
    page = visit(result)
    assert page.step() == last
    assert page.text("h1") == (
        f"Removing {last} of {len(graph):,} vertices leaves no piece larger than "
        f"{result.largest_component[-1]}"
    )
    rivals = re.search(r"would leave (\S+); by chance, (\S+)\.", page.text("#answer")).groups()
    assert [number(text) for text in rivals] == page.scores()[1:]
    for step in (0, 1, last // 2, last - 1, last):
        page.slide_to(step)
        plan, degree, _ = page.scores()
        assert plan == result.largest_component[step] == largest_without(graph, order[:step])
        assert degree == largest_without(graph, hubs[:step])
        if step > 0:
            vertex = order[step - 1]
            assert page.current_row() == [
                str(step),
                str(vertex),
                str(graph.degree[vertex]),
                f"{plan:,.0f}",
            ]
            assert page.find(vertex)[2:] == [f"Removed at step {step}"]
        pieces = sorted(pieces_without(graph, order[:step]), key=len)
        for piece in pieces[:1] + pieces[-3:]:
            size = f"In a piece of {len(piece):,}" if len(piece) > 1 else "Alone"
            assert page.find(max(piece))[-1] == size


def test_chance_is_the_mean_of_random_orders(visit):
    page = visit(collinf.ci_dismantle(CLUB))
    page.slide_to(2)
    sizes = [largest_without(CLUB, pair) for pair in itertools.combinations(CLUB, 2)]
    # Three standard errors of the mean of 30 draws.
    assert page.scores()[2] == pytest.approx(sum(sizes) / len(sizes), abs=0.8)


def test_the_curve_passes_through_the_figures_and_follows_the_slider(visit):
    result = collinf.ci_dismantle(CLUB)
    page = visit(result)
    line = page.tab.locator("#curve .line.series-0")
    points = [tuple(map(float, pair.split())) for pair in line.get_attribute("d")[1:].split("L")]
    floor = float(page.tab.locator("#curve .cursor").get_attribute("y2"))
    heights = [34 * (floor - y) / (floor - points[0][1]) for _, y in points]
    assert heights == pytest.approx(result.largest_component.tolist(), abs=0.05)
    box = page.tab.locator("#curve").bounding_box()
    page.tab.mouse.click(box["x"] + points[2][0], box["y"] + 50)
    assert page.step() == 2
    dot = page.tab.locator("#curve .dot.series-0")
    assert [float(dot.get_attribute(name)) for name in ("cx", "cy")] == pytest.approx(
        points[2], abs=0.1
    )


def test_costs_kept_vertices_and_pairs(visit):
    result = collinf.ci_dismantle(
        CLUB, method="best", objective="pairs", costs="degree", keep=[33], budget=40, effort=0.1
    )
    page = visit(result)
    assert "at a cost of at most 40" in page.text("#answer")
    assert "33 may not be chosen" in page.text("#answer")
    # Within 40, highest degree takes 0 for 16, 32 for 12 and 2 for 10.
    for step in range(1, len(result.vertices) + 1):
        page.slide_to(step)
        assert list(map(number, page.current_row()[-2:])) == [result.cost[step], result.pairs[step]]
        bought = [
            hub for hub, total in {0: 16, 32: 28, 2: 38}.items() if total <= result.cost[step]
        ]
        if result.cost[step] < 38:
            pairs = sum(len(piece) * (len(piece) - 1) / 2 for piece in pieces_without(CLUB, bought))
            assert page.scores()[:2] == [result.pairs[step], pairs]


def test_a_vaccination_at_every_step(visit):
    # On a tree, the chance of infection is beta to the power of the distance, unless a dose is on
    # the way.
    tree = nx.balanced_tree(3, 3)
    plan = collinf.ci_vaccinate(tree, 2, sources=[0], beta=0.7, keep=[1])
    page = visit(plan)
    assert page.find(0)[-1] == "A first case"
    for step in range(3):
        page.slide_to(step)
        assert page.scores()[0] == as_shown(plan.cases[step])
        for vertex in (1, 4, 9, 30, 39):
            path = nx.shortest_path(tree, 0, vertex)
            now = 0 if set(path) & set(plan.vertices[:step]) else 0.7 ** (len(path) - 1)
            shown = percentages(" ".join(page.find(vertex)))
            assert shown == pytest.approx(
                [now, 0.7 ** (len(path) - 1)][: 1 + (step > 0)], abs=0.015
            )
    assert number(page.current_row()[-1]) == as_shown(plan.cases[-1])


def test_spreaders_at_every_step(visit):
    stars = nx.disjoint_union(nx.star_graph(9), nx.star_graph(4))
    found = collinf.ci_spreaders(stars, 2, beta=0.4)
    page = visit(found)
    assert percentages(page.text("#legend")) == pytest.approx([0, 0.4], abs=0.015)
    for step in range(3):
        page.slide_to(step)
        assert page.scores()[0] == as_shown(found.reach[step])
        assert page.scores()[1] == pytest.approx([0, 4.6, 7.2][step], rel=0.04)
        shown = [percentages(page.find(leaf)[-1])[0] for leaf in (1, 11)]
        assert shown == pytest.approx([0.4 * (step > 0), 0.4 * (step > 1)], abs=0.015)


def test_between_measured_steps_a_chance_is_a_range_that_holds_it(visit):
    pairs = nx.DiGraph((2 * i, 2 * i + 1) for i in range(1000))
    found = collinf.ci_spreaders(pairs, 1000, beta=1, effort=0.1)
    page = visit(found)
    ranges = []
    for step in range(500, 506):
        page.slide_to(step)
        ranges.append(percentages(page.find(found.vertices[502] + 1)[-1]))
        assert min(ranges[-1]) <= (step >= 503) <= max(ranges[-1])
    assert [0, 1] in ranges


@pytest.mark.parametrize(
    "question",
    [
        "influencers",
        "influencers --method best --objective pairs --costs degree --budget 30 --effort 0.1",
        "vaccinate --beta 0.3 --count 12 --costs degree --effort 0.1",
        "spreaders --transmission cascade --count 3",
    ],
)
def test_the_tools_page_saves_the_tools_table(visit, tmp_path, question):
    nx.write_edgelist(CLUB, tmp_path / "club", data=False)
    arguments = [*question.split(), tmp_path / "club"]
    run_tool(*arguments, "--output", tmp_path / "plan.html")
    table = run_tool(*arguments, "--output-format", "csv")
    assert visit(tmp_path / "plan.html").saved_rows() == list(csv.reader(io.StringIO(table)))


@pytest.mark.parametrize(
    ("result", "headline"),
    [
        (lambda: collinf.ci_dismantle(nx.empty_graph(0)), "The network has no vertices"),
        (lambda: collinf.ci_dismantle(nx.empty_graph(1)), "No vertex is removed"),
        (lambda: collinf.ci_dismantle(nx.empty_graph(9), count=9), "Removing 9 of 9 vertices"),
        (lambda: collinf.ci_dismantle(CLUB, count=0), "no piece larger than 34"),
        (lambda: collinf.ci_curve(CLUB, [5, 6], costs=[0] * 34), "Removing 2 of 34"),
        (lambda: collinf.ci_vaccinate(nx.empty_graph(0), 1, beta=0.5), "With 0 doses"),
        (lambda: collinf.ci_vaccinate(CLUB, 1, beta=0.5, sources=[]), "stays at 0"),
        (lambda: collinf.ci_vaccinate(nx.empty_graph(5), 0, beta=0.5), "stays at 1"),
        (lambda: collinf.ci_spreaders(nx.empty_graph(5), 2, beta=0.5), "reaches 2 of 5"),
        (lambda: collinf.ci_spreaders(CLUB, 0, beta=0.5), "From 0 sources"),
    ],
)
def test_no_edges_or_no_plan_make_a_sensible_page(visit, result, headline):
    made = result()
    page = visit(made)
    assert headline in page.text("h1")
    assert not re.search("nan|undefined|null|infinity", page.text("body"), re.IGNORECASE)
    assert page.tab.get_by_role("slider").is_visible() == bool(made.vertices)


def test_a_network_too_large_to_draw_has_the_rest(visit):
    graph = nx.relabel_nodes(nx.path_graph(25_001), lambda vertex: f"v{vertex}")
    result = collinf.ci_dismantle(graph, keep=["v7"])
    page = visit(result)
    assert "a page draws at most 25,000" in page.text("#caption")
    assert not page.tab.locator("canvas").is_visible()
    page.find(result.vertices[20])
    assert page.current_row()[:2] == ["21", result.vertices[20]]
    assert page.scores()[0] == result.largest_component[21]
    graph.remove_node("v0")
    assert visit(collinf.ci_dismantle(graph)).tab.locator("canvas").is_visible()


def test_a_dense_network_is_light_and_says_what_it_leaves_out(visit, tmp_path):
    graph = nx.gnm_random_graph(5000, 60_000, seed=1)
    collinf.ci_page(
        collinf.ci_spreaders(graph, 300, beta=0.02, effort=0.1), tmp_path / "dense.html"
    )
    assert (tmp_path / "dense.html").stat().st_size < 2e6
    page = visit(tmp_path / "dense.html")
    assert "of the 60,000 edges" in page.text("#caption")
    assert page.find(7)[1] == f"{graph.degree[7]} neighbours"


def test_a_result_of_an_earlier_release(visit):
    stored = Path(__file__).parents[1] / "python/stored/results-1.pickle"
    page = visit(pickle.loads(stored.read_bytes())[0])
    assert page.scores()[0] == 5


def test_a_plan_in_time_has_its_course_beside_that_with_no_dose(visit):
    model = collinf.ci_contagion(CLUB, rate=0.5, recovery=1)
    plan = collinf.ci_vaccinate(model, 3, sources=16, effort=0.1)
    page = visit(plan)
    shown = [number(text) for text in re.findall(r"peak ([\d.]+)", page.text("#peaks"))]
    peaks = [collinf.ci_simulate(model, doses, sources=16).course.peak for doses in (plan, None)]
    assert shown == pytest.approx(peaks, rel=0.1)
    assert peaks[1] > 2 * peaks[0]


def test_a_dose_that_may_fail_leaves_a_risk_and_each_row_tells_its_gain(visit):
    plan = collinf.ci_vaccinate(nx.path_graph(3), 1, sources=[0], beta=0.8, efficacy=0.75)
    page = visit(plan)
    assert percentages(" ".join(page.find(1))) == pytest.approx([0.2, 0.8], abs=0.015)
    assert page.tab.locator("th").all_inner_texts() == ["Step", "Vertex", "Saves", "Cases"]
    assert number(page.current_row()[2]) == pytest.approx(0.75 * (0.8 + 0.64), abs=0.04)
    # Highest degree chooses the same, so any difference is noise.
    assert "which the simulation cannot tell from the plan" in page.text("#answer")
    shown = number(page.tab.locator("#scores small").first.inner_text().split()[1])
    assert shown == pytest.approx(plan.error_after, rel=0.5)


def test_an_empty_plan_says_why_and_a_budget_is_exact(visit):
    path = nx.path_graph(4)
    dear = dict.fromkeys(path, 200)
    for result, reason in [
        (collinf.ci_vaccinate(path, budget=140.4, costs=dear, beta=0.5), "costs more than 140.4"),
        (collinf.ci_spreaders(path, 0, beta=0.5), "because the count is 0"),
        (collinf.ci_dismantle(path, count=1, keep=list(path)), "because none may be chosen"),
        (collinf.ci_dismantle(path, max_component=4), "small enough as they are"),
        (collinf.ci_dismantle(path, budget=1140.4, costs=dear), "at a cost of at most 1,140.4,"),
    ]:
        assert reason in visit(result).text("#answer")


def test_long_lists_of_figures_come_through_whole(visit):
    graph = nx.gnm_random_graph(26_000, 40_000, seed=1)
    result = collinf.ci_dismantle(graph, method="ci")
    rows = visit(result).saved_rows()[1:]
    assert [[int(cell) for cell in row[1:]] for row in rows] == [
        list(row)
        for row in zip(
            result.vertices, result.degree, result.largest_component[1:], result.score, strict=True
        )
    ]
