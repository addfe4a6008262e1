import type { Graph } from "../core/graph.js";

/** Walks over the parts of a graph, in arrays that are allocated once. */
export interface Survey {
  /** The live edges of the parts around these nodes whose loss would break their part in two. */
  findBridges: (around: Iterable<number>) => number[];
  /**
   * Visits a node's part breadth first, and returns its nodes in that order. The next walk overwrites them, unless
   * it starts at an `offset` past them.
   */
  walk: (start: number, offset?: number) => Int32Array;
  /** By node, from the walk: the edge that it was reached by. */
  via: Int32Array;
  /** By node: how many nodes a walk reached through it, itself included. */
  countBelow: (part: Int32Array) => Int32Array;
}

export function createSurvey({
  nodeCount,
  firstSlot,
  liveEnd,
  slotNeighbour,
  slotArc,
  across,
}: Graph): Survey {
  const [order, depth, via, below, low, nextSlot] = Array.from(
    { length: 6 },
    () => new Int32Array(nodeCount),
  );
  // When each node was last come to, by a clock that never starts over.
  const seenAt = new Float64Array(nodeCount);
  const clock = { now: 0 };

  const walk = (start: number, offset = 0): Int32Array => {
    const now = (seenAt[start] = ++clock.now);
    let end = offset + 1;
    order[offset] = start;
    for (let next = offset; next < end; next++) {
      const node = order[next];
      for (let slot = firstSlot[node]; slot < liveEnd[node]; slot++) {
        const neighbour = slotNeighbour[slot];
        if (seenAt[neighbour] === now) continue;
        seenAt[neighbour] = now;
        via[neighbour] = slotArc[slot] >> 1;
        order[end++] = neighbour;
      }
    }
    return order.subarray(offset, end);
  };

  const countBelow = (part: Int32Array): Int32Array => {
    for (let index = 0; index < part.length; index++) below[part[index]] = 1;
    for (let index = part.length - 1; index > 0; index--)
      below[across[via[part[index]]] ^ part[index]] += below[part[index]];
    return below;
  };

  /** Tarjan's depth-first search: `low` is the least depth that a node's subtree reaches without its own edge. */
  const findBridges = (around: Iterable<number>): number[] => {
    const now = ++clock.now;
    const bridges: number[] = [];
    const enter = (node: number, edge: number, level: number): number => {
      seenAt[node] = now;
      via[node] = edge;
      depth[node] = low[node] = level;
      nextSlot[node] = firstSlot[node];
      return node;
    };
    for (const root of around) {
      if (seenAt[root] === now) continue;
      for (let node = enter(root, -1, 0); node !== root || nextSlot[root] < liveEnd[root];) {
        if (nextSlot[node] < liveEnd[node]) {
          const slot = nextSlot[node]++;
          const neighbour = slotNeighbour[slot];
          if (seenAt[neighbour] !== now) node = enter(neighbour, slotArc[slot] >> 1, depth[node] + 1);
          else if (slotArc[slot] >> 1 !== via[node] && depth[neighbour] < low[node])
            low[node] = depth[neighbour];
          continue;
        }
        const parent = across[via[node]] ^ node;
        if (low[node] === depth[node]) bridges.push(via[node]);
        else if (low[node] < low[parent]) low[parent] = low[node];
        node = parent;
      }
    }
    return bridges;
  };

  return { findBridges, walk, via, countBelow };
}
