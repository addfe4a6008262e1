/** As the task of a round: nothing was lost, and the roots are to be routed from scratch. */
export const AFRESH = -1;
/** As the task of a round: no route changes, but what the nodes exchange with their gates does, as `Hanging` tells. */
export const SHIFT = -2;
/** As the task of a round: its two roots were the ends of a bridge, and each stands for its side. */
export const CUT = -3;

/**
 * Adds to `sums`, by channel, a root's whole demand if the task is AFRESH, and else what the loss that the task names
 * changes. Writes nothing that another root of the round reads. Returns how many nodes it touched.
 *
 * Each thread has its own. Routers are closures and not classes because V8 then compiles their arrays in as
 * constants, which saves a third of the time.
 */
export type Router = (root: number, task: number, members: Int32Array, sums: Float64Array) => number;
