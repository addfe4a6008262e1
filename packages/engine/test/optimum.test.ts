import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import { optimum } from "../src/index.js";
import { capacityKinds, expectClose, network, networks, run, seededNetwork } from "./support.js";

const highs = await loadHighs();
const forAll = (numRuns, ...args) => fc.assert(fc.asyncProperty(...args), { seed: 2024, numRuns });
const sorted = (matrix) => matrix.flatMap((row, s) => row.filter((_, t) => s !== t)).sort((a, b) => a - b);

/**
 * A plain program with one commodity for each ordered pair: the most that the pair (s, t) can get while every
 * pair gets at least its floor. Undefined if the floors do not fit.
 */
function mostFor({ nodes, edges }, floors, s, t) {
  const ids = nodes.map(({ id }) => id);
  const pairs = ids.flatMap((_, a) => ids.flatMap((_, b) => (a === b ? [] : [[a, b]])));
  const rows = edges.map(
    ({ capacity }, k) =>
      `${pairs.map(([a, b]) => `f${a}_${b}_${k} + r${a}_${b}_${k}`).join(" + ")} <= ${capacity}`,
  );
  for (const [a, b] of pairs) {
    rows.push(`z${a}_${b} >= ${floors[a][b] * (1 - 1e-10)}`);
    ids.forEach((id, node) => {
      const terms = edges.flatMap(({ source, target }, k) => {
        const [into, out] = target === id ? ["f", "r"] : ["r", "f"];
        return source === id || target === id ? [`+ ${into}${a}_${b}_${k} - ${out}${a}_${b}_${k}`] : [];
      });
      if (node !== a) rows.push(`${terms.join(" ")} - ${node === b ? 1 : 0} z${a}_${b} = 0`);
    });
  }
  const { Status, ObjectiveValue } = highs.solve(
    `Maximize\n z${s}_${t}\nSubject To\n${rows.map((row, n) => ` c${n}: ${row}`).join("\n")}\nEnd`,
  );
  return Status === "Optimal" ? ObjectiveValue : undefined;
}

describe("the optimum, worked by hand", () => {
  it("equals PLSR on a path", async () => {
    const { flow, distance } = await optimum(network("a-b:4 b-c:12"));
    expectClose(flow, [
      [0, 1, 1],
      [1, 0, 5],
      [1, 5, 0],
    ]);
    expectClose(distance[0], { strategy: "equal-flow", leastFlowRatio: 1, totalFlowRatio: 1, fairness: 1 });
    // Equal-resource: quota 4/3 gives a–b 4/3 and a–c 2/3; b–c ends with 16/3.
    const fairness = Math.cbrt((3 / 4) * (2 / 3) * (15 / 16));
    expectClose(distance[1], { leastFlowRatio: 2 / 3, totalFlowRatio: 22 / 21, fairness });
  });

  it("beats PLSR where a tie crowds one side of a square", async () => {
    // Optimum: each edge carries 2 neighbour flows and 2 diagonal ones, so all get 12/4 = 3.
    // PLSR: the tie rule puts three diagonal routes on each of a–b and b–c, which cut b off at 12/5.
    const { flow, distance } = await optimum(network("a-b:12 b-c:12 c-d:12 d-a:12"));
    expectClose(sorted(flow), Array(12).fill(3));
    expectClose(distance[0].leastFlowRatio, 2.4 / 3);
  });

  it("is fair in flow ÷ weight, and gives nothing across a gap", async () => {
    const weights = [
      ["a", "b", 1],
      ["b", "a", 3],
      ["c", "b", 2],
      ["a", "z", 5],
    ].map(([source, target, weight]) => ({ source, target, weight }));
    const { flow } = await optimum(network("a-b:8 b-c:10", "z"), { weights });
    expectClose(flow, [
      [0, 2, 0, 0],
      [6, 0, 0, 0],
      [0, 10, 0, 0],
      [0, 0, 0, 0],
    ]);
  });

  it("has no ratios without a connected pair", async () => {
    expect(await optimum(network("", "a", "b"))).toMatchObject({
      flow: [
        [0, 0],
        [0, 0],
      ],
      distance: [{ fairness: null }, { fairness: null }],
    });
  });

  it("refuses what is too large or too wide", async () => {
    await expect(optimum(seededNetwork(150, 200, () => 1))).rejects.toThrow("nodes × edges ≤ 20000");
    await expect(optimum(network("a-b:1 b-c:1e9"))).rejects.toThrow("within a factor of 1e+8");
  });
});

describe("the optimum of random networks", () => {
  it.each([
    ["tied", (draw) => 1 + Math.floor(3 * draw)],
    ["wide", (draw) => 1e4 * 10 ** (8 * draw)],
  ])("equals equal-flow on trees with %s capacities", async (_, capacity) => {
    for (const size of [2, 5, 12, 25]) {
      const tree = seededNetwork(size, size - 1, capacity);
      expectClose((await optimum(tree)).flow, run(tree).flow, 1e-7);
    }
  });

  it("is never lexicographically below PLSR", () => {
    const capacity = fc.oneof(
      capacityKinds.tied,
      fc.integer({ min: 0, max: 7 }).map((power) => 10 ** power),
    );
    return forAll(40, networks({ minNodes: 3, maxNodes: 12, capacity }), async (topology) => {
      const best = sorted((await optimum(topology)).flow);
      for (const strategy of ["equal-flow", "equal-resource"]) {
        const plsr = sorted(run(topology, { strategy }).flow);
        const first = best.findIndex((z, rank) => Math.abs(z - plsr[rank]) > 1e-7 * z);
        if (first >= 0) expect(best[first]).toBeGreaterThan(plsr[first]);
      }
    });
  });

  it("is feasible, and no pair can gain but from one that has more", () =>
    // Tied capacities make the programs degenerate.
    forAll(14, networks({ minNodes: 4, maxNodes: 6, capacity: capacityKinds.tied }), async (topology) => {
      const { flow } = await optimum(topology);
      expect(mostFor(topology, flow, 0, 1)).toBeDefined();
      flow.forEach((row, s) =>
        row.slice(0, s).forEach((own, t) => {
          const floors = flow.map((others) => others.map((z) => (z <= own + 1e-9 ? z : 0)));
          expect(mostFor(topology, floors, s, t)).toBeCloseTo(own, 5);
        }),
      );
    }));
});
