"""Whom to vaccinate, on a budget, when some people cannot be. See docs/vaccination.md."""

import networkx as nx

import collinf

# Who meets whom in Les Miserables (Knuth 1993). The prices are made up.
town = nx.les_miserables_graph()
nx.set_node_attributes(town, 10, "price")
for hard_to_find in ["Valjean", "Thenardier", "Javert"]:
    town.nodes[hard_to_find]["price"] = 30
too_young = ["Gavroche", "Child1", "Child2"]

plan = collinf.ci_dismantle(town, method="best", costs="price", keep=too_young, budget=150)
print(plan)

for name, vaccinated in [("nobody", []), ("the plan", plan.vertices)]:
    outbreak = collinf.ci_outbreak(town, vaccinated, beta=0.2)
    print(f"Expected cases with {name}: {outbreak.expected_size:.0f}")

plan.plot("network").figure.savefig("vaccination.png")
