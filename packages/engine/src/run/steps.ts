import { validateTopology } from "../check/topology.js";
import { validateWeights } from "../check/weights.js";
import { InputError } from "../errors.js";
import { Graph } from "../kernel/graph.js";
import { Ledger } from "../kernel/ledger.js";
import { RebuildKernel } from "../kernel/rebuild-kernel.js";
import { TreeKernel } from "../kernel/tree-kernel.js";
import { Weights } from "../kernel/weights.js";
import {
  DETAILS,
  ROUTINGS,
  type RunEvent,
  STRATEGIES,
  STREAM_VERSION,
  type Totals,
} from "../model/events.js";
import type { Topology } from "../model/topology.js";
import { Capacity } from "./capacity.js";
import { checkSize } from "./memory.js";
import { choose, type RunOptions } from "./options.js";
import { Outcome } from "./outcome.js";

function grow(totals: Totals, quota: number, rates: Totals): Totals {
  return { flow: totals.flow + quota * rates.flow, load: totals.load + quota * rates.load };
}

/** The PLSR procedure. Between its events it yields undefined wherever long work may be paused. */
export function* steps(topology: Topology, options: RunOptions): Generator<RunEvent | undefined, void, void> {
  const strategy = choose("strategy", STRATEGIES, options.strategy);
  const routing = choose("routing", ROUTINGS, options.routing);
  const full = choose("detail", DETAILS, options.detail) === "full";
  checkSize(validateTopology(topology), options);
  const listed = options.weights && validateWeights(topology, options.weights);
  const run = `${options.name ?? topology.name ?? "network"}/${strategy}`;

  // All input is copied before the first event, so that no later change to it, or to an event, matters.
  const graph = new Graph(topology);
  const capacity = new Capacity(topology);
  const weights = listed && new Weights(graph, listed);
  const start = { run, strategy, routing, topology: structuredClone(topology) };
  yield { type: "start", version: STREAM_VERSION, ...start, ...(listed && { weights: listed }) };

  const ledger = new Ledger(graph.nodeCount, strategy);
  const kernel =
    routing === "single" && !weights
      ? new TreeKernel(graph, ledger)
      : new RebuildKernel(graph, ledger, routing, weights);
  const partsAtStart = graph.components().length;
  let adjacent: Totals = { flow: 0, load: 0 };
  let nonAdjacent: Totals = { flow: 0, load: 0 };
  let firstSplit: number | null = null;
  let t = 0;

  yield* kernel.routeAll();
  for (let now = kernel.activity(); now.activePairs > 0; now = kernel.activity()) {
    t++;
    const quota = capacity.quota(kernel.demand);
    if (!(quota > 0 && ledger.quotaSum + quota < 1e302)) {
      throw new InputError("the weights are too far in size from the capacities; scale them nearer to 1");
    }
    const saturated = capacity.spend(quota, kernel.demand);
    ledger.quotaSum += quota;
    adjacent = grow(adjacent, quota, now.adjacent);
    nonAdjacent = grow(nonAdjacent, quota, now.nonAdjacent);
    yield {
      type: "iteration",
      run,
      t,
      quota,
      activePairs: now.activePairs,
      saturated: [...saturated],
      adjacent: { ...adjacent },
      nonAdjacent: { ...nonAdjacent },
      ...(full && { residual: Array.from(capacity.residual) }),
    };
    yield* kernel.remove(saturated);
    if (firstSplit === null && graph.components().length > partsAtStart) firstSplit = t;
  }

  const outcome = new Outcome(graph, ledger, weights);
  if (full) for (const source of graph.numberOf.keys()) yield { type: "pairs", run, ...outcome.row(source) };
  const leftover = capacity.residual.reduce((sum, left) => sum + left, 0);
  const summary = yield* outcome.summarise({ iterations: t, adjacent, nonAdjacent, firstSplit, leftover });
  yield { type: "end", run, ...summary };
}
