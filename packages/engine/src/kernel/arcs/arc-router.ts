import { components } from "../core/graph.js";
import { createCoreRecorder } from "../core/hanging.js";
import type { Problem } from "../core/kernel.js";
import { createRecorder, rateAt } from "../core/ledger.js";
import { AFRESH, LIGHTEN, type Router } from "../core/router.js";
import { createRerouter, type Sender } from "./reroute.js";
import type { RouteTable } from "./table.js";
import { createCounter } from "../core/tally.js";

export interface ArcState extends Problem {
  table: RouteTable;
  /** The arcs that a round takes out. Its task is their number. */
  lost: Int32Array;
  /**
   * Whether a repair does both directions of a pair at once. Under `split` on shared capacities, one's routes are
   * the other's backwards. A lost edge lies between the two ends of each pair that used it, so the roots on one
   * side can do all the work, and fill in the rows of the other side, which no one then reads.
   */
  mirrored: boolean;
}

/** Routes or repairs a root's pairs, under any routing, metric and weights, and books what that changes. */
export function createArcRouter(state: ArcState): Router {
  const { graph, ledger, weights, hanging, table, lost, mirrored } = state;
  const { nodeCount } = graph;
  const { flowIsEqualised } = ledger;
  const { distance, hops, routeCount } = table;
  const record = hanging ? createCoreRecorder(ledger, hanging) : createRecorder(ledger);
  const { turnTo, count } = createCounter(state);
  /** `mass` is what the root stands for, within a core. */
  const round = { bothWays: false, mass: 0 };

  const weightOf = (root: number, node: number): number =>
    weights ? weights.matrix[root * nodeCount + node] : 1;
  const sent: Sender = hanging
    ? (_root, node) => round.mass * hanging.mass[node]
    : (root, node, hopCount) =>
        rateAt(hopCount, flowIsEqualised) *
        (weightOf(root, node) + (round.bothWays ? weightOf(node, root) : 0));
  const { route, repair, search } = createRerouter(table, sent);
  const { hopsAt, loose, found, oldHops } = search;

  const mirror = (cell: number, opposite: number): void => {
    distance[opposite] = distance[cell];
    routeCount[opposite] = routeCount[cell];
    if (hops.length > 0) hops[opposite] = hops[cell];
  };

  const book = (root: number, sums: Float64Array): void => {
    turnTo(root);
    for (let index = 0; index < found.loose; index++) {
      const node = loose[index];
      const was = oldHops[node];
      const now = hopsAt(root * nodeCount + node);
      if (round.bothWays) mirror(root * nodeCount + node, node * nodeCount + root);
      if (was === now) continue;
      record(root, node, was, now);
      if (round.bothWays) record(node, root, was, now);
      if (hanging) continue;
      count(root, node, weightOf(root, node), was, now, sums);
      if (round.bothWays) count(root, node, weightOf(node, root), was, now, sums);
    }
  };

  return (root, task, members, sums) => {
    if (weights && !mirrored && !weights.takesPart[root]) return 1;
    round.bothWays = mirrored && task !== AFRESH;
    if (hanging)
      round.mass = (round.bothWays ? 2 : 1) * (task === LIGHTEN ? -hanging.lightened[1] : hanging.mass[root]);
    if (task === AFRESH) route(root, members, sums);
    else if (task === LIGHTEN) route(root, Int32Array.from(components(graph, [root])[0]), sums);
    else repair(root, lost, task, sums);
    if (found.loose > 0 && (!hanging || task > 0)) book(root, sums);
    return 1 + found.loose;
  };
}
