import type { Amount, Routing, Strategy, StreamVersion } from "./events.js";
import type { PairWeight, Topology } from "./topology.js";

/** How far one PLSR run is from the optimum, over the pairs that can be served. Null when there are none. */
export interface OptimumDistance {
  strategy: Strategy;
  routing: Routing;
  /** PLSR's least flow ÷ the optimum's; with weights, of flow ÷ weight. */
  leastFlowRatio: Amount | null;
  /** PLSR's total flow ÷ the optimum's. It can pass 1: fairness costs throughput. */
  totalFlowRatio: Amount | null;
  /** The geometric mean over pairs of min(a/b, b/a), where a and b are the two flows. */
  fairness: Amount | null;
}

/** The lexicographic max-min fair flows over all routes, and PLSR's distance from them. */
export interface OptimumRecord {
  type: "optimum";
  version: StreamVersion;
  topology: Topology;
  weights?: PairWeight[];
  /** By source, then by target, in node order. */
  flow: Amount[][];
  distance: OptimumDistance[];
}
