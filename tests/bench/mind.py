"""The least area down to 10%, beside MIND's: python mind.py CHECKOUT

CHECKOUT is a copy of github.com/HaozheTian/MIND-ND, which holds the graphs and MIND's areas.
"""

import csv
import math
import pickle
import statistics
import sys
from pathlib import Path
from typing import Any

import igraph
from scipy.integrate import simpson

import collinf


class GraphUnpickler(pickle.Unpickler):
    """A pickle may name any function to call, and these need only igraph's class."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) != ("igraph", "Graph"):
            raise pickle.UnpicklingError(f"{module}.{name} is not a graph")
        return igraph.Graph


def area(graph: igraph.Graph) -> float:
    """As MIND measures it: by Simpson's rule, until the largest component is below a tenth."""
    size = graph.vcount()
    cap = math.ceil(size / 10) - 1
    result = collinf.ci_dismantle(graph, method="best", objective="area", max_component=cap, seed=0)
    rest = graph.copy()
    rest.delete_vertices(result.vertices)
    if max(rest.connected_components().sizes()) != result.largest_component[-1]:
        raise RuntimeError("igraph rejects an answer")
    return float(simpson(result.largest_component / size, dx=1))


def main(checkout: Path) -> None:
    gaps = []
    with next(checkout.glob("results/real_data_*.csv")).open(newline="") as table:
        for row in csv.DictReader(table):
            path = checkout / "graphs" / "real" / row["Type"] / f"{row['Graph']}.pkl"
            if not path.exists():
                continue
            with path.open("rb") as file:
                stored = GraphUnpickler(file).load()
            graph = igraph.Graph(stored.vcount(), stored.get_edgelist())
            gaps.append(area(graph) / float(row["AUC"]) - 1)
            print(f"{row['Graph']}: {gaps[-1]:+.2%}", file=sys.stderr)
    won, lost = sum(gap < 0 for gap in gaps), sum(gap > 0 for gap in gaps)
    print("| Peer | Networks | Won | Lost | Median gap |\n| --- | --: | --: | --: | --: |")
    print(f"| MIND | {len(gaps)} | {won} | {lost} | {statistics.median(gaps):+.2%} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
