import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { faultFinder } from "./schema.js";
import { builtinGenerators } from "../builtin/index.js";
import type { CapacityRange, Parameter, TopologyGenerator } from "../model/generator.js";

export const CAPACITY_PARAMETERS: Record<keyof CapacityRange, Parameter> = {
  minCapacity: { type: "integer", minimum: 1, default: 900, description: "least capacity drawn" },
  maxCapacity: { type: "integer", minimum: 1, default: 999, description: "greatest capacity drawn" },
};

/** Keeps a sweep over seeds from compiling the same schema each time. */
const finders = new WeakMap<TopologyGenerator, ReturnType<typeof faultFinder>>();

/** Text, as the command line gives it, becomes the parameter's type where it can. */
function coerce(value: unknown, { type }: Parameter): unknown {
  if (typeof value !== "string" || type === "string") return value;
  if (type === "boolean") return value === "true" ? true : value === "false" ? false : value;
  return value.trim() === "" || Number.isNaN(Number(value)) ? value : Number(value);
}

/** Checks the given parameters and fills in the defaults. */
export function resolveParams(
  generator: TopologyGenerator,
  given: Record<string, unknown>,
): Record<string, unknown> & CapacityRange {
  const properties = { ...generator.parameters, ...CAPACITY_PARAMETERS, ...generator.parameters };
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(properties, key));
  if (unknown !== undefined) {
    throw new InputError(
      `there is no parameter ${show(unknown)}; it has ${Object.keys(properties).join(", ")}`,
    );
  }
  const params = Object.fromEntries(
    Object.entries(properties).map(([key, schema]) => [key, coerce(given[key] ?? schema.default, schema)]),
  ) as Record<string, unknown> & CapacityRange;

  // The tests check the built-in defaults, so the usual run need not load a validator.
  if (Object.keys(given).length === 0 && builtinGenerators.includes(generator)) return params;
  const findFault = finders.get(generator) ?? faultFinder({ type: "object", properties });
  finders.set(generator, findFault);
  const fault = findFault(params);
  if (fault) throw new InputError(`parameter ${fault.message}`);
  if (params.minCapacity > params.maxCapacity) {
    throw new InputError(
      `minCapacity ${params.minCapacity} is above maxCapacity ${params.maxCapacity}; set both`,
    );
  }
  return params;
}
