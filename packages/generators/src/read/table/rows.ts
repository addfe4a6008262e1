import { isBlank, isNumeric, roughly } from "../values/quantity.js";
import { isHeaderWord } from "../words/meaning.js";
import { isTotal, mentionsTotal } from "../words/status.js";
import type { Header } from "./header.js";
import { filledCells, type Row } from "./table.js";

/** A "continued" record leaves out its source, which is that of the record above, as under a merged cell. */
export type RowClass = "record" | "continued" | "header" | "rule" | "total" | "heading" | "note";

const NOTE =
  /^(sources?|notes?|number of|no\. of|updated?|last|generated|exported|printed|created|prepared|author|version|legend|page|stand|quelle|hinweis|nota|fuente)\b|:$|^[*†]/i;

const FIGURE = /^\(?\d/;

/** What a row is compared with. */
class Body {
  private readonly mentions = new Map<string, number>();
  private readonly sums = new Map<number, Float64Array>();
  /** Whether most records have more than their two ends. */
  readonly hasValues: boolean;
  /** Whether no source is written twice running, as when a merged cell names it once for its rows. */
  readonly grouped: boolean;

  constructor(
    private readonly rows: readonly Row[],
    private readonly ends: readonly number[],
  ) {
    const whole = rows.filter((row) => this.isWhole(row));
    for (const { cells } of whole)
      for (const end of ends) this.mentions.set(cells[end], (this.mentions.get(cells[end]) ?? 0) + 1);
    const sample = whole.slice(0, 100);
    this.hasValues = 2 * sample.filter((row) => this.numberIn(row) >= 0).length >= sample.length;
    this.grouped = rows.every(
      ({ cells }, index) => !cells[ends[0]] || cells[ends[0]] !== rows[index - 1]?.cells[ends[0]],
    );
  }

  isWhole({ cells }: Row): boolean {
    return this.ends.every((end) => cells.at(end));
  }

  /** Whether a row with both ends names it, other than the one that asks. */
  isNode(name: string, asking: Row): boolean {
    return (this.mentions.get(name) ?? 0) > Number(this.isWhole(asking));
  }

  /** The last column with a number that is no end, or -1. */
  numberIn({ cells }: Row): number {
    return cells.findLastIndex((cell, column) => !this.ends.includes(column) && isNumeric(cell));
  }

  /** Whether the row's number is the sum of those above it, since the start or since `from`. */
  addsUp(index: number, from: number): boolean {
    const column = this.numberIn(this.rows[index]);
    if (column < 0 || (this.sums.size > 8 && !this.sums.has(column))) return false;
    const sums = this.sums.get(column) ?? new Float64Array(this.rows.length + 1);
    if (!this.sums.has(column)) {
      this.rows.forEach(
        (row, at) => (sums[at + 1] = sums[at] + (this.isWhole(row) ? roughly(row.cells[column]) || 0 : 0)),
      );
      this.sums.set(column, sums);
    }
    const value = roughly(this.rows[index].cells[column]);
    return [0, from].some(
      (start) => index > start + 1 && Math.abs(sums[index] - sums[start] - value) <= 1e-6 * value,
    );
  }
}

/** Gives each row below the header its class. What is in doubt stays a record, to be refused if it is not whole. */
export function classifyRows(
  rows: readonly Row[],
  { names, ends }: Header,
  headerRows: readonly Row[],
): RowClass[] {
  const body = new Body(rows, ends);
  const repeats = ({ cells }: Row): boolean =>
    headerRows.some(
      (header) =>
        header.cells.length === cells.length &&
        header.cells.every((cell, at) => cell.toLowerCase() === cells[at].toLowerCase()),
    );
  /** The first row since the last one that was no record, and the first with the present source. */
  let [section, run] = [0, 0];

  const ofWhole = (row: Row, index: number): RowClass => {
    const source = row.cells[ends[0]];
    const target = row.cells[ends[1]];
    const sourceKnown = body.isNode(source, row);
    const targetKnown = body.isNode(target, row);
    if (targetKnown ? isTotal(target) && isTotal(source) : mentionsTotal(source)) {
      const evident =
        /\s|^[-–—]$/.test(target) ||
        isTotal(target) ||
        (isNumeric(target) && !isNumeric(rows[0].cells[ends[1]]));
      const plain = isTotal(source) || isHeaderWord(source) || source.includes(":") || /^\d+ /.test(target);
      if (plain && (evident || body.addsUp(index, section))) return "total";
    }
    if (isTotal(target)) {
      const alone = index === run + 1 && row.cells.at(-1) === rows[run].cells.at(-1);
      if (alone || body.addsUp(index, run)) return "total";
    }
    if (source.endsWith(":") && !targetKnown && body.numberIn(row) < 0) return "heading";
    if (row.cells.length > 2 && row.cells.every((cell) => cell === source) && !isNumeric(source))
      return "heading";
    // "Sites, 12" in a summary, or "Access ring, (2 links)".
    if (
      !sourceKnown &&
      FIGURE.test(target) &&
      !FIGURE.test(rows[0].cells[ends[1]] ?? "") &&
      body.hasValues &&
      body.numberIn(row) < 0 &&
      (isNumeric(target) || target.includes(" "))
    )
      return "note";
    if (sourceKnown || targetKnown || index === 0) return "record";
    const apart = row.afterGap || section === index;
    if (
      body.hasValues
        ? body.numberIn(row) < 0 && (apart || NOTE.test(source))
        : NOTE.test(source) && (apart || source.endsWith(":"))
    )
      return "note";
    return "record";
  };

  const ofPartial = (row: Row, index: number): RowClass => {
    const filled = filledCells(row);
    const [source = "", target = ""] = ends.map((end) => row.cells[end]);
    const name = source || target;
    if (
      filled.some((cell) => mentionsTotal(cell) && !body.isNode(cell, row)) &&
      !(target && body.isNode(target, row) && !source)
    )
      return "total";
    if (filled.length === 1) {
      const heads = rows.at(index + 1)?.cells.includes(filled[0]);
      const mayBeCut =
        name !== "" && (body.isNode(name, row) ? !heads : !names && !body.hasValues && !NOTE.test(name));
      return mayBeCut ? "record" : index === rows.length - 1 || NOTE.test(filled[0]) ? "note" : "heading";
    }
    if (name === "") return body.addsUp(index, section) ? "total" : "note";
    if (source === "" && names && body.grouped && section < index) return "continued";
    if (body.isNode(name, row)) return "record";
    if (body.addsUp(index, section)) return "total";
    return NOTE.test(name) || (filled.slice(1).every(isBlank) && names) ? "note" : "record";
  };

  return rows.map((row, index) => {
    if (row.cells[ends[0]] !== rows[run].cells[ends[0]] && !isTotal(row.cells[ends[1]] ?? "")) run = index;
    const isRule = row.cells.every((cell) => /^(|[:+]?[-=]{3}[-=:+\s]*)$/.test(cell));
    const kind = isRule
      ? "rule"
      : repeats(row)
        ? "header"
        : body.isWhole(row)
          ? ofWhole(row, index)
          : ofPartial(row, index);
    if (kind !== "record" && kind !== "continued") section = index + 1;
    return kind;
  });
}
