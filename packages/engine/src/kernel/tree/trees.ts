import type { Problem, Resources } from "../core/kernel.js";
import { rateAt } from "../core/ledger.js";

/** The hop count of a node that a repair has taken off its tree and not yet put back. */
export const LOOSE = 0xffff;

/** Every source's tree of shortest routes. */
export interface Trees extends Problem {
  /**
   * Two entries for each source and node, side by side to share a cache line: the hop count at
   * 2 × (source × N + node), and then `via`, the last edge of the route.
   *
   * Invariant: `via` is the lowest-numbered live edge that joins the node to one a hop nearer to the source.
   * The source's own `via` is E, which is no edge. That of a node in another part is never read.
   */
  routes: Uint16Array | Uint32Array;
  /** A pair's flow for each unit of quota, by hop count. */
  rate: Float64Array;
  /** Each thread's share of the number of ordered pairs at each hop count. */
  pairsAtHops: Int32Array[];
}

export function routeEntryBytes(edgeCount: number): 2 | 4 {
  return edgeCount < 0xffff ? 2 : 4;
}

export function plantTrees(problem: Problem, { threads, allocate }: Resources): Trees {
  const { nodeCount, edgeCount } = problem.graph;
  const length = 2 * nodeCount ** 2;
  return {
    ...problem,
    routes: routeEntryBytes(edgeCount) === 2 ? allocate(Uint16Array, length) : allocate(Uint32Array, length),
    rate: new Float64Array(nodeCount + 1).map((_, hops) => rateAt(hops, problem.ledger.flowIsEqualised)),
    pairsAtHops: Array.from({ length: threads }, () => allocate(Int32Array, nodeCount + 1)),
  };
}
