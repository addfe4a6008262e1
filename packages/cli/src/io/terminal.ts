// Text for a person at a terminal.

const width = (): number => Math.min(process.stdout.columns || 100, 100);

/** Names from a file can hold escape codes, which must not reach the terminal. */
const harmless = (text: string): string => text.replace(/\p{Cc}/gu, "\uFFFD");

export function paragraph(text: string): string {
  const lines = [""];
  for (const word of harmless(text).trim().split(/ +/)) {
    if (lines[lines.length - 1].length + word.length >= width()) lines.push("");
    lines[lines.length - 1] += `${lines[lines.length - 1] && " "}${word}`;
  }
  return `${lines.filter(Boolean).join("\n")}\n`;
}

export interface TextColumn<Row> {
  title: string;
  cell: (row: Row, place: number) => string;
  isText?: boolean;
}

export function textTable<Row>(rows: readonly Row[], given: readonly (TextColumn<Row> | false)[]): string {
  const columns = given
    .filter((column) => column !== false)
    .map(({ title, cell, isText }) => {
      const texts = [
        title,
        ...rows.map((row, place) => harmless(cell(row, place)).replaceAll("\u00a0", " ")),
      ];
      const size = texts.reduce((most, { length }) => Math.max(most, length), 0);
      return texts.map((text) => (isText ? text.padEnd(size) : text.padStart(size)));
    });
  return columns[0]
    .map(
      (_, line) =>
        `  ${columns
          .map((texts) => texts[line])
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}
