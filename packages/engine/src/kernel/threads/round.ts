import type { Work } from "../kernel.js";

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
 * The sources are dealt into lanes by a rule that ignores the number of threads. One thread works through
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

/** Lanes that no thread has claimed. Writing it opens the round, so it is written last. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
export const LANE_COUNT = 2;
export const MEMBER_COUNT = 3;
export const EDGE = 4;
export const FAILED = 5;
export const SLOT_COUNT = 6;

/** Nodes to touch between two chances to pause: a few milliseconds. */
const SLICE = 30_000;

function claimLane(control: Int32Array): number | undefined {
  for (;;) {
    const unclaimed = Atomics.load(control, UNCLAIMED);
    if (unclaimed === 0) return undefined;
    if (Atomics.compareExchange(control, UNCLAIMED, unclaimed, unclaimed - 1) === unclaimed)
      return unclaimed - 1;
  }
}

/** Works through lanes until none is left to claim. */
export function* workLanes({ control, members, sums }: Round, router: Router): Work {
  let touched = 0;
  for (let lane = claimLane(control); lane !== undefined; lane = claimLane(control)) {
    const part = members.subarray(0, control[MEMBER_COUNT]);
    const [edge, stride] = [control[EDGE], control[LANE_COUNT]];
    for (let index = lane; index < part.length; index += stride) {
      touched += router(part[index], edge, part, sums[lane]);
      if (touched < SLICE) continue;
      touched = 0;
      yield;
    }
    if (Atomics.sub(control, UNFINISHED, 1) === 1) Atomics.notify(control, UNFINISHED);
  }
}
