import { components } from "./graph.js";
import type { Activity, CoreKernel, Problem } from "./kernel.js";
import { rateAt, UNREACHED } from "./ledger.js";

/** A tally is an Activity as numbers in a row: the pairs, and then flow and load of the adjacent and of the others. */
export const TALLY_LENGTH = 5;

/** A running sum that has fallen this far below its peak has lost three digits, and is counted afresh. */
const RECOUNT_BELOW = 1e-3;

function activityOf([activePairs, ...sums]: Float64Array): Activity {
  return {
    activePairs,
    adjacent: { flow: sums[0], load: sums[1] },
    nonAdjacent: { flow: sums[2], load: sums[3] },
  };
}

export interface Counter {
  /** Call it before the root's pairs are counted. */
  turnTo: (root: number) => void;
  /** Adds what a change of a pair's hop count does to the tally, which is at the end of `sums`. */
  count: (root: number, node: number, weight: number, was: number, now: number, sums: Float64Array) => void;
}

export function createCounter({ graph, ledger: { flowIsEqualised } }: Problem): Counter {
  const { firstSlot, slotNeighbour } = graph;
  // The root that each node was last found adjacent to.
  const adjacentTo = new Int32Array(graph.nodeCount).fill(-1);
  return {
    turnTo(root) {
      for (let slot = firstSlot[root]; slot < firstSlot[root + 1]; slot++)
        adjacentTo[slotNeighbour[slot]] = root;
    },
    count(root, node, weight, was, now, sums) {
      if (weight === 0) return;
      const tally = sums.length - TALLY_LENGTH;
      const pairs = Number(now !== UNREACHED) - Number(was !== UNREACHED);
      const group = tally + (adjacentTo[node] === root ? 1 : 3);
      sums[tally] += pairs;
      sums[group] += weight * (rateAt(now, flowIsEqualised) - rateAt(was, flowIsEqualised));
      sums[group + 1] += weight * (flowIsEqualised ? now - was : pairs);
    },
  };
}

/** The activity, from the tally at the end of a kernel's sums. */
export function readTally(
  problem: Problem,
  kernel: Pick<CoreKernel, "demand" | "hopsBetween">,
  peak: Float64Array,
): Activity {
  const [tally, peaks] = [kernel.demand.subarray(-TALLY_LENGTH), peak.subarray(-TALLY_LENGTH)];
  // The number of pairs is whole, and so exact.
  if (tally[0] === 0 || tally.every((sum, index) => index === 0 || sum >= RECOUNT_BELOW * peaks[index]))
    return activityOf(tally);
  const { graph, weights } = problem;
  const { turnTo, count } = createCounter(problem);
  tally.fill(0);
  for (const part of components(graph)) {
    for (const root of part) {
      turnTo(root);
      for (const node of part)
        count(
          root,
          node,
          weights ? weights.matrix[root * graph.nodeCount + node] : 1,
          UNREACHED,
          kernel.hopsBetween(root, node),
          tally,
        );
    }
  }
  peaks.set(tally);
  return activityOf(tally);
}
