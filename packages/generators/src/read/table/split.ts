import Papa from "papaparse";
import { checkLimit } from "../limits.js";
import type { DecimalHint } from "../numbers.js";
import type { ReadOptions } from "../options.js";
import { isBlank, readQuantity, readUnit } from "../quantity.js";
import { refuse } from "../raw.js";
import { findLayout, findMatrix } from "./layout.js";
import { type Row, type Table, tidyRows } from "./table.js";

const SPACES = " ";
/** In the order that settles a tie: a comma can stand within a number, and a space within a name. */
const DELIMITERS = ["\t", ";", "|", ",", SPACES];
const HINTS: Record<string, DecimalHint> = { ",": "point", ";": "comma" };
const COMMENT = /^[ \t]*(?:#+|%+|\/\/)/;
const SAMPLE_LINES = 300;

function splitAtSpaces(line: string): string[] {
  const cells: string[] = [];
  for (const [word, quoted] of line.matchAll(/"((?:[^"]|"")*)"(?!\S)|\{.*\}|[^ \t]+/g)) {
    if (cells.length >= 2 && word.startsWith("#")) break;
    // A unit belongs to the number before it.
    const isUnit = cells.length >= 3 && readUnit(word) !== undefined && /\d$/.test(cells[cells.length - 1]);
    if (isUnit) cells[cells.length - 1] += ` ${word}`;
    else cells.push(quoted?.replaceAll('""', '"') ?? word);
  }
  return cells;
}

function splitLine(line: string, delimiter: string, place: string, strict: boolean): string[] {
  if (delimiter === SPACES) return splitAtSpaces(line);
  if (!line.includes('"')) return line.split(delimiter);
  // People put a space between the delimiter and an opening quote.
  const tight = line.replace(new RegExp(`"(?:[^"]|"")*"|(?<=^|[${delimiter}]) +(?=")`, "g"), (found) =>
    found.startsWith('"') ? found : "",
  );
  const { data, errors } = Papa.parse<string[]>(tight.trimEnd(), { delimiter, newline: "\n" });
  if (strict && errors.length > 0)
    refuse(place, "a quote is not closed here; write a quote within a quoted cell as two quotes");
  return data.flat();
}

/** Each record's text. A quoted cell can hold line ends, and then its record takes several lines. */
function* records(lines: readonly string[]): Generator<{ text: string; place: string }, void, void> {
  const oddQuotes = (line: string): boolean => line.split('"').length % 2 === 0;
  for (let index = 0; index < lines.length; index++) {
    const first = index;
    if (oddQuotes(lines[index]) && !COMMENT.test(lines[index]) && /(^|[,;|\s])"/.test(lines[index])) {
      while (++index < lines.length && !oddQuotes(lines[index]));
    }
    yield { text: lines.slice(first, index + 1).join("\n"), place: `line ${first + 1}` };
  }
}

function splitWith(lines: readonly string[], delimiter: string, strict: boolean): Table {
  const rows: Row[] = [];
  const comments: Row[] = [];
  let values = 0;
  for (const { text, place } of records(lines)) {
    if (text.trim() === "") continue;
    const comment = COMMENT.exec(text)?.[0];
    const cells = splitLine(
      comment && !/^#+[,;\t]\s*\S+[,;\t]\S+[,;\t]/.test(text) ? text.slice(comment.length).trimStart() : text,
      delimiter,
      place,
      strict && !comment,
    );
    checkLimit("values", (values += cells.length));
    if (!comment) rows.push({ cells, place });
    else if (rows.length === 0) comments.push({ cells, place });
  }
  const width = (back: number): number => rows.at(back)?.cells.length ?? 0;
  const lastLine = lines[lines.length - 1];
  const endsAbruptly =
    lastLine.trim() !== "" &&
    !COMMENT.test(lastLine) &&
    rows.slice(0, -1).every(({ cells }) => cells.length > width(-1)) &&
    rows.length > 1;
  return {
    rows: tidyRows(rows),
    comments: tidyRows(comments),
    decimalHint: HINTS[delimiter] ?? "either",
    endsAbruptly,
  };
}

/** How much a table looks like a list of pairs, or like a matrix. */
function score(table: Table, delimiter: string, options: ReadOptions): number {
  if (findMatrix(table)) return 5;
  const layout = findLayout(table, options);
  if (!layout) return 0;
  const body = table.rows.slice(layout.firstRow);
  const share = (holds: (cells: string[]) => boolean): number =>
    body.filter(({ cells }) => holds(cells)).length / (body.length || 1);
  const isName = (cell = ""): boolean => cell !== "" && !(delimiter === SPACES && /[,;]/.test(cell));
  const fits = share(
    (cells) =>
      layout.ends.every((end) => isName(cells[end])) && cells.length <= (layout.header?.length ?? Infinity),
  );
  const third = Math.max(...layout.ends) + 1;
  const numeric = share((cells) => !isBlank(cells[third]) && readQuantity(cells[third]) !== undefined);
  const used = body.length / table.rows.length;
  return (layout.named ? 2 : used) + fits * (1 + numeric / 2) + (layout.named ? fits : 0);
}

/** Splits text into cells, by the delimiter that Excel's "sep=" line names or that makes most sense of it. */
export function splitTable(text: string, options: ReadOptions): Table {
  const lines = text.split("\n", 3_000_000);
  if (lines.length === 3_000_000) checkLimit("edge records", Infinity);
  const declared = /^"?sep=([\t;|, ])"?\s*$/i.exec(lines[0])?.[1];
  if (declared) return splitWith(lines.with(0, ""), declared, true);
  const start = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== "" && !COMMENT.test(line)) - SAMPLE_LINES / 10,
  );
  const sample = lines.slice(start, start + SAMPLE_LINES);
  const scores = DELIMITERS.map((delimiter) =>
    score(splitWith(sample, delimiter, false), delimiter, options),
  );
  return splitWith(lines, DELIMITERS[scores.indexOf(Math.max(...scores))], true);
}
