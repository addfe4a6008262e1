import type { Work } from "../core/kernel.js";

/** As the edge of a round: no edge was lost, and the sources are to be routed from scratch. */
export const AFRESH = -1;

/**
 * Adds to `sums`, by edge, a source's whole demand if `edge` is AFRESH, and else what the loss of that edge
 * changes. Writes to no other source's rows. Returns how many nodes it touched.
 *
 * Each thread has its own. Routers are closures and not classes because V8 then compiles their arrays in as
 * constants, which saves a third of the time.
 */
export type Router = (source: number, edge: number, members: Int32Array, sums: Float64Array) => number;

/**
 * One round of routing for all the nodes of a connected part, in memory that the threads share.
 *
 * The sources are dealt into lanes by their numbers, whatever the number of threads. One thread works through
 * a whole lane in order, into that lane's own sums. So every floating-point sum has the same order, and the
 * same result, whichever threads take part.
 */
export interface Round {
  /** Indexed by the slots below. */
  control: Int32Array;
  members: Int32Array;
  /** Each lane's sums by edge. Between rounds they are 0 for every live edge. */
  sums: Float64Array[];
}

/** More lanes balance better and allow more threads, but each has sums to add up. */
export const MAX_LANES = 16;

/** A bit for each lane that no thread has claimed. Writing it opens the round, so it is written last. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
/** A power of two. */
export const LANE_COUNT = 2;
export const MEMBER_COUNT = 3;
export const EDGE = 4;
export const FAILED = 5;
export const SLOT_COUNT = 6;

/** Nodes to touch between two chances to pause: a few milliseconds. */
const SLICE = 30_000;

/** The lanes that a thread takes first, as bits. Keeping to them keeps their sources' rows in its cache. */
export function ownLanes(thread: number, threads: number): number {
  let bits = 0;
  for (let lane = thread; lane < MAX_LANES; lane += threads) bits |= 1 << lane;
  return bits;
}

function claimLane(control: Int32Array, own: number): number | undefined {
  for (;;) {
    const unclaimed = Atomics.load(control, UNCLAIMED);
    if (unclaimed === 0) return undefined;
    const lane = 31 - Math.clz32(unclaimed & own || unclaimed);
    if (Atomics.compareExchange(control, UNCLAIMED, unclaimed, unclaimed ^ (1 << lane)) === unclaimed)
      return lane;
  }
}

/** Works through lanes until none is left to claim. */
export function* workLanes({ control, members, sums }: Round, router: Router, own: number): Work {
  let touched = 0;
  for (let lane = claimLane(control, own); lane !== undefined; lane = claimLane(control, own)) {
    const part = members.subarray(0, control[MEMBER_COUNT]);
    const edge = control[EDGE];
    const laneBits = control[LANE_COUNT] - 1;
    for (let index = 0; index < part.length; index++) {
      if ((part[index] & laneBits) !== lane) continue;
      touched += router(part[index], edge, part, sums[lane]);
      if (touched < SLICE) continue;
      touched = 0;
      yield;
    }
    if (Atomics.sub(control, UNFINISHED, 1) === 1) Atomics.notify(control, UNFINISHED);
  }
}
