"""Whom to vaccinate in a school where three pupils are ill. See docs/vaccination.md."""

import math
import random
from itertools import combinations

import networkx as nx
from matplotlib import pyplot
from scipy.optimize import brentq

import collinf

# A made-up school: classes A to F, of 20 pupils each. Classmates meet often and for long, and
# pupils of different classes seldom. A few contacts last far longer than the rest.
chance = random.Random(1)
school = nx.Graph()
school.add_nodes_from(f"{room}{seat}" for room in "ABCDEF" for seat in range(1, 21))
for one, other in combinations(school, 2):
    are_classmates = one[0] == other[0]
    if chance.random() < (0.5 if are_classmates else 0.04):
        usual = 15 if are_classmates else 4
        school.add_edge(one, other, minutes=math.ceil(usual * chance.lognormvariate(0, 1.1)))

ill = ["A1", "C1", "C2"]
model = collinf.ci_contagion(school, beta=0.007, exposure="minutes")
plan = collinf.ci_vaccinate(model, count=12, sources=ill)
print(plan)

print(collinf.ci_compare(model, count=12, sources=ill))

# Class F is frail, a dose may fail, class A costs more, and two pupils refuse.
risk = {pupil: 10 if pupil[0] == "F" else 1 for pupil in school}
price = {pupil: 30 if pupil[0] == "A" else 10 for pupil in school}
frail = collinf.ci_contagion(school, beta=0.007, exposure="minutes", values=risk, efficacy=0.8)
careful = collinf.ci_vaccinate(frail, budget=120, costs=price, keep=["A2", "A3"], sources=ill)
print(careful)


def secondary_cases(beta):
    minutes = nx.get_edge_attributes(school, "minutes").values()
    return 2 * sum(1 - (1 - beta) ** length for length in minutes) / len(school)


print(f"{brentq(lambda beta: secondary_cases(beta) - 2, 0, 1):.4f}")

figure, (left, right) = pyplot.subplots(1, 2, figsize=(9, 3.5), layout="constrained")
plan.plot(ax=left).set_title("What each dose saves")
before = collinf.ci_simulate(model, sources=ill, runs=10_000)
after = collinf.ci_simulate(model, plan, sources=ill, runs=10_000)
right.hist(
    [before.sizes, after.sizes],
    range(0, 121, 6),
    color=["#D55E00", "#0072B2"],
    label=["Nobody vaccinated", "With the plan"],
)
right.set(title="10,000 outbreaks", xlabel="Cases", ylabel="Outbreaks")
right.legend(frameon=False)
figure.savefig("vaccination.png")
