import { show } from "@plsr/engine/internal";
import { chooseMark, readNumber } from "./numbers.js";
import type { DecimalHint } from "./raw.js";
import { isBlank, readQuantity } from "./quantity.js";
import { type Place, type ReadContext, refuse } from "./raw.js";

export interface Value {
  amount: number;
  /** The bit/s in one of its units, if it names one. */
  unit?: number;
}

/** Reads a column of capacities or weights under one decimal mark. A blank cell gives undefined. */
export function readValues(
  noun: "capacity" | "weight",
  cells: readonly { value: unknown; place: Place }[],
  hint: DecimalHint,
  { options, notices }: ReadContext,
): (Value | undefined)[] {
  const unreadable = (index: number, advice: string): never =>
    refuse(cells[index].place, `the ${noun} ${show(cells[index].value)} ${advice}`);
  const quantities = cells.map(({ value }, index) => {
    if (isBlank(value)) return undefined;
    return (
      readQuantity(value) ??
      unreadable(index, "is unreadable; write a number such as 950 or 10 Gbps, or leave it empty")
    );
  });
  const numerals = quantities.flatMap((quantity, index) =>
    typeof quantity?.amount === "string" ? [{ text: quantity.amount, place: cells[index].place }] : [],
  );
  const mark = chooseMark(numerals, hint, options, notices);
  return quantities.map((quantity, index) => {
    if (!quantity) return undefined;
    const amount = typeof quantity.amount === "string" ? readNumber(quantity.amount, mark) : quantity.amount;
    if (Number.isNaN(amount))
      unreadable(index, `is no number with a decimal ${mark}; correct it, or set --decimal`);
    if (amount < 0) unreadable(index, "is negative; it must be 0 or more");
    if (amount > 1e250 || (amount > 0 && amount < 1e-250))
      unreadable(index, "is out of range; use a value from 1e-250 to 1e250");
    return { amount, unit: quantity.unit };
  });
}

/** Drops the rounding error of a product such as 1.1 × 1e9. */
export function convert(amount: number, from: number, to: number): number {
  return from === to ? amount : Number(((amount * from) / to).toPrecision(15));
}
