import { readUnit, unitName } from "@plsr/generators/internal";

const WIDTH = 100;

export const grouped = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: 15 });

/** "1 node", "1,200 nodes". */
export const several = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** In the multiple of bit/s that suits it, where the unit is known. */
export function amount(value: number, unit: string | undefined): string {
  const bits = readUnit(unit ?? "");
  const rounded = (number: number): string => grouped(Number(number.toPrecision(4)));
  if (bits === undefined) return `${rounded(value)} ${unit ?? ""}`.trim();
  const scale = 1000 ** Math.max(0, Math.min(5, Math.floor(Math.log10(value * bits) / 3)));
  return `${rounded((value * bits) / scale)} ${unitName(scale)}`;
}

/** The least, the greatest and the median. */
export function spread(values: readonly number[], unit?: string): string {
  const sorted = Float64Array.from(values).sort();
  const [least, median, most] = [0, sorted.length >> 1, sorted.length - 1].map((at) =>
    amount(sorted[at], unit),
  );
  if (least === most) return `all ${least}`;
  return `${least} to ${most}${sorted.length > 2 ? `, median ${median}` : ""}`;
}

/** Text from a file can hold escape codes and line ends, which must not reach the terminal. */
export const harmless = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");

/** East Asian letters take two places. */
const widthOf = (text: string): number =>
  text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);

/** Rows as columns that line up. */
export function aligned(rows: readonly string[][]): string[] {
  const cells = rows.map((row) =>
    row.map((cell, column) => {
      const [text, most] = [harmless(cell), column === row.length - 1 ? 90 : 44];
      return text.length > most ? `${text.slice(0, most - 1)}…` : text;
    }),
  );
  const widths = (cells.at(0) ?? []).map((_, column) =>
    Math.max(...cells.map((row) => widthOf(row[column]))),
  );
  return cells.map((row) =>
    row
      .map((cell, column) => cell + " ".repeat(widths[column] - widthOf(cell)))
      .join("   ")
      .trimEnd(),
  );
}

/** Sentences as a list, wrapped. */
export function bullets(sentences: readonly string[], most = Infinity): string[] {
  const shown =
    sentences.length > most
      ? [...sentences.slice(0, most), `And ${grouped(sentences.length - most)} more.`]
      : sentences;
  const line = new RegExp(`\\S(.{0,${WIDTH - 5}}(?= |$)|\\S*)`, "g");
  return shown.flatMap((sentence) =>
    (harmless(sentence).match(line) ?? []).map((text, index) => `${index === 0 ? "-" : " "} ${text}`),
  );
}

/** Nothing if it has no lines. */
export function section(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `\n${title}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}
