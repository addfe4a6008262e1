import { InputError } from "@plsr/engine";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import manifest from "../../../../package.json" with { type: "json" };

const CONNECT_TIMEOUT_MS = 4000;

interface RedisOptions {
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  tls?: object;
}

export interface Connection {
  bullmq: typeof BullMq;
  redis: Redis;
  /** For BullMQ's own connections. */
  options: RedisOptions;
  /** Host and port: all that messages show of the address. */
  address: string;
}

function parseAddress(text: string): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || hostname === "" || !/^\/?\d*$/.test(pathname)) throw new TypeError();
    return {
      host: hostname.replace(/^\[|\]$/g, ""),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.PLSR_REDIS_PASSWORD,
      ...(protocol === "rediss:" && { tls: {} }),
    };
  } catch {
    throw new InputError(
      "--queue must look like redis://HOST:PORT/DB, with any special characters of a password percent-encoded",
    );
  }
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
  const options = parseAddress(url);
  const address = `${options.host}:${options.port}`;
  const [bullmq, Client] = await loadPeers();
  const redis = new Client({
    ...options,
    commandTimeout: 30_000,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      redis.once("ready", resolve).on("error", reject);
      timer = setTimeout(() => reject(new Error("no answer")), CONNECT_TIMEOUT_MS);
    });
    return { bullmq, redis, options, address };
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot use Redis at ${address} (${code ?? message}); check that it runs, and the address and password in --queue`,
    );
  } finally {
    clearTimeout(timer);
  }
}
