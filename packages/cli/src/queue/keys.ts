// Each sweep has a queue of its own, and a key that holds its plan and tells workers that it is on.
import type { Redis } from "ioredis";
import manifest from "../../../../package.json" with { type: "json" };

/** Only workers of the same version give the same bytes, so no others see a sweep. */
export const PREFIX = `plsr-${manifest.version}`;

export const planKey = (queueName: string): string => `${PREFIX}:plan:${queueName}`;
/** The set of the queues that are on, or were until their sweep was killed. */
export const QUEUES_KEY = `${PREFIX}:queues`;

/** Takes away everything that a sweep has put in Redis. */
export async function removeSweep(redis: Redis, queueName: string): Promise<void> {
  await redis.del(planKey(queueName));
  for await (const keys of redis.scanStream({
    match: `${PREFIX}:${queueName}:*`,
    count: 1000,
  }) as AsyncIterable<string[]>) {
    if (keys.length > 0) await redis.del(keys);
  }
  await redis.srem(QUEUES_KEY, queueName);
}
