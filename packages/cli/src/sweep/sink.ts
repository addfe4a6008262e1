import { appendFileSync, createReadStream, statSync, truncateSync } from "node:fs";
import { InputError } from "@plsr/engine";
import { say } from "../io/messages.js";
import { print } from "../io/output.js";
import type { Format } from "./formats.js";
import type { Sweep } from "./plan.js";

export interface Sink {
  recordsDone: number;
  write: (text: string) => void | Promise<void>;
}

/** Each line with its line end, and last what follows the last line end. One character is one byte. */
async function* rawLines(path: string): AsyncGenerator<string, void, void> {
  let pending = "";
  for await (const chunk of createReadStream(path, "latin1")) {
    const lines = (pending + (chunk as string)).split(/(?<=\n)/);
    pending = lines[lines.length - 1].endsWith("\n") ? "" : (lines.pop() as string);
    yield* lines;
  }
  if (pending !== "") yield pending;
}

/** Counts the whole records in the file, and their bytes. Anything else must be the start of the next one. */
async function measure(
  path: string,
  sweep: Sweep,
  format: Format,
): Promise<{ records: number; bytes: number }> {
  let [records, bytes, headerBytes, lineNumber] = [0, 0, 0, 0];
  let pending = "";
  for await (const line of rawLines(path)) {
    const isHeader = ++lineNumber === 1 && format.header !== undefined;
    const opening = isHeader ? (format.header as string) : format.opening(sweep.id, records);
    pending += line;
    const own = pending.startsWith(opening) || opening.startsWith(pending);
    const whole = line.endsWith("\n") && format.isWhole(pending);
    if (!own || records === sweep.records || (line.endsWith("\n") && !whole && !format.header)) {
      throw new InputError(
        `${path}: line ${lineNumber} is damaged or from a different sweep; resume with the same networks and flags, or choose another --out`,
      );
    }
    if (!whole) continue;
    if (isHeader) headerBytes = pending.length;
    else [records, bytes] = [records + 1, bytes + pending.length];
    pending = "";
  }
  // The header is written with the first record.
  return { records, bytes: records > 0 ? headerBytes + bytes : 0 };
}

function append(path: string, text: string): void {
  try {
    appendFileSync(path, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "ENOSPC"
      ? error
      : new InputError(`${path}: cannot write there (${message}); choose another --out`);
  }
}

/** Standard output, or the file that --out names, cut back to its last whole record. */
export async function openSink(
  sweep: Sweep,
  format: Format,
  { out, resume }: { out?: string; resume?: boolean },
): Promise<Sink> {
  if (out === undefined) return { recordsDone: 0, write: print };
  append(out, "");
  const write = (text: string): void => append(out, text);
  if (statSync(out).size === 0) return { recordsDone: 0, write };
  if (!resume)
    throw new InputError(`${out} already exists; add --resume to go on with it, or choose another --out`);
  const { records, bytes } = await measure(out, sweep, format);
  truncateSync(out, bytes);
  say(`${out} holds ${records} of ${sweep.records} records`);
  return { recordsDone: records, write };
}
