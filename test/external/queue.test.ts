import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { attempt, background, plsr, read, sizeOf, start, until } from "../support.js";

const PASSWORD = "hunter2";
const urlOf = (port, password = PASSWORD) => `redis://:${password}@127.0.0.1:${port}`;

async function listen() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

async function freePort() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startRedis() {
  const port = await freePort();
  const server = background("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    String(port),
    "--save",
    "",
    "--requirepass",
    PASSWORD,
  ]);
  let log = "";
  server.stdout.on("data", (chunk) => (log += chunk));
  await until(() => log.includes("Ready to accept"));
  return { port, server };
}

let port;
let redis;
beforeAll(async () => {
  ({ port } = await startRedis());
  redis = new Redis(urlOf(port)).on("error", () => undefined);
});
afterAll(() => redis.disconnect());

describe("a sweep through Redis", () => {
  it("gives a local run's bytes though a worker is killed in mid-job, and leaves no key", async () => {
    const command = "sweep waxman --param nodes=260 --seeds 1..30";
    const workers = [0, 1].map(() => start(`worker --jobs 1 --queue ${urlOf(port)}`));
    const sweep = start(`${command} --out queued.ndjson --queue ${urlOf(port)}`);
    const activeJobs = async () => {
      const [key] = await redis.keys("*:active");
      return key ? redis.llen(key) : 0;
    };
    // With one job each, two active jobs mean that the first worker, once frozen, holds one.
    await until(async () => {
      workers[0].kill("SIGSTOP");
      if (sizeOf("queued.ndjson") > 0 && (await activeJobs()) === 2) return true;
      workers[0].kill("SIGCONT");
      return false;
    });
    workers[0].kill("SIGKILL");
    expect(await sweep.ended, sweep.log).toBe(0);
    expect(await redis.keys("*")).toEqual([]);
    expect(read("queued.ndjson") === plsr(command)).toBe(true);

    const next = "sweep grid --param rows=3 --fail edges";
    expect(plsr(`${next} --queue ${urlOf(port)}`)).toBe(plsr(next));
    expect(await redis.keys("*")).toEqual([]);
    expect([sweep, ...workers].map(({ log }) => log).join()).not.toContain(PASSWORD);
    workers[1].kill();
  });

  it("sends the topology once, and jobs without it; Ctrl-C takes all back", async () => {
    const sweep = start(`sweep base --fail edges --queue ${urlOf(port)}/1`);
    const second = redis.duplicate({ db: 1 });
    await until(async () => (await second.keys("*:job-*")).length === 142);
    const jobs = await Promise.all((await second.keys("*:job-*")).map((key) => second.hget(key, "data")));
    expect(Math.max(...jobs.map(({ length }) => length))).toBeLessThan(150);
    expect(await second.keys("*:plan:*")).toHaveLength(1);
    sweep.kill("SIGINT");
    expect([await sweep.ended, await second.keys("*")]).toEqual(["SIGINT", []]);
    second.disconnect();
  });

  it("ends with an error when Redis goes for good", async () => {
    const doomed = await startRedis();
    const sweep = start(`sweep base --fail edges --queue ${urlOf(doomed.port)}`);
    await until(() => sweep.log.includes("waiting for workers"));
    doomed.server.kill("SIGKILL");
    expect(await sweep.ended).toBe(1);
    expect(sweep.log).toMatch(/error: lost Redis at 127.0.0.1:\d+/);
    expect(sweep.log).not.toMatch(/\n\s+at /);
  });

  it.each(["sweep base --fail edges", "worker"])(
    "%s names an unreachable, mute or locked Redis",
    async (command) => {
      const mute = await listen();
      const cases = [
        [urlOf(await freePort()), "ECONNREFUSED"],
        [urlOf(mute.address().port), "no answer"],
        [urlOf(port, `${PASSWORD}x`), "WRONGPASS"],
      ];
      for (const [url, cause] of cases) {
        const { status, stdout, stderr } = attempt(`${command} --queue ${url}`);
        expect([status, stdout]).toEqual([2, ""]);
        expect(stderr).toMatch(
          new RegExp(`^plsr: error: cannot use Redis at 127.0.0.1:\\d+ \\(${cause}.*\n$`),
        );
        expect(stderr).not.toContain(PASSWORD);
      }
      mute.close();
    },
  );
});
