import { applyChanges } from "../change/apply.js";
import type { Change } from "../model/change.js";
import { measureClaims, studyNetwork } from "../measures/claims.js";
import type { Routing, Strategy } from "../model/events.js";
import type { ScenarioRecord } from "../model/scenario.js";
import type { PairWeight, Topology } from "../model/topology.js";
import { iterate } from "../run/iterate.js";

export interface Scenario {
  /** Unchanged, except under a change of seed, where it is the one that the seed gives. */
  topology: Topology;
  weights?: PairWeight[];
  strategy: Strategy;
  routing: Routing;
  change: Change;
}

export type ScenarioOutcome = Pick<ScenarioRecord, "summary" | "claims">;

/** Runs on one thread, since a sweep has many scenarios to keep the cores busy with. */
export function runScenario({ topology, weights, strategy, routing, change }: Scenario): ScenarioOutcome {
  const claimed =
    !weights && (change.kind === "none" || change.kind === "seed") && studyNetwork(topology) !== undefined;
  const detail = claimed ? "full" : "summary";
  const rows = [];
  for (const event of iterate(applyChanges(topology, [change]).topology, {
    strategy,
    routing,
    weights,
    detail,
    threads: 1,
  })) {
    if (event.type === "pairs") rows.push(event);
    if (event.type !== "end") continue;
    const { type: _type, run: _run, ...summary } = event;
    return { summary, ...(claimed && { claims: measureClaims({ topology, strategy }, rows) }) };
  }
  throw new Error("the run has no end event");
}
