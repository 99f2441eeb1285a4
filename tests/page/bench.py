"""Times the writing of pages, and a step of their slider in Chromium. See docs/benchmarks.md.

Usage: build/venv/bin/python tests/page/bench.py [EDGE_LIST...]
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from chromium import headless_chromium

import collinf

# Reading a pixel makes the browser finish the drawing, and asking for a size, the rest of the page.
TIME_STEPS = """async () => {
  const slider = document.getElementById("slider");
  const pen = document.getElementById("canvas").getContext("2d");
  const times = [];
  for (let i = 0; i <= 40; i++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    slider.value = Math.round(slider.max * i / 40);
    slider.dispatchEvent(new Event("input"));
    pen.getImageData(0, 0, 1, 1);
    document.body.offsetHeight;
    times.push(performance.now() - began);
  }
  return times;
}"""


def networks() -> Iterator[tuple[str, nx.Graph, float]]:
    """Each with a probability somewhat above its epidemic threshold."""
    for file in sys.argv[1:]:
        yield Path(file).name, nx.read_edgelist(file, nodetype=int, data=False), 0.5
    yield "grid-5k", nx.grid_2d_graph(50, 100), 0.52
    yield "scale-free-5k", nx.barabasi_albert_graph(5000, 3, seed=1), 0.1
    yield "dense-5k", nx.gnm_random_graph(5000, 250_000, seed=1), 0.015
    yield "scale-free-25k", nx.barabasi_albert_graph(25_000, 3, seed=1), 0.1


def main() -> None:
    print("network\tresult\tseconds\tMB\tmedian_step_ms\tslowest_step_ms")
    with tempfile.TemporaryDirectory() as scratch, headless_chromium() as browser:
        file = Path(scratch) / "plan.html"
        for name, graph, beta in networks():
            for result in (
                collinf.ci_dismantle(graph),
                collinf.ci_vaccinate(graph, 100, beta=beta, effort=0.05),
                collinf.ci_spreaders(graph, 100, beta=beta, effort=0.05),
            ):
                began = time.perf_counter()
                collinf.ci_page(result, file)
                seconds = time.perf_counter() - began
                with browser.new_page(viewport={"width": 1360, "height": 850}) as tab:
                    tab.goto(file.as_uri())
                    steps = tab.evaluate(TIME_STEPS)
                print(
                    f"{name}\t{type(result).__name__}\t{seconds:.2f}"
                    f"\t{file.stat().st_size / 1e6:.2f}"
                    f"\t{statistics.median(steps):.0f}\t{max(steps):.0f}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
