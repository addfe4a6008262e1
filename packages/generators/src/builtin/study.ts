import type { Draft } from "../model/draft.js";
import type { TopologyGenerator } from "../model/generator.js";
import { addedRing } from "./shapes.js";
import layout from "./study-layout.json" with { type: "json" };

function baseNetwork(): Draft {
  return {
    nodes: layout.positions.map(([x, y], id) => ({ id, x, y })),
    edges: layout.baseEdges.map(([source, target]) => ({ source, target })),
  };
}

export const base: TopologyGenerator = {
  name: "base",
  description: "The paper's base network, reconstructed: 69 nodes, two loops with spurs",
  generate: baseNetwork,
};

export const ring: TopologyGenerator = {
  name: "ring",
  description: "The base network with an outer ring of ten edges, each of minCapacity",
  generate({ minCapacity }) {
    const { nodes, edges } = baseNetwork();
    return { nodes, edges: [...edges, ...addedRing(layout.outerRing, minCapacity)] };
  },
};
