import { checkOptions, is } from "../check/options.js";
import { validateTopology } from "../check/topology.js";
import { validateWeights } from "../check/weights.js";
import { InputError } from "../common/errors.js";
import { canImportPackages } from "../common/platform.js";
import { channelsOf } from "../model/arcs.js";
import { STRATEGIES, streamVersion } from "../model/events.js";
import type { OptimumDistance, OptimumRecord } from "../model/optimum.js";
import type { PairWeight, Topology } from "../model/topology.js";
import { iterate } from "../run/iterate.js";
import { RUN_RULES, type RunOptions } from "../run/options.js";
import type { Commodity } from "./commodities.js";
import { measureDistance } from "./distance.js";
import { risingLevels } from "./levels.js";

/** The program has 2 × nodes × edges columns, and its time grows much faster than that. */
const MAX_NODES_TIMES_EDGES = 20_000;
const QUICK_NODES_TIMES_EDGES = 6000;
const MAX_NODES = 200;
/** Past this ratio of greatest to least, the solver's tolerances would show in the result. */
const MAX_SPREAD = 1e8;

export interface OptimumOptions extends Pick<RunOptions, "routing" | "weights"> {
  /** Called for each linear program, with how many of the flows were settled before it. */
  onProgress?: (done: number, total: number) => void;
}

function checkSpread(what: string, values: readonly number[]): void {
  const sorted = Float64Array.from(values).sort();
  if (sorted.length === 0 || sorted[sorted.length - 1] <= MAX_SPREAD * sorted[0]) return;
  throw new InputError(
    `the optimum needs ${what} within a factor of ${MAX_SPREAD.toExponential()}, and these run from ${sorted[0]} to ${sorted.at(-1)}`,
  );
}

export function checkOptimumLimits(topology: Topology, weights: readonly PairWeight[] = []): void {
  const { nodes, edges } = topology;
  if (nodes.length > MAX_NODES || nodes.length * edges.length > MAX_NODES_TIMES_EDGES) {
    throw new InputError(
      `the optimum is limited to ${MAX_NODES} nodes and to nodes × edges ≤ ${MAX_NODES_TIMES_EDGES}, and this network has ${nodes.length} × ${edges.length}; use a smaller one`,
    );
  }
  checkSpread(
    "capacities",
    channelsOf(topology).flatMap(({ capacity }) => capacity || []),
  );
  checkSpread(
    "weights",
    weights.map(({ weight }) => weight),
  );
}

/** Whether `bestLeastLevel` is within the limits, and takes a second or two at most. */
export function isQuickToOptimise(topology: Topology, weights: () => readonly PairWeight[]): boolean {
  if (!canImportPackages || topology.nodes.length * topology.edges.length > QUICK_NODES_TIMES_EDGES)
    return false;
  try {
    checkOptimumLimits(topology, weights());
    return true;
  } catch {
    return false;
  }
}

/** The optimum's least flow ÷ weight, which the first linear program settles. */
export async function bestLeastLevel(topology: Topology, weights: readonly PairWeight[]): Promise<number> {
  checkOptimumLimits(topology, weights);
  for await (const [level] of risingLevels(topology, weights)) return level;
  return 0;
}

/**
 * Computes the lexicographic max-min fair flows over all routes, and how far each strategy is from them.
 * With weights it is flow ÷ weight that is fair.
 *
 * @example
 * const { flow, distance } = await optimum(topology);
 * console.log(distance[0].leastFlowRatio);
 */
export async function optimum(input: Topology, given: OptimumOptions = {}): Promise<OptimumRecord> {
  const options = checkOptions(given, {
    routing: RUN_RULES.routing,
    weights: RUN_RULES.weights,
    onProgress: is.callback,
  });
  const { routing = "single" } = options;
  const topology = structuredClone(validateTopology(input));
  const weights = options.weights && validateWeights(topology, options.weights);
  checkOptimumLimits(topology, weights);

  const levels = new Map<Commodity, number>();
  for await (const [level, rising] of risingLevels(topology, weights)) {
    for (const commodity of rising) levels.set(commodity, level);
    options.onProgress?.(levels.size - rising.length, levels.size);
  }
  const served = [...levels]
    .flatMap(([{ source, target, forward, backward }, level]) => [
      { source, target, weight: forward, best: forward * level },
      { source: target, target: source, weight: backward, best: backward * level },
    ])
    .filter(({ weight }) => weight > 0);
  const flow = topology.nodes.map(() => topology.nodes.map(() => 0));
  for (const { source, target, best } of served) flow[source][target] = best;

  const distance = STRATEGIES.map((strategy): OptimumDistance => {
    const rows = [...iterate(topology, { strategy, routing, weights })].filter(
      (event) => event.type === "pairs",
    );
    const pairs = served.map((pair) => ({ ...pair, plsr: rows[pair.source].flow[pair.target] }));
    return { strategy, routing, ...measureDistance(pairs) };
  });
  return {
    type: "optimum",
    version: streamVersion(topology, routing),
    distance,
    flow,
    topology,
    ...(weights && { weights }),
  };
}
