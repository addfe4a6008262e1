import { nodeNumbers } from "../../check/topology.js";
import { arcsOf } from "../../model/arcs.js";
import type { Topology } from "../../model/topology.js";
import { type Allocate, allocatePrivate } from "./allocate.js";
import { wholeMetrics } from "./metrics.js";

/** Whole numbers: in 32 bits where they fit, which is faster. */
export type Lengths = Int32Array | Float64Array;

/**
 * A topology as typed arrays, from which channels can be removed. Arc a draws on channel `a >> channelShift`.
 *
 * Each edge has a slot at either end. A node's slots lie together, those with a live arc first: node v has
 * `firstSlot[v]` up to `liveEnd[v]`, and all its original ones reach to `firstSlot[v + 1]`.
 */
export interface Graph {
  nodeCount: number;
  edgeCount: number;
  channelCount: number;
  channelShift: 0 | 1;
  /** The node that each arc leaves. It leads to that of its opposite, `arc ^ 1`. */
  tail: Int32Array;
  /** Each edge's two ends XORed, so that XOR with one end gives the other. */
  across: Int32Array;
  /** By arc. One that is gone has more than `far`. */
  metric: Lengths;
  greatestMetric: number;
  /** Longer than any route. */
  far: number;
  firstSlot: Int32Array;
  liveEnd: Int32Array;
  slotNeighbour: Int32Array;
  /** The arc from the node to that neighbour. */
  slotArc: Int32Array;
}

export function allocateLengths({ far }: Pick<Graph, "far">, length: number, allocate: Allocate): Lengths {
  return far < 2 ** 29 ? allocate(Int32Array, length) : allocate(Float64Array, length);
}

function measureArcs(
  topology: Topology,
  allocate: Allocate,
): Pick<Graph, "metric" | "greatestMetric" | "far"> {
  const { nodes, edges } = topology;
  const whole =
    topology.metric === undefined
      ? undefined
      : wholeMetrics(
          arcsOf(topology).map(({ metric }) => metric),
          nodes.length,
        );
  const greatestMetric = whole?.reduce((most, value) => Math.max(most, value), 1) ?? 1;
  const far = greatestMetric * nodes.length;
  const metric = allocateLengths({ far }, 2 * edges.length, allocate).fill(1);
  if (whole) metric.set(whole);
  edges.forEach(({ reverse }, edge) => {
    if (reverse?.capacity === 0) metric[2 * edge + 1] = far + 1;
  });
  return { metric, greatestMetric, far };
}

/** The topology must be valid. `numberOf` gives each node id its number in the graph. */
export function buildGraph(
  topology: Topology,
  numberOf: ReadonlyMap<string, number> = nodeNumbers(topology),
  allocate: Allocate = allocatePrivate,
): Graph {
  const [nodeCount, edgeCount] = [topology.nodes.length, topology.edges.length];
  const [tail, across] = [new Int32Array(2 * edgeCount), new Int32Array(edgeCount)];
  topology.edges.forEach(({ source, target }, edge) => {
    tail[2 * edge] = numberOf.get(source) as number;
    tail[2 * edge + 1] = numberOf.get(target) as number;
    across[edge] = tail[2 * edge] ^ tail[2 * edge + 1];
  });
  const firstSlot = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < tail.length; arc++) firstSlot[tail[arc] + 1]++;
  for (let node = 0; node < nodeCount; node++) firstSlot[node + 1] += firstSlot[node];

  const liveEnd = allocate(Int32Array, nodeCount);
  const slotNeighbour = allocate(Int32Array, tail.length);
  const slotArc = allocate(Int32Array, tail.length);
  liveEnd.set(firstSlot.subarray(0, nodeCount));
  for (let arc = 0; arc < tail.length; arc++) {
    slotNeighbour[liveEnd[tail[arc]]] = tail[arc ^ 1];
    slotArc[liveEnd[tail[arc]]++] = arc;
  }
  const channelShift = topology.duplex ? 0 : 1;
  const counts = { nodeCount, edgeCount, channelCount: tail.length >> channelShift, channelShift } as const;
  return {
    ...counts,
    ...measureArcs(topology, allocate),
    tail,
    across,
    firstSlot,
    liveEnd,
    slotNeighbour,
    slotArc,
  };
}

export function arcsOn({ channelShift }: Graph, channel: number): number[] {
  return channelShift === 0 ? [channel] : [2 * channel, 2 * channel + 1];
}

function retireSlot({ tail, firstSlot, liveEnd, slotNeighbour, slotArc }: Graph, arc: number): void {
  const slot = slotArc.indexOf(arc, firstSlot[tail[arc]]);
  const last = --liveEnd[tail[arc]];
  slotNeighbour[slot] = slotNeighbour[last];
  slotArc[slot] = slotArc[last];
  slotNeighbour[last] = tail[arc ^ 1];
  slotArc[last] = arc;
}

export function removeChannel(graph: Graph, channel: number): void {
  const { metric, far, channelShift } = graph;
  const first = channel << channelShift;
  metric[first] = metric[first + channelShift] = far + 1;
  if (metric[first ^ 1] <= far) return;
  retireSlot(graph, first);
  retireSlot(graph, first ^ 1);
}

/** The nodes of each part that holds one of the given nodes; by default, of all parts. Direction does not count. */
export function components(graph: Graph, around: Iterable<number> = graph.liveEnd.keys()): number[][] {
  const { firstSlot, liveEnd, slotNeighbour } = graph;
  const seen = new Uint8Array(graph.nodeCount);
  const parts: number[][] = [];
  for (const root of around) {
    if (seen[root]) continue;
    seen[root] = 1;
    const members = [root];
    for (let next = 0; next < members.length; next++) {
      const node = members[next];
      for (let slot = firstSlot[node]; slot < liveEnd[node]; slot++) {
        if (!seen[slotNeighbour[slot]]) members.push(slotNeighbour[slot]);
        seen[slotNeighbour[slot]] = 1;
      }
    }
    parts.push(members);
  }
  return parts;
}

/** The parts that hold these channels. */
export function partsAround(graph: Graph, channels: readonly number[]): number[][] {
  return components(
    graph,
    channels.map((channel) => graph.tail[channel << graph.channelShift]),
  );
}

/** The fewest live arcs from a node to each other, or `backwards` to it; -1 where there is no route. It may stop once it has found `goal`. */
export function hopsFrom(graph: Graph, source: number, { goal = -1, backwards = false } = {}): Int32Array {
  const { firstSlot, liveEnd, slotNeighbour, slotArc, metric, far } = graph;
  const hops = new Int32Array(graph.nodeCount).fill(-1);
  const queue = [source];
  hops[source] = 0;
  for (let next = 0; next < queue.length && queue[next] !== goal; next++) {
    const node = queue[next];
    for (let slot = firstSlot[node]; slot < liveEnd[node]; slot++) {
      if (hops[slotNeighbour[slot]] >= 0 || metric[slotArc[slot] ^ Number(backwards)] > far) continue;
      hops[slotNeighbour[slot]] = hops[node] + 1;
      queue.push(slotNeighbour[slot]);
    }
  }
  return hops;
}

/** The nodes that an edge of the original network joins to this one. */
export function neighboursOf({ firstSlot, slotNeighbour }: Graph, node: number): Set<number> {
  return new Set(slotNeighbour.subarray(firstSlot[node], firstSlot[node + 1]));
}

/** One from which channels can be removed apart. */
export function copyGraph(graph: Graph, allocate: Allocate): Graph {
  const copy = <List extends Lengths>(from: ArrayLike<number>, into: List): List => (into.set(from), into);
  const [liveEnd, slotNeighbour, slotArc] = [graph.liveEnd, graph.slotNeighbour, graph.slotArc].map((list) =>
    copy(list, allocate(Int32Array, list.length)),
  );
  return {
    ...graph,
    liveEnd,
    slotNeighbour,
    slotArc,
    metric: copy(graph.metric, allocateLengths(graph, graph.metric.length, allocate)),
  };
}
