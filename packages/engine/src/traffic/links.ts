import { type Arc, channelsOf } from "../model/arcs.js";
import type { Topology } from "../model/topology.js";
import type { LinkTraffic, TrafficState } from "../model/traffic.js";
import { SAME } from "./failures.js";
import type { Loads } from "./routed.js";

/** The channels that exist, as a traffic record lists them. */
export class Links {
  private readonly channels: Arc[];
  /** The channel of each link. */
  readonly numbers: number[];
  /** The link of each channel. */
  readonly placeOf: Int32Array;

  constructor(topology: Topology) {
    this.channels = channelsOf(topology);
    this.numbers = [...this.channels.keys()].filter((channel) => this.channels[channel].capacity > 0);
    this.placeOf = new Int32Array(this.channels.length);
    this.numbers.forEach((channel, place) => (this.placeOf[channel] = place));
  }

  carrying(traffic: Float64Array): LinkTraffic[] {
    return this.numbers.map((channel) => {
      const { edge, source, target, capacity } = this.channels[channel];
      return {
        edge,
        source,
        target,
        capacity,
        traffic: traffic[channel],
        utilisation: traffic[channel] / capacity,
      };
    });
  }

  /** Of links that are equally full, the first is named. */
  stateUnder({ traffic, unrouted }: Loads): TrafficState {
    const state: TrafficState = { peakUtilisation: 0, peakLink: null, unrouted };
    for (let place = 0; place < this.numbers.length; place++) {
      const utilisation = traffic[this.numbers[place]] / this.channels[this.numbers[place]].capacity;
      if (utilisation > (1 + SAME) * state.peakUtilisation) state.peakLink = place;
      if (utilisation > state.peakUtilisation) state.peakUtilisation = utilisation;
    }
    return state;
  }
}
