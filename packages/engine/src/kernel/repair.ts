import type { Graph } from "./graph.js";
import { UNREACHED } from "./ledger.js";
import { NO_EDGE, type Trees } from "./trees.js";

/** The hop count of a node that is taken off its tree and not yet put back. */
const LOOSE = 0xffff;
const END = -1;

/**
 * Mends one source's tree after it lost an edge, and moves the demand to match.
 *
 * Only the subtree below that edge can change: a node outside it keeps its route, and since hop counts
 * never fall, no new edge can come to rival its `via`.
 *
 * Between repairs, `carried` is all 0 and `levelHead` all END.
 */
export class Repair {
  /** The subtree's nodes, in their old order of depth. */
  private readonly loose: Int32Array;
  private looseCount = 0;
  private readonly oldHops: Int32Array;
  /** The nodes put back, in their new order of depth. */
  private readonly regrown: Int32Array;
  private regrownCount = 0;
  /** The arcs out of the subtree's nodes that were not part of the tree. */
  private readonly spare: Int32Array;
  private spareCount = 0;
  /** The rate, gained or lost, that a node has yet to pass on towards the source. */
  private readonly carried: Float64Array;
  /** Linked lists by hop count: of the spare arcs that lead out, and later of the nodes outside. */
  private readonly levelHead: Int32Array;
  private readonly nextInLevel: Int32Array;
  private readonly listed: Uint8Array;
  private readonly anchors: Int32Array;
  private anchorCount = 0;

  /** @param change gathers what each edge's demand gains or loses */
  constructor(
    private readonly graph: Graph,
    private readonly trees: Trees,
    private readonly change: Float64Array,
  ) {
    const { nodeCount, edgeCount } = graph;
    this.loose = new Int32Array(nodeCount + 1);
    this.oldHops = new Int32Array(nodeCount);
    this.regrown = new Int32Array(nodeCount + 1);
    this.spare = new Int32Array(2 * edgeCount + 1);
    this.carried = new Float64Array(nodeCount);
    this.levelHead = new Int32Array(nodeCount + 2).fill(END);
    this.nextInLevel = new Int32Array(Math.max(nodeCount, 2 * edgeCount));
    this.listed = new Uint8Array(nodeCount);
    this.anchors = new Int32Array(2 * edgeCount + 1);
  }

  /** `root` is the end of the lost edge that was farther from the source. Returns the subtree's size. */
  run(source: number, root: number): number {
    const row = source * this.graph.nodeCount;
    this.detach(row, root);
    this.withdraw(row);
    this.regrownCount = 0;
    this.regrow(row);
    if (this.regrownCount > 0) this.deposit(source, row);
    else this.abandon(source, row);
    this.passUp(row);
    return this.looseCount;
  }

  private detach(row: number, root: number): void {
    const { loose, oldHops, spare } = this;
    const { hops, via, across } = this.trees;
    const { firstArc, liveEnd, arcHead, arcEdge } = this.graph;
    let looseCount = 1;
    let spareCount = 0;
    loose[0] = root;
    this.anchors[0] = across[via[row + root]] ^ root;
    this.anchorCount = 1;
    for (let index = 0; index < looseCount; index++) {
      const node = loose[index];
      const own = via[row + node];
      oldHops[node] = hops[row + node];
      hops[row + node] = LOOSE;
      for (let arc = firstArc[node], end = liveEnd[node]; arc < end; arc++) {
        const edge = arcEdge[arc];
        const head = arcHead[arc];
        const isChild = +(via[row + head] === edge);
        loose[looseCount] = head;
        looseCount += isChild;
        spare[spareCount] = arc;
        spareCount += 1 - isChild - +(edge === own);
      }
    }
    this.looseCount = looseCount;
    this.spareCount = spareCount;
  }

  private withdraw(row: number): void {
    const { loose, oldHops, carried, change } = this;
    const { via, across } = this.trees;
    const { rate } = this.trees.ledger;
    for (let index = this.looseCount - 1; index >= 0; index--) {
      const node = loose[index];
      const edge = via[row + node];
      const lost = carried[node] - rate[oldHops[node]];
      carried[node] = 0;
      change[edge] += lost;
      carried[across[edge] ^ node] += lost;
    }
  }

  private regrow(row: number): void {
    const { spare, regrown, levelHead, nextInLevel, anchors } = this;
    const { hops, via, across } = this.trees;
    const { firstArc, liveEnd, arcHead, arcEdge } = this.graph;
    let level = LOOSE;
    let waiting = 0;
    for (let index = 0; index < this.spareCount; index++) {
      const arc = spare[index];
      const outside = hops[row + arcHead[arc]];
      if (outside === LOOSE) continue;
      nextInLevel[arc] = levelHead[outside + 1];
      levelHead[outside + 1] = arc;
      level = Math.min(level, outside + 1);
      anchors[1 + waiting++] = arcHead[arc];
    }
    this.anchorCount += waiting;
    let count = 0;
    for (let done = 0; waiting > 0 || done < count; level++) {
      for (const levelEnd = count; done < levelEnd; done++) {
        const node = regrown[done];
        for (let arc = firstArc[node], end = liveEnd[node]; arc < end; arc++) {
          const head = arcHead[arc];
          const known = hops[row + head];
          if (known === LOOSE) {
            hops[row + head] = level;
            via[row + head] = arcEdge[arc];
            regrown[count++] = head;
          } else if (known === level && arcEdge[arc] < via[row + head]) via[row + head] = arcEdge[arc];
        }
      }
      for (let arc = levelHead[level]; arc !== END; arc = nextInLevel[arc]) {
        waiting--;
        const edge = arcEdge[arc];
        const node = across[edge] ^ arcHead[arc];
        const known = hops[row + node];
        if (known === LOOSE) {
          hops[row + node] = level;
          via[row + node] = edge;
          regrown[count++] = node;
        } else if (known === level && edge < via[row + node]) via[row + node] = edge;
      }
      levelHead[level] = END;
    }
    this.regrownCount = count;
  }

  private deposit(source: number, row: number): void {
    const { regrown, oldHops, carried, change, trees } = this;
    const { hops, via, across } = trees;
    const { rate } = trees.ledger;
    for (let index = this.regrownCount - 1; index >= 0; index--) {
      const node = regrown[index];
      const edge = via[row + node];
      const now = hops[row + node];
      const gained = carried[node] + rate[now];
      carried[node] = 0;
      change[edge] += gained;
      carried[across[edge] ^ node] += gained;
      if (now !== oldHops[node]) trees.recordChange(source, node, oldHops[node], now);
    }
  }

  private abandon(source: number, row: number): void {
    const { loose, oldHops, trees } = this;
    for (let index = 0; index < this.looseCount; index++) {
      const node = loose[index];
      trees.hops[row + node] = UNREACHED;
      trees.via[row + node] = NO_EDGE;
      trees.recordChange(source, node, oldHops[node], UNREACHED);
    }
  }

  private passUp(row: number): void {
    const { anchors, carried, change, levelHead, nextInLevel, listed } = this;
    const { hops, via, across } = this.trees;
    let level = 0;
    let waiting = 0;
    for (let index = 0; index < this.anchorCount; index++) {
      const node = anchors[index];
      if (listed[node] || carried[node] === 0) continue;
      const depth = hops[row + node];
      listed[node] = 1;
      nextInLevel[node] = levelHead[depth];
      levelHead[depth] = node;
      level = Math.max(level, depth);
      waiting++;
    }
    for (; waiting > 0; level--) {
      for (let node = levelHead[level]; node !== END; node = nextInLevel[node]) {
        const moved = carried[node];
        carried[node] = 0;
        listed[node] = 0;
        waiting--;
        if (moved === 0 || level === 0) continue;
        const edge = via[row + node];
        const parent = across[edge] ^ node;
        change[edge] += moved;
        carried[parent] += moved;
        if (listed[parent]) continue;
        listed[parent] = 1;
        nextInLevel[parent] = levelHead[level - 1];
        levelHead[level - 1] = parent;
        waiting++;
      }
      levelHead[level] = END;
    }
  }
}
