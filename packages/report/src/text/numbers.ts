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

const DATA_RATE = /^([kMGTP]?)(bit\/s|B\/s)$/;

/** The unit in which amounts of this size are easy to write, and how many of the given unit it is. */
export function handyUnit(typical: number, unit?: string): { name?: string; factor: number } {
  const [, prefix, base] = DATA_RATE.exec(unit ?? "") ?? [];
  const handy = base ? withPrefix(typical * 1000 ** PREFIXES.indexOf(prefix))?.[1] : undefined;
  return handy === undefined
    ? { name: unit, factor: 1 }
    : { name: handy + base, factor: 1000 ** (PREFIXES.indexOf(handy) - PREFIXES.indexOf(prefix)) };
}

/** A flow, load or capacity with its unit. A data rate takes the prefix that suits it. */
export function formatAmount(value: number | null, unit?: string): string {
  if (value === null || unit === undefined) return formatNumber(value);
  const [, prefix, base] = DATA_RATE.exec(unit) ?? [];
  const scaled = base ? withPrefix(value * 1000 ** PREFIXES.indexOf(prefix)) : undefined;
  return scaled ? `${scaled[0]}\u00a0${scaled[1]}${base}` : `${formatNumber(value)}\u00a0${unit}`;
}

/** A bound is rounded away from what it promises, though never for the last digits of a sum. */
type Rounding = "down" | "up" | "nearest";

function roundTo(value: number, step: number, rounding: Rounding): number {
  const steps = value / step;
  return (
    step *
    (rounding === "down"
      ? Math.floor(steps * (1 + 1e-9))
      : rounding === "up"
        ? Math.ceil(steps * (1 - 1e-9))
        : Math.round(steps))
  );
}

/** To the three digits that are shown, so that "at least" or "at most" stays true. */
export function bound(value: number, rounding: Rounding): number {
  return value && roundTo(value, 10 ** (Math.floor(Math.log10(value)) - 2), rounding);
}

/** Never rounds to 0% or 100% what is not. */
export function formatShare(share: number, rounding: Rounding = "nearest"): string {
  const percent = 100 * share;
  if (percent > 0 && percent < 0.1 && rounding === "down") return `${plain(bound(percent, rounding))}%`;
  if (percent > 0 && percent < 0.05) return "<0.1%";
  if (percent > 99.95 && percent < 100 - 1e-7 && rounding === "nearest") return ">99.9%";
  const fine = percent < 10 || (percent > 95 && percent < 101);
  const rounded = roundTo(
    percent,
    fine ? 0.1 : 1,
    percent > 100 && percent < 100.05 && rounding === "nearest" ? "up" : rounding,
  );
  return `${rounded >= 1000 ? plain(rounded) : Number(rounded.toFixed(1))}%`;
}

/** With a decimal where a whole percent would seem to meet a target that it misses. */
export function formatUse(utilisation: number, target?: number): string {
  const text = formatShare(utilisation);
  const misses = target !== undefined && utilisation > target * (1 + 1e-9);
  return misses && parseFloat(text.replaceAll(",", "")) <= 100 * target + 1e-9
    ? `${Number(roundTo(100 * utilisation, 0.1, "up").toFixed(1))}%`
    : text;
}

/** How many times over. It is a bound, so it is rounded down. */
export function formatTimes(times: number | null): string {
  return times === null ? NONE : `${formatNumber(bound(times, "down"))}×`;
}

/** With demands, a quota is for each unit of demand, and has no unit itself. */
export function formatQuota(
  quota: number,
  unit: string | undefined,
  { weights }: { weights?: unknown },
): string {
  return weights ? `${formatNumber(quota)} × the demand` : formatAmount(quota, unit);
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
