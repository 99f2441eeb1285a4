"""Every public call through C++, the tool, R and Python, on five kinds of graph at two sizes.

Usage: build/venv/bin/python tests/bench/calls.py [--vertices N] [--graphs ...] [--calls ...]

Each host gets the same edges as it usually would: a file, an igraph object or an array. It prints
seconds and peak memory on the large graph, their growth from one of a tenth of the size, and the
time over that of C++. The tool's figures are of the whole process, which reads and writes too.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

BUILD = Path(__file__).parents[2] / "build"
MODEL = "--mode all --beta {beta}"
#: The tool's command for each call, if it has one.
CALLS = {
    "influencers": "influencers",
    "dismantle": "dismantle",
    "propagation": "influencers --method ci_p",
    "immunization": "influencers --method ci_bp",
    "scores": "scores",
    "eigenvalue": "scores --method ci_p",
    "curve": "curve --order {order}",
    "lambda": "curve --order {order} --lambda-every 1",
    "compare": None,
    "contagion": None,
    "simulate": f"simulate {MODEL}",
    "outbreak": f"outbreak {MODEL}",
    "vaccinate": f"vaccinate --count 10 {MODEL}",
    "spreaders": f"spreaders --count 10 {MODEL}",
    "page": "influencers --output-format html",
}
#: The order of `curve` and `lambda` is the first vertices: one in so many.
ORDER_PART = 10


def grid(size, _):
    side = round(size**0.5)
    ids = np.arange(side * side).reshape(side, side)
    return np.concatenate([np.stack([a[:-1].ravel(), a[1:].ravel()], axis=1) for a in (ids, ids.T)])


def hubs(size, random):
    """Chung and Lu's model, with degrees from a power law of exponent 2.5."""
    return random.permutation(size)[(size * random.random((3 * size, 2)) ** 3).astype(int)]


def pieces(size, random):
    return 20 * random.integers(size // 20, size=(2 * size, 1)) + random.integers(
        20, size=(2 * size, 2)
    )


GRAPHS = {
    "sparse": lambda size, random: random.integers(size, size=(3 * size // 2, 2)),
    "dense": lambda size, random: random.integers(size // 10, size=(5 * size // 2, 2)),
    "hubs": hubs,
    "grid": grid,
    "pieces": pieces,
}


def kilobytes(field):
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def in_python(file, beta, *names):
    """Prints a line for each call, as `bench calls` and calls.R do."""
    import collinf

    warnings.simplefilter("ignore")  # Of a radius that overshoots the small pieces.
    edges = np.loadtxt(file, dtype=np.int64)
    order = np.arange((edges.max() + 1) // ORDER_PART)
    model = {"beta": float(beta), "mode": "all"}
    arguments = {"curve": {"order": order}, "lambda": {"order": order}}
    arguments |= dict.fromkeys(["contagion", "simulate", "outbreak"], model)
    arguments |= dict.fromkeys(["vaccinate", "spreaders"], model | {"count": 10})
    for name in names:
        Path("/proc/self/clear_refs").write_text("5")
        memory, start = kilobytes("VmRSS"), time.perf_counter()
        if name == "page":
            collinf.ci_page(collinf.ci_dismantle(edges, method="ci", reinsertion="prune"))
        else:
            getattr(collinf, f"ci_{name}")(edges, **arguments.get(name, {}))
        print(name, time.perf_counter() - start, kilobytes("VmHWM") - memory)


def in_the_tool(file, beta, names):
    order = file.with_suffix(".order")
    np.savetxt(order, np.arange((np.loadtxt(file, dtype=int).max() + 1) // ORDER_PART), "%d")
    for name in filter(CALLS.get, names):
        command = [BUILD / "collinf", *CALLS[name].format(beta=beta, order=order).split(), file]
        # Python's own memory would count towards the peak of a process that it forks.
        timed = ["/usr/bin/time", "-f", "%M", *command, "--quiet"]
        start = time.perf_counter()
        run = subprocess.run(timed, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        yield name, time.perf_counter() - start, run.stderr.split()[-1]


def measure(edges, names, folder):
    """Seconds and megabytes, by host and call."""
    edges = np.unique(edges, return_inverse=True)[1].reshape(edges.shape)
    degrees = np.bincount(edges.ravel())
    # One and a half times the epidemic threshold, where both large and small outbreaks happen.
    beta = str(min(0.9, 1.5 * degrees.sum() / (degrees * (degrees - 1)).sum()))
    file = folder / "edges.txt"
    np.savetxt(file, edges, "%d")
    environment = os.environ | {"R_LIBS": str(BUILD / "r-library")}
    programs = {
        "C++": [BUILD / "bench", "calls"],
        "R": ["Rscript", Path(__file__).with_suffix(".R")],
        "Python": [sys.executable, __file__, "--in-python"],
    }
    rows = {"tool": list(in_the_tool(file, beta, names))}
    for host, program in programs.items():
        command = [*program, file, beta, ",".join(names)]
        output = subprocess.check_output(command, env=environment, text=True)
        rows[host] = map(str.split, output.splitlines())
    return {
        host: {name: (float(seconds), int(memory) / 1000) for name, seconds, memory in own}
        for host, own in rows.items()
    }


def cell(host, name, small, large):
    if name not in large[host]:
        return ""
    (seconds, memory), (few_seconds, little_memory) = large[host][name], small[host][name]
    ratio = "" if host == "C++" else f"**{seconds / large['C++'][name][0]:.1f}** "
    return (
        f"{ratio}{seconds:.2g} s x{seconds / few_seconds:.2g}, "
        f"{max(memory, 0):.0f} MB x{max(memory, 1) / max(little_memory, 1):.2g}"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, default=100_000)
    parser.add_argument("--graphs", nargs="+", choices=GRAPHS, default=list(GRAPHS))
    parser.add_argument("--calls", nargs="+", choices=CALLS, default=list(CALLS))
    parser.add_argument("--in-python", nargs=3, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.in_python:
        return in_python(*given.in_python[:2], *given.in_python[2].split(","))
    hosts = ["C++", "tool", "R", "Python"]
    print(f"| Graph | Call | {' | '.join(hosts)} |\n|{' --- |' * 6}")
    for kind in given.graphs:
        with tempfile.TemporaryDirectory() as folder:
            small, large = (
                measure(GRAPHS[kind](size, np.random.default_rng(1)), given.calls, Path(folder))
                for size in (given.vertices // 10, given.vertices)
            )
        for name in given.calls:
            cells = [cell(host, name, small, large) for host in hosts]
            print(f"| {kind} | {name} | {' | '.join(cells)} |", flush=True)
    return None


if __name__ == "__main__":
    main()
