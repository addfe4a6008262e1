import { channelsOf } from "../model/arcs.js";
import type { Topology } from "../model/topology.js";

/** A channel is saturated once this share of its capacity, or less, is left. */
const SATURATION = 1e-9;

/** What is left of each channel. */
export class Capacity {
  readonly original: Float64Array;
  /** Exactly 0 for a saturated channel, and positive for a live one. */
  readonly residual: Float64Array;

  /** The numbers of the live channels, ascending. */
  live: Int32Array;

  constructor(topology: Topology) {
    const channels = channelsOf(topology);
    this.original = Float64Array.from(channels, ({ capacity }) => capacity);
    this.residual = this.original.slice();
    this.live = Int32Array.from(channels.keys()).filter((channel) => this.original[channel] > 0);
  }

  /** The largest quota that every live channel can bear. */
  quota(demand: Float64Array): number {
    const { residual, live } = this;
    let least = Infinity;
    for (let index = 0; index < live.length; index++) {
      const channel = live[index];
      if (residual[channel] < least * demand[channel]) least = residual[channel] / demand[channel];
    }
    return least;
  }

  /** Takes quota × demand from each live channel, and returns those that saturate. */
  spend(quota: number, demand: Float64Array): number[] {
    const { original, residual, live } = this;
    const saturated: number[] = [];
    let kept = 0;
    for (let index = 0; index < live.length; index++) {
      const channel = live[index];
      residual[channel] -= quota * demand[channel];
      if (residual[channel] > SATURATION * original[channel]) live[kept++] = channel;
      else {
        residual[channel] = 0;
        saturated.push(channel);
      }
    }
    this.live = live.subarray(0, kept);
    return saturated;
  }
}
