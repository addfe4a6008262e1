import { createRequire } from "node:module";
import { type FaultFinder, faultIn } from "@plsr/engine/internal";
import type * as AjvModule from "ajv";
import type { SchemaObject, ValidateFunction } from "ajv";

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
