import type { Change } from "../model/change.js";
import type { Topology, TopologyEdge } from "../model/topology.js";
import { failedEdges, isFailure } from "./failures.js";

export interface Changed {
  topology: Topology;
  /** The number that each of its edges had before the failed ones were taken out. */
  edgeNumbers: number[];
}

function upgraded(edge: TopologyEdge, factor: number): TopologyEdge {
  const back = edge.reverse?.capacity;
  return {
    ...edge,
    capacity: factor * edge.capacity,
    ...(back !== undefined && { reverse: { ...edge.reverse, capacity: factor * back } }),
  };
}

/**
 * The network after the changes, which all name edges by their numbers in the given one. The edges that are left
 * keep their order, so ties are settled as before. A Draw changes nothing here: it stands for another topology.
 */
export function applyChanges(topology: Topology, changes: readonly Change[]): Changed {
  const edges = [...topology.edges];
  for (const change of changes)
    if (change.kind === "upgrade") edges[change.edge] = upgraded(edges[change.edge], change.factor);
  const failed = new Set(
    changes.filter(isFailure).flatMap((failure) => failedEdges({ ...topology, edges }, failure)),
  );
  const edgeNumbers = [...edges.keys()].filter((edge) => !failed.has(edge));
  return { topology: { ...topology, edges: edgeNumbers.map((edge) => edges[edge]) }, edgeNumbers };
}
