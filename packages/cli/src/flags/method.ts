import type { Routing, Strategy } from "@plsr/engine";
import { DETAILS, FAILURE_KINDS, ROUTINGS, STRATEGIES } from "@plsr/engine/internal";
import { Option } from "commander";
import { count, once } from "./parsers.js";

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

export const failOption = (): Option =>
  once(new Option("--fail <what>", "fail each one in turn").choices(FAILURE_KINDS));
