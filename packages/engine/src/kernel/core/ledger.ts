import type { Strategy } from "../../model/events.js";
import type { Allocate } from "./allocate.js";

/** The hop count of a pair that no live route joins. Also that of a node to itself. */
export const UNREACHED = 0;

/**
 * Every pair's flow and load for a weight of 1, written only when its hop count changes.
 *
 * Let Q be the sum of the quotas so far. The equalised quantity (flow, or load) of a pair is Q at the
 * moment it is cut off. The other quantity grows by g(h) for each unit of quota, with g = h or 1/h and
 * g(UNREACHED) = 0. Summed by parts, it is the sum of Q × (g(old) − g(new)) over the changes of h.
 *
 * Both are symmetric, so one N×N array holds them: the equalised quantity below the diagonal, the other
 * above. Each change is reported by both ends of the pair, and each writes only into its own row.
 */
export interface Ledger {
  nodeCount: number;
  flowIsEqualised: boolean;
  /** Q, as the only entry. */
  quotaSum: Float64Array;
  /** A pair's flow for each unit of quota, by hop count. */
  rate: Float64Array;
  /** g, by hop count. */
  growth: Float64Array;
  cells: Float64Array;
}

export function openLedger(nodeCount: number, strategy: Strategy, allocate: Allocate): Ledger {
  const byHops = (value: (hops: number) => number): Float64Array =>
    new Float64Array(nodeCount + 1).map((_, hops) => (hops === UNREACHED ? 0 : value(hops)));
  const flowIsEqualised = strategy === "equal-flow";
  return {
    nodeCount,
    flowIsEqualised,
    quotaSum: allocate(Float64Array, 1),
    rate: byHops((hops) => (flowIsEqualised ? 1 : 1 / hops)),
    growth: byHops((hops) => (flowIsEqualised ? hops : 1 / hops)),
    cells: allocate(Float64Array, nodeCount ** 2),
  };
}

/** Reports that a pair's hop count has changed, now. */
export type Recorder = (source: number, target: number, was: number, now: number) => void;

export function createRecorder({ nodeCount, quotaSum, growth, cells }: Ledger): Recorder {
  return (source, target, was, now) => {
    const cell = source * nodeCount + target;
    if (source < target) cells[cell] += quotaSum[0] * (growth[was] - growth[now]);
    else if (now === UNREACHED) cells[cell] = quotaSum[0];
  };
}

/** Final once the pair is cut off. */
export function pairTotal(ledger: Ledger, quantity: "flow" | "load", a: number, b: number): number {
  const equalised = (quantity === "flow") === ledger.flowIsEqualised;
  return ledger.cells[a > b === equalised ? a * ledger.nodeCount + b : b * ledger.nodeCount + a];
}

/** The flows stored in one node's row. All rows together hold each unordered pair once. */
export function flowsInRow({ cells, nodeCount, flowIsEqualised }: Ledger, node: number): Float64Array {
  const row = cells.subarray(node * nodeCount, (node + 1) * nodeCount);
  return flowIsEqualised ? row.subarray(0, node) : row.subarray(node + 1);
}
