import { describe, expect, it } from "vitest";
import { finish } from "../src/common/work.js";
import { WhatIf } from "../src/internal.js";
import { expectClose, network } from "./support.js";

const METHOD = { strategy: "equal-flow", routing: "single" };
const ask = (topology, question, weights) =>
  finish(
    new WhatIf({ topology, weights, ...METHOD }).answer({ changes: [], scale: 1, ...METHOD, ...question }),
  );

describe("what if, on the path a–b–c with flows 1, 1 and 5", () => {
  const path = network("a-b:4 b-c:12");

  it("a–b fails: edges keep their numbers, and the pairs that move are listed once", () => {
    expect(ask(path, { changes: [{ kind: "fail-edge", edge: 0 }], pair: [1, 2], edge: 1 })).toMatchObject({
      unchanged: { leastServedFlow: 1 },
      summary: { leastServedFlow: 6 },
      utilisation: [null, 1],
      firstFilled: [{ channel: 1, level: 6 }],
      movers: {
        losing: 4,
        gaining: 2,
        strandedPairs: 4,
        losers: [
          { from: 0, to: 1, after: 0, bothWays: true },
          { from: 0, to: 2 },
        ],
        gainers: [{ from: 1, to: 2, before: 5, after: 6 }],
      },
      pair: { edges: [1], main: [1, 2], before: 5, after: 6, limits: [1] },
      carriage: { pairs: 2, total: 2 },
    });
  });

  it("nothing changes: a→c is limited by a–b, which is full when b–c is at a third", () => {
    const { pair, utilisation, movers } = ask(path, { pair: [0, 2] });
    expectClose(
      [pair, utilisation, movers],
      [{ main: [0, 1, 2], hops: 2, limits: [0] }, [1, 1 / 3], { losing: 0, gaining: 0 }],
    );
  });

  it("the demands double", () => {
    const { peak, summary, carriage } = ask(path, { scale: 2, edge: 1 }, [
      { source: "a", target: "c", weight: 1 },
    ]);
    expect([peak, summary.leastServedFlow, carriage.largest]).toEqual([
      { now: 0.5, unchanged: 0.25 },
      2,
      [{ from: 0, to: 2, amount: 2 }],
    ]);
  });
});

it("of links that fill together, only those on a pair's way limit it", () => {
  expect(ask(network("hub-a:6 hub-b:6 hub-c:6"), { pair: [0, 2] }).pair.limits).toEqual([1]);
});

it("a first metric makes the others 1, and moves the routes", () => {
  const square = network("a-b:1 b-c:1 c-d:1 d-a:1");
  expect(ask(square, { pair: [0, 2], routing: "ecmp" }).pair.edges.sort()).toEqual([0, 1, 2, 3]);
  expect(ask(square, { pair: [0, 1], changes: [{ kind: "set", edge: 0, metric: 4 }] }).pair.main).toEqual([
    0, 3, 2, 1,
  ]);
});
