import { LOOSE, type Trees } from "./trees.js";

const END = -1;

/**
 * Takes the subtree below a lost edge off its source's tree, and grows it back by the tie rule.
 *
 * Nothing outside the subtree can change: such a node keeps its route, and since hop counts never fall, no
 * new edge can come to rival its `via`. The three steps are called in order, each with the `row` at which
 * the source's entries begin, and the first two return the length of the list they fill.
 */
export interface Subtree {
  /** Marks the subtree's nodes LOOSE and fills `loose`, `oldVia` and `oldHops`. */
  detach: (row: number, root: number) => number;
  /** Fills `anchors`. Within a core there are some. */
  findAnchors: (row: number) => number;
  /** Gives each loose node its new hop count and `via`. Fills `regrown` with as many nodes as `loose`. */
  regrow: (row: number, anchorCount: number) => void;
  /** In their old order of depth. */
  loose: Int32Array;
  /** In the same order. */
  oldVia: Int32Array;
  /** By node. */
  oldHops: Int32Array;
  /** By node: what it has yet to pass on towards the source, on the old routes and the new. All 0 between repairs. */
  before: Float64Array;
  after: Float64Array;
  /** The outer end of each live edge that leaves the subtree. */
  anchors: Int32Array;
  /** In their new order of depth. */
  regrown: Int32Array;
}

export function createSubtree({ graph, routes }: Trees): Subtree {
  const { nodeCount, edgeCount, firstSlot, liveEnd, slotNeighbour, slotArc, across } = graph;
  const loose = new Int32Array(nodeCount + 1);
  const oldVia = new Int32Array(nodeCount);
  const [before, after] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const oldHops = new Int32Array(nodeCount);
  const anchors = new Int32Array(edgeCount);
  const regrown = new Int32Array(nodeCount);
  // The slots of loose nodes that were not part of the tree, closed by END.
  const spare = new Int32Array(2 * edgeCount + 1);
  // Linked lists of the spare slots that lead outside, by the hop count they offer. Empty between repairs.
  const firstOffer = new Int32Array(nodeCount + 2).fill(END);
  const nextOffer = new Int32Array(2 * edgeCount);

  const detach = (row: number, root: number): number => {
    let looseCount = 1;
    let spareCount = 0;
    loose[0] = root;
    for (let index = 0; index < looseCount; index++) {
      const node = loose[index];
      const own = (oldVia[index] = routes[row + 2 * node + 1]);
      oldHops[node] = routes[row + 2 * node];
      routes[row + 2 * node] = LOOSE;
      for (let slot = firstSlot[node], end = liveEnd[node]; slot < end; slot++) {
        // Both lists are written every time and grow only when due: a branch here would be a coin toss.
        // ((a ^ b) - 1) >>> 31 is 1 if a equals b, and else 0.
        const edge = slotArc[slot] >> 1;
        const head = slotNeighbour[slot];
        const isChild = ((routes[row + 2 * head + 1] ^ edge) - 1) >>> 31;
        loose[looseCount] = head;
        looseCount += isChild;
        spare[spareCount] = slot;
        spareCount += 1 - isChild - (((edge ^ own) - 1) >>> 31);
      }
    }
    spare[spareCount] = END;
    return looseCount;
  };

  const findAnchors = (row: number): number => {
    let count = 0;
    for (let index = 0, slot = spare[0]; slot !== END; slot = spare[++index]) {
      const hops = routes[row + 2 * slotNeighbour[slot]];
      if (hops === LOOSE) continue;
      nextOffer[slot] = firstOffer[hops + 1];
      firstOffer[hops + 1] = slot;
      anchors[count++] = slotNeighbour[slot];
    }
    return count;
  };

  /** Offers a node a route of this length that ends with this edge. True if it is the node's first. */
  const reach = (entry: number, hops: number, edge: number): boolean => {
    const known = routes[entry];
    if (known === LOOSE) {
      routes[entry] = hops;
      routes[entry + 1] = edge;
      return true;
    }
    if (known === hops && edge < routes[entry + 1]) routes[entry + 1] = edge;
    return false;
  };

  /** A breadth-first search from the root's old depth, which each offer joins at its own level. */
  const regrow = (row: number, offersLeft: number): void => {
    for (let level = oldHops[loose[0]], done = 0, count = 0; offersLeft > 0 || done < count; level++) {
      for (const levelEnd = count; done < levelEnd; done++) {
        const node = regrown[done];
        for (let slot = firstSlot[node], end = liveEnd[node]; slot < end; slot++) {
          const head = slotNeighbour[slot];
          if (reach(row + 2 * head, level, slotArc[slot] >> 1)) regrown[count++] = head;
        }
      }
      for (let slot = firstOffer[level]; slot !== END; slot = nextOffer[slot], offersLeft--) {
        const tail = across[slotArc[slot] >> 1] ^ slotNeighbour[slot];
        if (reach(row + 2 * tail, level, slotArc[slot] >> 1)) regrown[count++] = tail;
      }
      firstOffer[level] = END;
    }
  };

  return { detach, findAnchors, regrow, loose, oldVia, oldHops, before, after, anchors, regrown };
}
