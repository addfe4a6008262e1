import { NUMERAL } from "./numbers.js";

/** A value as written, before its decimal mark is settled. */
export interface Quantity {
  /** A number, or its text. */
  amount: number | string;
  /** The bit/s in one of its units, if it names one. */
  unit?: number;
}

const PREFIXES = ["", "k", "m", "g", "t", "p"];
const SONET_UNIT = 51_840_000;
const CARRIERS: Record<string, number> = {
  t1: 1_544_000,
  ds1: 1_544_000,
  e1: 2_048_000,
  e3: 34_368_000,
  t3: 44_736_000,
  ds3: 44_736_000,
};

const UNIT = /^(?:([kmgtp])(i)?)?\s?(b|bits?|bytes?)?(ps|\/s|\/sec|persec|s)?$/i;
const ETHERNET = /^g(?:ig|b)?e$/i;
const AMOUNT = new RegExp(`^(${NUMERAL.source})\\s*(.*)$`);

/** The bit/s in a unit such as "Gbps", "M", "MB/s" or "GbE". */
export function readUnit(text: string): number | undefined {
  if (ETHERNET.test(text)) return 1e9;
  const [whole, prefix = "", binary, base = "", per = ""] = UNIT.exec(text) ?? [];
  if (!whole || (base === "" && (prefix === "" || per !== ""))) return undefined;
  // A capital B means bytes, unless all is in capitals, as in MBPS. A bare GB could be either.
  if (base === "B" && per === "") return undefined;
  const bytes = /^byte/i.test(base) || (base === "B" && per !== per.toUpperCase());
  return (binary ? 1024 : 1000) ** PREFIXES.indexOf(prefix.toLowerCase()) * (bytes ? 8 : 1);
}

/** The name of a decimal multiple of bit/s or byte/s. */
export function unitName(bitsPerSecond: number): string | undefined {
  for (const [power, prefix] of ["", "k", "M", "G", "T", "P"].entries()) {
    if (bitsPerSecond === 1000 ** power) return `${prefix}bit/s`;
    if (bitsPerSecond === 8 * 1000 ** power) return `${prefix}B/s`;
  }
  return undefined;
}

function readCarrier(text: string): number | undefined {
  const [, family, level] = /^(oc|sts|stm)[- ]?(\d+)c?$/i.exec(text) ?? [];
  if (family) return Number(level) * SONET_UNIT * (family.toLowerCase() === "stm" ? 3 : 1);
  const key = text.toLowerCase().replace("-", "");
  return Object.hasOwn(CARRIERS, key) ? CARRIERS[key] : undefined;
}

/** True for an empty cell, and for the words that programs and people put in one. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== "string") return value === undefined || value === null;
  return /^(|[-–—?]|n\/?a|#n\/a|null|none|unknown)$/i.test(value.trim());
}

/** East Asian keyboards type full-width digits and letters. */
function narrow(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (character) => character.normalize("NFKC"));
}

/** Reads 950, "1,5", "10 Gbps", "2x10G" or "OC-192". */
export function readQuantity(value: unknown): Quantity | undefined {
  if (typeof value === "number") return { amount: value };
  if (typeof value !== "string" || value.length > 100) return undefined;
  const [, times, text] = /^(?:([1-9]\d*)\s?[x×*]\s?)?(.*)$/is.exec(narrow(value.trim())) as RegExpExecArray;
  const copies = Number(times ?? 1);
  const carrier = readCarrier(text);
  if (carrier !== undefined) return { amount: copies, unit: carrier };
  const [, amount, suffix] = AMOUNT.exec(text) ?? [];
  if (amount === undefined) return undefined;
  if (suffix === "") return times ? undefined : { amount };
  const unit = readUnit(suffix);
  return unit === undefined ? undefined : { amount, unit: copies * unit };
}

export function isNumeric(cell: string): boolean {
  return readQuantity(cell) !== undefined;
}
