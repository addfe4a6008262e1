import { neighboursOf } from "../kernel/core/graph.js";
import type { Problem, Work } from "../kernel/core/kernel.js";
import { flowsInRow, pairTotal } from "../kernel/core/ledger.js";
import { rootIsTarget, type Weights } from "../kernel/core/weights.js";
import { describeFlows } from "../measures/flows.js";
import type { PairsEvent, Summary, Totals } from "../model/events.js";

/** What the iterations alone tell of a run. */
export interface Course extends Pick<Summary, "iterations" | "firstSplit" | "leftover"> {
  adjacent: Totals;
  nonAdjacent: Totals;
}

interface Census {
  /** Each pair's flow; where the two directions are alike, only one of them. */
  flows: Float64Array;
  pairs: number;
  adjacentPairs: number;
  /** With weights: each pair's flow ÷ weight. */
  levels?: Float64Array;
}

/** Returns a function that gives a pair's flow or load, either whole or for each unit of its weight. */
function reader(
  { ledger, weights, routing }: Problem,
  quantity: "flow" | "load",
  whole: boolean,
): (source: number, target: number) => number {
  const read = (root: number, node: number): number => {
    const weight = weights ? weights.matrix[root * ledger.nodeCount + node] : 1;
    // The ledger holds nothing meaningful for a pair of weight 0.
    return weight && (whole ? weight : 1) * pairTotal(ledger, quantity, root, node);
  };
  return rootIsTarget(routing) ? (source, target) => read(target, source) : read;
}

export function pairsOf(
  problem: Problem,
  source: number,
  targets: readonly number[],
): Pick<PairsEvent, "flow" | "load"> {
  const [flow, load] = [reader(problem, "flow", true), reader(problem, "load", true)];
  return {
    flow: targets.map((target) => flow(source, target)),
    load: targets.map((target) => load(source, target)),
  };
}

export function levelsOf(problem: Problem, order: readonly number[]): Float64Array {
  const [levels, read] = [new Float64Array(order.length ** 2), reader(problem, "flow", false)];
  let cell = 0;
  for (const source of order)
    for (let index = 0; index < order.length; index++) levels[cell++] = read(source, order[index]);
  return levels;
}

function* census({ graph, ledger }: Problem): Work<Census> {
  const pairs = graph.nodeCount * Math.max(graph.nodeCount - 1, 0);
  const flows = new Float64Array(ledger.symmetric ? pairs / 2 : pairs);
  let adjacentPairs = 0;
  for (let root = 0, filled = 0; root < graph.nodeCount; root++) {
    for (const stretch of flowsInRow(ledger, root)) {
      flows.set(stretch, filled);
      filled += stretch.length;
    }
    adjacentPairs += neighboursOf(graph, root).size;
    yield;
  }
  return { flows, pairs, adjacentPairs };
}

function* weightedCensus({ graph, ledger }: Problem, { matrix, count }: Weights): Work<Census> {
  const { nodeCount } = graph;
  const flows = new Float64Array(count);
  let pairs = 0;
  let adjacentPairs = 0;
  const levels = new Float64Array(count);
  for (let root = 0; root < nodeCount; root++) {
    const weights = matrix.subarray(root * nodeCount, (root + 1) * nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      if (weights[node] === 0) continue;
      levels[pairs] = pairTotal(ledger, "flow", root, node);
      flows[pairs] = weights[node] * levels[pairs];
      pairs++;
    }
    for (const node of neighboursOf(graph, root)) if (weights[node] > 0) adjacentPairs++;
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
    unservedPairs: zeros && zeros * (pairs / flows.length),
    leastServedFlow: leastPositive,
    worstTenthFlow: worstTenth,
    meanCost: totalFlow > 0 ? (adjacent.load + nonAdjacent.load) / totalFlow : null,
    jain,
    firstSplit,
    leftover,
    ...(levels && { leastFlowPerWeight: levelRange?.min }),
  };
}
