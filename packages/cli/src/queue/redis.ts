import { InputError } from "@plsr/engine";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import manifest from "../../../../package.json" with { type: "json" };
import { parseAddress, type Server } from "./address.js";

const CONNECT_TIMEOUT_MS = 4000;
const RETRY_MS = 500;

export interface Connection extends Omit<Server, "options"> {
  bullmq: typeof BullMq;
  redis: Redis;
  /** For BullMQ's own connections. */
  options: Server["options"] & { retryStrategy: () => number | null };
  /** Disconnects, and stops those connections from trying again. */
  end: () => void;
}

async function loadPeers(): Promise<[typeof BullMq, typeof Redis]> {
  try {
    return [await import("bullmq"), (await import("ioredis")).Redis];
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    const packages = Object.entries(manifest.peerDependencies).map((entry) =>
      entry.join("@").replace(/@\^(\d+).*/, "@$1"),
    );
    throw new InputError(
      `--queue needs two optional packages; install them beside plsr: npm install ${packages.join(" ")}`,
    );
  }
}

/** Fails at once if Redis cannot be reached. A connection that drops later is made again. */
export async function connect(url: string): Promise<Connection> {
  const server = parseAddress(url);
  let ended = false;
  // BullMQ's check of the version needs INFO, which a managed server may forbid.
  const options = {
    ...server.options,
    skipVersionCheck: true,
    retryStrategy: () => (ended ? null : RETRY_MS),
  };
  const [bullmq, Client] = await loadPeers();
  const redis = new Client({
    ...options,
    maxRetriesPerRequest: null,
    // A connection that has died in silence is then made again.
    socketTimeout: 10_000,
    disconnectTimeout: 100,
  });
  const end = (): void => {
    ended = true;
    redis.disconnect();
  };
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      redis.once("ready", resolve).on("error", reject);
      timer = setTimeout(() => reject(new Error("no answer")), CONNECT_TIMEOUT_MS);
    });
    return { ...server, bullmq, redis, options, end };
  } catch (error) {
    end();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot use Redis at ${server.address} (${code ?? message}); check that it runs, and the address and password in --queue`,
    );
  } finally {
    clearTimeout(timer);
  }
}
