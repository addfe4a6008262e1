import { createRequire } from "node:module";
import type * as AjvModule from "ajv";
import type { ErrorObject, SchemaObject, ValidateFunction } from "ajv";

/** Says what is wrong with a value, or nothing when it fits. */
export type FaultFinder = (value: unknown) => SchemaFault | undefined;

export interface SchemaFault {
  /** The keys that lead to the bad value. */
  path: string[];
  message: string;
}

/** Shows a value in a message, briefly. */
export function show(value: unknown): string {
  const text =
    typeof value === "object" || typeof value === "string" ? JSON.stringify(value) : `${value as number}`;
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function describe({ instancePath, keyword, params, data, message }: ErrorObject): SchemaFault {
  const path = instancePath.split("/").slice(1);
  const place = path.map((key, depth) => (/^\d+$/.test(key) ? `[${key}]` : depth ? `.${key}` : key)).join("");
  let rule = message ?? "is not valid";
  if (keyword === "enum") rule = `must be one of ${(params.allowedValues as unknown[]).map(show).join(", ")}`;
  if (keyword === "type" && params.type === "number") rule = "must be a finite number";
  const found = keyword === "required" ? "" : `, not ${show(data)}`;
  return { path, message: `${place} ${rule}${found}`.trim() };
}

export function faultIn(validate: ValidateFunction, value: unknown): SchemaFault | undefined {
  return validate(value) || !validate.errors ? undefined : describe(validate.errors[0]);
}

/** Loads ajv and compiles on first use, since that takes longer than a small run. */
export function faultFinder(schema: SchemaObject): FaultFinder {
  let validate: ValidateFunction | undefined;
  return (value) => {
    if (!validate) {
      const { Ajv } = createRequire(import.meta.url)("ajv") as typeof AjvModule;
      validate = new Ajv({
        meta: false,
        validateSchema: false,
        allowUnionTypes: true,
        verbose: true,
      }).compile(schema);
    }
    return faultIn(validate, value);
  };
}
