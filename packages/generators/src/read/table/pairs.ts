import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { asCapacityName } from "../common/names.js";
import { readUnit } from "../common/quantity.js";
import { type Attributes, type RawLink, type ReadContext, refuse } from "../common/raw.js";
import { findLayout, type Layout } from "./layout.js";
import { isBareMatrix } from "./matrix.js";
import { recordRows, reportTitles } from "./rows.js";
import { type Row, type Table, valueAt } from "./table.js";

/** The dictionary that NetworkX's write_edgelist puts third. */
function pythonAttributes(text: string): Attributes {
  const entries = text.matchAll(/['"]([^'"]+)['"]: (?:'([^']*)'|(?:np\.\w+\()?([^,})]+))/g);
  return new Map([...entries].map(([, key, quoted, bare]) => [key, quoted ?? bare]));
}

function attributesOf(row: Row, { header, ends }: Layout, thirdColumn: string): Attributes {
  const { cells } = row;
  const third = Math.max(...ends) + 1;
  if (!header && cells.at(third)?.startsWith("{")) return pythonAttributes(cells.slice(third).join(", "));
  const nameOf = (column: number): string => {
    if (header) return header[column];
    return column === third ? thirdColumn : column === third + 1 && readUnit(cells[column]) ? "unit" : "";
  };
  const attributes: Attributes = new Map();
  for (let column = header ? 0 : third; column < (header ?? cells).length; column++) {
    const name = nameOf(column) || `column ${column + 1}`;
    if (!ends.includes(column))
      attributes.set(attributes.has(name) ? `${name} (column ${column + 1})` : name, valueAt(row, column));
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
  const width = Math.max(...ends) + 2;
  const wide = rows.find((row) => extra(row, width) && /^\d+$/.test(row.cells[width]));
  const uneven = rows.some(({ cells }) => cells.length === width);
  if (wide && (uneven || /^0\d\d$/.test(wide.cells[width]))) {
    refuse(
      wide.place,
      `${show(wide.cells.slice(width - 1, width + 1))} may be one number; ${advice}, or add a header`,
    );
  }
}

function describeLayout(
  { header, named, ends, titles }: Layout,
  rows: readonly Row[],
  thirdColumn: string,
  { notices }: ReadContext,
): void {
  const flag = thirdColumn === "capacity" ? " --endpoints names others." : "";
  reportTitles(titles, notices);
  if (header && !named) {
    const names = ends.map((end) => show(header[end])).join(" and ");
    notices.add("columns-guessed", 1, `Took the first row as a header, and ${names} as the two ends.${flag}`);
  }
  if (header) return;
  const [top, ...below] = rows.map(({ cells }) => ends.map((end) => cells[end]));
  if (below.length > 1 && !below.some((pair) => pair.some((name) => top.includes(name)))) {
    const message = `Took the first row as data, though no other row names ${top.map(show).join(" or ")}. If it is a header, call those columns source and target.`;
    notices.add("first-row-as-data", 1, message);
  }
  const third = Math.max(...ends) + 1;
  const unread = (cells: readonly string[]): number =>
    cells.at(third)?.startsWith("{") ? 0 : cells.slice(third + 1).filter((cell) => !readUnit(cell)).length;
  const more = rows.reduce((most, { cells }) => Math.max(most, unread(cells)), 0);
  const message = `Without a header, took columns ${ends[0] + 1} and ${ends[1] + 1} as the ends and ${third + 1} as the ${thirdColumn}, and ignored ${more} more.${flag}`;
  notices.add("columns-ignored", more, message);
}

/** The records of a list of pairs. Without a header, the column after the ends gets the given name. */
export function* readPairs(
  table: Table,
  thirdColumn: string,
  context: ReadContext,
): Generator<RawLink, void, void> {
  const { options } = context;
  const first = table.rows.at(0)?.place ?? "line 1";
  if (isBareMatrix(table)) {
    refuse(
      first,
      "this looks like a matrix without node names; give a list with a header, or for demands put the names along its top and side",
    );
  }
  const found = findLayout(table, options);
  if (!found)
    refuse(first, "found no row with two node names; a list needs a source and a target in each row");
  if (options.endpoints && !found.named) {
    throw new InputError(
      `no header has the columns ${options.endpoints.map(show).join(" and ")} that --endpoints names`,
    );
  }
  const { rows, layout } = recordRows(table, found, context);
  const { header, ends } = layout;
  if (header && /^(run,(edge,source|source,target,hops|t,quota)|sweep,index),/.test(header.join())) {
    refuse(first, "this is a table of plsr's results; plsr report reads results as NDJSON");
  }
  if (header && !options.endpoints && ends.some((end) => asCapacityName(header[end]))) {
    refuse(
      first,
      `the header ${show(header.join(", "))} lacks a source or a target column; add it, or name both with --endpoints`,
    );
  }
  if (!table.gridded) checkWidths(rows, layout);
  describeLayout(layout, rows, thirdColumn, context);

  for (const row of rows) {
    const [source = "", target = ""] = ends.map((end) => row.cells.at(end));
    if (source === "" || target === "") {
      const advice = table.gridded ? "fill in both, with no merged cells" : "complete it, or start it with #";
      refuse(row.place, `the row ${show(row.cells.join(" "))} needs both a source and a target; ${advice}`);
    }
    if (/^\{('.*)?\}$/.test(target))
      refuse(row.place, "this is an adjacency list; write one row for each edge, as write_edgelist does");
    yield { source, target, attributes: attributesOf(row, layout, thirdColumn), place: row.place };
  }
}
