import { availableParallelism } from "node:os";
import { estimateMemory, machineMemory, type ScenarioOutcome } from "@plsr/engine/internal";
import { Piscina } from "piscina";
import { fromThread, say } from "../io/messages.js";
import type { Job, Plan, Runner } from "./runner.js";

/** A thread's last scenario may not be collected yet when its next one starts. */
const SCENARIOS_IN_MEMORY = 2;
/** Half of the flows that it keeps for comparing: each strategy's before a change, and those after. */
const KEPT_PAIR_BYTES = 12;
const JOBS_AHEAD = 16;

export interface Pool extends Runner {
  threads: number;
}

/** As many threads as wanted, but no more than fit in memory. */
export function countThreads(plan: Plan, wanted: number, memory: number): number {
  const needs = plan.networks.map(
    ({ topology, weights }) =>
      estimateMemory(topology, { weights, routing: plan.routing }) +
      KEPT_PAIR_BYTES * topology.nodes.length ** 2,
  );
  const each = Math.max(plan.memory ?? 0, ...needs);
  return Math.min(wanted, Math.max(1, Math.floor(memory / (SCENARIOS_IN_MEMORY * each))));
}

export function createPool(plan: Plan, jobs: number = availableParallelism()): Pool {
  const threads = countThreads(plan, jobs, machineMemory());
  if (threads < jobs) say(`running ${threads} scenarios at a time and not ${jobs}, to stay within memory`);
  const pool = new Piscina<Job, ScenarioOutcome>({
    filename: new URL("sweep-thread.js", import.meta.url).href,
    workerData: plan,
    minThreads: threads,
    maxThreads: threads,
    // A second job waits at each thread, which then never waits for this one.
    concurrentTasksPerWorker: 2,
  });
  return {
    threads,
    window: JOBS_AHEAD * threads,
    run: (job) => pool.run(job).catch((error: Error) => Promise.reject(fromThread(error))),
    // Piscina takes a result that is already on its way for an error, which would crash the process.
    close: () => pool.on("error", () => undefined).destroy(),
  };
}
