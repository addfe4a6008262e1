import type { Capacity } from "./capacity.js";

/** How far a channel's exposure may pass its capacity before the demand is counted afresh. */
const EXPOSURE_LIMIT = 8;

/**
 * Bounds the harm of rounding in a demand that is kept as a running sum.
 *
 * Its error is a small multiple δ of the largest value it has had (about 1e-14), and stays when the demand
 * falls. A quota q passes q × δ × peak of it on to the residual. So while the sum of q × peak, the exposure,
 * is under the limit × capacity, a residual is off by under 8δ of its capacity between two fresh counts.
 */
export class DriftGuard {
  private readonly exposure: Float64Array;

  constructor(
    private readonly capacity: Capacity,
    private readonly peak: Float64Array,
  ) {
    this.exposure = new Float64Array(capacity.original.length);
  }

  /** False if the demand must be counted afresh before this quota is spent. It then starts over. */
  allows(quota: number): boolean {
    const { peak, exposure } = this;
    const { original, live } = this.capacity;
    for (let index = 0; index < live.length; index++) {
      const channel = live[index];
      exposure[channel] += quota * peak[channel];
      if (exposure[channel] <= EXPOSURE_LIMIT * original[channel]) continue;
      exposure.fill(0);
      return false;
    }
    return true;
  }
}
