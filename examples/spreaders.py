"""Whom to tell, so that a message reaches the most people. See docs/spreaders.md."""

import random

import networkx as nx
from matplotlib import pyplot

import collinf

# A made-up network of 2,000 accounts in six circles. An arc points from a follower to the account
# followed. A newcomer follows a few in its own circle, the popular ones more readily, and now and
# then someone outside it. Half of those follow back.
chance = random.Random(1)
follows = nx.DiGraph()
for size in [1000, 400, 250, 150, 100, 100]:
    first = len(follows)
    popular = [first]
    follows.add_node(first)
    for account in range(first + 1, first + size):
        followed = chance.choices(popular, k=4)
        if chance.random() < 0.1:
            followed.append(chance.randrange(account))
        follows.add_edges_from((account, other) for other in followed)
        popular += [account, account, *followed[:4]]
follows.add_edges_from([(other, fan) for fan, other in follows.edges if chance.random() < 0.5])

model = collinf.ci_contagion(follows, beta=0.18, mode="in")
best = collinf.ci_spreaders(model, count=10)
print(best)

by_followers = sorted(follows, key=follows.in_degree, reverse=True)
rules = {
    "ci_spreaders": lambda count: collinf.ci_spreaders(model, count),
    "most followers": lambda count: by_followers[:count],
    "ci_influencers": lambda count: collinf.ci_influencers(follows, count=count),
}
counts = [1, 3, 5, 10, 20, 40]
reach = {
    name: [collinf.ci_simulate(model, sources=rule(k), runs=5000).expected_size for k in counts]
    for name, rule in rules.items()
}
rows = {"sources": counts} | reach
print("\n".join(f"{name:14}" + "".join(f"{x:6.0f}" for x in row) for name, row in rows.items()))

fee = {account: 10 + followers for account, followers in follows.in_degree}
print(collinf.ci_spreaders(model, budget=300, costs=fee, keep=[0]).summary)

figure, (left, right) = pyplot.subplots(1, 2, figsize=(9, 3.5), layout="constrained")
collinf.ci_spreaders(model, count=40).plot(ax=left).set_title("What each source adds")
for name, colour, style in zip(
    rules, ["#0072B2", "#D55E00", "#009E73"], ["-", "--", ":"], strict=True
):
    right.plot(counts, reach[name], style, color=colour, marker="o", markersize=4, label=name)
right.set(title="Three ways to choose", xlabel="Sources", ylabel="Expected reach")
right.legend(frameon=False, loc="lower right")
figure.savefig("spreaders.png")
