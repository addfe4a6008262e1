import type { Change, ScenarioRecord, Strategy } from "@plsr/engine";
import { figuresOf } from "@plsr/engine/internal";
import { groups } from "d3-array";
import type { Network } from "./network.js";
import type { Sweep } from "./results.js";

export type ItemChange = Extract<Change, { kind: "fail-edge" | "fail-node" | "upgrade" }>;

/** One failure or upgrade, against the unchanged network. */
export interface Effect {
  change: ItemChange;
  name: string;
  cutOffPairs: number;
  strandedPairs: number;
  /** Changes as shares of the unchanged values. `worst` is −1 where pairs are stranded. */
  worst: number;
  tenth: number;
  total: number;
}

export interface Ranking {
  strategy: Strategy;
  /** Whether the worst served are judged by flow ÷ weight. */
  weighted: boolean;
  by: "harm" | "worst" | "total";
  /** The greatest first. */
  effects: Effect[];
}

/** Rounded to where runs are exact, so that equal effects tie and no effect is exactly 0. */
function share(difference: number | null, before: number | null): number {
  return difference && before ? Math.round((1e8 * difference) / before) / 1e8 + 0 : 0;
}

function effectOf(record: ScenarioRecord, unchanged: ScenarioRecord, network: Network): Effect {
  const { difference, cutOffPairs, strandedPairs } = record;
  const change = record.change as ItemChange;
  const before = figuresOf(unchanged.summary);
  // Pairs that are cut off stop competing, which is no gain for the network.
  const counted = (value: number): number => (cutOffPairs > 0 ? Math.min(0, value) : value);
  return {
    change,
    name: "node" in change ? network.nodeNames[network.node(change.node)] : network.linkName(change.edge),
    cutOffPairs,
    strandedPairs,
    worst: counted(share(difference.leastServedFlow, before.leastServedFlow)),
    tenth: counted(share(difference.worstTenthFlow, before.worstTenthFlow)),
    total: counted(share(difference.totalFlow, before.totalFlow)),
  };
}

const ORDERS: Record<Ranking["by"], (a: Effect, b: Effect) => number> = {
  harm: (a, b) =>
    b.strandedPairs - a.strandedPairs || a.worst - b.worst || a.tenth - b.tenth || a.total - b.total,
  worst: (a, b) => b.worst - a.worst || b.tenth - a.tenth || b.total - a.total,
  total: (a, b) => b.total - a.total || b.worst - a.worst,
};

/** For each strategy: failures by harm, or upgrades by each of the two gains. */
export function rankChanges({ network, records }: Sweep, kind: ItemChange["kind"]): Ranking[] {
  return groups(records, ({ strategy }) => strategy).flatMap(([strategy, [unchanged, ...changed]]) => {
    const effects = changed
      .filter(({ change }) => change.kind === kind)
      .map((record) => effectOf(record, unchanged, network));
    const orders = kind === "upgrade" ? (["worst", "total"] as const) : (["harm"] as const);
    return effects.length > 0
      ? orders.map((by) => ({
          strategy,
          by,
          weighted: unchanged.summary.leastFlowPerWeight !== undefined,
          effects: effects.toSorted(ORDERS[by]),
        }))
      : [];
  });
}
