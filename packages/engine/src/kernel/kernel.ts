import type { Totals } from "../model/events.js";

/** Long work that yields wherever it may be paused or abandoned. */
export type Work<Result = void> = Generator<undefined, Result, void>;

/** What the active pairs take for each unit of quota. */
export interface Activity {
  activePairs: number;
  adjacent: Totals;
  nonAdjacent: Totals;
}

/**
 * The replaceable part of PLSR: it keeps the active pairs on shortest routes as edges go, and tells the
 * ledger whenever a pair's hop count changes.
 */
export interface Kernel {
  /** The sum of the rates of the pairs that cross each live edge. */
  readonly demand: Float64Array;
  /** Routes every pair afresh over the live edges. */
  routeAll(): Work;
  /** Takes the edges out of the graph and reroutes the pairs that used them. */
  remove(edges: readonly number[]): Work;
  activity(): Activity;
}
