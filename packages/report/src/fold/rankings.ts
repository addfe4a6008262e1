import type { Change, Failure, ScenarioRecord, Strategy } from "@plsr/engine";
import { figuresOf } from "@plsr/engine/internal";
import { groups } from "d3-array";
import type { Network } from "./network.js";
import type { Sweep } from "./results.js";

export type ItemChange = Failure | Extract<Change, { kind: "upgrade" }>;

/** One failure or upgrade, against the unchanged network. */
export interface Effect {
  change: ItemChange;
  name: string;
  cutOffPairs: number;
  strandedPairs: number;
  /** Undefined in a sweep of the first release. */
  lostShare?: number;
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

function effectOf(
  record: ScenarioRecord,
  unchanged: ScenarioRecord,
  network: Network,
  hasHarm: boolean,
): Effect {
  const { difference, cutOffPairs, strandedPairs } = record;
  const change = record.change as ItemChange;
  const before = figuresOf(unchanged.summary);
  // Pairs that are cut off stop competing, which is no gain for the network.
  const counted = (value: number): number => (cutOffPairs > 0 ? Math.min(0, value) : value);
  return {
    change,
    name: change.kind === "upgrade" ? network.linkName(change.edge) : network.failureName(change),
    lostShare: hasHarm ? share(record.lostShare ?? 0, 1) : undefined,
    cutOffPairs,
    strandedPairs,
    worst: counted(share(difference.leastServedFlow, before.leastServedFlow)),
    tenth: counted(share(difference.worstTenthFlow, before.worstTenthFlow)),
    total: counted(share(difference.totalFlow, before.totalFlow)),
  };
}

/** What each ranking goes by, the greatest first. Rows with the same values tie. */
export const RANKED_BY: Record<Ranking["by"], (effect: Effect) => number[]> = {
  harm: ({ lostShare, strandedPairs, worst, tenth, total }) =>
    lostShare === undefined ? [strandedPairs, -worst, -tenth, -total] : [lostShare, strandedPairs],
  worst: ({ worst, tenth, total }) => [worst, tenth, total],
  total: ({ worst, total }) => [total, worst],
};

function sortBy(effects: readonly Effect[], by: Ranking["by"]): Effect[] {
  const keyed = effects.map((effect) => ({ effect, key: RANKED_BY[by](effect) }));
  return keyed
    .sort((a, b) => b.key.reduce((order, value, part) => order || value - a.key[part], 0))
    .map(({ effect }) => effect);
}

/** For each strategy: failures by harm, or upgrades by each of the two gains. */
export function rankChanges({ network, records }: Sweep, kind: ItemChange["kind"]): Ranking[] {
  const hasHarm = records.every(({ lostShare }) => lostShare !== undefined);
  return groups(records, ({ strategy }) => strategy).flatMap(([strategy, [unchanged, ...changed]]) => {
    const effects = changed
      .filter(({ change }) => change.kind === kind)
      .map((record) => effectOf(record, unchanged, network, hasHarm));
    const orders = kind === "upgrade" ? (["worst", "total"] as const) : (["harm"] as const);
    return effects.length > 0
      ? orders.map((by) => ({
          strategy,
          by,
          weighted: unchanged.summary.leastFlowPerWeight !== undefined,
          effects: sortBy(effects, by),
        }))
      : [];
  });
}
