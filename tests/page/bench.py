"""Times the tool's pages, and a step of their slider in Chromium. See docs/page.md.

Usage: build/venv/bin/python tests/page/bench.py [EDGE_LIST...]
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from chromium import headless_chromium
from reader import run_tool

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


def generated(folder: Path) -> list[tuple[Path, str]]:
    """Each network's file, and a probability just above its epidemic threshold."""
    networks = {
        "grid-5k": (nx.grid_2d_graph(50, 100), "0.52"),
        "scale-free-5k": (nx.barabasi_albert_graph(5000, 3, seed=1), "0.1"),
        "dense-5k": (nx.gnm_random_graph(5000, 250_000, seed=1), "0.015"),
        "scale-free-25k": (nx.barabasi_albert_graph(25_000, 3, seed=1), "0.1"),
    }
    for name, (graph, _) in networks.items():
        nx.write_edgelist(nx.convert_node_labels_to_integers(graph), folder / name, data=False)
    return [(folder / name, beta) for name, (_, beta) in networks.items()]


def seconds_of(*arguments: object) -> float:
    began = time.perf_counter()
    run_tool(*arguments)
    return time.perf_counter() - began


def main() -> None:
    print("network\tcommand\ttable_s\tpage_s\tMB\tmedian_step_ms\tslowest_step_ms")
    with tempfile.TemporaryDirectory() as scratch, headless_chromium() as browser:
        page = Path(scratch) / "plan.html"
        for file, beta in [(Path(name), "0.5") for name in sys.argv[1:]] + generated(Path(scratch)):
            choice = ["--beta", beta, "--count", "100"]
            for command, flags in {
                "influencers": [],
                "vaccinate": choice,
                "spreaders": choice,
            }.items():
                alone = seconds_of(command, file, *flags, "--output", page.with_suffix(".tsv"))
                with_page = seconds_of(command, file, *flags, "--output", page)
                tab = browser.new_page(viewport={"width": 1360, "height": 850})
                tab.goto(page.as_uri())
                steps = tab.evaluate(TIME_STEPS)
                tab.close()
                print(
                    f"{file.name}\t{command}\t{alone:.2f}\t{with_page:.2f}"
                    f"\t{page.stat().st_size / 1e6:.2f}"
                    f"\t{statistics.median(steps):.0f}\t{max(steps):.0f}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
