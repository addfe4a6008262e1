import { InputError, show } from "@plsr/engine";
import { asCapacityName } from "../names.js";
import { counted } from "../notices.js";
import { type Attributes, type RawLink, type ReadContext, refuse } from "../raw.js";
import { findLayout, type Layout } from "./layout.js";
import type { Row, Table } from "./table.js";

/** The dictionary that NetworkX's write_edgelist puts third. */
function pythonAttributes(text: string): Attributes {
  const entries = text.matchAll(/['"]([^'"]+)['"]: (?:'([^']*)'|(?:np\.\w+\()?([^,})]+))/g);
  return new Map([...entries].map(([, key, quoted, bare]) => [key, quoted ?? bare]));
}

function attributesOf({ cells }: Row, { header, ends }: Layout, thirdColumn: string): Attributes {
  const third = cells.at(ends[1] + 1);
  if (!header && third?.startsWith("{")) return pythonAttributes(cells.slice(ends[1] + 1).join(", "));
  const attributes: Attributes = new Map();
  for (let column = header ? 0 : ends[1] + 1; column < (header ?? cells).length; column++) {
    const name =
      header?.[column] || (!header && column === ends[1] + 1 ? thirdColumn : `column ${column + 1}`);
    const value = (cells.at(column) ?? "").replace(/\s#.*/, "");
    if (!ends.includes(column))
      attributes.set(attributes.has(name) ? `${name} (column ${column + 1})` : name, value);
  }
  return attributes;
}

/** A stray delimiter, as in an unquoted 1,5 or 1,000, would shift the cells and be misread. */
function checkWidths(rows: readonly Row[], { header, ends }: Layout): void {
  const advice = "put quotes around a name or a number that holds the delimiter";
  const extra = ({ cells }: Row, width: number): boolean =>
    cells.length > width && !cells[width].startsWith("#");
  if (header) {
    const wide = rows.find((row) => extra(row, header.length));
    if (wide)
      refuse(
        wide.place,
        `this row has ${wide.cells.length} cells, and the header has ${header.length}; ${advice}`,
      );
    return;
  }
  const width = ends[1] + 2;
  const wide = rows.find((row) => extra(row, width) && /^\d+$/.test(row.cells[width]));
  const uneven = rows.some(({ cells }) => cells.length === width);
  if (wide && (uneven || /^0\d\d$/.test(wide.cells[width]))) {
    refuse(
      wide.place,
      `${show(wide.cells.slice(width - 1, width + 1))} may be one number; ${advice}, or add a header`,
    );
  }
}

function describeLayout({ header, named, ends, titles }: Layout, { notices }: ReadContext): void {
  notices.add("title-skipped", titles, `Skipped ${counted(titles, "title row")} above the table.`);
  if (!header || named) return;
  const names = ends.map((end) => show(header[end])).join(" and ");
  notices.add(
    "columns-guessed",
    1,
    `Took the first row as a header, and ${names} as the two ends. --endpoints names others.`,
  );
}

/** The records of a list of pairs. Without a header, the third column gets the given name. */
export function* readPairs(
  table: Table,
  thirdColumn: string,
  context: ReadContext,
): Generator<RawLink, void, void> {
  const { options, notices } = context;
  const layout = findLayout(table, options);
  const first = table.rows.at(0)?.place ?? "line 1";
  if (!layout)
    refuse(first, "found no row with two node names; a list needs a source and a target in each row");
  if (options.endpoints && !layout.named) {
    throw new InputError(
      `no header has the columns ${options.endpoints.map(show).join(" and ")} that --endpoints names`,
    );
  }
  const { header, ends } = layout;
  const isHeader = ({ cells }: Row): boolean =>
    cells.length === header?.length && cells.every((cell, column) => cell === header[column]);
  const isTotal = ({ cells }: Row): boolean =>
    ends.some((end) => !cells[end]) && /^(grand )?(total|sum)s?\b/i.test(cells.find(Boolean) ?? "");
  const body = table.rows.slice(layout.firstRow);
  const rows = body.filter((row) => !isHeader(row) && !isTotal(row));
  if (rows.length === 0)
    refuse(
      table.rows.at(-1)?.place ?? first,
      "there is a header but no row below it; the file is empty or cut short",
    );
  const last = rows[rows.length - 1];
  if (table.endsAbruptly && last === body.at(-1)) {
    refuse(
      last.place,
      "the last row is shorter than all others and has no line end, so the file seems cut short; if it is whole, end the line",
    );
  }
  if (header && !options.endpoints && ends.some((end) => asCapacityName(header[end]))) {
    refuse(
      first,
      `the header ${show(header.join(", "))} lacks a source or a target column; add it, or name both with --endpoints`,
    );
  }
  checkWidths(rows, layout);
  describeLayout(layout, context);
  const { disabledRows = 0 } = table;
  notices.add(
    "comments-skipped",
    disabledRows,
    `Skipped ${counted(disabledRows, "row")} starting with #, % or // as comments. Quote a name that starts so.`,
  );
  const skipped = body.length - rows.length;
  notices.add(
    "rows-skipped",
    skipped,
    `Skipped ${counted(skipped, "row")} with a total or a repeated header.`,
  );

  for (const row of rows) {
    const [source = "", target = ""] = ends.map((end) => row.cells.at(end));
    if (source === "" || target === "")
      refuse(
        row.place,
        `the row ${show(row.cells.join(" "))} needs both a source and a target; complete it, or start it with #`,
      );
    yield { source, target, attributes: attributesOf(row, layout, thirdColumn), place: row.place };
  }
}
