"""The Python package beside the tool, NetworkX and PyCNP.

Usage: build/venv/bin/python tests/bench/speed.py build/collinf [INSTANCES]

With a folder of critical node instances, NAME.txt.gz, it also needs `pip install pycnp`.
"""

import csv
import math
import statistics
import subprocess
import sys
import tempfile
import timeit
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import scipy.sparse

import collinf
from collinf._graphs import as_network

SECONDS_EACH = 10
INSTANCES = ["ER941", "WS1500", "Ham3000a", "powergr", "hepth"]


def compare(job, ours, other, theirs, runs=5):
    """They take turns, so that a slow spell of the machine falls on both."""
    times = [
        [timeit.timeit(work, "gc.enable()", number=1) for work in (ours, theirs)]
        for _ in range(runs)
    ]
    mine, peers = (statistics.median(column) for column in zip(*times, strict=True))
    print(f"| {job} | {mine:.2f} | {other} | {peers:.2f} | {mine / peers:.2g} |", flush=True)


def plain_scores(graph, radius):
    excess = {node: degree - 1 for node, degree in graph.degree}
    return {
        node: excess[node] * sum(map(excess.get, nx.descendants_at_distance(graph, node, radius)))
        for node in graph
    }


def beside_the_tool(tool, edges, size):
    matrix = scipy.sparse.csr_array((np.ones(len(edges)), edges.T), shape=(size, size))
    with tempfile.NamedTemporaryFile() as file:
        np.savetxt(file.name, edges, fmt="%d")

        def run_tool():
            subprocess.run([tool, "influencers", "-q", file.name, "-o", "/dev/null"], check=True)

        for name, graph in [
            ("an array of edges", edges),
            ("a symmetric SciPy matrix", matrix + matrix.T),
            ("python-igraph", igraph.Graph(size, edges)),
        ]:
            job = f"`ci_influencers` from {name}"
            compare(job, lambda graph=graph: collinf.ci_influencers(graph), "the tool", run_tool)


def with_names(tool, edges):
    """Each call on text names, beside the tool on the same edges with integer ids."""
    ids = pd.DataFrame(edges, columns=["node1", "node2"])
    names = "user_" + ids.astype(str)
    with tempfile.TemporaryDirectory() as folder:
        for kind, frame in (("ids", ids), ("names", names)):
            frame.to_csv(f"{folder}/{kind}.csv", index=False)

        def run_tool(command, kind):
            arguments = [*command.split(), "-q", f"{folder}/{kind}.csv", "-o", "/dev/null"]
            subprocess.run([tool, *arguments], check=True)

        for command, call in [
            ("influencers", collinf.ci_influencers),
            ("scores", collinf.ci_scores),
            ("simulate --beta 0 --runs 1", partial(collinf.ci_contagion, beta=0.1)),
        ]:
            name = getattr(call, "__name__", "ci_contagion")
            for host, work in [
                ("the tool", partial(run_tool, command, "names")),
                ("pandas", partial(call, names)),
                ("polars", partial(call, pl.from_pandas(names))),
            ]:
                with_ids = partial(run_tool, command, "ids")
                compare(f"`{name}` with names, {host}", work, "the tool with ids", with_ids)


def beside_networkx(edges):
    graph = nx.Graph(edges.tolist())
    compare(
        "Reading a NetworkX graph",
        lambda: as_network(graph),
        "`to_scipy_sparse_array`",
        lambda: nx.to_scipy_sparse_array(graph),
        runs=1,
    )
    small = nx.gnm_random_graph(100_000, 150_000, seed=1)
    assert collinf.ci_scores(small) == plain_scores(small, 2)
    compare(
        "`ci_scores` from NetworkX, 10^5 vertices",
        lambda: collinf.ci_scores(small),
        "a NetworkX loop",
        lambda: plain_scores(small, 2),
        runs=3,
    )


def pycnp_set(graph, count):
    import pycnp

    model = pycnp.Model()
    for node in range(graph.vcount()):
        model.add_node(node)
    for edge in graph.get_edgelist():
        model.add_edge(*edge)
    return model.solve("CNP", count, pycnp.MaxRuntime(SECONDS_EACH), display=False).best_solution


def collinf_set(graph, count):
    return collinf.ci_influencers(
        graph, method="best", objective="pairs", count=count, time_limit=SECONDS_EACH, threads=1
    )


def beside_pycnp(folder):
    print("\n| Instance | Best known | PyCNP | s | collinf | s |\n| --- |" + " --: |" * 5)
    with (Path(__file__).parent / "tables/best-known.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["network"] in INSTANCES]
    for row in rows:
        edges = np.loadtxt(folder / f"{row['network']}.txt.gz", dtype=int)
        graph = igraph.Graph(int(row["vertices"]), edges)
        cells = [row["network"], row["best_known"]]
        for solve in (pycnp_set, collinf_set):
            start = timeit.default_timer()
            removed = list(solve(graph, int(row["count"])))
            seconds = timeit.default_timer() - start
            assert len(removed) <= int(row["count"])
            rest = graph.copy()
            rest.delete_vertices(removed)
            pairs = sum(math.comb(size, 2) for size in rest.connected_components().sizes())
            cells += [str(pairs), f"{seconds:.0f}"]
        print(f"| {' | '.join(cells)} |", flush=True)


def main():
    size = 1_000_000
    edges = np.random.default_rng(1).integers(size, size=(3 * size // 2, 2))
    print("| Job | Python, s | Beside | s | Ratio |\n| --- | --: | --- | --: | --: |")
    beside_the_tool(sys.argv[1], edges, size)
    with_names(sys.argv[1], edges)
    beside_networkx(edges)
    if len(sys.argv) > 2:
        beside_pycnp(Path(sys.argv[2]))


if __name__ == "__main__":
    main()
