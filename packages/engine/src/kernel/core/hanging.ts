import type { Allocate } from "./allocate.js";
import { createRecorder, type Ledger, type Recorder } from "./ledger.js";

export const LAST = -1;

/** What lies beyond the bridges of a network, for a kernel that sees only its cores. */
export interface Hanging {
  /** How many nodes each stands for, itself included. A pair's rate is the product of its two masses. */
  mass: Float64Array;
  /** In the core under repair, each node begins a list of those nodes. */
  next: Int32Array;
  /** For the task LIGHTEN: the node, and the mass that it has lost. */
  lightened: Int32Array;
}

export function openHanging(nodeCount: number, allocate: Allocate): Hanging {
  return {
    mass: allocate(Float64Array, nodeCount),
    next: allocate(Int32Array, nodeCount),
    lightened: allocate(Int32Array, 2),
  };
}

/** A change between two nodes of a core is one between all that they stand for. No pair is cut off by it. */
export function createCoreRecorder(ledger: Ledger, { next }: Hanging): Recorder {
  const record = createRecorder(ledger);
  if (!ledger.keepsOther) return () => undefined;
  return (root, node, was, now) => {
    for (let near = root; near !== LAST; near = next[near])
      for (let far = node; far !== LAST; far = next[far]) record(near, far, was, now);
  };
}
