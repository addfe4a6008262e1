import type { Routing, Totals } from "../../model/events.js";
import type { Allocate } from "./allocate.js";
import type { Graph } from "./graph.js";
import type { Ledger } from "./ledger.js";
import type { Weights } from "./weights.js";

/** Long work that yields wherever it may be paused or abandoned. */
export type Work<Result = void> = Generator<undefined, Result, void>;

/** What a kernel works on. It is plain data, so that threads can share it. */
export interface Problem {
  graph: Graph;
  ledger: Ledger;
  routing: Routing;
  weights?: Weights;
}

export interface Resources {
  threads: number;
  allocate: Allocate;
}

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
  /** True if `remove` leaves rounding errors in the demand, which only `routeAll` clears. */
  readonly drifts: boolean;
  /** Routes every pair afresh over the live edges. */
  routeAll(): Work;
  /** Takes the edges out of the graph and reroutes the pairs that used them. */
  remove(edges: readonly number[]): Work;
  activity(): Activity;
  /** Stops the kernel's threads. */
  close(): void;
}
