import type { Figures } from "@plsr/engine";
import { formatAmount, formatNumber } from "./numbers.js";

export const FIGURE_NAMES: Record<keyof Figures, string> = {
  minFlow: "Least flow",
  leastServedFlow: "Least flow of a connected pair",
  worstTenthFlow: "Mean flow of the worst tenth",
  medianFlow: "Median flow",
  maxFlow: "Greatest flow",
  totalFlow: "Total flow",
  adjacentFlow: "Total flow of adjacent pairs",
  nonAdjacentFlow: "Total flow of non-adjacent pairs",
  meanCost: "Mean cost",
  jain: "Jain’s index",
  firstSplit: "First split",
  iterations: "Iterations",
  leftover: "Capacity left over",
  leastFlowPerWeight: "Least flow ÷ weight",
};

/** Whether the figure is in the unit of the capacities. */
export function isAmount(name: keyof Figures): boolean {
  return name.endsWith("Flow") || name === "leftover";
}

export function formatFigure(name: keyof Figures, value: number | null, unit?: string): string {
  return isAmount(name) ? formatAmount(value, unit) : formatNumber(value);
}
