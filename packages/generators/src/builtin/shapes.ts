import { MAX_NODES } from "@plsr/engine/internal";
import type { Draft } from "../model/draft.js";
import type { Parameter } from "../model/generator.js";

export function nodeCountParameter(minimum: number, byDefault: number): Parameter {
  return { type: "integer", minimum, maximum: MAX_NODES, default: byDefault, description: "number of nodes" };
}

/** The edges that join the nodes in order. */
export function chain(ids: readonly number[]): Draft["edges"] {
  return ids.slice(1).map((target, index) => ({ source: ids[index], target }));
}

/** A closed ring laid over a network. As in the paper, its edges have the least capacity of the range. */
export function addedRing(ids: readonly number[], minCapacity: number): Draft["edges"] {
  return chain([...ids, ids[0]]).map((edge) => ({ ...edge, capacity: minCapacity, added: true }));
}

/** Keeps coordinates short in the output. */
export function rounded(value: number): number {
  return Math.round(value * 1e5) / 1e5 + 0;
}
