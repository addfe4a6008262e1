import type { Addition, Change, Setting, Upgrade } from "../model/change.js";
import type { Topology, TopologyEdge, TopologyNode } from "../model/topology.js";
import { failedEdges, isFailure } from "./failures.js";
import { newLinkMetrics } from "./metric-rule.js";

export interface Changed {
  topology: Topology;
  /** The number that each of its edges had before the failed ones were taken out. */
  edgeNumbers: number[];
}

function upgraded(edge: TopologyEdge, { factor, capacity = factor * edge.capacity }: Upgrade): TopologyEdge {
  const back = edge.reverse?.capacity;
  return {
    ...edge,
    capacity,
    ...(back !== undefined && { reverse: { ...edge.reverse, capacity: factor * back } }),
  };
}

function set(
  { reverse: { capacity: back, metric: metricBack } = {}, ...edge }: TopologyEdge,
  { capacity, metric }: Pick<Setting, "capacity" | "metric">,
): TopologyEdge {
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

function added(
  topology: Topology,
  { source, target, capacity, metric: given, risks }: Addition,
): TopologyEdge {
  const nodeOf = (id: string): TopologyNode => topology.nodes.find((node) => node.id === id) ?? { id };
  const metric =
    topology.metric === undefined
      ? undefined
      : (given ?? newLinkMetrics(topology).metricOf(nodeOf(source), nodeOf(target), capacity));
  return {
    source,
    target,
    capacity,
    ...(metric !== undefined && { metric }),
    ...(risks && { risks }),
    added: true,
  };
}

/**
 * The network after the changes, which all name edges by their numbers in the given one, new ones following. The edges that are left
 * keep their order, so ties are settled as before. A Draw changes nothing here: it stands for another topology.
 */
export function applyChanges(topology: Topology, changes: readonly Change[]): Changed {
  // A first metric makes all the others 1, as they counted until then.
  const startsMetrics =
    topology.metric === undefined &&
    changes.some((change) => "metric" in change && change.metric !== undefined);
  const edges = startsMetrics ? topology.edges.map((edge) => set(edge, { metric: 1 })) : [...topology.edges];
  // The generator's call would no longer say how to make this network.
  const { generator, ...unmade } = topology;
  const about: Topology = generator && changes.length > 0 ? unmade : { ...topology };
  if (startsMetrics) about.metric = "metric";
  for (const change of changes) {
    if (change.kind === "upgrade") edges[change.edge] = upgraded(edges[change.edge], change);
    else if (change.kind === "set") edges[change.edge] = set(edges[change.edge], change);
    else if (change.kind === "add") edges.push(added({ ...about, edges }, change));
  }
  const failed = new Set(
    changes.filter(isFailure).flatMap((failure) => failedEdges({ ...topology, edges }, failure)),
  );
  const edgeNumbers = edges.map((_, edge) => edge).filter((edge) => !failed.has(edge));
  return { topology: { ...about, edges: edgeNumbers.map((edge) => edges[edge]) }, edgeNumbers };
}
