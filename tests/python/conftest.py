import random

import matplotlib
import networkx as nx
import pytest

matplotlib.use("Agg")


@pytest.fixture
def club():
    return nx.karate_club_graph()


@pytest.fixture
def web():
    """Connected, with nodes 0 to 299 in order, and many ties to break."""
    return nx.connected_watts_strogatz_graph(300, 4, 0.2, seed=1)


@pytest.fixture
def odd(web):
    """The same graph, with nodes that cannot be sorted."""
    kinds = [lambda i: i, lambda i: f"n{i}", lambda i: (i, "x"), lambda i: frozenset([i])]
    rng = random.Random(1)
    return nx.relabel_nodes(web, {i: rng.choice(kinds)(i) for i in web})
