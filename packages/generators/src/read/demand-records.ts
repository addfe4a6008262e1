import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { type Loaded, TEXT_READERS } from "./load.js";
import { splitUnit } from "./common/names.js";
import { counted, Notices } from "./common/notices.js";
import type { DecimalHint } from "./common/raw.js";
import { unitName } from "./common/quantity.js";
import { type RawLink, type ReadContext, refuse } from "./common/raw.js";
import { findMatrix, type Matrix } from "./table/matrix.js";
import { readPairs } from "./table/pairs.js";
import { reportTitles, TOTAL } from "./table/rows.js";
import { splitTable } from "./table/split.js";
import { type Table, valueAt } from "./table/table.js";

interface Records {
  links: RawLink[];
  hint: DecimalHint;
  /** The unit that the file states for all its numbers. */
  unit?: string;
}

/** pandas calls its totals "All", and puts them last. */
function isTotal(name: string, index: number, all: readonly unknown[]): boolean {
  return TOTAL.test(name) || (name === "All" && index === all.length - 1);
}

function matrixLinks(
  { targets, corner, labelColumn, rows, titles }: Matrix,
  table: Table,
  { notices }: ReadContext,
): RawLink[] {
  const sources = rows.filter(({ cells }, index) => !isTotal(cells[labelColumn], index, rows));
  const columns = [...targets.entries()].filter(([index, target]) => !isTotal(target, index, targets));
  const last = rows[rows.length - 1];
  if (sources.length !== columns.length) {
    refuse(
      last.place,
      `the matrix has ${counted(sources.length, "row")} and ${counted(columns.length, "column")}; it must be square, with every node on both sides`,
    );
  }
  if (table.endsAbruptly && last.cells.length < labelColumn + targets.length) {
    refuse(last.place, "the last row is short and has no line end, so the file seems cut short");
  }
  const totals = rows.length - sources.length + targets.length - columns.length;
  reportTitles(titles, notices);
  notices.add("rows-skipped", totals, `Skipped the totals along ${counted(totals, "side")} of the matrix.`);
  const transposed = /^(to|target|dst|dest\w*)\W+(from|source|src|origin)/i.test(corner);
  notices.add(
    "matrix-transposed",
    Number(transposed),
    `Took the rows as targets, as the corner ${show(corner)} says.`,
  );
  const unit = unitName(splitUnit(corner).unit ?? NaN);
  const name = unit ? `weight (${unit})` : "weight";
  return sources.flatMap((row) => {
    const { cells, place } = row;
    const [side = "", ...values] = cells.slice(labelColumn);
    if (values.length > targets.length)
      refuse(place, `this row has ${values.length} values for ${targets.length} columns`);
    return columns.map(([column, top]) => {
      const value = side === top && /^x$/i.test(values[column]) ? "" : valueAt(row, labelColumn + 1 + column);
      const [source, target] = transposed ? [top, side] : [side, top];
      return { source, target, attributes: new Map([[name, value]]), place };
    });
  });
}

function tableRecords(table: Table, context: ReadContext): Records {
  const matrix = findMatrix(table);
  return {
    links: matrix ? matrixLinks(matrix, table, context) : [...readPairs(table, "weight", context)],
    hint: table.decimalHint,
  };
}

/** The demands of a file of any format, as it states them. */
export async function demandRecords(loaded: Loaded, context: ReadContext): Promise<Records> {
  if (loaded.format === "xlsx") {
    return (await import("./formats/xlsx.js")).readSheet(loaded.bytes, context, (table) =>
      tableRecords(table, context),
    );
  }
  if (loaded.format === "edge-list") return tableRecords(splitTable(loaded.text, context.options), context);
  // The notices of these readers concern capacities.
  const raw = (await TEXT_READERS[loaded.format]()).read(loaded.text, { ...context, notices: new Notices() });
  if (raw.demands.length > 0) return { links: raw.demands, hint: "point", unit: raw.about.unit };
  if (loaded.format === "node-link" && loaded.text.trimStart().startsWith("["))
    return { links: raw.edges, hint: "point" };
  throw new InputError(
    "the file has no demands; give a list of source, target and weight, a square matrix, or an SNDlib file",
  );
}
