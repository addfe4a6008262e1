import type { Topology } from "../model/topology.js";

/** An edge is saturated once this share of its capacity, or less, is left. */
const SATURATION = 1e-9;

/** What is left of each edge. */
export class Capacity {
  readonly original: Float64Array;
  /** Exactly 0 for a saturated edge, and positive for a live one. */
  readonly residual: Float64Array;

  /** The numbers of the live edges, ascending. */
  live: Int32Array;

  constructor({ edges }: Topology) {
    this.original = Float64Array.from(edges, ({ capacity }) => capacity);
    this.residual = this.original.slice();
    this.live = Int32Array.from(edges.keys());
  }

  /** The largest quota that every live edge can bear. */
  quota(demand: Float64Array): number {
    const { residual, live } = this;
    let least = Infinity;
    for (let index = 0; index < live.length; index++) {
      const edge = live[index];
      if (residual[edge] < least * demand[edge]) least = residual[edge] / demand[edge];
    }
    return least;
  }

  /** Takes quota × demand from each live edge, and returns those that saturate. */
  spend(quota: number, demand: Float64Array): number[] {
    const { original, residual, live } = this;
    const saturated: number[] = [];
    let kept = 0;
    for (let index = 0; index < live.length; index++) {
      const edge = live[index];
      residual[edge] -= quota * demand[edge];
      if (residual[edge] > SATURATION * original[edge]) live[kept++] = edge;
      else {
        residual[edge] = 0;
        saturated.push(edge);
      }
    }
    this.live = live.subarray(0, kept);
    return saturated;
  }
}
