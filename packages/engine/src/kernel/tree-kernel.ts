import type { Totals } from "../model/events.js";
import type { Graph } from "./graph.js";
import type { Activity, Kernel, Work } from "./kernel.js";
import { type Ledger, UNREACHED } from "./ledger.js";
import { Repair } from "./repair.js";
import { Search } from "./search.js";
import { NO_EDGE, Trees } from "./trees.js";

/** Tree nodes to mend between two chances to pause: a millisecond or two. */
const SLICE = 30_000;

/** Searching afresh beats repairing once this many edges, and this share of all, go at once. */
const MANY_EDGES = 8;
const LARGE_SHARE = 1 / 16;

/** Single routing without weights: keeps each source's tree, and repairs those that lose an edge. */
export class TreeKernel implements Kernel {
  readonly demand: Float64Array;
  /** What one removal does to the demand. Summing it apart from the far larger demand keeps rounding low. */
  private readonly change: Float64Array;
  private readonly trees: Trees;
  private readonly repair: Repair;
  private readonly search: Search;
  /** The removed edges whose ends are still connected. */
  private bypassed: number[] = [];
  private liveEdges: number;

  constructor(
    private readonly graph: Graph,
    ledger: Ledger,
  ) {
    this.demand = new Float64Array(graph.edgeCount);
    this.change = new Float64Array(graph.edgeCount);
    this.trees = new Trees(graph, ledger);
    this.repair = new Repair(graph, this.trees, this.change);
    this.search = new Search(graph);
    this.liveEdges = graph.edgeCount;
  }

  routeAll(): Work {
    return this.rebuild(this.graph.components());
  }

  *remove(edges: readonly number[]): Work {
    const { graph, demand, change } = this;
    if (edges.length >= MANY_EDGES && edges.length > LARGE_SHARE * this.liveEdges) {
      const parts = graph.components();
      for (const edge of edges) graph.remove(edge);
      yield* this.rebuild(parts);
    } else {
      for (const edge of edges) {
        graph.remove(edge);
        for (let source = 0; source < graph.nodeCount; source = this.repairSome(edge, source)) yield;
      }
      for (let edge = 0; edge < demand.length; edge++) demand[edge] += change[edge];
      change.fill(0);
    }
    this.liveEdges -= edges.length;
    this.bypassed = this.bypassed.concat(edges).filter((edge) => this.hopsAround(edge) !== UNREACHED);
  }

  /** Made from whole counts of pairs, so these sums never drift. */
  activity(): Activity {
    const { pairsAtHops, ledger } = this.trees;
    const adjacentAtHops = new Int32Array(pairsAtHops.length);
    adjacentAtHops[1] = 2 * this.liveEdges;
    for (const edge of this.bypassed) adjacentAtHops[this.hopsAround(edge)] += 2;
    const adjacent: Totals = { flow: 0, load: 0 };
    const nonAdjacent: Totals = { flow: 0, load: 0 };
    let activePairs = 0;
    // Hop counts have no gaps: a route of h hops holds one of h − 1.
    for (let hops = 1; hops < pairsAtHops.length && pairsAtHops[hops] > 0; hops++) {
      const nearFlow = ledger.rate[hops] * adjacentAtHops[hops];
      const farFlow = ledger.rate[hops] * (pairsAtHops[hops] - adjacentAtHops[hops]);
      activePairs += pairsAtHops[hops];
      adjacent.flow += nearFlow;
      adjacent.load += nearFlow * hops;
      nonAdjacent.flow += farFlow;
      nonAdjacent.load += farFlow * hops;
    }
    return { activePairs, adjacent, nonAdjacent };
  }

  private hopsAround(edge: number): number {
    const { endA, endB, nodeCount } = this.graph;
    return this.trees.hops[endA[edge] * nodeCount + endB[edge]];
  }

  /** Repairs a slice of the trees that hold the edge, and returns the source to go on with. */
  private repairSome(edge: number, source: number): number {
    const { nodeCount, endA, endB } = this.graph;
    const { via } = this.trees;
    const [a, b] = [endA[edge], endB[edge]];
    for (let mended = 0; source < nodeCount && mended < SLICE; source++) {
      const row = source * nodeCount;
      if (via[row + a] === edge) mended += this.repair.run(source, a);
      else if (via[row + b] === edge) mended += this.repair.run(source, b);
    }
    return source;
  }

  private *rebuild(parts: readonly number[][]): Work {
    this.demand.fill(0);
    for (const members of parts) {
      for (const source of members) {
        this.search.explore(source);
        this.store(source, members);
        this.search.spreadOnTree(this.demand);
        yield;
      }
    }
  }

  private store(source: number, members: readonly number[]): void {
    const { trees } = this;
    const { hops, via, ledger } = trees;
    const { depth, lowestEdge, carried } = this.search;
    const row = source * this.graph.nodeCount;
    via.fill(NO_EDGE, row, row + this.graph.nodeCount);
    for (const target of members) {
      const now = depth[target] < 0 ? UNREACHED : depth[target];
      if (now !== hops[row + target]) trees.recordChange(source, target, hops[row + target], now);
      hops[row + target] = now;
      if (now !== UNREACHED) via[row + target] = lowestEdge[target];
      carried[target] = ledger.rate[now];
    }
  }
}
