"""The top ten accounts of a retweet network, by three measures. See docs/retweets.md."""

import random

import networkx as nx
import pandas as pd
from matplotlib import pyplot

import collinf

# A made-up debate among 3,000 accounts in three camps. An arc leads from an author to an account
# that retweeted them. A newcomer retweets a few in its own camp, the popular ones more readily.
chance = random.Random(1)
retweets = nx.DiGraph()
for camp, size in {"a": 2000, "b": 700, "c": 300}.items():
    popular = [f"{camp}0"]
    for account in (f"{camp}{number}" for number in range(1, size)):
        authors = chance.choices(popular, k=chance.randint(1, 3))
        retweets.add_edges_from((author, account) for author in authors)
        popular += [account, *authors]
accounts = list(retweets)
retweets.add_edges_from(chance.sample(accounts, 2) for _ in range(600))

ranking = collinf.ci_dismantle(retweets, method="ci", mode="out", count=10, reinsertion="none")
by_degree = sorted(retweets, key=retweets.out_degree, reverse=True)[:10]
model = collinf.ci_contagion(retweets, beta=0.2)
tops = {
    "ci_out": ranking.vertices,
    "out_degree": by_degree,
    "spreaders": collinf.ci_spreaders(model, count=10).vertices,
}
print(pd.DataFrame({"score": ranking.score.astype(int), **tops}, range(1, 11)))
for name, top in tops.items():
    print(f"{name} reaches {collinf.ci_simulate(model, sources=top).expected_size:.0f}")

scores = collinf.ci_scores(retweets, mode="out")
figure, ax = pyplot.subplots(figsize=(5, 3.5), layout="constrained")
for shown, style in ((retweets, {"c": "0.7", "s": 8}), (ranking.vertices, {"label": "top ten"})):
    ax.scatter([retweets.out_degree(v) for v in shown], [scores[v] for v in shown], **style)
ax.set(xscale="log", yscale="log", xlabel="Out-degree", ylabel="CI_out before any removal")
ax.legend()
figure.savefig("retweets.png")
