import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError } from "@plsr/engine";
import { withPlace } from "@plsr/engine/internal";
import { faultFinder } from "./schema.js";
import type { TopologyGenerator } from "../model/generator.js";

const findFault = faultFinder({
  type: "object",
  required: ["name", "description"],
  properties: {
    name: { type: "string", pattern: "^[A-Za-z0-9][\\w.-]*$" },
    description: { type: "string" },
    parameters: {
      type: "object",
      additionalProperties: {
        type: "object",
        required: ["type", "default"],
        properties: { type: { enum: ["integer", "number", "boolean", "string"] } },
      },
    },
  },
});

function asGenerator(value: unknown): TopologyGenerator {
  const shape = "export default { name, description, parameters, generate(params, random) }";
  if (value === undefined) throw new InputError(`it has no default export; write ${shape}`);
  const fault = findFault(value);
  if (fault) throw new InputError(`not a generator: ${fault.message}; write ${shape}`);
  if (typeof (value as Record<string, unknown>).generate !== "function") {
    throw new InputError(`it has no generate function; write ${shape}`);
  }
  return value as TopologyGenerator;
}

async function importDefault(path: string): Promise<unknown> {
  if (!existsSync(path)) throw new InputError("there is no such file");
  try {
    return ((await import(pathToFileURL(path).href)) as { default?: unknown }).default;
  } catch (error) {
    throw new InputError(`it does not load: ${String(error)}; \`node ${path}\` shows the line`);
  }
}

/** Imports a module whose default export is a generator, or a list of them. */
export async function loadPlugin(path: string): Promise<TopologyGenerator[]> {
  try {
    return [await importDefault(path)].flat().map(asGenerator);
  } catch (error) {
    throw withPlace(`plugin ${path}`, error);
  }
}
