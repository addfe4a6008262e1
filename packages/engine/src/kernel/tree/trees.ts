import type { Hanging } from "../core/hanging.js";
import type { Problem, Resources } from "../core/kernel.js";

/** The hop count of a node that a repair has taken off its tree and not yet put back. */
export const LOOSE = 0xffff;

/** Every source's tree of shortest routes within its core. */
export interface Trees extends Problem {
  hanging: Hanging;
  /**
   * Two entries for each source and node, side by side to share a cache line: the hop count at
   * 2 × (source × N + node), and then `via`, the last edge of the route.
   *
   * Invariant: `via` is the lowest-numbered live edge that joins the node to one a hop nearer to the source.
   * The source's own `via` is E, which is no edge. That of a node in another core is never read, and its hop count
   * is kept only if the pairs have several rates.
   */
  routes: Uint16Array | Uint32Array;
}

export function routeEntryBytes(edgeCount: number): 2 | 4 {
  return edgeCount < 0xffff ? 2 : 4;
}

export function plantTrees(problem: Omit<Trees, "routes">, { allocate }: Resources): Trees {
  const { nodeCount, edgeCount } = problem.graph;
  const length = 2 * nodeCount ** 2;
  return {
    ...problem,
    routes: routeEntryBytes(edgeCount) === 2 ? allocate(Uint16Array, length) : allocate(Uint32Array, length),
  };
}
