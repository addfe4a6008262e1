import { InputError } from "../common/errors.js";
import { machineMemory } from "../common/platform.js";
import { routeEntryBytes } from "../kernel/tree/trees.js";
import type { Topology } from "../model/topology.js";
import type { RunOptions } from "./options.js";

/** Keeps 2N² within the 31 bits of a fast array index, and a hop count within 16. */
export const MAX_NODES = 30_000;

const PROCESS_BYTES = 100e6;
const EDGE_BYTES = 500;

/** The bytes that a process needs for one run, roughly. */
export function estimateMemory({ nodes, edges }: Topology, { weights }: RunOptions = {}): number {
  // For each ordered pair: its route, its ledger entry, and half a double for the median, or a weight and two doubles.
  const pairBytes = 2 * routeEntryBytes(edges.length) + 8 + (weights ? 24 : 4);
  return PROCESS_BYTES + pairBytes * nodes.length ** 2 + EDGE_BYTES * edges.length;
}

/** `extraBytes` is what the run's consumer needs beside it. */
export function checkSize(topology: Topology, options: RunOptions, extraBytes = 0): void {
  const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;
  const needed = estimateMemory(topology, options) + extraBytes;
  const limit = options.memoryLimit ?? machineMemory();
  const need = `a network of ${topology.nodes.length} nodes needs about ${gigabytes(needed)} of memory`;
  if (topology.nodes.length > MAX_NODES) throw new InputError(`${need}, and the limit is ${MAX_NODES} nodes`);
  if (needed > limit) {
    throw new InputError(`${need}, and there is ${gigabytes(limit)}; use a larger machine or fewer nodes`);
  }
}
