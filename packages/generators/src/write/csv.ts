import Papa from "papaparse";

export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula. A negative number is harmless. */
const FORMULA = /^(?!-\d+(\.\d+)?$)'*[=+\-@\t\r]/;

/** Text that needs neither quotes nor an apostrophe, and so skips the slower general writer. */
const PLAIN = /^\w[\w./-]*$/;

function csvCell(cell: Cell): string {
  if (typeof cell !== "string" || cell === "" || PLAIN.test(cell)) return String(cell ?? "");
  // Quotes also keep "#1" from being read as a comment, and "a;b" as two cells.
  return Papa.unparse([[cell]], { escapeFormulae: FORMULA, quotes: /^[#%/]|[;\t|]/.test(cell) });
}

/** Rows as CSV, each ending in a newline. Text that looks like a formula gets a leading apostrophe. */
export function csvLines(rows: Cell[][]): string {
  return rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}

/** Takes off the apostrophe that `csvLines` adds. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}
