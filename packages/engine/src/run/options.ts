import { show } from "../check/schema.js";
import { InputError } from "../errors.js";
import type { Detail, Routing, Strategy } from "../model/events.js";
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

/** The given choice, or the first one when none is given. */
export function choose<Choice extends string>(
  option: string,
  choices: readonly Choice[],
  given?: Choice,
): Choice {
  if (given === undefined) return choices[0];
  if (choices.includes(given)) return given;
  throw new InputError(`${option} must be ${choices.map(show).join(" or ")}, not ${show(given)}`);
}
