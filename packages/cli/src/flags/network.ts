import type { ReadOptions } from "@plsr/generators";
import { INPUT_FORMATS, MERGE_RULES } from "@plsr/generators/internal";
import { Option } from "commander";
import { type GeneratorFlags, generatorOptions } from "./generators.js";
import { expect, group } from "./parsers.js";

export type NetworkFlags = GeneratorFlags & ReadOptions;

function twoNames(text: string): string[] {
  expect(text.split(",").length === 2, "two column names or numbers, such as left,right");
  return text.split(",");
}

const fileOptions = (): Option[] =>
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

/** The flags of every command that takes a NETWORK. */
export const networkOptions = (): Option[] => [...generatorOptions(), ...fileOptions()];
