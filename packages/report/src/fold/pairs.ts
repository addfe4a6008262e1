import type { PairsEvent, PairWeight } from "@plsr/engine";
import { hopDistances } from "@plsr/engine/internal";
import { type Matrix, MatrixFold } from "./matrix.js";
import type { Network } from "./network.js";
import { rank, type Ranked, type Spread, spreadOf, Values } from "./ranked.js";

export type Group = "adjacent" | "nonAdjacent";

export interface NodeService extends Spread {
  node: number;
  total: number;
  mean: number;
  /** With demands: its own, what they lack, and the least flow ÷ demand among them. */
  demand?: { total: number; shortfall: number; leastTimes: number };
}

/** Flow past a demand makes up for no other. */
export function shareMet({ demand }: NodeService): number {
  return demand ? 1 - demand.shortfall / demand.total : 1;
}

/** What the pages need of the `pairs` events, over the pairs that send. */
export interface Pairs extends Record<Group, { flow: Ranked; load: Ranked }> {
  /** Flows by hop distance in the original network. */
  byHops: (Spread & { hops: number })[];
  /** The flows that each node sends, best served first. */
  nodes: NodeService[];
  matrix: Matrix;
}

export class PairsFold {
  private readonly groups: Record<Group, { flow: Values; load: Values }>;
  private readonly byHops: (Values | undefined)[] = [];
  private readonly nodes: NodeService[] = [];
  private readonly matrix: MatrixFold;
  private readonly distancesFrom: (source: number) => Int32Array;
  private readonly weightOf: (source: number, target: number) => number;

  constructor(
    private readonly network: Network,
    private readonly weights: readonly PairWeight[] | undefined,
    saturatedAt: Int32Array,
  ) {
    const pairs = weights?.length ?? network.nodeNames.length ** 2;
    this.groups = {
      adjacent: { flow: new Values(), load: new Values() },
      nonAdjacent: { flow: new Values(pairs), load: new Values(pairs) },
    };
    this.matrix = new MatrixFold(network, saturatedAt);
    this.distancesFrom = hopDistances(network.topology);
    this.weightOf = network.weigher(weights);
  }

  add({ source: id, flow, load }: PairsEvent): void {
    const source = this.network.node(id);
    const hops = this.distancesFrom(source);
    const sent = new Values(flow.length);
    const isNeighbour = new Uint8Array(flow.length);
    for (const neighbour of this.network.neighbours[source]) isNeighbour[neighbour] = 1;
    const demand = { total: 0, shortfall: 0, leastTimes: Infinity };
    let total = 0;
    for (let target = 0; target < flow.length; target++) {
      const weight = this.weightOf(source, target);
      if (weight === 0) continue;
      demand.total += weight;
      demand.shortfall += flow[target] < weight * (1 - 1e-9) ? weight - flow[target] : 0;
      demand.leastTimes = Math.min(demand.leastTimes, flow[target] / weight);
      const group = isNeighbour[target] ? this.groups.adjacent : this.groups.nonAdjacent;
      group.flow.push(flow[target]);
      group.load.push(load[target]);
      if (hops[target] > 0 && flow[target] > 0)
        (this.byHops[hops[target]] ??= new Values()).push(flow[target]);
      this.matrix.add(source, target, flow[target]);
      sent.push(flow[target]);
      total += flow[target];
    }
    if (sent.view().length > 0)
      this.nodes.push({
        node: source,
        total,
        mean: total / sent.view().length,
        ...spreadOf(sent.view()),
        ...(this.weights && { demand }),
      });
  }

  finish(): Pairs {
    const ranked = (group: Group): Pairs[Group] => ({
      flow: rank(this.groups[group].flow.view()),
      load: rank(this.groups[group].load.view()),
    });
    return {
      adjacent: ranked("adjacent"),
      nonAdjacent: ranked("nonAdjacent"),
      byHops: this.byHops.flatMap((flows, hops) => (flows ? [{ hops, ...spreadOf(flows.view()) }] : [])),
      nodes: this.nodes.sort(
        (a, b) =>
          shareMet(b) - shareMet(a) || (b.demand?.leastTimes ?? b.mean) - (a.demand?.leastTimes ?? a.mean),
      ),
      matrix: this.matrix.finish(),
    };
  }
}
