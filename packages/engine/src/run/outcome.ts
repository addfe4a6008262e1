import type { Problem, Work } from "../kernel/core/kernel.js";
import { flowsInRow, pairTotal } from "../kernel/core/ledger.js";
import type { Weights } from "../kernel/core/weights.js";
import { describeFlows } from "../measures/flows.js";
import type { PairsEvent, Summary, Totals } from "../model/events.js";

/** What the iterations alone tell of a run. */
export interface Course extends Pick<Summary, "iterations" | "firstSplit" | "leftover"> {
  adjacent: Totals;
  nonAdjacent: Totals;
}

interface Census {
  /** Each pair's flow; without weights, only one of each two equal directions. */
  flows: Float64Array;
  pairs: number;
  adjacentPairs: number;
  /** With weights: each pair's flow ÷ weight. */
  levels?: Float64Array;
}

export function pairsOf(
  { ledger, weights }: Problem,
  source: number,
  targets: Iterable<number>,
): Pick<PairsEvent, "flow" | "load"> {
  const flow: number[] = [];
  const load: number[] = [];
  for (const target of targets) {
    const weight = weights ? weights.matrix[source * ledger.nodeCount + target] : 1;
    // The ledger holds nothing meaningful for a pair of weight 0.
    flow.push(weight && weight * pairTotal(ledger, "flow", source, target));
    load.push(weight && weight * pairTotal(ledger, "load", source, target));
  }
  return { flow, load };
}

function* census({ graph: { nodeCount, edgeCount }, ledger }: Problem): Work<Census> {
  const flows = new Float64Array((nodeCount * Math.max(nodeCount - 1, 0)) / 2);
  for (let node = 0, filled = 0; node < nodeCount; node++) {
    const row = flowsInRow(ledger, node);
    flows.set(row, filled);
    filled += row.length;
    yield;
  }
  return { flows, pairs: 2 * flows.length, adjacentPairs: 2 * edgeCount };
}

function* weightedCensus({ graph, ledger }: Problem, { matrix, count }: Weights): Work<Census> {
  const { nodeCount, firstArc, arcHead } = graph;
  const flows = new Float64Array(count);
  let pairs = 0;
  let adjacentPairs = 0;
  const levels = new Float64Array(count);
  for (let source = 0; source < nodeCount; source++) {
    const weights = matrix.subarray(source * nodeCount, (source + 1) * nodeCount);
    for (let target = 0; target < nodeCount; target++) {
      if (weights[target] === 0) continue;
      levels[pairs] = pairTotal(ledger, "flow", source, target);
      flows[pairs] = weights[target] * levels[pairs];
      pairs++;
    }
    for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++)
      if (weights[arcHead[arc]] > 0) adjacentPairs++;
    yield;
  }
  return { flows, pairs, adjacentPairs, levels };
}

export function* summarise(problem: Problem, course: Course): Work<Summary> {
  const { weights } = problem;
  const { iterations, adjacent, nonAdjacent, firstSplit, leftover } = course;
  const { flows, pairs, adjacentPairs, levels } = yield* weights
    ? weightedCensus(problem, weights)
    : census(problem);
  const described = yield* describeFlows(flows);
  const { range, zeros, jain } = described;
  const { leastPositive, worstTenth, range: levelRange } = levels ? yield* describeFlows(levels) : described;
  const totalFlow = adjacent.flow + nonAdjacent.flow;
  return {
    iterations,
    adjacent: { pairs: adjacentPairs, ...adjacent },
    nonAdjacent: { pairs: pairs - adjacentPairs, ...nonAdjacent },
    flow: range,
    unservedPairs: weights ? zeros : 2 * zeros,
    leastServedFlow: leastPositive,
    worstTenthFlow: worstTenth,
    meanCost: totalFlow > 0 ? (adjacent.load + nonAdjacent.load) / totalFlow : null,
    jain,
    firstSplit,
    leftover,
    ...(levels && { leastFlowPerWeight: levelRange?.min }),
  };
}
