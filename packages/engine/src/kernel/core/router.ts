/** As the task of a round: nothing was lost, and the roots are to be routed from scratch. */
export const AFRESH = -1;
/** As the task of a round: a node has lost mass, as `Hanging` tells. */
export const LIGHTEN = -2;

/**
 * Adds to `sums`, by channel, a root's whole demand if the task is AFRESH, and else what the loss that the task names
 * changes. Writes nothing that another root of the round reads. Returns how many nodes it touched.
 *
 * Each thread has its own. Routers are closures and not classes because V8 then compiles their arrays in as
 * constants, which saves a third of the time.
 */
export type Router = (root: number, task: number, members: Int32Array, sums: Float64Array) => number;
