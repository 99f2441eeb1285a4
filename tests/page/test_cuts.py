"""Pages with edges, values and sources."""

import csv

import networkx as nx
import pytest
from reader import run_tool

import collinf

TOWN = "<b>town, old"
LINES = [("plant", "mill"), ("plant", "mill"), (TOWN, "mill"), (TOWN, "farm"), ("isle", "reef")]
LOAD = {"plant": 9, "mill": 30, TOWN: 100.5, "farm": 4, "isle": 50, "reef": 1}


def test_supply_is_lost_only_when_the_last_parallel_line_goes(visit):
    found = collinf.ci_dismantle(LINES, remove="edges", values=LOAD, sources=["plant"], count=2)
    page = visit(found)
    assert page.text("h1") == "Removing 2 of 5 edges cuts off a value of 135 of 144 (93.7%)"
    assert TOWN in page.text("#answer")
    assert page.scores()[:2] == [135, 105]
    assert page.current_row()[:3] == ["2", "plant", "mill"]
    assert page.find("mill")[2:] == [
        "Value: 30",
        "2 edges removed",
        "Cut off",
        "In a piece of 3, worth 135",
    ]
    assert "Never had supply" in page.find("isle")
    page.slide_to(1)
    assert "Has supply" in page.find("mill")


def test_the_map_colours_what_is_cut_off(visit):
    cut = collinf.ci_curve(nx.path_graph(4), [(1, 2)], remove="edges", sources=[0])
    page = visit(cut, {vertex: (vertex, 0) for vertex in range(4)})
    pixels = """(canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const isCutOff = (i) => data[i] === 0xd5 && data[i + 1] === 0x5e;
      const found = [...data.keys()].filter((i) => i % 4 === 0 && isCutOff(i));
      return found.map((i) => ((i / 4) % canvas.width) / canvas.width);
    }"""
    assert 0.6 < min(page.tab.locator("canvas").evaluate(pixels)) < 0.67
    page.slide_to(0)
    assert page.tab.locator("canvas").evaluate(pixels) == []


def test_a_closed_edge_shields_those_behind_it(visit):
    graph = nx.barbell_graph(5, 0)
    page = visit(collinf.ci_vaccinate(graph, 1, beta=1, sources=[0], remove="edges"))
    assert page.text("h1") == "With 1 edge closed, the expected number of cases falls from 10 to 5"
    assert page.scores()[:2] == [5, 5]
    assert page.find(9)[1:] == [
        "4 neighbours",
        "Chance of infection: about 0%",
        "With no edge closed: about 100%",
    ]


@pytest.mark.parametrize(
    "flags",
    [
        "dismantle --remove edges --values load --sources feeds --budget 2",
        "dismantle --values load --objective pairs --count 2",
        "vaccinate --remove edges --beta 1 --mode all --sources feeds --count 1",
    ],
)
def test_the_saved_table_is_the_tools(visit, tmp_path, flags):
    buses = [(name, load, int(name == "plant")) for name, load in LOAD.items()]
    tables = {"lines": [("from", "to"), *LINES], "buses": [("bus", "load", "feeds"), *buses]}
    for name, rows in tables.items():
        with (tmp_path / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    call = [*flags.split(), tmp_path / "lines.csv", "--vertices", tmp_path / "buses.csv"]
    for name in ("plan.html", "plan.csv"):
        run_tool(*call, "--output", tmp_path / name)
    own = list(csv.reader((tmp_path / "plan.csv").read_text("utf-8-sig").splitlines()))
    assert visit(tmp_path / "plan.html").saved_rows() == own
