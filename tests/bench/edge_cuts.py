"""Edges removed to reach a cap, beside KaHIP, in CPU seconds on one thread.

Usage: build/venv/bin/python tests/bench/edge_cuts.py NETWORKS
"""

import math
import statistics
import sys
import time
from pathlib import Path

import kahip
import networkx as nx
import pandas as pd

import collinf

STRONG, STRONG_SOCIAL = 2, 5
# Parts beyond those needed leave KaHIP room to choose where it cuts.
SPARE_PARTS = (1.03, 1.15, 1.5)


def edges_left_cut(graph, part, cap):
    """Joins pieces again where they fit together in the cap, those with the most edges first."""
    pieces = nx.utils.UnionFind(graph)
    for u, v in graph.edges:
        if part[u] == part[v]:
            pieces.union(u, v)
    between = nx.MultiGraph((pieces[u], pieces[v]) for u, v in graph.edges)
    for u, v in sorted(nx.Graph(between).edges, key=lambda ends: -between.number_of_edges(*ends)):
        if pieces.weights[pieces[u]] + pieces.weights[pieces[v]] <= cap:
            pieces.union(u, v)
    if max(map(len, pieces.to_sets())) > cap:
        return math.inf
    return sum(pieces[u] != pieces[v] for u, v in graph.edges)


def by_kahip(graph, cap, mode, spare):
    matrix = nx.to_scipy_sparse_array(graph, range(len(graph)), dtype=int)
    parts = math.ceil(spare * len(graph) / cap)
    imbalance = (cap + 0.5) / math.ceil(len(graph) / parts) - 1
    lists = [1] * len(graph), matrix.indptr.tolist(), matrix.data.tolist(), matrix.indices.tolist()
    start = time.process_time()
    _, part = kahip.kaffpa(*lists, parts, imbalance, True, 0, mode)
    seconds = time.process_time() - start
    return edges_left_cut(graph, part, cap), seconds


def by_collinf(graph, cap):
    start = time.process_time()
    found = collinf.ci_dismantle(graph, remove="edges", max_component=cap, threads=1)
    seconds = time.process_time() - start
    left = graph.copy()
    left.remove_edges_from(found.to_frame()[["from", "to"]].itertuples(index=False))
    assert max(map(len, nx.connected_components(left))) <= cap
    return len(graph.edges) - len(left.edges), seconds


def main():
    print("| Network | Cap | KaHIP | s | collinf | s |\n| --- | --: | --: | --: | --: | --: |")
    ratios = []
    for row in pd.read_table(Path(__file__).parent / "tables/edge-cuts.tsv").itertuples():
        graph = nx.read_edgelist(Path(sys.argv[1]) / f"{row.network}.txt.gz", nodetype=int)
        graph = nx.convert_node_labels_to_integers(graph, ordering="sorted")
        mode = STRONG_SOCIAL if row.kind == "social" else STRONG
        theirs = min(by_kahip(graph, row.cap, mode, spare) for spare in SPARE_PARTS)
        ours = by_collinf(graph, row.cap)
        cells = [f"{edges} | {seconds:.2f}" for edges, seconds in (theirs, ours)]
        print(f"| {row.network} | {row.cap} | {' | '.join(cells)} |")
        ratios.append((ours[0] / theirs[0], ours[1] / theirs[1]))
    size, seconds = map(statistics.geometric_mean, zip(*ratios, strict=True))
    print(f"\nOver KaHIP's, geometric mean: {size:.3f}x the edges in {seconds:.2f}x the time")


if __name__ == "__main__":
    main()
