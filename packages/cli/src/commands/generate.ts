import { InputError } from "@plsr/engine";
import { generate, type ModelOptions, type Parameter, writeTopology } from "@plsr/generators";
import { CAPACITY_PARAMETERS, findGenerator } from "@plsr/generators/internal";
import type { GeneratorFlags } from "../flags/generators.js";
import { sayNotices } from "../io/messages.js";
import { print } from "../io/output.js";
import { availableGenerators } from "../inputs/networks.js";

function describe(heading: string, parameters: Record<string, Parameter> = {}): string {
  const lines = Object.entries(parameters).map(([key, { default: value, description = "" }]) =>
    `  ${`${key}=${value}`.padEnd(18)} ${description}`.trimEnd(),
  );
  return `${[heading, ...lines].join("\n")}\n`;
}

export async function execute(
  [name]: (string | undefined)[],
  flags: GeneratorFlags & ModelOptions & { list?: boolean },
): Promise<void> {
  const generators = await availableGenerators(flags);
  if (flags.list) {
    const listed = name === undefined ? generators : [findGenerator(name, generators)];
    const sections = listed.map((generator) =>
      describe(`${generator.name}: ${generator.description}`, generator.parameters),
    );
    return print([...sections, describe("Every generator also takes:", CAPACITY_PARAMETERS)].join("\n"));
  }
  if (name === undefined) throw new InputError("name a generator; plsr generate --list shows them");
  const topology = generate(findGenerator(name, generators), { ...flags, params: flags.param });
  sayNotices(name, topology.notices);
  await print(writeTopology(topology));
}
