import type { OptimumDistance, OptimumRecord, PairWeight } from "@plsr/engine";
import { hopDistances } from "@plsr/engine/internal";
import type { Network } from "./network.js";
import type { Group } from "./pairs.js";
import { rank, type Ranked, Values } from "./ranked.js";

export interface Optimum extends Record<Group, Ranked> {
  network: Network;
  weights?: PairWeight[];
  distance: OptimumDistance[];
}

export function foldOptimum({ flow, weights, distance }: OptimumRecord, network: Network): Optimum {
  const [near, far] = [new Values(), new Values()];
  const [distancesFrom, sends] = [hopDistances(network.topology), network.sends(weights)];
  flow.forEach((row, source) => {
    const hops = distancesFrom(source);
    row.forEach((value, target) => sends(source, target) && (hops[target] === 1 ? near : far).push(value));
  });
  return { network, weights, distance, adjacent: rank(near.view()), nonAdjacent: rank(far.view()) };
}
