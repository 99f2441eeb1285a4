"""Every host writes the same page, and it works within a notebook and a knitted document."""

import subprocess

import networkx as nx
import pytest
from reader import Reader, run_tool

import collinf

KNITTED = """---
title: Report
output:
  html_document:
    mathjax: null
---

Before.

```{r, echo = FALSE}
graph <- igraph::make_graph(c("a *b* $c$", "&amp;\\"", "&amp;\\"", "z"))
collinf::ci_page(collinf::ci_dismantle(graph))
```

After.
"""


def run_r(code, folder):
    subprocess.run(["Rscript", "-e", code], check=True, cwd=folder)


@pytest.mark.parametrize(
    ("flags", "in_r", "in_python"),
    [
        (
            "dismantle --costs degree",
            "ci_dismantle(edges, costs = 'degree', seed = 0)",
            lambda edges: collinf.ci_dismantle(edges, costs="degree"),
        ),
        (
            "vaccinate --beta 0.4 --count 4 --effort 0.1 --seed 3",
            "ci_vaccinate(edges, 4, beta = 0.4, effort = 0.1, seed = 3)",
            lambda edges: collinf.ci_vaccinate(edges, 4, beta=0.4, effort=0.1, seed=3),
        ),
        (
            "dismantle --remove edges --values degree --count 2",
            "ci_dismantle(edges, remove = 'edges', values = 'degree', count = 2, seed = 0)",
            lambda edges: collinf.ci_dismantle(edges, remove="edges", values="degree", count=2),
        ),
        (
            "spreaders --beta 0.4 --mode in --count 4 --effort 0.1 --seed 3",
            "ci_spreaders(edges, 4, beta = 0.4, mode = 'in', effort = 0.1, seed = 3)",
            lambda edges: collinf.ci_spreaders(edges, 4, beta=0.4, mode="in", effort=0.1, seed=3),
        ),
    ],
)
def test_the_tool_r_and_python_write_the_same_bytes(tmp_path, flags, in_r, in_python):
    edges = list(nx.gnm_random_graph(300, 400, seed=1).edges)
    (tmp_path / "net").write_text("".join(f"{a} {b}\n" for a, b in edges))
    run_tool(*flags.split(), tmp_path / "net", "--output", tmp_path / "tool.html")
    collinf.ci_page(in_python(edges), tmp_path / "python.html", title="net")
    read = "library(collinf); edges <- setNames(read.table('net'), c('from', 'to'))"
    run_r(f"{read}; ci_page({in_r}, 'r.html', title = 'net')", tmp_path)
    pages = [(tmp_path / f"{host}.html").read_bytes() for host in ("tool", "python", "r")]
    assert pages[0] == pages[1] == pages[2]


def test_two_pages_in_one_notebook_keep_apart(visit, tmp_path):
    cells = [collinf.ci_page(collinf.ci_dismantle(nx.karate_club_graph()))._repr_html_()] * 2
    (tmp_path / "notebook.html").write_text("<meta charset=utf-8>" + "".join(cells), "utf-8")
    tab = visit(tmp_path / "notebook.html").tab
    first, second = (Reader(tab.locator("iframe").nth(i).content_frame) for i in range(2))
    first.slide_to(0)
    assert (first.scores()[0], second.scores()[0]) == (34, 5)
    with tab.expect_download():
        first.tab.get_by_role("button", name="Save as CSV").click()


def test_a_knitted_document_holds_the_page(visit, tmp_path):
    (tmp_path / "report.Rmd").write_text(KNITTED)
    run_r("rmarkdown::render('report.Rmd', quiet = TRUE)", tmp_path)
    report = visit(tmp_path / "report.html")
    page = Reader(report.tab.frame_locator("iframe"))
    assert page.find("a *")[0] == "a *b* $c$"
    assert page.current_row()[1] == '&amp;"'
    assert report.text("body").split() == ["Report", "Before.", "After."]
