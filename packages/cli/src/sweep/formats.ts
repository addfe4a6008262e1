import type { ScenarioRecord } from "@plsr/engine";
import { figuresOf, STREAM_VERSION } from "@plsr/engine/internal";
import { type Cell, csvLines } from "@plsr/generators/internal";
import { jsonLine } from "../io/output.js";

export interface Format {
  /** How the line above the first record begins, if there is one. */
  header?: string;
  lines: (record: ScenarioRecord) => string;
  /** How the text of this record begins, by which a resumed sweep knows its own file. */
  opening: (sweep: string, index: number) => string;
  /** Whether these lines, which begin with an opening, are a whole record. */
  isWhole: (text: string) => boolean;
}

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function csvFields(record: ScenarioRecord): [string, Cell][] {
  const {
    sweep,
    index,
    network,
    strategy,
    routing,
    change,
    summary,
    difference,
    cutOffPairs,
    strandedPairs,
  } = record;
  const { kind, ...changed } = change;
  const blank = { seed: null, edge: null, source: null, target: null, node: null, factor: null };
  const fields = {
    sweep,
    index,
    network,
    strategy,
    routing,
    change: kind,
    ...blank,
    ...changed,
    cutOffPairs,
    strandedPairs,
    ...figuresOf(summary),
  };
  const differences = Object.entries<Cell>({ ...difference }).map(([name, value]): [string, Cell] => [
    `${name}Difference`,
    value,
  ]);
  return [...Object.entries<Cell>(fields), ...differences].map(([name, value]) => [snakeCase(name), value]);
}

export const FORMATS: Record<"ndjson" | "csv", Format> = {
  ndjson: {
    lines: jsonLine,
    opening: (sweep, index) =>
      `{"type":"scenario","version":${STREAM_VERSION},"sweep":"${sweep}","index":${index},`,
    isWhole(text) {
      try {
        return Boolean(JSON.parse(text));
      } catch {
        return false;
      }
    },
  },
  csv: {
    header: "sweep,index,network,",
    lines(record) {
      const fields = csvFields(record);
      const row = fields.map(([, value]) => value);
      return csvLines(record.index === 0 ? [fields.map(([name]) => name), row] : [row]);
    },
    opening: (sweep, index) => `${sweep},${index},`,
    isWhole: (text) => text.split('"').length % 2 === 1,
  },
};
