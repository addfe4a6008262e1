// The program of a helper thread: it takes lanes of whatever round is open, until it is terminated.
import { workerData } from "node:worker_threads";
import { FAILED, UNCLAIMED, workLanes } from "./round.js";
import { type Briefing, createRouter } from "./routers.js";

/** Rounds mostly follow each other faster than a sleeping thread wakes. */
const SPINS = 20_000;

const { state, round, own } = workerData as Briefing;
const router = createRouter(state);

try {
  for (;;) {
    for (let spin = 0; spin < SPINS && Atomics.load(round.control, UNCLAIMED) === 0; spin++);
    Atomics.wait(round.control, UNCLAIMED, 0);
    for (const work = workLanes(round, router, own); !work.next().done;);
  }
} finally {
  Atomics.store(round.control, FAILED, 1);
}
