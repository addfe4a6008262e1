import { InputError } from "@plsr/engine";

/** The reader of the pipe has all it wants, which is no failure. */
export class ReaderLeft extends Error {}

/** Resolves once the system has taken the text, so a slow reader slows the writer. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else reject(error.code === "EPIPE" || error.code === "ECONNRESET" ? new ReaderLeft() : error);
    });
  });
}

export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value)}\n`;
}

/** Words for a person, and records for a pipe, unless a flag says. */
export function chooseFormat<Format extends string>({
  format,
  table,
}: {
  format?: Format;
  table?: string;
}): Format | "text" | "ndjson" {
  if (table && format !== "csv") throw new InputError("--table is for --format csv");
  return format ?? (process.stdout.isTTY ? "text" : "ndjson");
}
