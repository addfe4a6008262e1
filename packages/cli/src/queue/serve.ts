import { setTimeout as sleep } from "node:timers/promises";
import type { ScenarioOutcome } from "@plsr/engine/internal";
import { say } from "../io/messages.js";
import { createPool } from "../sweep/pool.js";
import type { Job, Plan } from "../sweep/runner.js";
import { planKey, PREFIX, QUEUES_KEY, removeSweep } from "./keys.js";
import { connect, type Connection } from "./redis.js";

const POLL_MS = 250;

/** A killed worker's jobs go to another within about ten seconds. Scenarios run on threads, so locks are renewed in time. */
const RECOVERY = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 10 };

async function serveSweep(
  { bullmq, redis, options }: Connection,
  name: string,
  plan: Plan,
  jobs?: number,
): Promise<void> {
  const pool = createPool(plan, jobs);
  let done = 0;
  const worker = new bullmq.Worker<Job, ScenarioOutcome>(name, ({ data }) => pool.run(data), {
    connection: options,
    prefix: PREFIX,
    concurrency: pool.threads,
    ...RECOVERY,
  });
  // It connects again by itself, and the polling below notices an outage that lasts.
  worker.on("error", () => undefined).on("completed", () => done++);
  say(`joined a sweep, ${pool.threads} at a time`);
  try {
    while (await redis.exists(planKey(name))) await sleep(POLL_MS);
  } finally {
    await worker.close(true);
    await pool.close();
  }
  say(`left the sweep after ${done} scenarios`);
}

/** Works on one sweep after another, for as long as the process lives. */
export async function serve(url: string, jobs?: number): Promise<never> {
  const connection = await connect(url);
  const { redis, address } = connection;
  say(`waiting for sweeps at ${address}; Ctrl-C stops`);
  for (;;) {
    try {
      for (const name of await redis.smembers(QUEUES_KEY)) {
        const plan = await redis.get(planKey(name));
        if (plan !== null) await serveSweep(connection, name, JSON.parse(plan) as Plan, jobs);
        await removeSweep(redis, name);
      }
    } catch (error) {
      say(`trouble with Redis at ${address} (${(error as Error).message}); trying again`);
    }
    await sleep(POLL_MS);
  }
}
