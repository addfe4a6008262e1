import { isFailure } from "../change/failures.js";
import { figuresOf } from "../measures/figures.js";
import { hopDistances } from "../measures/hops.js";
import type { Summary } from "../model/events.js";
import type { Figures, ScenarioRecord } from "../model/scenario.js";
import type { Scenario } from "./scenario.js";

/** The served pairs of the unchanged network that begin or end at the node. */
function ownPairs({ topology, weights }: Pick<Scenario, "topology" | "weights">, node: string): number {
  const hops = hopDistances(topology)(topology.nodes.findIndex(({ id }) => id === node));
  const partners = new Set(topology.nodes.filter((_, index) => hops[index] > 0).map(({ id }) => id));
  if (!weights) return 2 * partners.size;
  return weights.filter(
    ({ source, target }) =>
      (source === node && partners.has(target)) || (target === node && partners.has(source)),
  ).length;
}

/** Sets a scenario's summary against that of the unchanged network. */
export function compareScenario(
  scenario: Pick<Scenario, "topology" | "weights" | "change">,
  summary: Summary,
  unchanged: Summary,
): Pick<ScenarioRecord, "difference" | "cutOffPairs" | "strandedPairs"> {
  const { change } = scenario;
  const cutOffPairs = isFailure(change) ? summary.unservedPairs - unchanged.unservedPairs : 0;
  const strandedPairs = cutOffPairs - (change.kind === "fail-node" ? ownPairs(scenario, change.node) : 0);
  const [difference, before] = [figuresOf(summary), figuresOf(unchanged)];
  for (const name of Object.keys(before) as (keyof Figures)[]) {
    const [now, was] = [difference[name], before[name]];
    difference[name] = now === null || was === null ? null : now - was;
  }
  // Leaving the stranded pairs out of the least flow would make their loss look like a gain.
  if (strandedPairs > 0) {
    for (const name of ["leastServedFlow", "worstTenthFlow"] as const)
      difference[name] = -(before[name] ?? 0);
  }
  return { difference, cutOffPairs, strandedPairs };
}
