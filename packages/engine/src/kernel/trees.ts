import type { Graph } from "./graph.js";
import type { Ledger } from "./ledger.js";

/** The `via` of a source itself, and of a node that it does not reach. */
export const NO_EDGE = -1;

/**
 * Every source's tree of shortest routes, as two N×N arrays with one row a source.
 *
 * Invariant: `via` is the lowest-numbered live edge that joins the node to one a hop nearer to the source.
 */
export class Trees {
  readonly hops: Uint16Array;
  readonly via: Int32Array;
  /** How many ordered pairs have each hop count. The entry for UNREACHED means nothing. */
  readonly pairsAtHops: Int32Array;
  /** The two ends of each edge, XORed: XOR with one end gives the other. */
  readonly across: Int32Array;

  constructor(
    { nodeCount, endA, endB }: Graph,
    readonly ledger: Ledger,
  ) {
    this.hops = new Uint16Array(nodeCount ** 2);
    this.via = new Int32Array(nodeCount ** 2);
    this.pairsAtHops = new Int32Array(nodeCount + 1);
    this.across = endA.map((node, edge) => node ^ endB[edge]);
  }

  recordChange(source: number, target: number, oldHops: number, newHops: number): void {
    this.pairsAtHops[oldHops]--;
    this.pairsAtHops[newHops]++;
    this.ledger.recordChange(source, target, oldHops, newHops);
  }
}
