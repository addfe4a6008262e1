import type { Routing } from "../../model/events.js";
import type { PairWeight } from "../../model/topology.js";
import type { Allocate } from "./allocate.js";

/** Routes are kept by root. That is their source, except under ECMP, where what a node does depends on the target. */
export function rootIsTarget(routing: Routing): boolean {
  return routing === "ecmp";
}

/** Pair weights by the graph's node numbers. */
export interface Weights {
  /** How many are positive. */
  count: number;
  /** N×N, one row a root. */
  matrix: Float64Array;
  /** Whether each node is an end of some pair of positive weight. */
  takesPart: Uint8Array;
}

export function placeWeights(
  weights: readonly PairWeight[],
  numberOf: ReadonlyMap<string, number>,
  routing: Routing,
  allocate: Allocate,
): Weights {
  const matrix = allocate(Float64Array, numberOf.size ** 2);
  const takesPart = new Uint8Array(numberOf.size);
  for (const { source, target, weight } of weights) {
    const [from, to] = [numberOf.get(source) as number, numberOf.get(target) as number];
    matrix[rootIsTarget(routing) ? to * numberOf.size + from : from * numberOf.size + to] = weight;
    takesPart[from] = takesPart[to] = 1;
  }
  return { count: weights.length, matrix, takesPart };
}
