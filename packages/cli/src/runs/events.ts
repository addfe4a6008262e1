import { type Detail, iterateAsync, type RunEvent } from "@plsr/engine";
import { type MethodFlags, strategiesOf, type StrategyFlags } from "../flags/method.js";
import type { Progress } from "../io/progress.js";
import type { Network } from "../inputs/network.js";

export interface RunFlags extends MethodFlags, StrategyFlags {
  detail: Detail;
  threads?: number;
}

/** One network's runs, one after the other. */
export async function* runEvents(
  { name, topology, weights }: Network,
  flags: RunFlags,
  progress: Progress,
): AsyncGenerator<RunEvent, void, void> {
  const { routing, detail, threads } = flags;
  for (const strategy of strategiesOf(flags)) {
    let saturated = 0;
    for await (const event of iterateAsync(topology, { name, strategy, routing, detail, weights, threads })) {
      if (event.type === "iteration") saturated += event.saturated.length;
      progress(`links full in ${event.run}`, saturated, topology.edges.length * (topology.duplex ? 2 : 1));
      yield event;
    }
  }
}
