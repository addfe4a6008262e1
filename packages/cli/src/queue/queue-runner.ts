import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { ScenarioOutcome } from "@plsr/engine/internal";
import { say } from "../io/messages.js";
import type { Job, Plan, Runner } from "../sweep/runner.js";
import { planKey, PREFIX, QUEUES_KEY, removeSweep } from "./keys.js";
import { connect } from "./redis.js";

/** A killed sweep stops renewing its plan, and workers then clear its queue. */
const PLAN_SECONDS = 60;
const HEARTBEAT_MS = 5000;
const RETRY_MS = 1000;
const LEAVE_TIMEOUT_MS = 5000;
/** Keeps hundreds of workers busy, and stays well within the 10,000 events that BullMQ retains. */
const WINDOW = 1000;

export async function createQueueRunner(plan: Plan, url: string): Promise<Runner> {
  const { bullmq, redis, options, address } = await connect(url);
  let over = false;
  const connection = { ...options, retryStrategy: () => (over ? null : RETRY_MS) };
  const name = randomUUID();
  await redis
    .multi()
    .set(planKey(name), JSON.stringify(plan), "EX", PLAN_SECONDS)
    .sadd(QUEUES_KEY, name)
    .exec();
  const queue = new bullmq.Queue<Job>(name, {
    connection,
    prefix: PREFIX,
    defaultJobOptions: { removeOnComplete: true },
  });
  const events = new bullmq.QueueEvents<ScenarioOutcome>(name, {
    connection,
    prefix: PREFIX,
    lastEventId: "0",
  });
  // Both connect again by themselves, and the heartbeat notices an outage that lasts.
  queue.on("error", () => undefined);
  events.on("error", () => undefined);

  const waiting = new Map<
    string,
    { resolve: (outcome: ScenarioOutcome) => void; reject: (error: Error) => void }
  >();
  events.on("completed", ({ jobId, returnvalue }) => waiting.get(jobId)?.resolve(returnvalue));
  events.on("failed", ({ jobId, failedReason }) =>
    waiting.get(jobId)?.reject(new Error(`a worker failed: ${failedReason}`)),
  );

  let lost = false;
  let hinted = false;
  const beat = async (): Promise<void> => {
    if (!(await redis.expire(planKey(name), PLAN_SECONDS))) throw new Error("it has dropped the sweep");
    if (hinted || (await queue.getWorkersCount()) > 0) return;
    say(`waiting for workers; start them with: plsr worker --queue redis://${address}`);
    hinted = true;
  };
  const heartbeat = setInterval(() => {
    beat().catch(({ message }: Error) => {
      lost = true;
      for (const { reject } of waiting.values())
        reject(new Error(`lost Redis at ${address} (${message}); --out FILE --resume goes on from here`));
    });
  }, HEARTBEAT_MS);

  /** A worker that is still attached would write keys again, so they go only once all have left. */
  const leaveNothing = async (): Promise<void> => {
    await redis.del(planKey(name));
    const deadline = Date.now() + LEAVE_TIMEOUT_MS;
    while ((await queue.getWorkersCount()) > 0 && Date.now() < deadline) await sleep(50);
    await Promise.all([events.close(), queue.close()]);
    await removeSweep(redis, name);
  };

  const close = async (): Promise<void> => {
    process.off("SIGINT", interrupt);
    clearInterval(heartbeat);
    try {
      if (!lost) await leaveNothing();
    } finally {
      // Without a server this may never settle, but it ends BullMQ's polling.
      events.close().catch(() => undefined);
      over = true;
      redis.disconnect();
    }
  };
  const interrupt = (): void => void close().finally(() => process.kill(process.pid, "SIGINT"));
  process.once("SIGINT", interrupt);

  let jobs = 0;
  return {
    window: WINDOW,
    run(job) {
      const jobId = `job-${jobs++}`;
      return new Promise<ScenarioOutcome>((resolve, reject) => {
        waiting.set(jobId, { resolve, reject });
        queue.add("scenario", job, { jobId }).catch(reject);
      }).finally(() => waiting.delete(jobId));
    },
    close,
  };
}
