import type { Strategy } from "@plsr/engine";
import { type Content, type Html, markup } from "../text/html.js";
import { counted, formatCount } from "../text/numbers.js";

export interface Column<Row> {
  title: string;
  cell: (row: Row, index: number) => Content;
  /** Default "number". */
  kind?: "number" | "name" | "text";
}

interface TableOptions {
  /** Shows the title above the table. It is always there for screen readers. */
  captioned?: boolean;
  /** For a table too wide for a phone, which then shows each row as a block. */
  stacked?: boolean;
  className?: string;
}

export function cells<Row>(columns: readonly Column<Row>[], row: Row, index: number): Html[] {
  return columns.map(
    ({ title, cell, kind = "number" }) =>
      markup`<td class="${kind}" data-label="${title}">${cell(row, index)}</td>`,
  );
}

export function tableFrame<Row>(
  title: string,
  columns: readonly Omit<Column<Row>, "cell">[],
  bodies: Content,
  { captioned, stacked, className }: TableOptions,
): Html {
  const head = columns.map(
    (column) => markup`<th scope="col" class="${column.kind ?? "number"}">${column.title}</th>`,
  );
  const classes = ["table", stacked && "stacked", className].filter(Boolean).join(" ");
  return markup`<div class="${classes}" role="group" aria-label="${title}" tabindex="0"><table>${captioned && markup`<caption>${title}</caption>`}
<thead><tr>${head}</tr></thead>${bodies}</table></div>\n`;
}

export function table<Row>(
  title: string,
  rows: readonly Row[],
  given: readonly (Column<Row> | false)[],
  options: TableOptions = {},
): Html {
  const columns = given.filter((column) => column !== false);
  return tableFrame(
    title,
    columns,
    markup`<tbody>${rows.map((row, index) => markup`<tr>${cells(columns, row, index)}</tr>\n`)}</tbody>`,
    options,
  );
}

/** A strategy's colour and shape, to stand before its name. */
export function strategyMark(strategy: Strategy): Html {
  return markup`<span class="strategy ${strategy}"></span>`;
}

const [OPEN, LISTED] = [12, 500];

/** The first rows, and more of them behind a fold. */
export function longTable<Row>(
  title: string,
  noun: string,
  rows: readonly Row[],
  columns: readonly (Column<Row> | false)[],
  options: TableOptions = {},
): Html {
  const shown = rows.length <= OPEN + 3 ? rows.length : OPEN;
  const more = rows.slice(shown, LISTED);
  const rest = table(`${title}, continued`, more, columns, { stacked: true, ...options, captioned: false });
  return markup`${table(title, rows.slice(0, shown), columns, { stacked: true, ...options })}${more.length > 0 && markup`<details><summary>The next ${counted(more.length, noun)}${rows.length > LISTED && ` of ${formatCount(rows.length - shown)}`}</summary>${rest}</details>`}`;
}

/** For sorted rows: "3." for the third, or "3=" for each of those that tie there. */
export function tiedRanks<Row>(rows: readonly Row[], key: (row: Row) => number[]): Map<Row, string> {
  const keys = rows.map(key);
  const ties = (place: number): boolean =>
    place > 0 &&
    place < rows.length &&
    keys[place].every((value, part) => Math.abs(value - keys[place - 1][part]) <= 1e-9 * Math.abs(value));
  let rank = 0;
  return new Map(
    rows.map((row, place) => [
      row,
      `${formatCount((rank = ties(place) ? rank : place + 1))}${ties(place) || ties(place + 1) ? "=" : "."}`,
    ]),
  );
}
