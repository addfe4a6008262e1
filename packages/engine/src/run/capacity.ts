import type { Topology } from "../model/topology.js";

/** An edge is saturated once this share of its capacity, or less, is left. */
const SATURATION = 1e-9;

/** What is left of each edge. */
export class Capacity {
  readonly original: Float64Array;
  /** Exactly 0 for a saturated edge, and positive for a live one. */
  readonly residual: Float64Array;

  constructor({ edges }: Topology) {
    this.original = Float64Array.from(edges, ({ capacity }) => capacity);
    this.residual = this.original.slice();
  }

  /** The largest quota that every live edge can bear. */
  quota(demand: Float64Array): number {
    const { residual } = this;
    let least = Infinity;
    for (let edge = 0; edge < residual.length; edge++) {
      if (residual[edge] > 0 && residual[edge] < least * demand[edge]) least = residual[edge] / demand[edge];
    }
    return least;
  }

  /** Takes quota × demand from each live edge, and returns those that saturate. */
  spend(quota: number, demand: Float64Array): number[] {
    const { original, residual } = this;
    const saturated: number[] = [];
    for (let edge = 0; edge < residual.length; edge++) {
      if (residual[edge] === 0) continue;
      residual[edge] -= quota * demand[edge];
      if (residual[edge] > SATURATION * original[edge]) continue;
      residual[edge] = 0;
      saturated.push(edge);
    }
    return saturated;
  }
}
