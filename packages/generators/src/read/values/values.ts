import { show } from "@plsr/engine/internal";
import { type DecimalHint, type Place, type ReadContext, refuse } from "../common/raw.js";
import { chooseMark, type Numeral, readNumber } from "./numbers.js";
import { isBlank, readQuantity } from "./quantity.js";

export interface Cell {
  value: unknown;
  place: Place;
}

export interface Value {
  amount: number;
  /** The bit/s in one of its units, if it names one. */
  unit?: number;
  members?: number;
}

/** Reads a column of numbers under one decimal mark. A blank cell gives undefined. */
export function readValues(
  noun: "capacity" | "weight" | "metric" | "price",
  cells: readonly Cell[],
  hint: DecimalHint,
  { options, notices }: Pick<ReadContext, "options" | "notices">,
): (Value | undefined)[] {
  const unreadable = (index: number, advice: string): never =>
    refuse(cells[index].place, `the ${noun} ${show(cells[index].value)} ${advice}`);
  const example = noun === "capacity" || noun === "weight" ? "950 or 10 Gbps, or leave it empty" : "10";
  const numerals: Numeral[] = [];
  const quantities = cells.map(({ value, place }, index) => {
    if (isBlank(value)) return undefined;
    if (typeof value === "string" && /\d ?[KMGT]B$/.test(value))
      unreadable(
        index,
        `could be bits or bytes; write Gb or GB/s, or say which with --${noun === "weight" ? "demand" : "capacity"}-unit, such as Gbps`,
      );
    const quantity =
      readQuantity(value) ?? unreadable(index, `is unreadable; write a number such as ${example}`);
    if (typeof quantity.amount === "string") numerals.push({ text: quantity.amount, place });
    return quantity;
  });
  const mark = chooseMark(numerals, hint, options, notices);
  return quantities.map((quantity, index) => {
    if (!quantity) return undefined;
    const amount = typeof quantity.amount === "string" ? readNumber(quantity.amount, mark) : quantity.amount;
    if (Number.isNaN(amount))
      unreadable(index, `is no number with a decimal ${mark}; correct it, or set --decimal`);
    if (amount < 0 && noun !== "metric") unreadable(index, "is negative; it must be 0 or more");
    if (amount > 1e250 || (amount > 0 && amount < 1e-250))
      unreadable(index, "is out of range; use a value from 1e-250 to 1e250");
    return { amount: amount * (quantity.times ?? 1), unit: quantity.unit, members: quantity.members };
  });
}
