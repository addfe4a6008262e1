import { describe, expect, it } from "vitest";
import { compareScenario, Scenarios } from "../src/internal.js";
import { network } from "./support.js";

function outcome(change, weights) {
  const scenarios = new Scenarios({ topology: network("a-b:4 b-c:12"), routing: "single", weights });
  const [unchanged, changed] = [{ kind: "none" }, change].map((made) => scenarios.run("equal-flow", made));
  return { summary: changed.summary, ...compareScenario(change, changed, unchanged.summary) };
}

describe("scenarios on the path a–b–c, whose flows are 1, 1 and 5", () => {
  it("an upgrade of a–b gives 2, 2 and 4", () => {
    expect(outcome({ kind: "upgrade", edge: 0, factor: 2 })).toMatchObject({
      cutOffPairs: 0,
      lostShare: expect.closeTo((2 * (1 / 5)) / 6, 12),
      difference: { minFlow: 1, maxFlow: -1, totalFlow: 2, leastFlowPerWeight: null },
    });
  });

  it("a failure that strands a node is no gain, though b–c rises to 6", () => {
    expect(outcome({ kind: "fail-edge", edge: 0 })).toMatchObject({
      summary: { leastServedFlow: 6 },
      cutOffPairs: 4,
      strandedPairs: 4,
      lostShare: 4 / 6,
      difference: { minFlow: -1, leastServedFlow: -1 },
    });
  });

  it("harm is weighted by demand", () => {
    const weights = [
      { source: "a", target: "b", weight: 3 },
      { source: "b", target: "c", weight: 1 },
    ];
    expect(outcome({ kind: "fail-edge", edge: 0 }, weights).lostShare).toBe(3 / 4);
  });

  it("a failed node's own pairs are cut off but not stranded", () => {
    expect(outcome({ kind: "fail-node", node: "a" })).toMatchObject({
      cutOffPairs: 4,
      strandedPairs: 0,
      lostShare: 0,
      summary: { worstTenthFlow: expect.closeTo(6, 12) },
    });
    expect(outcome({ kind: "fail-node", node: "b" })).toMatchObject({ cutOffPairs: 6, strandedPairs: 2 });
    const weights = ["b", "c"].map((target) => ({ source: "a", target, weight: 1 }));
    expect(outcome({ kind: "fail-node", node: "b" }, weights)).toMatchObject({
      cutOffPairs: 2,
      strandedPairs: 1,
    });
  });
});
