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

  constructor(private readonly capacity: { original: Float64Array; residual: Float64Array }) {
    this.peak = new Float64Array(capacity.original.length);
    this.exposure = new Float64Array(capacity.original.length);
  }

  /** False if the demand must be counted afresh before this quota is spent. It then starts over. */
  allows(quota: number, demand: Float64Array): boolean {
    const { peak, exposure } = this;
    const { original, residual } = this.capacity;
    for (let edge = 0; edge < residual.length; edge++) {
      if (residual[edge] === 0) continue;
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
