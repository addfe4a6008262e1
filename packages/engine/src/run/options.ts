import { is, oneOf, type Rules } from "../check/options.js";
import { type Detail, DETAILS, type Routing, ROUTINGS, STRATEGIES, type Strategy } from "../model/events.js";
import type { PairWeight } from "../model/topology.js";

export interface RunOptions {
  /** Default "equal-flow". */
  strategy?: Strategy;
  /** Default "single". */
  routing?: Routing;
  /** Default "full". */
  detail?: Detail;
  /** Pairs that are not listed have weight 0. By default every pair has weight 1. */
  weights?: readonly PairWeight[];
  /** Replaces the topology's name in the run's name, `name/strategy`. */
  name?: string;
  /** How many threads share the work; the results are the same for any number. Default: by size and cores. */
  threads?: number;
  /** The bytes that the run may take. Default: the machine's memory. */
  memoryLimit?: number;
}

export const RUN_RULES: Rules<RunOptions> = {
  strategy: oneOf(STRATEGIES),
  routing: oneOf(ROUTINGS),
  detail: oneOf(DETAILS),
  weights: is.list,
  name: is.text,
  threads: is.count,
  memoryLimit: is.positive,
};
