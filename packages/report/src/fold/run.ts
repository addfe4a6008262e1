import type { ClaimMeasures, EndEvent, IterationEvent, PairsEvent, StartEvent } from "@plsr/engine";
import { measureClaims, isStudyMethod } from "@plsr/engine/internal";
import type { Playback } from "./playback.js";
import type { Network } from "./network.js";
import { type Pairs, PairsFold } from "./pairs.js";

export type Iteration = Omit<IterationEvent, "residual">;

/** A finished run, reduced to what the pages show. */
export interface FoldedRun {
  network: Network;
  start: StartEvent;
  iterations: Iteration[];
  end: EndEvent;
  playback: Playback;
  /** Undefined for a summary stream. */
  pairs?: Pairs;
  claims?: ClaimMeasures;
}

/** Coarser steps keep the page of a large network small. */
function percentStep(channels: number): number {
  return channels <= 2000 ? 1 : channels <= 8000 ? 5 : 25;
}

export class RunFold {
  private readonly iterations: Iteration[] = [];
  private readonly saturatedAt: Int32Array;
  private readonly capacities: Float64Array;
  /** The last of each channel's `used`. */
  private readonly percents: Uint8Array;
  private used?: number[][];
  private pairs?: PairsFold;
  /** Only the paper's two small networks keep their rows. */
  private readonly rows?: PairsEvent[];

  constructor(
    private readonly start: StartEvent,
    private readonly network: Network,
  ) {
    this.saturatedAt = new Int32Array(network.channels.length);
    this.capacities = Float64Array.from(network.channels, ({ capacity }) => capacity);
    this.percents = new Uint8Array(network.channels.length);
    if (network.study && isStudyMethod(start)) this.rows = [];
  }

  addIteration({ residual, ...iteration }: IterationEvent): void {
    const { capacities, saturatedAt, percents } = this;
    this.iterations.push(iteration);
    for (const channel of iteration.saturated) saturatedAt[channel] = iteration.t;
    if (!residual) return;
    const used = (this.used ??= Array.from(capacities, () => []));
    const step = percentStep(capacities.length);
    for (let channel = 0; channel < capacities.length; channel++) {
      if (saturatedAt[channel] > 0 || capacities[channel] === 0) continue;
      // The small addition keeps an exact 25% from falling below it by rounding.
      const exact = Math.min(99, 100 * (1 - residual[channel] / capacities[channel]) + 1e-9);
      const percent = step * Math.floor(exact / step);
      if (percent > percents[channel]) used[channel].push(iteration.t, (percents[channel] = percent));
    }
  }

  addPairs(event: PairsEvent): void {
    (this.pairs ??= new PairsFold(this.network, this.start.weights, this.saturatedAt)).add(event);
    this.rows?.push(event);
  }

  finish(end: EndEvent): FoldedRun {
    const { network, start, iterations, used, rows } = this;
    return {
      network,
      start,
      iterations,
      end,
      playback: { saturatedAt: [...this.saturatedAt], used, step: percentStep(network.channels.length) },
      pairs: this.pairs?.finish(),
      claims: rows?.length ? measureClaims(start, rows) : undefined,
    };
  }
}
