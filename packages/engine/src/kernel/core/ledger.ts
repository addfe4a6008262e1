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
 * Both tables are N×N, with one row for each root, which writes only there. Where the two directions of a pair
 * are alike, they are one array: the equalised quantity below the diagonal, and the other above.
 */
export interface Ledger {
  nodeCount: number;
  flowIsEqualised: boolean;
  symmetric: boolean;
  /** False if nobody will ask for the pairs' loads, and those are the other quantity. */
  keepsOther: boolean;
  /** Q, as the only entry. */
  quotaSum: Float64Array;
  equalised: Float64Array;
  other: Float64Array;
}

export function openLedger(
  nodeCount: number,
  { strategy, symmetric, withLoads }: { strategy: Strategy; symmetric: boolean; withLoads: boolean },
  allocate: Allocate,
): Ledger {
  const flowIsEqualised = strategy === "equal-flow";
  const keepsOther = withLoads || !flowIsEqualised;
  const equalised = allocate(Float64Array, nodeCount ** 2);
  const other = symmetric || !keepsOther ? equalised : allocate(Float64Array, nodeCount ** 2);
  return {
    nodeCount,
    flowIsEqualised,
    symmetric,
    keepsOther,
    quotaSum: allocate(Float64Array, 1),
    equalised,
    other,
  };
}

/** A pair's flow for each unit of quota. */
export function rateAt(hops: number, flowIsEqualised: boolean): number {
  return hops === UNREACHED ? 0 : flowIsEqualised ? 1 : 1 / hops;
}

/** Reports that a pair's hop count has changed, now. In a symmetric ledger both of its ends must. */
export type Recorder = (root: number, node: number, was: number, now: number) => void;

export function createRecorder({
  nodeCount,
  flowIsEqualised,
  symmetric,
  keepsOther,
  quotaSum,
  equalised,
  other,
}: Ledger): Recorder {
  return (root, node, was, now) => {
    const cell = root * nodeCount + node;
    if (keepsOther && (!symmetric || root < node))
      other[cell] += quotaSum[0] * (flowIsEqualised ? was - now : rateAt(was, false) - rateAt(now, false));
    if (now === UNREACHED && (!symmetric || root > node)) equalised[cell] = quotaSum[0];
  };
}

/** Final once the pair is cut off. */
export function pairTotal(ledger: Ledger, isEqualised: boolean, root: number, node: number): number {
  const inOwnRow = !ledger.symmetric || root > node === isEqualised;
  return (isEqualised ? ledger.equalised : ledger.other)[
    inOwnRow ? root * ledger.nodeCount + node : node * ledger.nodeCount + root
  ];
}

/** The flows stored in one root's row. All rows hold each ordered pair once, or in a symmetric ledger each unordered one. */
export function flowsInRow(
  { equalised, other, nodeCount, flowIsEqualised, symmetric }: Ledger,
  root: number,
): Float64Array[] {
  const row = (flowIsEqualised ? equalised : other).subarray(root * nodeCount, (root + 1) * nodeCount);
  const sides = [row.subarray(0, root), row.subarray(root + 1)];
  return symmetric ? [sides[flowIsEqualised ? 0 : 1]] : sides;
}
