import { nodeNumbers } from "../check/topology.js";
import type { PairWeight, Topology } from "../model/topology.js";

export interface Harm {
  /** The mean share of its flow that a pair loses, by weight, over those that had any. */
  lostShare: number;
  /** How many of them lose all. */
  strandedPairs: number;
}

/** A smaller loss is rounding. */
const LEAST_LOSS = 1e-11;

/** Compares two N×N tables of flow ÷ weight. The pairs of failed nodes are left out. */
export function measureHarm(
  { topology, weights }: { topology: Topology; weights?: readonly PairWeight[] },
  before: Float64Array,
  after: Float64Array,
  failedNodes: readonly string[],
): Harm {
  const numbers = nodeNumbers(topology);
  const { size } = numbers;
  const failed = topology.nodes.map(({ id }) => failedNodes.includes(id));
  const sums = { weight: 0, lost: 0, stranded: 0 };
  const add = (source: number, target: number, weight: number): void => {
    const cell = source * size + target;
    if (before[cell] === 0 || failed[source] || failed[target]) return;
    const loss = 1 - after[cell] / before[cell];
    sums.weight += weight;
    if (loss > LEAST_LOSS) sums.lost += weight * loss;
    if (after[cell] === 0) sums.stranded++;
  };
  if (weights)
    for (const { source, target, weight } of weights)
      add(numbers.get(source) as number, numbers.get(target) as number, weight);
  else
    for (let source = 0; source < size; source++)
      for (let target = 0; target < size; target++) add(source, target, 1);
  return { lostShare: sums.lost && sums.lost / sums.weight, strandedPairs: sums.stranded };
}
