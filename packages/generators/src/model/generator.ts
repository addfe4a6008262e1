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

/** The values of the given parameters. One with an `enum` has only those values. */
type ParameterValues<Parameters extends Record<string, Parameter>> = {
  -readonly [Key in keyof Parameters]: Parameters[Key] extends { enum: readonly (infer Choice)[] }
    ? Choice
    : { integer: number; number: number; boolean: boolean; string: string }[Parameters[Key]["type"]];
};

/**
 * Returns the generator as it is, with the types of its parameters inferred from their schemas.
 *
 * @example
 * export default defineGenerator({
 *   name: "islands",
 *   description: "Nodes without edges",
 *   parameters: { count: { type: "integer", default: 3 } },
 *   generate: ({ count }) => ({ nodes: Array.from({ length: count }, (_, id) => ({ id })), edges: [] }),
 * });
 */
export function defineGenerator<
  const Parameters extends Record<string, Parameter> = Record<never, Parameter>,
>(
  generator: Omit<TopologyGenerator<ParameterValues<Parameters>>, "parameters"> & { parameters?: Parameters },
): TopologyGenerator<ParameterValues<Parameters>> {
  return generator;
}
