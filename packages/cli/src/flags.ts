import { DETAILS, type Routing, ROUTINGS, STRATEGIES, type Strategy } from "@plsr/engine";
import { INPUT_FORMATS, MERGE_RULES, type ReadOptions } from "@plsr/generators";
import { InvalidArgumentError, Option } from "commander";

export interface GeneratorFlags {
  seed: number;
  param?: Record<string, string>;
  plugin?: string[];
}

export type NetworkFlags = GeneratorFlags & ReadOptions;

export interface MethodFlags {
  routing: Routing;
  demands?: string;
}

export interface StrategyFlags {
  strategy: Strategy | "both";
}

export function strategiesOf({ strategy }: StrategyFlags): readonly Strategy[] {
  return strategy === "both" ? STRATEGIES : [strategy];
}

function expect(holds: boolean, what: string): void {
  if (!holds) throw new InvalidArgumentError(`Give ${what}.`);
}

function integer(text: string): number {
  expect(/^-?\d{1,15}$/.test(text), "a whole number");
  return Number(text);
}

export function count(text: string): number {
  expect(/^[1-9]\d{0,3}$/.test(text), "a whole number from 1 to 9999");
  return Number(text);
}

export function positive(text: string): number {
  expect(Number(text) > 0 && Number.isFinite(Number(text)), "a positive number");
  return Number(text);
}

export function range(text: string): [number, number] {
  const [, from, to = from] = /^(\d{1,15})(?:\.\.(\d{1,15}))?$/.exec(text) ?? [];
  expect(Number(from) <= Number(to), "a rising range of whole numbers, such as 1..200");
  return [Number(from), Number(to)];
}

/** Refuses a repeat, where keeping only the last value would drop work that was asked for. */
export function once(option: Option): Option {
  const parse = option.parseArg?.bind(option) as (text: string, earlier: unknown) => unknown;
  return option.argParser((text, earlier) => {
    expect(earlier === undefined, "it only once; run two sweeps and join their output with cat");
    return parse(text, earlier);
  });
}

function keyValue(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  expect(key !== undefined, "key=value, such as nodes=200");
  return { ...earlier, [key]: value };
}

function twoNames(text: string): string[] {
  expect(text.split(",").length === 2, "two column names or numbers, such as left,right");
  return text.split(",");
}

function group(title: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(title));
}

const seedOption = (): Option =>
  new Option("--seed <n>", "seed of all random draws").argParser(integer).default(1);

export const generatorOptions = (): Option[] =>
  group("Generators:", [
    seedOption(),
    new Option("--param <key=value>", "a generator's parameter; can be repeated").argParser(keyValue),
    new Option("--plugin <module>", "load generators from a file; can be repeated").argParser(
      (path: string, earlier: string[] = []) => [...earlier, path],
    ),
  ]);

export const fileOptions = (): Option[] =>
  group("Topology files:", [
    new Option("--input-format <name>", "instead of going by the content").choices(INPUT_FORMATS),
    new Option("--capacity-attr <name>", "the attribute or column that holds capacities"),
    new Option("--capacity-unit <unit>", "the unit of bare numbers, such as Mbps"),
    new Option(
      "--default-capacity <n|a..b>",
      "for edges without one: 1000, 10G or 900..999 (default: the median)",
    ),
    new Option("--strict", "refuse edges without a capacity").conflicts("defaultCapacity"),
    new Option("--merge <rule>", "for parallel and opposite records (default: sum)").choices(MERGE_RULES),
    new Option("--endpoints <a,b>", "the two node columns of an edge list").argParser(twoNames),
    new Option("--decimal <mark>", "how to read a number such as 1,250").choices(["point", "comma"]),
    new Option("--encoding <name>", "such as windows-1251"),
    new Option("--sheet <name>", "the sheet of an xlsx workbook"),
  ]);

export const methodOptions = (): Option[] => [
  new Option("--routing <rule>", "one shortest route a pair, or all of them")
    .choices(ROUTINGS)
    .default("single"),
  new Option("--demands <file>", "pair weights: a list, a matrix or an SNDlib file"),
];

export const strategyOption = (): Option =>
  new Option("--strategy <name>", "what all pairs get alike")
    .choices([...STRATEGIES, "both"])
    .default("both");

export const detailOption = (): Option =>
  new Option("--detail <level>", "summary leaves out residuals and pairs").choices(DETAILS).default("full");

export const threadsOption = (): Option =>
  new Option("--threads <n>", "threads for one run (default: by size and cores)").argParser(count);

export const formatOption = (): Option =>
  new Option("--format <name>", "of the output").choices(["ndjson", "csv"]).default("ndjson");

export const jobsOption = (): Option =>
  new Option("--jobs <n>", "scenarios at a time (default: by cores and memory)").argParser(count);
