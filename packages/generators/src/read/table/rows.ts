import { counted, type Notices } from "../common/notices.js";
import { readUnit } from "../common/quantity.js";
import { type ReadContext, refuse } from "../common/raw.js";
import type { Layout } from "./layout.js";
import type { Row, Table } from "./table.js";

export const TOTAL = /^(grand )?(total|sum)s?:?$/i;

export function reportTitles(titles: number, notices: Notices): void {
  notices.add("title-skipped", titles, `Skipped ${counted(titles, "title row")} above the table.`);
}

/** A row of units right below the header becomes part of it. */
function withUnitRow(layout: Layout, { rows }: Table): Layout {
  const { header, ends, firstRow } = layout;
  const units = rows.at(firstRow)?.cells.map((cell) => cell.replace(/^[([]|[)\]]$/g, ""));
  if (!header || !units || ends.some((end) => units.at(end)) || units.some((cell) => /\d/.test(cell)))
    return layout;
  const named = header.map((name, column) =>
    readUnit(units.at(column) ?? "") ? `${name} (${units[column]})` : name,
  );
  return { ...layout, header: named, firstRow: firstRow + 1 };
}

/** Sets aside the rows that are no records: repeated headers, rules, totals and a footnote. */
export function recordRows(
  table: Table,
  given: Layout,
  { notices }: ReadContext,
): { rows: Row[]; layout: Layout } {
  const layout = withUnitRow(given, table);
  const body = table.rows.slice(layout.firstRow);
  const last = body.at(-1);
  const isAside = (row: Row): boolean => {
    const filled = row.cells.filter(Boolean);
    if (row.cells.join() === given.header?.join() || filled.every((cell) => /^:?-{3,}:?$/.test(cell)))
      return true;
    if (layout.ends.some((end) => !row.cells[end]) && TOTAL.test(filled[0])) return true;
    if (row !== last) return false;
    if (filled.length === 1) return /^(source|note)s?: /i.test(filled[0]);
    return TOTAL.test(filled[0]) && body.filter(({ cells }) => cells.includes(filled[0])).length === 1;
  };
  const rows = body.filter((row) => !isAside(row));
  if (rows.length === 0) {
    refuse(
      table.rows[table.rows.length - 1].place,
      "there is a header but no row below it; the file is empty or cut short",
    );
  }
  if (table.endsAbruptly && last && last === rows.at(-1)) {
    refuse(
      last.place,
      "the last row is shorter than all others and has no line end, so the file seems cut short; if it is whole, end the line",
    );
  }
  const { disabledRows = 0 } = table;
  const skipped = body.length - rows.length;
  notices.add(
    "comments-skipped",
    disabledRows,
    `Skipped ${counted(disabledRows, "row")} starting with #, % or // as comments. Quote a name that starts so.`,
  );
  notices.add(
    "rows-skipped",
    skipped,
    `Skipped ${counted(skipped, "row")} with a total, a note, a rule or a repeated header.`,
  );
  return { rows, layout };
}
