import { nodeNumbers } from "../check/topology.js";
import type { Topology } from "../model/topology.js";

/**
 * A topology as typed arrays, from which edges can be removed.
 *
 * Each edge is two arcs, one from each end. A node's arcs lie together in ascending edge order, the live
 * ones first: those of node v are `firstArc[v]` up to `liveEnd[v]`, and all its original ones reach to
 * `firstArc[v + 1]`.
 */
export class Graph {
  readonly nodeCount: number;
  readonly edgeCount: number;
  /** The graph's number for each node id, in the topology's order. */
  readonly numberOf: Map<string, number>;
  /** The two ends of each edge. */
  readonly endA: Int32Array;
  readonly endB: Int32Array;
  readonly firstArc: Int32Array;
  readonly liveEnd: Int32Array;
  /** The node that each arc leads to. */
  readonly arcHead: Int32Array;
  readonly arcEdge: Int32Array;

  constructor(topology: Topology, numberOf: Map<string, number> = nodeNumbers(topology)) {
    const { nodes, edges } = topology;
    this.nodeCount = nodes.length;
    this.edgeCount = edges.length;
    this.numberOf = numberOf;
    this.endA = Int32Array.from(edges, ({ source }) => this.node(source));
    this.endB = Int32Array.from(edges, ({ target }) => this.node(target));
    this.firstArc = new Int32Array(nodes.length + 1);
    for (const ends of [this.endA, this.endB]) for (const node of ends) this.firstArc[node + 1]++;
    for (let node = 0; node < nodes.length; node++) this.firstArc[node + 1] += this.firstArc[node];
    this.liveEnd = this.firstArc.slice(0, nodes.length);
    this.arcHead = new Int32Array(2 * edges.length);
    this.arcEdge = new Int32Array(2 * edges.length);
    for (let edge = 0; edge < edges.length; edge++) {
      this.addArc(this.endA[edge], this.endB[edge], edge);
      this.addArc(this.endB[edge], this.endA[edge], edge);
    }
  }

  /** The number of a node of the validated topology. */
  node(id: string): number {
    return this.numberOf.get(id) as number;
  }

  remove(edge: number): void {
    this.retireArc(this.endA[edge], edge);
    this.retireArc(this.endB[edge], edge);
  }

  /** The nodes of each connected part that holds one of the given nodes. */
  components(around: Iterable<number> = this.liveEnd.keys()): number[][] {
    const { firstArc, liveEnd, arcHead } = this;
    const seen = new Uint8Array(this.nodeCount);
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

  private addArc(tail: number, head: number, edge: number): void {
    const arc = this.liveEnd[tail]++;
    this.arcHead[arc] = head;
    this.arcEdge[arc] = edge;
  }

  private retireArc(tail: number, edge: number): void {
    const { arcHead, arcEdge } = this;
    const last = --this.liveEnd[tail];
    const arc = arcEdge.indexOf(edge, this.firstArc[tail]);
    const head = arcHead[arc];
    arcHead.copyWithin(arc, arc + 1, last + 1)[last] = head;
    arcEdge.copyWithin(arc, arc + 1, last + 1)[last] = edge;
  }
}
