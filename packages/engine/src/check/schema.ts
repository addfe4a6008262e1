import type { ErrorObject, ValidateFunction } from "ajv";
import { show } from "../common/errors.js";

/** Says what is wrong with a value, or nothing when it fits. */
export type FaultFinder = (value: unknown) => SchemaFault | undefined;

export interface SchemaFault {
  /** The keys that lead to the bad value. */
  path: string[];
  message: string;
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
