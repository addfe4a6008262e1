import { asCapacityName, findEnds } from "../common/names.js";
import type { ReadOptions } from "../common/options.js";
import { isBlank, isNumeric } from "../common/quantity.js";
import { plainName } from "../common/raw.js";
import type { Row, Table } from "./table.js";

/** How a list of pairs lies in a table. */
export interface Layout {
  header?: string[];
  /** Whether the header says which columns the two ends are. */
  named: boolean;
  ends: [number, number];
  /** Where the records begin, and how many rows above the header are titles. */
  firstRow: number;
  titles: number;
}

/** How far down a header is looked for. */
export const HEAD_ROWS = 30;

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;

function namedEnds(cells: readonly string[], { endpoints }: ReadOptions): ReturnType<typeof findEnds> {
  if (!endpoints) return findEnds(cells);
  // Numbers are places, not names.
  if (endpoints.every(isNumeric)) return undefined;
  const [source, target] = endpoints.map((name) => cells.map(plainName).indexOf(plainName(name)));
  return source < 0 || target < 0 ? undefined : { columns: [source, target], sure: true };
}

/** For names that nodes could have too, such as "a,b": a header has no numbers, and stands out from its rows. */
function looksLikeHeader(
  cells: readonly string[],
  ends: readonly number[],
  below: readonly Row[],
  usual: boolean,
): boolean {
  if (cells.some(isNumeric)) return false;
  const others = [...cells.keys()].filter((column) => !ends.includes(column) && !isBlank(cells[column]));
  if (
    others.some(
      (column) => asCapacityName(cells[column]) ?? /^(weight|demand|cost|dist)/i.test(cells[column]),
    )
  )
    return true;
  const recurs = below.some((row) => ends.some((end) => ends.some((own) => row.cells[end] === cells[own])));
  if (recurs || below.length === 0) return false;
  const numericBelow = (column: number): boolean =>
    below.slice(0, HEAD_ROWS).every((row) => isBlank(row.cells[column]) || isNumeric(row.cells[column])) &&
    below.some((row) => !isBlank(row.cells[column]));
  return (
    [...ends, ...others].some(numericBelow) ||
    (usual && cells[ends[0]].length > 2 && !below.some((row) => /^node/i.test(row.cells[ends[0]] ?? "")))
  );
}

/** R's write.table numbers the rows in a first column that has no name. */
function withRowNames(layout: Layout, rows: readonly Row[]): Layout {
  const { header = [], ends, firstRow } = layout;
  const body = rows.slice(firstRow);
  const numbered =
    body.length > 1 &&
    body.every(({ cells }, index) => cells.length === header.length + 1 && cells[0] === String(index + 1));
  return numbered ? { ...layout, header: ["", ...header], ends: [ends[0] + 1, ends[1] + 1] } : layout;
}

/** pandas calls unnamed columns 0, 1, 2, after an empty cell for its index. Returns where they begin. */
export function numberedColumns([top, ...below]: readonly Row[]): number | undefined {
  const left = top?.cells[0] === "" ? 1 : 0;
  const counts =
    top?.cells.length >= left + 2 && top.cells.slice(left).every((cell, column) => cell === String(column));
  const names =
    below.length > 0 &&
    below.every(
      ({ cells }) =>
        ![cells[left], cells[left + 1]].some((cell = "") => cell === "" || /^[\d.]+$/.test(cell)),
    );
  return counts && names ? left : undefined;
}

function findNamedHeader({ rows, comments }: Table, options: ReadOptions): Layout | undefined {
  const widest = Math.max(0, ...rows.slice(0, 2 * HEAD_ROWS).map(filled));
  const found = rows.slice(0, HEAD_ROWS).flatMap((row, index) => {
    const ends = namedEnds(row.cells, options);
    if (!ends || (!ends.sure && row.cells.some(isNumeric))) return [];
    const first = rows.slice(0, index).every((above) => filled(above) < Math.min(widest, filled(row)));
    const accepted =
      ends.sure || (first && looksLikeHeader(row.cells, ends.columns, rows.slice(index + 1), true));
    return accepted
      ? [{ header: row.cells, named: true, ends: ends.columns, firstRow: index + 1, titles: index }]
      : [];
  });
  // A title such as "Links from Oslo to Bergen" can pass for a header, so the last of a run of them counts.
  const header = found.find(({ firstRow }, index) => found.at(index + 1)?.firstRow !== firstRow + 1);
  if (header) return withRowNames(header, rows);

  const last = comments.at(-1)?.cells ?? [];
  const ends = namedEnds(last, options);
  const fits = last.length === widest || (last.length === widest + 1 && ends?.columns[0] === 0);
  return ends && fits && !last.some(isNumeric)
    ? { header: last, named: true, ends: ends.columns, firstRow: 0, titles: 0 }
    : undefined;
}

/** Undefined if no row has two cells. */
export function findLayout(table: Table, options: ReadOptions): Layout | undefined {
  const named = findNamedHeader(table, options);
  if (named) return named;
  const { rows } = table;
  const numbered = numberedColumns(rows);
  if (numbered !== undefined) return { named: false, ends: [numbered, numbered + 1], firstRow: 1, titles: 1 };
  const start = rows.findIndex((row) => filled(row) >= 2);
  if (start < 0) return undefined;
  const { cells } = rows[start];
  const head = rows.slice(start, start + HEAD_ROWS).filter((row) => filled(row) >= 2);
  const left = Math.min(...head.map((row) => row.cells.findIndex(Boolean)));
  const given = options.endpoints?.every((name) => /^[1-9]\d{0,3}$/.test(name))
    ? options.endpoints
    : undefined;
  const ends: [number, number] = given ? [Number(given[0]) - 1, Number(given[1]) - 1] : [left, left + 1];
  const isHeader = looksLikeHeader(cells, ends, rows.slice(start + 1), false);
  return {
    header: isHeader ? cells : undefined,
    named: given !== undefined,
    ends,
    firstRow: start + Number(isHeader),
    titles: start,
  };
}
