import type { PairWeight } from "../model/topology.js";
import type { Graph } from "./graph.js";

/** Pair weights by the graph's node numbers. */
export class Weights {
  /** Whether each node is an end of some pair of positive weight. */
  readonly takesPart: Uint8Array;
  readonly count: number;
  private readonly rows: (Float64Array | undefined)[];

  constructor(graph: Graph, weights: readonly PairWeight[]) {
    this.count = weights.length;
    this.takesPart = new Uint8Array(graph.nodeCount);
    this.rows = Array.from({ length: graph.nodeCount }, () => undefined);
    for (const { source, target, weight } of weights) {
      const [from, to] = [graph.node(source), graph.node(target)];
      (this.rows[from] ??= new Float64Array(graph.nodeCount))[to] = weight;
      this.takesPart[from] = this.takesPart[to] = 1;
    }
  }

  of(source: number, target: number): number {
    return this.rows[source]?.[target] ?? 0;
  }
}
