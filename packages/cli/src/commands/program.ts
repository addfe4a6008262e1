import { Command, Option } from "commander";
import manifest from "../../../../package.json" with { type: "json" };
import { generatorOptions } from "../flags/generators.js";
import {
  detailOption,
  formatOption,
  jobsOption,
  methodOptions,
  strategyOption,
  threadsOption,
} from "../flags/method.js";
import { checkOptions, modelOptions, networkOptions } from "../flags/network.js";
import { once, positive, range } from "../flags/parsers.js";
import { hidePasswords } from "../io/messages.js";

interface CommandSpec {
  name: string;
  operands?: [syntax: string, description: string];
  summary: string;
  options: Option[];
  examples: string[];
  /** Imported on demand, so that a command loads only what it uses. */
  load: () => Promise<{ execute: (operands: string[], flags: never, command: Command) => Promise<void> }>;
}

const NETWORK = "a generator's name, a topology file, or - for standard input";

const COMMANDS: CommandSpec[] = [
  {
    name: "report",
    operands: ["[input...]", `${NETWORK}; or a saved stream (default: the paper's study)`],
    summary: "write a static site of figures and tables",
    options: [
      new Option("-o, --out <dir>", "where to write it").default("site"),
      new Option("--optimum", "compare with the exact max-min fair allocation"),
      strategyOption(),
      ...methodOptions(),
      detailOption(),
      threadsOption(),
      ...networkOptions(),
    ],
    examples: [
      "plsr report",
      "plsr report Geant2012.graphml --out geant",
      "plsr generate ring | plsr run - | plsr report -",
    ],
    load: () => import("./report.js"),
  },
  {
    name: "run",
    operands: ["<network...>", NETWORK],
    summary: "stream the iterations as NDJSON or CSV",
    options: [
      strategyOption(),
      ...methodOptions(),
      detailOption(),
      formatOption(),
      new Option("--table <name>", "which CSV table (default: iterations)")
        .choices(["iterations", "pairs", "edges"])
        .implies({ format: "csv" }),
      threadsOption(),
      ...networkOptions(),
    ],
    examples: [
      "plsr run base --detail summary | tail -1",
      "plsr run links.csv --format csv --table edges",
      "plsr run polska.txt --demands polska.txt --routing split",
    ],
    load: () => import("./run.js"),
  },
  {
    name: "generate",
    operands: ["[name]", "the generator"],
    summary: "print a generated topology",
    options: [
      new Option("--list", "show the generators and their parameters"),
      ...modelOptions(),
      ...generatorOptions(),
    ],
    examples: [
      "plsr generate --list",
      "plsr generate waxman --seed 7 --param nodes=200",
      "plsr generate wheel --plugin ./wheel.mjs",
    ],
    load: () => import("./generate.js"),
  },
  {
    name: "check",
    operands: ["<file>", "a topology file, or - for standard input"],
    summary: "show how a file was understood, and point out likely slips",
    options: checkOptions(),
    examples: ["plsr check circuits.xlsx", "plsr check links.csv --igp --demands traffic.csv"],
    load: () => import("./check.js"),
  },
  {
    name: "convert",
    operands: ["<file>", NETWORK],
    summary: "print a topology file as the engine would see it",
    options: [
      new Option("--to <format>", "of the output").choices(["json", "graphml", "csv"]).default("json"),
      ...networkOptions(),
    ],
    examples: ["plsr convert Kdl.gml --default-capacity 900..999", "plsr convert links.xlsx --to graphml"],
    load: () => import("./convert.js"),
  },
  {
    name: "optimum",
    operands: ["<network>", NETWORK],
    summary: "print the exact max-min fair flows, and PLSR's distance from them",
    options: [...methodOptions(), ...networkOptions()],
    examples: ["plsr optimum ring | jq .distance"],
    load: () => import("./optimum.js"),
  },
  {
    name: "sweep",
    operands: ["<network...>", NETWORK],
    summary: "run many seeds, single failures or upgrades",
    options: [
      once(new Option("--seeds <a..b>", "draw the network again under each seed").argParser(range)),
      once(new Option("--fail <what>", "fail each one in turn").choices(["edges", "nodes"])),
      once(new Option("--upgrade <factor>", "multiply each edge's capacity in turn").argParser(positive)),
      strategyOption(),
      ...methodOptions(),
      formatOption(),
      new Option("-o, --out <file>", "write to a file, which can be resumed"),
      new Option("--resume", "go on with the sweep in --out"),
      jobsOption(),
      new Option("--queue <url>", "hand the scenarios to `plsr worker` through Redis").conflicts("jobs"),
      ...networkOptions(),
    ],
    examples: [
      "plsr sweep base ring --seeds 1..200 | plsr report -",
      "plsr sweep net.gml --fail edges --out failures.ndjson --resume",
      "plsr sweep ring --upgrade 2 --format csv",
    ],
    load: () => import("./sweep.js"),
  },
  {
    name: "worker",
    summary: "run the scenarios of sweeps that use a queue, until stopped",
    options: [new Option("--queue <url>", "the Redis server").makeOptionMandatory(), jobsOption()],
    examples: ["plsr worker --queue redis://localhost:6379"],
    load: () => import("./worker.js"),
  },
];

function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;
}

export function createProgram(): Command {
  const program = new Command("plsr")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`plsr: ${hidePasswords(text)}`) })
    .showHelpAfterError("(--help shows the usage)")
    .addHelpText("after", examplesText(COMMANDS.slice(0, -1).map(({ examples }) => examples[0])));
  for (const { name, operands, summary, options, examples, load } of COMMANDS) {
    const command = program.command(name).description(summary).addHelpText("after", examplesText(examples));
    if (operands) command.argument(...operands);
    for (const option of options) command.addOption(option);
    command.action(async () => (await load()).execute(command.args, command.opts<never>(), command));
  }
  return program;
}
