import Papa from "papaparse";

export type Cell = string | number | boolean | null | undefined;

/** A figure's data, for a spreadsheet: no text runs as a formula there, though an id such as -5 stays as it is. */
export function spreadsheetCsv(rows: Cell[][]): string {
  const text = Papa.unparse(rows, { newline: "\n", escapeFormulae: /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/ });
  // The byte-order mark makes Excel read other scripts rightly.
  return `${/\P{ASCII}/u.test(text) ? "\uFEFF" : ""}${text}\n`;
}
