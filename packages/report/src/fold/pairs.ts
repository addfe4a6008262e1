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
  private readonly groups = {
    adjacent: { flow: new Values(), load: new Values() },
    nonAdjacent: { flow: new Values(), load: new Values() },
  };
  private readonly byHops: (Values | undefined)[] = [];
  private readonly nodes: NodeService[] = [];
  private readonly matrix: MatrixFold;
  private readonly distancesFrom: (source: number) => Int32Array;
  private readonly sends: (source: number, target: number) => boolean;

  constructor(
    private readonly network: Network,
    weights: readonly PairWeight[] | undefined,
    saturatedAt: Int32Array,
  ) {
    this.matrix = new MatrixFold(network, saturatedAt);
    this.distancesFrom = hopDistances(network.topology);
    this.sends = network.sends(weights);
  }

  add({ source: id, flow, load }: PairsEvent): void {
    const source = this.network.node(id);
    const hops = this.distancesFrom(source);
    const sent = new Values();
    let total = 0;
    for (let target = 0; target < flow.length; target++) {
      if (!this.sends(source, target)) continue;
      const group = hops[target] === 1 ? this.groups.adjacent : this.groups.nonAdjacent;
      group.flow.push(flow[target]);
      group.load.push(load[target]);
      if (hops[target] > 0 && flow[target] > 0)
        (this.byHops[hops[target]] ??= new Values()).push(flow[target]);
      this.matrix.add(source, target, flow[target]);
      sent.push(flow[target]);
      total += flow[target];
    }
    if (sent.view().length > 0)
      this.nodes.push({ node: source, total, mean: total / sent.view().length, ...spreadOf(sent.view()) });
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
      nodes: this.nodes.sort((a, b) => b.mean - a.mean),
      matrix: this.matrix.finish(),
    };
  }
}
