import Papa from "papaparse";

export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula. A negative number is harmless. */
const FORMULA = /^(?!-\d+(\.\d+)?$)'*[=+\-@\t\r]/;

/** Rows as CSV, each ending in a newline. Text that looks like a formula gets a leading apostrophe. */
export function csvLines(rows: Cell[][]): string {
  if (rows.length === 0) return "";
  // Quotes keep a name such as "#1" from being read as a comment.
  const quotes = (cell: unknown): boolean => typeof cell === "string" && /^[#%/]|[;\t|]/.test(cell);
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: FORMULA, quotes })}\n`;
}

/** Takes off the apostrophe that `csvLines` adds. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}
