import { unescapeFormula } from "../../write/csv.js";
import { checkLimit } from "../common/limits.js";
import type { DecimalHint } from "../common/raw.js";

export interface Row {
  /** Trimmed, and without the empty cells at the end. */
  cells: string[];
  /** The cells that a workbook stores as numbers, which no decimal mark can change. */
  numbers?: (number | undefined)[];
  place: string;
}

export interface Table {
  /** No row is empty. */
  rows: Row[];
  /** The comment lines above the first row, split like rows. One of them may be the header. */
  comments: Row[];
  decimalHint: DecimalHint;
  /** True for a workbook, where no stray delimiter can shift a cell. */
  gridded?: boolean;
  /** How many comment lines look like records. */
  disabledRows?: number;
  /** True if the text stops in its last row, with fewer cells than the row before and no line end. */
  endsAbruptly?: boolean;
}

function tidyCell(cell: string): string {
  if (/^[\w.-]*$/.test(cell)) return cell;
  // Spreadsheets keep leading zeros by writing ="007".
  const text = cell
    .replace(/[\u200b\u2060]/g, "")
    .replaceAll("\u00a0", " ")
    .trim()
    .replace(/^="(.*)"$/, "$1");
  return unescapeFormula(text).normalize("NFC");
}

export function tidyRows(rows: readonly Row[]): Row[] {
  return rows.flatMap(({ cells, numbers, place }) => {
    checkLimit("columns", cells.length, place);
    const tidy = cells.map(tidyCell);
    tidy.length = tidy.findLastIndex((cell) => cell !== "") + 1;
    return tidy.length > 0 ? [{ cells: tidy, numbers, place }] : [];
  });
}

/** A cell as a value, without any comment at its end. */
export function valueAt({ cells, numbers }: Row, column: number): string | number {
  return numbers?.[column] ?? (cells.at(column) ?? "").replace(/\s#.*/, "");
}
