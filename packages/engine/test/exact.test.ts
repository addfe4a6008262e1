import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { measureClaims } from "../src/internal.js";
import { reference } from "./reference.js";
import { expectClose, expectInvariants, network, run } from "./support.js";

const folder = new URL("vectors/", import.meta.url);

describe.each(readdirSync(folder))("the exact vector %s", (file) => {
  const { topology, weights, runs } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  it.each(runs)("$strategy, $routing", ({ strategy, routing, ...expected }) => {
    const result = run(topology, { strategy, routing, weights });
    expectClose(result, expected);
    if (!topology.duplex && !topology.metric) expectInvariants(topology, result);
    expectClose(reference(topology, { strategy, routing, weights }), expected);
  });
});

describe("networks worked by hand", () => {
  it("streams the path a–b–c", () => {
    const topology = { name: "demo", ...network("a-b:4 b-c:12") };
    const name = { run: "demo/equal-flow" };
    expect(run(topology).events).toEqual([
      { type: "start", version: 1, ...name, strategy: "equal-flow", routing: "single", topology },
      {
        ...{ type: "iteration", ...name, t: 1, quota: 1, activePairs: 6, saturated: [0], residual: [0, 8] },
        ...{ adjacent: { flow: 4, load: 4 }, nonAdjacent: { flow: 2, load: 4 } },
      },
      {
        ...{ type: "iteration", ...name, t: 2, quota: 4, activePairs: 2, saturated: [1], residual: [0, 0] },
        ...{ adjacent: { flow: 12, load: 12 }, nonAdjacent: { flow: 2, load: 4 } },
      },
      { type: "pairs", ...name, source: "a", flow: [0, 1, 1], load: [0, 1, 2] },
      { type: "pairs", ...name, source: "b", flow: [1, 0, 5], load: [1, 0, 5] },
      { type: "pairs", ...name, source: "c", flow: [1, 5, 0], load: [2, 5, 0] },
      {
        type: "end",
        ...name,
        iterations: 2,
        adjacent: { pairs: 4, flow: 12, load: 12 },
        nonAdjacent: { pairs: 2, flow: 2, load: 4 },
        flow: { min: 1, median: 1, max: 5 },
        unservedPairs: 0,
        leastServedFlow: 1,
        worstTenthFlow: 1,
        meanCost: 16 / 14,
        jain: expect.closeTo(14 ** 2 / (6 * 54), 12),
        firstSplit: 1,
        leftover: 0,
      },
    ]);
  });

  it("counts a split only when a connected part breaks", () => {
    expect(run(network("a-b:2 b-c:10 a-c:10", "alone")).end).toMatchObject({
      firstSplit: 2,
      unservedPairs: 6,
      flow: { min: 0, median: 1.5, max: 3 },
      leastServedFlow: 3,
    });
  });

  it("has no figures where there is nothing to measure", () => {
    const nothing = { iterations: 0, meanCost: null, jain: null, firstSplit: null, leastServedFlow: null };
    expect(run(network("")).end).toMatchObject({ ...nothing, flow: null });
    expect(run(network("", "a")).end).toMatchObject({ ...nothing, flow: null });
    expect(run(network("", "a", "b")).end).toMatchObject({ ...nothing, flow: { min: 0, median: 0, max: 0 } });
  });

  it("leaves capacity over when demands are one-way and an edge is unused", () => {
    const weights = [
      { source: "a", target: "c", weight: 3 },
      { source: "b", target: "c", weight: 1 },
    ];
    const { flow, end } = run(network("a-b:6 b-c:12 c-d:5"), { weights });
    // a→c fills a–b at quota 2; b→c then takes the 4 left on b–c.
    expect([flow[0][2], flow[1][2], flow[2][0]]).toEqual([6, 6, 0]);
    expect(end).toMatchObject({
      leftover: 5,
      leastServedFlow: 2,
      worstTenthFlow: 2,
      leastFlowPerWeight: 2,
      adjacent: { pairs: 1, flow: 6, load: 6 },
      nonAdjacent: { pairs: 1, flow: 6, load: 12 },
      jain: 1,
    });
  });

  it("measures the paper's claims", () => {
    const topology = network("a-b:4 b-c:12");
    const { events } = run(topology);
    expect(measureClaims(events[0], events.slice(3, 6))).toEqual({
      adjacentPairShare: 4 / 6,
      plateau: { share: 1, meanFlow: 1, meanLoad: 2, cost: 2 },
      directShare: 1,
      adjacentLoadShare: 12 / 16,
      adjacent: { flow: 12, load: 12 },
      nonAdjacent: { flow: 2, load: 4 },
    });
  });

  it("counts more routes than a double can hold", () => {
    // 700 fans of three routes in a row: 3^700 ≈ 1e334 routes from end to end, a third on each edge.
    const fan = (n) => ["x", "y", "z"].map((via) => `h${n}-${via}${n}:1 ${via}${n}-h${n + 1}:1`).join(" ");
    const topology = network(Array.from({ length: 700 }, (_, n) => fan(n)).join(" "));
    const { end } = run(topology, {
      routing: "split",
      detail: "summary",
      weights: [{ source: "h0", target: "h700", weight: 1 }],
    });
    expectClose(end, { iterations: 1, leastFlowPerWeight: 3, leftover: 0 });
  });
});
