"""Which few lines of a town's grid cut off the most load. See docs/supply.md."""

import random

import networkx as nx
from matplotlib import pyplot

import collinf

# A made-up town: substations A1 to H6, each with a load in MW. Lines follow some of the streets,
# and those in the west, which lie underground, are harder to break.
chance = random.Random(4)
town = nx.Graph()
for x, avenue in enumerate("ABCDEFGH"):
    for y in range(1, 7):
        place = {"x": x + 0.4 * chance.random(), "y": y + 0.4 * chance.random()}
        town.add_node(f"{avenue}{y}", load=1 + int(12 * chance.random() ** 2), **place)
        behind = [f"{avenue}{y - 1}", f"{chr(ord(avenue) - 1)}{y}"]
        for other in behind:
            if other in town and chance.random() < 0.8:
                town.add_edge(other, f"{avenue}{y}", strength=3 if x < 4 else 1)

plants = ["B2", "C5"]
supply = {"remove": "edges", "values": "load", "sources": plants}
worst = collinf.ci_dismantle(town, count=3, **supply)
print(worst)

print(collinf.ci_compare(town, count=3, **supply))

print(collinf.ci_dismantle(town, budget=4, costs="strength", keep=worst.edges, **supply))

storm = [("A6", "B6"), ("D3", "E3"), ("B2", "B3"), ("D4", "E4")]
print(collinf.ci_curve(town, storm, **supply))

print(collinf.ci_dismantle(town, remove="edges", values="load", max_component=0.4))

print(collinf.ci_vaccinate(town, count=2, beta=0.8, sources=["F3"], remove="edges"))

places = {name: (data["x"], data["y"]) for name, data in town.nodes.items()}
figure, ax = pyplot.subplots(figsize=(7, 5.5), layout="constrained")
worst.plot("network", pos=places, ax=ax)
figure.savefig("supply.png")
