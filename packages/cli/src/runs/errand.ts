import type { RunEvent, RunOptions, Topology } from "@plsr/engine";
import { listOf } from "@plsr/engine/internal";

export interface Errand {
  topology: Topology;
  runs: RunOptions[];
  /** How many more events may be sent, as the only entry. The reader adds to it. */
  credit: Int32Array;
}

/** An event whose long lists are typed arrays, which pass between threads without a box for each number. */
export interface Packed {
  event: RunEvent;
  lists: Record<string, Float64Array>;
}

export function pack(event: RunEvent): Packed {
  if (event.type === "pairs")
    return {
      event: { ...event, flow: [], load: [] },
      lists: { flow: new Float64Array(event.flow), load: new Float64Array(event.load) },
    };
  if (event.type === "iteration" && event.residual)
    return { event: { ...event, residual: [] }, lists: { residual: new Float64Array(event.residual) } };
  return { event, lists: {} };
}

export function unpack({ event, lists }: Packed): RunEvent {
  for (const [name, list] of Object.entries(lists)) Object.assign(event, { [name]: listOf(list) });
  return event;
}
