import { setTimeout as sleep } from "node:timers/promises";
import type { ScenarioOutcome } from "@plsr/engine/internal";
import { say } from "../io/messages.js";
import type { Job, Plan, Runner } from "../sweep/runner.js";
import { Posting } from "./posting.js";
import { connect, type Connection } from "./redis.js";

const CHECK_MS = 2000;
/** How long Redis may stay away. They are counted one by one, so a pause of this process is not taken for an outage. */
const PATIENCE_SECONDS = 20;
const TIDY_MS = 8000;
/** After this many postings in a row without any result, another would not help. */
const MAX_FRUITLESS = 5;
/** Keeps hundreds of workers busy. */
const WINDOW = 1000;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

interface Waiting {
  job: Job;
  resolve: (outcome: ScenarioOutcome) => void;
  reject: (error: Error) => void;
}

/** Keeps every job until its result is in, so that it can put back whatever Redis loses. */
class QueueRunner implements Runner {
  readonly window = WINDOW;
  private readonly waiting = new Map<string, Waiting>();
  private posting: Posting;
  private watching?: Promise<void>;
  private jobs = 0;
  private fruitless = 0;
  /** The oldest job, if the last check missed it. It may only have been on its way. */
  private missed?: string;
  private hinted = false;
  private closing = false;
  private trouble = "no answer";
  private failure?: Error;
  private silentSeconds = 0;
  private readonly clock = setInterval(
    () => ++this.silentSeconds === PATIENCE_SECONDS && this.giveUp(),
    1000,
  );

  constructor(
    private readonly plan: Plan,
    private readonly connection: Connection,
  ) {
    this.posting = new Posting(connection);
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
  }

  async start(): Promise<void> {
    try {
      await this.posting.open(this.plan);
    } catch (error) {
      this.release();
      throw new Error(`Redis at ${this.connection.address} refuses the sweep (${(error as Error).message})`, {
        cause: error,
      });
    }
    this.watching = this.watch();
  }

  run(job: Job): Promise<ScenarioOutcome> {
    if (this.failure) return Promise.reject(this.failure);
    const id = `job-${this.jobs++}`;
    this.post(id, job);
    return new Promise((resolve, reject) => this.waiting.set(id, { job, resolve, reject }));
  }

  async close(): Promise<void> {
    this.closing = true;
    const tidy = async (): Promise<void> => {
      await this.watching;
      await this.posting.withdraw();
    };
    // Keys that stay behind are cleared by a worker later, which is no reason to fail a finished sweep.
    if (!this.failure)
      await Promise.race([tidy().catch(() => undefined), sleep(TIDY_MS, undefined, { ref: false })]);
    this.release();
  }

  private readonly interrupt = (signal: NodeJS.Signals): void =>
    void this.close().finally(() => process.kill(process.pid, signal));

  private readonly note = ({ message }: Error): void => void (this.trouble = message);

  private release(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    clearInterval(this.clock);
    this.connection.end();
  }

  /** A job that does not arrive is missed by a later check. */
  private post(id: string, job: Job): void {
    if (!this.closing) this.posting.add(id, job).catch(this.note);
  }

  private giveUp(): void {
    const cause = `lost Redis at ${this.connection.address} (${this.trouble})`;
    this.failure = new Error(`${cause}; --out FILE --resume goes on from here`);
    for (const { reject } of this.waiting.values()) reject(this.failure);
  }

  private async watch(): Promise<void> {
    for (let checkAt = Date.now() + CHECK_MS; !this.closing && !this.failure;) {
      try {
        await this.collect();
        if (Date.now() < checkAt) continue;
        await this.check();
        this.silentSeconds = 0;
        checkAt = Date.now() + CHECK_MS;
      } catch (error) {
        this.note(error as Error);
        await sleep(CHECK_MS / 10);
      }
    }
  }

  private async collect(): Promise<void> {
    for (const result of await this.posting.collect()) {
      // A job can be done twice, after a worker has stalled or Redis has gone back in time.
      const waiting = this.waiting.get(result.id);
      if ("error" in result) waiting?.reject(new Error(`a worker failed: ${result.error}`));
      else waiting?.resolve(result.outcome);
      if (this.waiting.delete(result.id)) this.fruitless = 0;
    }
  }

  private async check(): Promise<void> {
    const [oldest] = this.waiting.keys() as Iterable<string | undefined>;
    const missed = oldest !== undefined && !(await this.posting.holds(oldest)) ? oldest : undefined;
    const lost = !(await this.posting.renew()) || (missed !== undefined && missed === this.missed);
    this.missed = lost ? undefined : missed;
    if (lost) return this.postAgain();
    // Once a worker has come, the hint would only be noise.
    if (!(await this.posting.takeAttendance()) && !this.hinted && this.waiting.size === this.jobs)
      say(`waiting for workers; start them with: ${this.connection.workerCommand}`);
    this.hinted = true;
  }

  private async postAgain(): Promise<void> {
    if (++this.fruitless > MAX_FRUITLESS) return this.giveUp();
    say(`Redis at ${this.connection.address} has lost part of the sweep; handing it out again`);
    const posting = new Posting(this.connection);
    await this.posting.withdraw();
    await posting.open(this.plan);
    this.posting = posting;
    for (const [id, { job }] of this.waiting) this.post(id, job);
  }
}

export async function createQueueRunner(plan: Plan, url: string): Promise<Runner> {
  const runner = new QueueRunner(plan, await connect(url));
  await runner.start();
  return runner;
}
