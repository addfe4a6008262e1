"""PLSR under equal-flow as one would script it with igraph. Prints the quotas as JSON.

Edge betweenness shares a pair among all its shortest routes, so this equals `--routing split`.
"""

import json
import sys

import igraph

with open(sys.argv[1], encoding="utf-8") as file:
    topology = json.load(file)
number = {node["id"]: index for index, node in enumerate(topology["nodes"])}
graph = igraph.Graph(len(number), [(number[e["source"]], number[e["target"]]) for e in topology["edges"]])
capacity = [edge["capacity"] for edge in topology["edges"]]
residual = list(capacity)

quotas = []
while residual:
    # igraph counts each unordered pair once, and both directions send.
    demand = [2 * share for share in graph.edge_betweenness(directed=False)]
    quota = min(left / load for left, load in zip(residual, demand))
    residual = [left - quota * load for left, load in zip(residual, demand)]
    saturated = [k for k, left in enumerate(residual) if left <= 1e-9 * capacity[k]]
    graph.delete_edges(saturated)
    for k in reversed(saturated):
        del residual[k], capacity[k]
    quotas.append(quota)
print(json.dumps(quotas))
