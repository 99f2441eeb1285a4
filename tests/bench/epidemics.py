"""Epidemics in time: outbreaks a second on one thread, beside igraph's sir and Holme's tsir.

Usage: build/venv/bin/python tests/bench/epidemics.py TIMED TSIR

TIMED has the raw contact lists hospital.txt.gz, primary-school.txt.gz and workplace.txt.gz. TSIR is
a built checkout of github.com/pholme/tsir. R needs the packages igraph and collinf.
"""

import contextlib
import importlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

import collinf

SIR = """
set.seed(1)
g <- igraph::sample_gnm({size}, 3 * {size})
runs <- 2e6 / {size}
theirs <- system.time(found <- igraph::sir(g, 0.5, 1, no.sim = runs))[["elapsed"]]
ours <- system.time(
  own <- collinf::ci_simulate(g, rate = 0.5, recovery = 1, runs = 10 * runs, threads = 1)
)[["elapsed"]]
sizes <- vapply(found, function(run) max(run$NR), 0)
stopifnot(abs(mean(sizes) - own$expected_size) < 5 * sd(sizes) / sqrt(runs))
cat(own$expected_size, 10 * runs / ours, runs / theirs)
"""
TSIR_RUNS = 1_000_000  # Fixed in its source.


def row(name, peer, cases, ours, theirs):
    print(f"| {name} | {cases:,.1f} | {ours:,.0f} | {peer} | {theirs:,.0f} | {ours / theirs:.1f} |")


def beside_sir(size):
    command = ["Rscript", "-e", SIR.format(size=size)]
    figures = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    row(f"Random, {size:,}", "`sir`", *map(float, figures))


def beside_tsir(file, folder, beta, recoveries):
    """`recoveries` is the rate of recovery times the record's length, as tsir takes it."""
    log = pd.read_csv(file, sep=r"\s+")
    log["time"] -= log["time"].min()
    peer = importlib.import_module("read_run")
    with tempfile.NamedTemporaryFile("w") as listed:
        ends = [column for column in log if column != "time"]
        log[[*ends, "time"]].to_csv(listed.name, sep=" ", header=False, index=False)
        network = peer.read_network(listed.name)
    with contextlib.chdir(folder):
        start = time.perf_counter()
        cases, error = peer.run(network, beta, recoveries)
        theirs = TSIR_RUNS / (time.perf_counter() - start)
    start = time.perf_counter()
    illness = {"recovery": recoveries / log["time"].max(), "period": "none", "mode": "all"}
    found = collinf.ci_simulate(log, beta=beta, time="time", **illness, runs=TSIR_RUNS, threads=1)
    ours = TSIR_RUNS / (time.perf_counter() - start)
    assert abs(found.expected_size - cases) < 5 * (error + found.standard_error)
    row(f"{file.name.split('.')[0]}, `beta` {beta}", "tsir", cases, ours, theirs)


def main():
    timed, folder = map(Path, sys.argv[1:])
    sys.path.append(str(folder))
    print("| Network | Mean cases | collinf | Peer | Its figure | Times faster |")
    print("| --- | --: | --: | --- | --: | --: |")
    for size in (1000, 10_000, 100_000):
        beside_sir(size)
    for name, beta in (("hospital", 0.01), ("primary-school", 0.005), ("workplace", 0.01)):
        beside_tsir(timed / f"{name}.txt.gz", folder, beta, 2)


if __name__ == "__main__":
    main()
