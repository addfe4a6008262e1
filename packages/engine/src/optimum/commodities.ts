import { nodeNumbers } from "../check/topology.js";
import { components, type Graph } from "../kernel/core/graph.js";
import type { PairWeight, Topology } from "../model/topology.js";

/**
 * Both directions of a pair, as one flow. Edges are undirected, so either direction can take over the other's
 * routes, and a fair allocation gives both the same flow ÷ weight.
 */
export interface Commodity {
  source: number;
  target: number;
  /** The weights of the two directions. */
  forward: number;
  backward: number;
}

/** Each node's connected part, as a number. */
export function partNumbers(graph: Graph): Int32Array {
  const partOf = new Int32Array(graph.nodeCount);
  components(graph).forEach((members, part) => members.forEach((node) => (partOf[node] = part)));
  return partOf;
}

/** The pairs that send something and are connected. */
export function listCommodities(
  topology: Topology,
  graph: Graph,
  weights?: readonly PairWeight[],
): Commodity[] {
  const partOf = partNumbers(graph);
  if (!weights) {
    return [...partOf.keys()].flatMap((source) =>
      [...partOf.keys()]
        .filter((target) => target > source && partOf[target] === partOf[source])
        .map((target) => ({ source, target, forward: 1, backward: 1 })),
    );
  }
  const numbers = nodeNumbers(topology);
  const byPair = new Map<number, Commodity>();
  for (const pair of weights) {
    const [source, target] = [numbers.get(pair.source) as number, numbers.get(pair.target) as number];
    if (partOf[source] !== partOf[target]) continue;
    const opposite = byPair.get(target * graph.nodeCount + source);
    if (opposite) opposite.backward = pair.weight;
    else byPair.set(source * graph.nodeCount + target, { source, target, forward: pair.weight, backward: 0 });
  }
  return [...byPair.values()];
}
