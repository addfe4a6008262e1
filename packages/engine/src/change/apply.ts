import type { Addition, Change, Setting, Upgrade } from "../model/change.js";
import type { Topology, TopologyEdge } from "../model/topology.js";
import { failedEdges, isFailure } from "./failures.js";

export interface Changed {
  topology: Topology;
  /** The number that each of its edges had before the failed ones were taken out. */
  edgeNumbers: number[];
}

function upgraded(edge: TopologyEdge, { factor, capacity = factor * edge.capacity }: Upgrade): TopologyEdge {
  const back = edge.reverse?.capacity;
  return { ...edge, capacity, ...(back !== undefined && { reverse: { ...edge.reverse, capacity: factor * back } }) };
}

function set({ reverse: { capacity: back, metric: metricBack } = {}, ...edge }: TopologyEdge, { capacity, metric }: Setting): TopologyEdge {
  const reverse = {
    ...(back !== undefined && (back === 0 || capacity === undefined) && { capacity: back }),
    ...(metricBack !== undefined && metric === undefined && { metric: metricBack }),
  };
  return {
    ...edge,
    ...(capacity !== undefined && { capacity, assumed: undefined }),
    ...(metric !== undefined && { metric }),
    ...(Object.keys(reverse).length > 0 && { reverse }),
  };
}

function added({ source, target, capacity, metric }: Addition): TopologyEdge {
  return { source, target, capacity, ...(metric !== undefined && { metric }), added: true };
}

/**
 * The network after the changes, which all name edges by their numbers in the given one, new ones following. The edges that are left
 * keep their order, so ties are settled as before. A Draw changes nothing here: it stands for another topology.
 */
export function applyChanges(topology: Topology, changes: readonly Change[]): Changed {
  const edges = [...topology.edges];
  for (const change of changes) {
    if (change.kind === "upgrade") edges[change.edge] = upgraded(edges[change.edge], change);
    else if (change.kind === "set") edges[change.edge] = set(edges[change.edge], change);
    else if (change.kind === "add") edges.push(added(change));
  }
  const failed = new Set(
    changes.filter(isFailure).flatMap((failure) => failedEdges({ ...topology, edges }, failure)),
  );
  const edgeNumbers = [...edges.keys()].filter((edge) => !failed.has(edge));
  return { topology: { ...topology, edges: edgeNumbers.map((edge) => edges[edge]) }, edgeNumbers };
}
