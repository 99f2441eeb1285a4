"""An epidemic against time, by rates and by a record of contacts. See docs/time.md."""

import random

import networkx as nx
import pandas as pd
from matplotlib import pyplot

import collinf

town = nx.barabasi_albert_graph(1000, 3, seed=1)
flu = collinf.ci_contagion(town, rate=0.15, recovery=0.25, prevalence=0.005)
unchecked = collinf.ci_simulate(flu)
print(unchecked)

plan = collinf.ci_vaccinate(flu, count=50)
figure, (left, right) = pyplot.subplots(1, 2, figsize=(9, 3.5), sharey=True, layout="constrained")
unchecked.course.plot(ax=left).set_title("No dose")
collinf.ci_simulate(flu, plan).course.plot(ax=right).set_title("50 doses")
for ax in (left, right):
    ax.set_xlim(0, 50)
figure.savefig("time.png")

# A made-up office of 60 in teams of six, for a working week. Some people meet far more than others.
chance = random.Random(1)
staff = range(60)
zeal = [chance.lognormvariate(0, 0.7) for _ in staff]
rows = []
for one in chance.choices(staff, zeal, k=1500):
    team = range(one // 6 * 6, one // 6 * 6 + 6)
    other = chance.choice(team) if chance.random() < 0.7 else chance.choices(staff, zeal)[0]
    hours = 24 * chance.randrange(5) + chance.uniform(9, 17)
    rows.append((pd.Timestamp("2024-03-04") + pd.Timedelta(hours=hours), one, other))
log = pd.DataFrame(rows, columns=["when", "i", "j"])

cold = collinf.ci_contagion(log, time="when", beta=0.04, infectious=5, latent=2, period=7)
print(collinf.ci_vaccinate(cold, count=6).summary)
