import { setTimeout as sleep } from "node:timers/promises";
import { lastValueFrom, take, toArray } from "rxjs";
import { describe, expect, it, vi } from "vitest";
import { InputError, iterate, iterateAsync, plsr } from "../src/index.js";
import { Capacity } from "../src/run/capacity.js";
import { network, run, seededNetwork } from "./support.js";

const path = () => network("a-b:4 b-c:12");
const large = seededNetwork(1500, 2200, (draw) => 1 + draw);
const collect = (events) => lastValueFrom(events.pipe(toArray()));

describe("the Observable", () => {
  it("is cold, and emits the iterator's events to each subscriber", async () => {
    const events = plsr(path());
    expect(await collect(events)).toEqual(run(path()).events);
    expect(await collect(events)).toEqual(run(path()).events);
  });

  it("sends bad input to the error channel", async () => {
    const events = plsr(network("a-a:1"));
    await expect(collect(events)).rejects.toThrow(InputError);
  });

  it("stops computing when unsubscribed", async () => {
    const spend = vi.spyOn(Capacity.prototype, "spend");
    await collect(plsr(seededNetwork(50, 90, (draw) => 1 + draw)).pipe(take(3)));
    await sleep(50);
    expect(spend).toHaveBeenCalledTimes(2);
    spend.mockRestore();
  });

  it("lets a timer abort it in the middle of an iteration", async () => {
    const stop = new AbortController();
    const events = iterateAsync(large, { signal: stop.signal });
    expect((await events.next()).value.type).toBe("start");
    setTimeout(() => stop.abort(new Error("enough")), 0);
    await expect(events.next()).rejects.toThrow("enough");
  });
});

describe("events", () => {
  it("never change after they are emitted", () => {
    const seen = [];
    const copies = [];
    for (const event of iterate(path())) {
      seen.push(event);
      copies.push(structuredClone(event));
    }
    expect(seen).toEqual(copies);
  });

  it("share nothing with the input or the run", () => {
    const topology = path();
    const copies = [];
    for (const event of iterate(topology)) {
      copies.push(structuredClone(event));
      topology.edges.length = 0;
      event.topology?.nodes.pop();
      event.saturated?.pop();
      event.residual?.fill(99);
      if (event.adjacent) event.adjacent.flow = 99;
    }
    expect(copies).toEqual(run(path()).events);
  });
});
