import { InputError } from "../common/errors.js";
import { type Graph, hopsFrom } from "../kernel/core/graph.js";
import type { Kernel } from "../kernel/core/kernel.js";
import type { RunEvent, Summary, Totals } from "../model/events.js";
import type { Topology } from "../model/topology.js";
import { DriftGuard } from "./drift.js";
import type { RunOptions } from "./options.js";
import { type Course, levelsOf, pairsOf, summarise } from "./outcome.js";
import { prepare, type Setup } from "./prepare.js";

/** Events, and between them undefined wherever long work may be paused. */
type Steps<Result> = Generator<RunEvent | undefined, Result, void>;

export interface Finished {
  summary: Summary;
  /** Each pair's flow ÷ weight, or 0 if it does not send. N×N, one row a source, in the topology's order. */
  levels: () => Float64Array;
}

function grow(totals: Totals, quota: number, rates: Totals): Totals {
  return { flow: totals.flow + quota * rates.flow, load: totals.load + quota * rates.load };
}

function hasNoBypass(graph: Graph, channel: number): boolean {
  const arc = channel << graph.channelShift;
  return hopsFrom(graph, graph.tail[arc], graph.tail[arc ^ 1])[graph.tail[arc ^ 1]] < 0;
}

function* iterations(run: string, { problem, capacity, full }: Setup, kernel: Kernel): Steps<Course> {
  const { graph, ledger } = problem;
  const guard = kernel.peak && new DriftGuard(capacity, kernel.peak);
  let adjacent: Totals = { flow: 0, load: 0 };
  let nonAdjacent: Totals = { flow: 0, load: 0 };
  let firstSplit: number | null = null;
  let t = 0;

  yield* kernel.routeAll();
  for (let now = kernel.activity(); now.activePairs > 0; now = kernel.activity()) {
    t++;
    let quota = capacity.quota(kernel.demand);
    if (guard && !guard.allows(quota)) {
      yield* kernel.routeAll();
      quota = capacity.quota(kernel.demand);
    }
    ledger.quotaSum[0] += quota;
    if (!(quota > 0 && ledger.quotaSum[0] < 1e302)) {
      throw new InputError("the weights are too far in size from the capacities; scale them nearer to 1");
    }
    const saturated = capacity.spend(quota, kernel.demand);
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
    if (firstSplit === null && saturated.some((channel) => hasNoBypass(graph, channel))) firstSplit = t;
  }
  const leftover = capacity.residual.reduce((sum, left) => sum + left, 0);
  return { iterations: t, adjacent, nonAdjacent, firstSplit, leftover };
}

/** The PLSR procedure. It returns the finished run, for those who want more than its events. */
export function* steps(topology: Topology, options: RunOptions): Steps<Finished> {
  const setup = prepare(topology, options);
  const { problem, numberOf } = setup;
  const { run } = setup.start;
  yield setup.start;

  const kernel = setup.createKernel();
  let course: Course;
  try {
    course = yield* iterations(run, setup, kernel);
  } finally {
    kernel.stop();
  }
  const order = [...numberOf.values()];
  if (setup.full) {
    for (const [source, node] of numberOf)
      yield { type: "pairs", run, source, ...pairsOf(problem, node, order) };
  }
  const summary = yield* summarise(problem, course);
  yield { type: "end", run, ...summary };
  return { summary, levels: () => levelsOf(problem, order) };
}
