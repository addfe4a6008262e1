import type { Draft } from "./draft.js";

/** Draws from [0, 1), the same sequence for the same seed. */
export type Random = () => number;

/** The JSON Schema of one parameter. Any other keyword of draft 7 may be used too. */
export interface Parameter {
  type: "integer" | "number" | "boolean" | "string";
  default: number | boolean | string;
  description?: string;
  [keyword: string]: unknown;
}

/** Every generator has these parameters too. */
export interface CapacityRange {
  minCapacity: number;
  maxCapacity: number;
}

export interface TopologyGenerator<Params = object> {
  name: string;
  description: string;
  parameters?: Record<string, Parameter>;
  /** Gets checked parameters with their defaults filled in. Throws an InputError if they do not fit together. */
  generate(params: Params & CapacityRange, random: Random): Draft;
}
