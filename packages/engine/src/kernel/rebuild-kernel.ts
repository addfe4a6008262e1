import type { Routing } from "../model/events.js";
import type { Graph } from "./graph.js";
import type { Activity, Kernel, Work } from "./kernel.js";
import { type Ledger, UNREACHED } from "./ledger.js";
import { Search } from "./search.js";
import type { Weights } from "./weights.js";

/** The slots of one source's share of the activity. */
const [ACTIVE, ADJACENT_FLOW, ADJACENT_LOAD, OTHER_FLOW, OTHER_LOAD, SLOTS] = [0, 1, 2, 3, 4, 5];

/**
 * Searches again from every node of a connected part that lost an edge. Its sums start from zero each
 * time, so they do not drift, however far apart the weights are, and an unused edge has demand exactly 0.
 */
export class RebuildKernel implements Kernel {
  readonly demand: Float64Array;
  /** The hop count that the ledger last heard of, by source and target. */
  private readonly hops: Uint16Array;
  private readonly shares: Float64Array;
  /** The source that each node was last found adjacent to. */
  private readonly adjacentTo: Int32Array;
  private readonly search: Search;

  constructor(
    private readonly graph: Graph,
    private readonly ledger: Ledger,
    private readonly routing: Routing,
    private readonly weights?: Weights,
  ) {
    this.demand = new Float64Array(graph.edgeCount);
    this.hops = new Uint16Array(graph.nodeCount ** 2);
    this.shares = new Float64Array(SLOTS * graph.nodeCount);
    this.adjacentTo = new Int32Array(graph.nodeCount).fill(-1);
    this.search = new Search(graph);
  }

  *routeAll(): Work {
    for (const members of this.graph.components()) yield* this.route(members);
  }

  *remove(edges: readonly number[]): Work {
    const parts = this.graph.components(edges.map((edge) => this.graph.endA[edge]));
    for (const edge of edges) this.graph.remove(edge);
    for (const members of parts) yield* this.route(members);
  }

  activity(): Activity {
    const total = (slot: number): number => {
      let sum = 0;
      for (let index = slot; index < this.shares.length; index += SLOTS) sum += this.shares[index];
      return sum;
    };
    return {
      activePairs: total(ACTIVE),
      adjacent: { flow: total(ADJACENT_FLOW), load: total(ADJACENT_LOAD) },
      nonAdjacent: { flow: total(OTHER_FLOW), load: total(OTHER_LOAD) },
    };
  }

  private *route(members: readonly number[]): Work {
    const { firstArc, liveEnd, arcEdge } = this.graph;
    for (const node of members) {
      for (let arc = firstArc[node]; arc < liveEnd[node]; arc++) this.demand[arcEdge[arc]] = 0;
    }
    for (const source of members) {
      if (this.weights && !this.weights.takesPart[source]) continue;
      this.search.explore(source);
      this.account(source, members);
      if (this.routing === "split") this.search.spreadOnAllRoutes(this.demand);
      else this.search.spreadOnTree(this.demand);
      yield;
    }
  }

  /** Reports changed hop counts, and sets the rates of the source's pairs and its share of the activity. */
  private account(source: number, members: readonly number[]): void {
    const { hops, shares, adjacentTo, ledger, weights } = this;
    const { nodeCount, firstArc, arcHead } = this.graph;
    const { depth, carried } = this.search;
    const share = SLOTS * source;
    shares.fill(0, share, share + SLOTS);
    for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++) adjacentTo[arcHead[arc]] = source;
    for (const target of members) {
      const cell = source * nodeCount + target;
      const now = depth[target] < 0 ? UNREACHED : depth[target];
      if (now !== hops[cell]) ledger.recordChange(source, target, hops[cell], now);
      hops[cell] = now;
      const rate = ledger.rate[now] * (weights ? weights.of(source, target) : 1);
      carried[target] = rate;
      if (rate === 0) continue;
      const adjacent = adjacentTo[target] === source;
      shares[share + ACTIVE]++;
      shares[share + (adjacent ? ADJACENT_FLOW : OTHER_FLOW)] += rate;
      shares[share + (adjacent ? ADJACENT_LOAD : OTHER_LOAD)] += rate * now;
    }
  }
}
