// Checks that the parts of one well-formed record fit each other.
import { InputError, show } from "../common/errors.js";
import { channelsOf } from "../model/arcs.js";
import type { OptimumRecord } from "../model/optimum.js";
import type { PlanRecord } from "../model/plan.js";
import type { ScenarioRecord } from "../model/scenario.js";
import type { TrafficRecord } from "../model/traffic.js";
import { checkChange } from "./change.js";
import { nodeNumbers, validateTopology } from "./topology.js";
import { validateWeights } from "./weights.js";

export function ensure(holds: boolean, cause: string): asserts holds {
  if (!holds) throw new InputError(cause);
}

export function checkNetwork({ topology, weights }: Pick<ScenarioRecord, "topology" | "weights">): void {
  if (!topology) return;
  validateTopology(topology);
  if (weights) validateWeights(topology, weights);
}

export function checkMatrix({ topology: { nodes }, flow }: OptimumRecord): void {
  const square = flow.length === nodes.length && flow.every((row) => row.length === nodes.length);
  ensure(square, `the optimum's flow matrix must be ${nodes.length}×${nodes.length}`);
}

export function checkTraffic({ topology, links, failures, demands = [], peakLink }: TrafficRecord): void {
  const ids = nodeNumbers(validateTopology(topology));
  const channels = channelsOf(topology).filter(({ capacity }) => capacity > 0);
  const fit =
    links.length === channels.length &&
    channels.every(({ edge, source }, place) => links[place].edge === edge && links[place].source === source);
  ensure(fit, "the traffic's links are not those of its topology");
  for (const { failure } of failures) checkChange(topology, failure);
  ensure(
    [{ peakLink }, ...failures, ...demands].every((state) => (state.peakLink ?? -1) < links.length),
    "a peakLink names no link",
  );
  ensure(
    links.every(({ worstFailure }) => (worstFailure ?? -1) < failures.length),
    "a worstFailure names no failure",
  );
  const unknown = demands
    .flatMap(({ source, target, route }) => [source, target, ...route])
    .find((id) => !ids.has(id));
  ensure(unknown === undefined, `the topology has no node ${show(unknown)}`);
}

export function checkPlan({ original, topology, weights, steps, utilisation }: PlanRecord): void {
  checkNetwork({ topology: original, weights });
  checkNetwork({ topology, weights });
  const added = steps.filter(({ kind }) => kind === "add").length;
  const sameNodes =
    topology.nodes.length === original.nodes.length &&
    topology.nodes.every(({ id }, node) => id === original.nodes[node].id);
  ensure(
    sameNodes && topology.edges.length === original.edges.length + added,
    "the plan's topology is not its original with its steps",
  );
  for (const step of steps) checkChange(topology, step);
  const fit =
    utilisation.before.length === channelsOf(original).length &&
    utilisation.after.length === channelsOf(topology).length;
  ensure(fit, "the plan's utilisations are not those of its links");
}
