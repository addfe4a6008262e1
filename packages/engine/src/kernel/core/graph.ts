import { nodeNumbers } from "../../check/topology.js";
import type { Topology } from "../../model/topology.js";
import { type Allocate, allocatePrivate } from "./allocate.js";

/**
 * A topology as typed arrays, from which edges can be removed.
 *
 * Each edge is two arcs, one from each end. A node's arcs lie together, the live ones first: those of
 * node v are `firstArc[v]` up to `liveEnd[v]`, and all its original ones reach to `firstArc[v + 1]`.
 */
export interface Graph {
  nodeCount: number;
  edgeCount: number;
  /** The two ends of each edge. */
  endA: Int32Array;
  endB: Int32Array;
  /** The two ends XORed, so that XOR with one end gives the other. */
  across: Int32Array;
  firstArc: Int32Array;
  liveEnd: Int32Array;
  /** The node that each arc leads to. */
  arcHead: Int32Array;
  arcEdge: Int32Array;
}

/** The topology must be valid. `numberOf` gives each node id its number in the graph. */
export function buildGraph(
  topology: Topology,
  numberOf: ReadonlyMap<string, number> = nodeNumbers(topology),
  allocate: Allocate = allocatePrivate,
): Graph {
  const [nodeCount, edgeCount] = [topology.nodes.length, topology.edges.length];
  const endA = Int32Array.from(topology.edges, ({ source }) => numberOf.get(source) as number);
  const endB = Int32Array.from(topology.edges, ({ target }) => numberOf.get(target) as number);
  const firstArc = new Int32Array(nodeCount + 1);
  for (const ends of [endA, endB]) for (const node of ends) firstArc[node + 1]++;
  for (let node = 0; node < nodeCount; node++) firstArc[node + 1] += firstArc[node];

  const liveEnd = allocate(Int32Array, nodeCount);
  const arcHead = allocate(Int32Array, 2 * edgeCount);
  const arcEdge = allocate(Int32Array, 2 * edgeCount);
  const addArc = (tail: number, head: number, edge: number): void => {
    arcHead[liveEnd[tail]] = head;
    arcEdge[liveEnd[tail]++] = edge;
  };
  liveEnd.set(firstArc.subarray(0, nodeCount));
  for (let edge = 0; edge < edgeCount; edge++) {
    addArc(endA[edge], endB[edge], edge);
    addArc(endB[edge], endA[edge], edge);
  }
  const across = endA.map((node, edge) => node ^ endB[edge]);
  return { nodeCount, edgeCount, endA, endB, across, firstArc, liveEnd, arcHead, arcEdge };
}

export function removeEdge({ endA, endB, firstArc, liveEnd, arcHead, arcEdge }: Graph, edge: number): void {
  for (const tail of [endA[edge], endB[edge]]) {
    const arc = arcEdge.indexOf(edge, firstArc[tail]);
    const last = --liveEnd[tail];
    [arcHead[arc], arcHead[last]] = [arcHead[last], arcHead[arc]];
    [arcEdge[arc], arcEdge[last]] = [arcEdge[last], edge];
  }
}

/** The nodes of each connected part that holds one of the given nodes; by default, of all parts. */
export function components(graph: Graph, around: Iterable<number> = graph.liveEnd.keys()): number[][] {
  const { firstArc, liveEnd, arcHead } = graph;
  const seen = new Uint8Array(graph.nodeCount);
  const parts: number[][] = [];
  for (const root of around) {
    if (seen[root]) continue;
    seen[root] = 1;
    const members = [root];
    for (let next = 0; next < members.length; next++) {
      const node = members[next];
      for (let arc = firstArc[node]; arc < liveEnd[node]; arc++) {
        if (!seen[arcHead[arc]]) members.push(arcHead[arc]);
        seen[arcHead[arc]] = 1;
      }
    }
    parts.push(members);
  }
  return parts;
}
