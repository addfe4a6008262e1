import type { Graph } from "../kernel/graph.js";
import type { Work } from "../kernel/kernel.js";
import type { Ledger } from "../kernel/ledger.js";
import type { Weights } from "../kernel/weights.js";
import { describeFlows } from "../measures/flows.js";
import type { PairsEvent, Summary, Totals } from "../model/events.js";

/** What the iterations alone tell of a run. */
interface Course extends Pick<Summary, "iterations" | "firstSplit" | "leftover"> {
  adjacent: Totals;
  nonAdjacent: Totals;
}

interface Census {
  /** Each pair's flow; without weights, only one of each two equal directions. */
  flows: Float64Array;
  pairs: number;
  adjacentPairs: number;
  leastFlowPerWeight?: number;
}

/** Reads the results of a finished run from its ledger. */
export class Outcome {
  constructor(
    private readonly graph: Graph,
    private readonly ledger: Ledger,
    private readonly weights?: Weights,
  ) {}

  row(source: string): Pick<PairsEvent, "source" | "flow" | "load"> {
    const from = this.graph.node(source);
    const flow: number[] = [];
    const load: number[] = [];
    for (const to of this.graph.numberOf.values()) {
      const weight = this.weights ? this.weights.of(from, to) : 1;
      flow.push(weight && weight * this.ledger.flow(from, to));
      load.push(weight && weight * this.ledger.load(from, to));
    }
    return { source, flow, load };
  }

  *summarise({ iterations, adjacent, nonAdjacent, firstSplit, leftover }: Course): Work<Summary> {
    const { flows, pairs, adjacentPairs, ...weighted } = yield* this.weights
      ? this.weightedCensus(this.weights)
      : this.census();
    const { range, zeros, leastPositive, jain } = yield* describeFlows(flows);
    const totalFlow = adjacent.flow + nonAdjacent.flow;
    return {
      iterations,
      adjacent: { pairs: adjacentPairs, ...adjacent },
      nonAdjacent: { pairs: pairs - adjacentPairs, ...nonAdjacent },
      flow: range,
      unservedPairs: this.weights ? zeros : 2 * zeros,
      leastServedFlow: leastPositive,
      meanCost: totalFlow > 0 ? (adjacent.load + nonAdjacent.load) / totalFlow : null,
      jain,
      firstSplit,
      leftover,
      ...weighted,
    };
  }

  private *census(): Work<Census> {
    const { nodeCount, edgeCount } = this.graph;
    const flows = new Float64Array((nodeCount * Math.max(nodeCount - 1, 0)) / 2);
    for (let node = 0, filled = 0; node < nodeCount; node++) {
      const row = this.ledger.flowsInRow(node);
      flows.set(row, filled);
      filled += row.length;
      yield;
    }
    return { flows, pairs: 2 * flows.length, adjacentPairs: 2 * edgeCount };
  }

  private *weightedCensus(weights: Weights): Work<Census> {
    const { nodeCount, firstArc, arcHead } = this.graph;
    const flows = new Float64Array(weights.count);
    let pairs = 0;
    let adjacentPairs = 0;
    let leastFlowPerWeight = Infinity;
    for (let source = 0; source < nodeCount; source++) {
      for (let target = 0; target < nodeCount; target++) {
        const weight = weights.of(source, target);
        if (weight === 0) continue;
        flows[pairs++] = weight * this.ledger.flow(source, target);
        leastFlowPerWeight = Math.min(leastFlowPerWeight, this.ledger.flow(source, target));
      }
      for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++) {
        if (weights.of(source, arcHead[arc]) > 0) adjacentPairs++;
      }
      yield;
    }
    return { flows, pairs, adjacentPairs, leastFlowPerWeight };
  }
}
