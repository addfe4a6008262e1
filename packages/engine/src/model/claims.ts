import type { Amount, Totals } from "./events.js";

/** The non-adjacent pairs whose equalised quantity is within 25% of its median. */
export interface Plateau {
  /** Their share of the non-adjacent pairs. */
  share: Amount;
  meanFlow: Amount;
  meanLoad: Amount;
  /** Their load ÷ their flow. */
  cost: Amount;
}

/** One run's values for the quantities that the paper makes claims about. Shares are fractions of 1. */
export interface ClaimMeasures {
  /** 2E / N(N−1). */
  adjacentPairShare: Amount;
  /** Null when no non-adjacent pair with any flow lies on it. */
  plateau: Plateau | null;
  /** The share of adjacent pairs whose cost is under 1.01. */
  directShare: Amount;
  /** Adjacent load ÷ total capacity. */
  adjacentLoadShare: Amount;
  adjacent: Totals;
  nonAdjacent: Totals;
}
