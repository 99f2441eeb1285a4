"""Cascades a second on one thread, from the 50 vertices of highest out-degree, beside CyNetDiff.

Usage: build/venv/bin/python tests/bench/cascades.py CONTAGION NETWORKS

It needs enron.txt.gz in the first folder, and authors.txt.gz in the second.
"""

import array
import sys
import time
from pathlib import Path

import numpy as np
from cynetdiff.models import IndependentCascadeModel
from scipy import sparse

import collinf

SOURCES = 50
SECONDS = 2


def matrix_of(tails, heads, weights):
    size = max(tails.max(), heads.max()) + 1
    return sparse.csr_array((weights.astype(float), (tails, heads)), shape=(size, size))


def peer_of(matrix, beta):
    """With `beta` on every arc, or else with the weighted cascade."""
    arcs = array.array("I", matrix.indptr[:-1]), array.array("I", matrix.indices)
    if beta:
        return IndependentCascadeModel(*arcs, activation_prob=beta, rng=1)
    shares = array.array("f", matrix.data / matrix.sum(axis=0)[matrix.indices])
    return IndependentCascadeModel(*arcs, activation_probs=shares, rng=1)


def peer_sizes(peer, runs):
    sizes = []
    for _ in range(runs):
        peer.reset_model()
        peer.advance_until_completion()
        sizes.append(peer.get_num_activated_nodes())
    return np.array(sizes)


def rate_and_sizes(draw):
    """Doubles the runs until they take long enough to time."""
    runs = 100
    while True:
        start = time.perf_counter()
        sizes = draw(runs)
        if (seconds := time.perf_counter() - start) >= SECONDS:
            return runs / seconds, sizes
        runs *= 2


def row(name, matrix, beta=None):
    sources = np.argsort(-np.diff(matrix.indptr), kind="stable")[:SOURCES].tolist()
    cascade = {} if beta else {"transmission": "cascade", "exposure": "weight"}
    model = collinf.ci_contagion(matrix, beta, mode="out", **cascade)
    peer = peer_of(matrix, beta)
    peer.set_seeds(sources)
    ours, sizes = rate_and_sizes(
        lambda runs: collinf.ci_simulate(model, sources=sources, runs=runs, threads=1).sizes
    )
    theirs, others = rate_and_sizes(lambda runs: peer_sizes(peer, runs))
    error = np.sqrt(sizes.var() / len(sizes) + others.var() / len(others))
    assert abs(sizes.mean() - others.mean()) < 5 * error
    cells = [name, f"`beta` {beta}" if beta else "cascade"]
    cells += [f"{figure:,.0f}" for figure in (sizes.mean(), ours, theirs)]
    print(f"| {' | '.join(cells)} | {ours / theirs:.1f} |")


def main():
    contagion, networks = map(Path, sys.argv[1:])
    enron = matrix_of(*np.loadtxt(contagion / "enron.txt.gz", dtype=np.int32, skiprows=1).T)
    edges = np.loadtxt(networks / "authors.txt.gz", dtype=np.int32)
    arcs = np.unique(np.vstack([edges, edges[:, ::-1]]), axis=0)
    arcs = arcs[arcs[:, 0] != arcs[:, 1]]
    authors = matrix_of(*arcs.T, np.ones(len(arcs)))
    print("| Network | Model | Mean reach | collinf | CyNetDiff | Times faster |")
    print("| --- | --- | --: | --: | --: | --: |")
    row("enron", enron)
    row("authors", authors, 0.047)
    row("authors", authors)


if __name__ == "__main__":
    main()
