import { createReadStream } from "node:fs";
import { InputError } from "@plsr/engine";
import { figuresOf, Scenarios } from "@plsr/engine/internal";
import { figureColumns, type Format, identityColumns, type Row } from "./formats.js";
import type { Sweep } from "./plan.js";
import type { Job } from "./runner.js";

/** The whole records that a sweep's file holds. */
export interface Begun {
  records: number;
  bytes: number;
  /** The digest that they carry. */
  id: string;
  header?: string;
}

/** Each line with its line end, and last what follows the last line end. One character is one byte. */
async function* rawLines(path: string): AsyncGenerator<string, void, void> {
  let pending = "";
  for await (const chunk of createReadStream(path, "latin1")) {
    const lines = (chunk as string).split(/(?<=\n)/);
    lines[0] = pending + lines[0];
    pending = lines[lines.length - 1].endsWith("\n") ? "" : (lines.pop() as string);
    yield* lines;
  }
  if (pending !== "") yield pending;
}

function agrees(row: Row, expected: Row): boolean {
  return Object.entries(expected).every(([name, value]) =>
    typeof value === "number"
      ? Math.abs(Number(row[name]) - value) <= 1e-9 * Math.abs(value)
      : String(row[name] ?? "") === String(value ?? ""),
  );
}

/**
 * Before `lostShare`, a file's notices went into the digest, and their wording has changed since. Such a record
 * is known by its scenario, and the unchanged network by its figures.
 */
function isOlderRecord(
  row: Row,
  { networks, plan, records }: Sweep,
  { network, strategy, change }: Job,
): boolean {
  const { name, topology, weights } = networks[network];
  const scenario = { topology, weights, strategy, routing: plan.routing, change };
  return (
    !("lost_share" in row) &&
    networks.some(({ generator }) => !generator) &&
    (row.records ?? records) === records &&
    agrees(row, identityColumns({ ...scenario, network: name })) &&
    (change.kind !== "none" ||
      agrees(row, figureColumns(figuresOf(new Scenarios(scenario).run(strategy, change).summary))))
  );
}

/** Whatever follows the whole records must be the start of the next one. */
export async function measureBegun(path: string, sweep: Sweep, format: Format): Promise<Begun> {
  const begun: Begun = { records: 0, bytes: 0, id: sweep.id };
  const jobs = sweep.jobs();
  let [pending, lineNumber] = ["", 0];
  const ensure = (holds: boolean): void => {
    if (holds) return;
    throw new InputError(
      `${path}: line ${lineNumber} is damaged or from a different sweep; resume with the same networks and flags, or choose another --out`,
    );
  };
  const isOwn = (row: Row, job: Job): boolean => {
    if (begun.records === 0) begun.id = String(row.sweep);
    const known = begun.id === sweep.id || isOlderRecord(row, sweep, job);
    return known && row.sweep === begun.id && Number(row.index) === begun.records;
  };

  for await (const line of rawLines(path)) {
    const isHeader = ++lineNumber === 1 && format.header !== undefined;
    pending += line;
    ensure(begun.records < sweep.records);
    if (isHeader || !line.endsWith("\n") || !format.isWhole(pending)) {
      // The first record's digest is not settled yet.
      const opening = isHeader
        ? (format.header as string)
        : format.opening(begun.id).slice(0, begun.records === 0 && format.header ? 1 : undefined);
      ensure(pending.startsWith(opening) || opening.startsWith(pending));
      if (isHeader) [begun.header, begun.bytes, pending] = [pending, pending.length, ""];
      continue;
    }
    const row = format.read(Buffer.from(pending, "latin1").toString(), begun.header);
    ensure(row !== undefined && isOwn(row, jobs.next().value as Job));
    [begun.records, begun.bytes, pending] = [begun.records + 1, begun.bytes + pending.length, ""];
  }
  // The header is written with the first record.
  return begun.records > 0 ? begun : { records: 0, bytes: 0, id: sweep.id };
}
