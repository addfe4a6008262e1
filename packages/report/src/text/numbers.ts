const PREFIXES = ["", "k", "M", "G", "T", "P"];
const DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const TICK = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

export const NONE = "–";

const toThreeDigits = (value: number): number => Number(value.toPrecision(3));

function withPrefix(value: number): [digits: string, prefix: string] | undefined {
  const power = Math.max(0, Math.floor(Math.log10(Math.abs(toThreeDigits(value))) / 3));
  return power < PREFIXES.length ? [plain(value / 1000 ** power), PREFIXES[power]] : undefined;
}

function plain(value: number): string {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-4 || size >= 1e6)) return toThreeDigits(value).toExponential().replace("+", "");
  return (size >= 1000 ? WHOLE : DIGITS).format(value);
}

export function formatCount(value: number | null): string {
  return value === null ? NONE : WHOLE.format(value);
}

/** Three digits or a whole number; from a million, with M, G or T. */
export function formatNumber(value: number | null): string {
  if (value === null) return NONE;
  return (Math.abs(value) >= 999_999.5 ? withPrefix(value)?.join("") : undefined) ?? plain(value);
}

/** With every digit, since ticks can lie close together. All the thousands of an axis are written alike. */
export function formatTick(value: number, axisEnd: number): string {
  const power = axisEnd >= 1e4 && value >= 1e3 ? Math.floor(Math.log10(value) / 3) : 0;
  if (power >= PREFIXES.length || (value > 0 && value < 1e-4))
    return Number(value.toPrecision(6)).toExponential().replace("+", "");
  return TICK.format(value / 1000 ** power) + PREFIXES[power];
}

/** A flow, load or capacity with its unit. A data rate takes the prefix that suits it. */
export function formatAmount(value: number | null, unit?: string): string {
  if (value === null || unit === undefined) return formatNumber(value);
  const [, prefix, base] = /^([kMGTP]?)(bit\/s|B\/s)$/.exec(unit) ?? [];
  const scaled = base ? withPrefix(value * 1000 ** PREFIXES.indexOf(prefix)) : undefined;
  return scaled ? `${scaled[0]}\u00a0${scaled[1]}${base}` : `${formatNumber(value)}\u00a0${unit}`;
}

/** Never rounds to 0% or 100% what is not. */
export function formatShare(share: number): string {
  const percent = 100 * share;
  if (percent > 0 && percent < 0.05) return "<0.1%";
  if (percent > 99.95 && percent < 100 - 1e-7) return ">99.9%";
  return `${Number(percent.toFixed(percent < 10 || (percent > 95 && percent < 100) ? 1 : 0))}%`;
}

export function formatChange(share: number): string {
  if (share !== 0 && Math.abs(share) < 5e-4) return "≈0%";
  return share === 0 ? "0%" : `${share > 0 ? "+" : "−"}${formatShare(Math.abs(share))}`;
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function axisTitle(title: string, unit?: string): string {
  return unit === undefined ? title : `${title} (${unit.slice(0, 20)})`;
}
