import type { OptimumDistance } from "../model/optimum.js";

/** One ordered pair that can be served. */
export interface Comparison {
  plsr: number;
  best: number;
  weight: number;
}

export function measureDistance(
  pairs: readonly Comparison[],
): Pick<OptimumDistance, "leastFlowRatio" | "totalFlowRatio" | "fairness"> {
  if (pairs.length === 0) return { leastFlowRatio: null, totalFlowRatio: null, fairness: null };
  const total = (value: (pair: Comparison) => number): number =>
    pairs.reduce((sum, pair) => sum + value(pair), 0);
  const least = (side: "plsr" | "best"): number =>
    pairs.reduce((found, pair) => Math.min(found, pair[side] / pair.weight), Infinity);
  return {
    leastFlowRatio: least("plsr") / least("best"),
    totalFlowRatio: total(({ plsr }) => plsr) / total(({ best }) => best),
    fairness: Math.exp(-total(({ plsr, best }) => Math.abs(Math.log(plsr / best))) / pairs.length),
  };
}
