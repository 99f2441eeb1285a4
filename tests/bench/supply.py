"""Loss of supply beside HiGHS on the integer program, in CPU seconds on one thread.

Usage: build/venv/bin/python tests/bench/supply.py SUPPLY
"""

import statistics
import sys
import time
from pathlib import Path

import highspy
import networkx as nx
import pandas as pd

import collinf

# HiGHS would take hours over the hardest rows. Stopping it understates our lead in time.
PEER_SECONDS = 60


def by_highs(edges, vertices, remove, count):
    """The most value cut off, and whether that is proved. `lost` marks the side with no source."""
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 1)
    model.setOptionValue("time_limit", PEER_SECONDS)
    lost = model.addBinaries(len(vertices))
    cut = model.addVariables(len(edges if remove == "edges" else vertices), ub=1)
    for edge, (u, v) in enumerate(edges.itertuples(index=False)):
        for inner, outer in ((u, v), (v, u)):
            barrier = cut[edge if remove == "edges" else inner]
            model.addConstr(lost[inner] - lost[outer] <= barrier)
    for source in vertices.index[vertices["source"] > 0]:
        model.addConstr(lost[source] <= 0)
    model.addConstr(cut.sum() <= count)
    start = time.process_time()
    model.maximize((lost * vertices["value"].to_numpy(float)).sum())
    is_proved = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue(), is_proved, time.process_time() - start


def by_collinf(edges, vertices, remove, count):
    graph = nx.empty_graph(vertices.index, nx.MultiGraph)
    graph.add_edges_from(edges.itertuples(index=False))
    sources, values = vertices.index[vertices["source"] > 0].tolist(), vertices["value"].to_dict()
    start = time.process_time()
    found = collinf.ci_dismantle(
        graph, remove=remove, count=count, values=values, sources=sources, threads=1
    )
    seconds = time.process_time() - start
    if remove == "edges":
        graph.remove_edges_from(found.to_frame()[["from", "to"]].itertuples(index=False))
    else:
        graph.remove_nodes_from(found.vertices)
    fed = set().union(*(p for p in nx.connected_components(graph) if not p.isdisjoint(sources)))
    assert abs(sum(values[v] for v in values.keys() - fed) - found.lost[-1]) < 1e-3
    return found.lost[-1], found.proved_best, seconds


def main():
    folder = Path(sys.argv[1])
    print("| Network | Removed | HiGHS | s | collinf | s |")
    print("| --- | --- | --: | --: | --: | --: |")
    ratios = []
    for row in pd.read_table(Path(__file__).parent / "tables/supply.tsv").to_dict("records"):
        edges = pd.read_csv(folder / f"{row['network']}.edges.csv.gz").iloc[:, :2]
        vertices = pd.read_csv(folder / f"{row['network']}.vertices.csv.gz", index_col=0)
        edges, vertices = edges.apply(vertices.index.get_indexer), vertices.reset_index(drop=True)
        theirs, ours = (
            solve(edges, vertices, row["remove"], row["count"]) for solve in (by_highs, by_collinf)
        )
        cells = [f"{lost:.0f}{'*' * proved} | {s:.2f}" for lost, proved, s in (theirs, ours)]
        print(f"| {row['network']} | {row['count']} {row['remove']} | {' | '.join(cells)} |")
        if theirs[2] > 1:
            ratios.append(theirs[2] / ours[2])
    print(f"\nWhere HiGHS takes over a second: {statistics.geometric_mean(ratios):.0f}x faster")


if __name__ == "__main__":
    main()
