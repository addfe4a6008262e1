import type { Capacity } from "./capacity.js";

/** How far an edge's exposure may pass its capacity before the demand is counted afresh. */
const EXPOSURE_LIMIT = 256;

/**
 * Bounds the harm of rounding in a demand that is kept as a running sum.
 *
 * Its error is a small multiple δ of the largest value it has had (about 1e-14), and stays when the demand
 * falls. A quota q passes q × δ × peak of it on to the residual. So while the sum of q × peak, the exposure,
 * is under the limit × capacity, a residual is off by under 256δ of its capacity between two fresh counts.
 */
export class DriftGuard {
  private readonly peak: Float64Array;
  private readonly exposure: Float64Array;

  constructor(private readonly capacity: Capacity) {
    this.peak = new Float64Array(capacity.original.length);
    this.exposure = new Float64Array(capacity.original.length);
  }

  /** False if the demand must be counted afresh before this quota is spent. It then starts over. */
  allows(quota: number, demand: Float64Array): boolean {
    const { peak, exposure } = this;
    const { original, live } = this.capacity;
    for (let index = 0; index < live.length; index++) {
      const edge = live[index];
      if (demand[edge] > peak[edge]) peak[edge] = demand[edge];
      exposure[edge] += quota * peak[edge];
      if (exposure[edge] <= EXPOSURE_LIMIT * original[edge]) continue;
      peak.set(demand);
      exposure.fill(0);
      return false;
    }
    return true;
  }
}
