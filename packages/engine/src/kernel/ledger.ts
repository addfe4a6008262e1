import type { Strategy } from "../model/events.js";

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
export class Ledger {
  /** Q. */
  quotaSum = 0;
  /** A pair's flow for each unit of quota, by hop count. */
  readonly rate: Float64Array;
  private readonly growth: Float64Array;
  private readonly cells: Float64Array;
  private readonly flowIsEqualised: boolean;

  constructor(
    private readonly nodeCount: number,
    strategy: Strategy,
  ) {
    const byHops = (value: (hops: number) => number): Float64Array =>
      Float64Array.from({ length: nodeCount + 1 }, (_, hops) => (hops === UNREACHED ? 0 : value(hops)));
    this.flowIsEqualised = strategy === "equal-flow";
    this.rate = byHops((hops) => (this.flowIsEqualised ? 1 : 1 / hops));
    this.growth = this.flowIsEqualised ? byHops((hops) => hops) : this.rate;
    this.cells = new Float64Array(nodeCount * nodeCount);
  }

  recordChange(source: number, target: number, oldHops: number, newHops: number): void {
    const cell = source * this.nodeCount + target;
    if (source < target) this.cells[cell] += this.quotaSum * (this.growth[oldHops] - this.growth[newHops]);
    else if (newHops === UNREACHED) this.cells[cell] = this.quotaSum;
  }

  /** Final once the pair is cut off. */
  flow(a: number, b: number): number {
    return this.cell(a, b, this.flowIsEqualised);
  }

  load(a: number, b: number): number {
    return this.cell(a, b, !this.flowIsEqualised);
  }

  /** The flows stored in one node's row. All rows together hold each unordered pair once. */
  flowsInRow(node: number): Float64Array {
    const row = this.cells.subarray(node * this.nodeCount, (node + 1) * this.nodeCount);
    return this.flowIsEqualised ? row.subarray(0, node) : row.subarray(node + 1);
  }

  private cell(a: number, b: number, equalised: boolean): number {
    return this.cells[a > b === equalised ? a * this.nodeCount + b : b * this.nodeCount + a];
  }
}
