import type { Figures, ScenarioRecord } from "@plsr/engine";
import { groups } from "d3-array";
import { figuresWorthShowing } from "../text/figure-names.js";

/** The scenarios of `sweep --vary`, by the parameter's value. */
export interface Variation {
  parameter: string;
  /** Numbers ascend; other values keep their order. */
  steps: { value: string | number | boolean; draws: ScenarioRecord[] }[];
  seeds: number;
  weighted: boolean;
  figures: (keyof Figures)[];
}

export function variationOf(records: readonly ScenarioRecord[]): Variation | undefined {
  const varied = records.flatMap((record) =>
    record.change.kind === "vary" ? [{ record, ...record.change }] : [],
  );
  if (varied.length === 0) return undefined;
  const steps = groups(varied, ({ value }) => value).map(([value, group]) => ({
    value,
    draws: group.map(({ record }) => record),
  }));
  if (steps.every(({ value }) => typeof value === "number"))
    steps.sort((a, b) => Number(a.value) - Number(b.value));
  return {
    parameter: varied[0].parameter,
    steps,
    seeds: new Set(varied.map(({ seed }) => seed)).size,
    weighted: records[0].summary.leastFlowPerWeight !== undefined,
    figures: figuresWorthShowing(varied.map(({ record }) => record.summary)),
  };
}
