import schema from "../../schemas/events.schema.json" with { type: "json" };
import { InputError } from "../errors.js";
import { STREAM_VERSION } from "../model/events.js";
import type { StreamRecord } from "../model/stream.js";
import { type FaultFinder, faultFinder } from "./schema.js";

const DEFINITIONS: Record<StreamRecord["type"], keyof typeof schema.definitions> = {
  start: "StartEvent",
  iteration: "IterationEvent",
  pairs: "PairsEvent",
  end: "EndEvent",
  optimum: "OptimumRecord",
  scenario: "ScenarioRecord",
};

// One finder a type: the schema's union would report the faults of every alternative.
const finders = new Map<string, FaultFinder>(
  Object.entries(DEFINITIONS).map(([type, name]) => [
    type,
    faultFinder({ $ref: `#/definitions/${name}`, definitions: schema.definitions }),
  ]),
);

/** Returns the value as a record, or undefined if its type is unknown. */
export function validateRecord(value: unknown): StreamRecord | undefined {
  const { type, version } = (value ?? {}) as { type?: unknown; version?: unknown };
  if (typeof type !== "string") throw new InputError('this is not an event, since it has no "type"');
  const findFault = finders.get(type);
  if (!findFault) return undefined;
  if (typeof version === "number" && version > STREAM_VERSION) {
    throw new InputError(
      `the stream has format version ${version}, and this plsr reads up to ${STREAM_VERSION}; upgrade plsr`,
    );
  }
  const fault = findFault(value);
  if (fault) throw new InputError(`damaged "${type}" event: ${fault.message}`);
  return value as StreamRecord;
}
