import { checkOptions } from "../check/options.js";
import { validateTopology } from "../check/topology.js";
import { validateWeights } from "../check/weights.js";
import { usableThreads } from "../common/platform.js";
import { ArcKernel } from "../kernel/arcs/arc-kernel.js";
import { allocatePrivate, allocateShared } from "../kernel/core/allocate.js";
import { buildGraph } from "../kernel/core/graph.js";
import type { Kernel, Problem, Resources } from "../kernel/core/kernel.js";
import { openLedger } from "../kernel/core/ledger.js";
import { numberByLocality } from "../kernel/core/locality.js";
import { MAX_LANES } from "../kernel/threads/round.js";
import { TreeKernel } from "../kernel/tree/tree-kernel.js";
import { placeWeights } from "../kernel/core/weights.js";
import { type StartEvent, streamVersion } from "../model/events.js";
import type { Topology } from "../model/topology.js";
import { Capacity } from "./capacity.js";
import { fitsTrees, isSymmetric } from "./choice.js";
import { checkSize } from "./memory.js";
import { RUN_RULES, type RunOptions } from "./options.js";

/** A thread takes tens of milliseconds to start, which a smaller share of the nodes does not repay. */
const NODES_PER_THREAD = 200;

/** A run, ready to start. It shares nothing with the input or with `start`, so later changes to them are harmless. */
export interface Setup {
  start: StartEvent;
  full: boolean;
  problem: Problem;
  capacity: Capacity;
  /** The graph's number for each node id, in the topology's order. */
  numberOf: ReadonlyMap<string, number>;
  createKernel: () => Kernel;
}

function chooseResources(nodeCount: number, wanted?: number): Resources {
  const threads = Math.min(usableThreads(Math.floor(nodeCount / NODES_PER_THREAD), wanted), MAX_LANES);
  return { threads, allocate: threads > 1 ? allocateShared : allocatePrivate };
}

export function prepare(topology: Topology, given: RunOptions): Setup {
  const options = checkOptions(given, RUN_RULES);
  const { strategy = "equal-flow", routing = "single" } = options;
  const full = options.detail !== "summary";
  checkSize(validateTopology(topology), options);
  const weights = options.weights && validateWeights(topology, options.weights);

  const resources = chooseResources(topology.nodes.length, options.threads);
  const numberOf = numberByLocality(topology);
  const problem: Problem = {
    graph: buildGraph(topology, numberOf, resources.allocate),
    ledger: openLedger(numberOf.size, strategy, isSymmetric(topology, routing), resources.allocate),
    routing,
    weights: weights && placeWeights(weights, numberOf, routing, resources.allocate),
  };
  const start: StartEvent = {
    type: "start",
    version: streamVersion(topology, routing),
    run: `${options.name ?? topology.name ?? "network"}/${strategy}`,
    strategy,
    routing,
    topology: structuredClone(topology),
    ...(weights && { weights }),
  };
  const createKernel = (): Kernel =>
    fitsTrees(topology, options) ? new TreeKernel(problem, resources) : new ArcKernel(problem, resources);
  return { start, full, problem, capacity: new Capacity(topology), numberOf, createKernel };
}
