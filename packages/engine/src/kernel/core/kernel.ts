import type { Routing, Totals } from "../../model/events.js";
import type { Allocate } from "./allocate.js";
import type { Graph } from "./graph.js";
import type { Hanging } from "./hanging.js";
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
  /** Only for a kernel that works within the cores of a network. */
  hanging?: Hanging;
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
 * The replaceable part of PLSR: it keeps the active pairs on shortest routes as channels fill, and tells the
 * ledger whenever a pair's hop count changes.
 */
export interface Kernel {
  /** The sum of the rates of the pairs that cross each live channel. */
  readonly demand: Float64Array;
  /** If `remove` leaves rounding errors in the demand: the most that each has been since it was counted afresh. */
  readonly peak?: Float64Array;
  /** Routes every pair afresh over the live arcs. */
  routeAll(): Work;
  /** Takes the channels out of the graph and reroutes the pairs that used them. */
  remove(channels: readonly number[]): Work;
  activity(): Activity;
  /** Stops the kernel's threads. */
  stop(): void;
}

/** One that can work within the cores. With `hanging` it books only repairs, and its `activity` means nothing. */
export interface CoreKernel extends Kernel {
  hopsBetween(root: number, node: number): number;
  /** Takes an edge out of the graph and changes no route: it is a bridge, or all is about to be routed afresh. */
  forget(edge: number): void;
  /** Takes off the demand of the mass that a node has just lost. */
  lighten(node: number, lost: number): Work;
}

/** Searching afresh beats repairing once this many channels, and this share of all, go at once. */
export function isMany(lost: number, live: number): boolean {
  return lost >= 8 && lost > live / 16;
}
