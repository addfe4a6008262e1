export const INPUT_FORMATS = [
  "graphml",
  "gml",
  "sndlib-native",
  "sndlib-xml",
  "node-link",
  "repetita",
  "edge-list",
  "xlsx",
] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const MERGE_RULES = ["sum", "min", "max"] as const;
export type MergeRule = (typeof MERGE_RULES)[number];

/** How to read any file. Each option has a command-line flag of the same name, which messages mention. */
export interface FileOptions {
  /** Such as "windows-1251". By default the file's own mark or declaration, else UTF-8, else a guess. */
  encoding?: string;
  /** The decimal mark, for numbers such as 1,250 that can be read in two ways. */
  decimal?: "point" | "comma";
}

export interface ReadOptions extends FileOptions {
  /** By default recognised from the content. */
  inputFormat?: InputFormat;
  /** For a network that the file does not name. */
  name?: string;
  /** The sheet of a workbook. By default the first that holds an edge list. */
  sheet?: string;
  /** The names of an edge list's two node columns, or their numbers from 1. */
  endpoints?: [string, string];
  /** The attribute or column that holds capacities. */
  capacityAttr?: string;
  /** The unit of capacities that are bare numbers, such as "Mbps". */
  capacityUnit?: string;
  /** How the capacities of records that join the same two nodes combine. Default "sum". */
  merge?: MergeRule;
  /** For edges without a capacity: a value, a range of integers to draw from, or either as text ("10G", "900..999"). Default: the median. */
  defaultCapacity?: number | [number, number] | string;
  /** For those draws. Default 1. */
  seed?: number;
  /** Refuse edges without a capacity. */
  strict?: boolean;
}
