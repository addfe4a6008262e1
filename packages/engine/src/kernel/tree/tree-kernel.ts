import type { Totals } from "../../model/events.js";
import { components, removeChannel } from "../core/graph.js";
import {
  type Activity,
  type CoreKernel,
  isMany,
  type Problem,
  type Resources,
  type Work,
} from "../core/kernel.js";
import { UNREACHED } from "../core/ledger.js";
import { LIGHTEN } from "../core/router.js";
import { readTally, TALLY_LENGTH } from "../core/tally.js";
import { Crew } from "../threads/crew.js";
import { plantTrees, type Trees } from "./trees.js";

/** The fast path for single routes by hops on shared capacities: keeps each source's tree, and repairs those that lose an edge. */
export class TreeKernel implements CoreKernel {
  readonly demand: Float64Array;
  readonly peak?: Float64Array;
  private readonly trees: Trees;
  private readonly crew: Crew;
  /** The removed edges whose ends are still connected. */
  private bypassed: number[] = [];
  private liveEdges: number;

  constructor(problem: Problem, resources: Resources) {
    this.trees = plantTrees(problem, resources);
    this.crew = new Crew(this.trees, resources, problem.weights ? TALLY_LENGTH : 0);
    this.demand = this.crew.demand;
    // Rates of 1 make whole numbers, which add up exactly.
    if (problem.weights || !problem.ledger.flowIsEqualised) this.peak = this.crew.peak;
    this.liveEdges = problem.graph.edgeCount;
  }

  routeAll(): Work {
    return this.crew.rebuild(components(this.trees.graph));
  }

  *remove(edges: readonly number[]): Work {
    const { graph } = this.trees;
    if (isMany(edges.length, this.liveEdges)) {
      yield* this.crew.rebuildWithout(edges);
    } else {
      for (const edge of edges) {
        const [members] = components(graph, [graph.tail[2 * edge]]);
        removeChannel(graph, edge);
        yield* this.crew.route(members, edge);
      }
    }
    this.liveEdges -= edges.length;
    if (this.trees.hanging || this.trees.weights) return;
    this.bypassed = this.bypassed.concat(edges).filter((edge) => this.hopsAround(edge) !== UNREACHED);
  }

  /** Without weights it is made from whole counts of pairs, so these sums never drift. */
  activity(): Activity {
    if (this.trees.weights) return readTally(this.trees, this, this.crew.peak);
    const { pairsAtHops, rate, graph } = this.trees;
    const adjacentAtHops = [0, 2 * this.liveEdges];
    for (const edge of this.bypassed) {
      const hops = this.hopsAround(edge);
      while (adjacentAtHops.length <= hops) adjacentAtHops.push(0);
      adjacentAtHops[hops] += 2;
    }
    const adjacent: Totals = { flow: 0, load: 0 };
    const nonAdjacent: Totals = { flow: 0, load: 0 };
    let activePairs = 0;
    for (let hops = 1; hops < graph.nodeCount; hops++) {
      const pairs = pairsAtHops.reduce((sum, share) => sum + share[hops], 0) | 0;
      // Hop counts have no gaps: a route of h hops holds one of h − 1.
      if (pairs === 0) break;
      const near = adjacentAtHops.at(hops) ?? 0;
      activePairs += pairs;
      adjacent.flow += near * rate[hops];
      adjacent.load += near * rate[hops] * hops;
      nonAdjacent.flow += (pairs - near) * rate[hops];
      nonAdjacent.load += (pairs - near) * rate[hops] * hops;
    }
    return { activePairs, adjacent, nonAdjacent };
  }

  stop(): void {
    this.crew.stop();
  }

  hopsBetween(root: number, node: number): number {
    return this.trees.routes[2 * (root * this.trees.graph.nodeCount + node)];
  }

  forget(edge: number): void {
    removeChannel(this.trees.graph, edge);
  }

  lighten(node: number, lost: number): Work {
    this.trees.hanging?.lightened.set([node, lost]);
    return this.crew.route(components(this.trees.graph, [node])[0], LIGHTEN);
  }

  private hopsAround(edge: number): number {
    const { tail } = this.trees.graph;
    return this.hopsBetween(tail[2 * edge], tail[2 * edge + 1]);
  }
}
