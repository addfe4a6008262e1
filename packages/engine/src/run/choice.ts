// What a run's model allows the engine to save.
import type { Routing, Strategy } from "../model/events.js";
import type { Topology } from "../model/topology.js";

export function fitsTrees({ duplex, metric }: Topology, routing: Routing = "single"): boolean {
  return routing === "single" && !duplex && metric === undefined;
}

/** Whether all pairs have one rate, and a route through a core is that of the two nodes where it enters and leaves. */
export function fitsBridges(
  { duplex, metric }: Topology,
  { strategy, routing, weights }: { strategy: Strategy; routing: Routing; weights?: unknown },
): boolean {
  return strategy === "equal-flow" && routing !== "ecmp" && !weights && !duplex && metric === undefined;
}

/** Whether both directions of every pair have the same hop count at all times. Under metrics, ties can differ in hops. */
export function isSymmetric({ duplex, metric }: Topology, routing: Routing = "single"): boolean {
  return !duplex && (metric === undefined || routing === "split");
}
