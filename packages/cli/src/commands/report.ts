import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, parseStream, type StreamRecord } from "@plsr/engine";
import { checkOptimumLimits, checkSize, withPlace } from "@plsr/engine/internal";
import { writeReport } from "@plsr/report";
import type { Command } from "commander";
import type { NetworkFlags } from "../flags/network.js";
import { readLines } from "../io/input.js";
import { say } from "../io/messages.js";
import { type Progress, withProgress } from "../io/progress.js";
import { checkEach, type Network, openOperands, type SavedStream } from "../inputs/networks.js";
import { reproduce } from "../flags/reproduce.js";
import { runEvents, type RunFlags } from "../runs/events.js";
import { solve } from "./optimum.js";

interface Flags extends NetworkFlags, RunFlags {
  out: string;
  optimum?: boolean;
}

/** The report holds three doubles for each pair until its run ends, in lists that grow by half. */
const PAIR_BYTES = 36;
const STUDY = ["base", "ring"];
/** A saved stream has these settled already. */
const RUN_FLAGS = ["strategy", "routing", "demands", "detail", "seed"];

/** With --optimum, each network of the stream that has no optimum in it gets one at the end. */
async function* savedRecords(
  { origin, stream }: SavedStream,
  flags: Flags,
  progress: Progress,
): AsyncGenerator<StreamRecord, void, void> {
  const unsolved = new Map<string, Parameters<typeof solve> | undefined>();
  try {
    for await (const record of parseStream(readLines(stream))) {
      yield record;
      if (!flags.optimum || (record.type !== "start" && record.type !== "optimum")) continue;
      const { topology, weights } = record;
      const routing = record.type === "start" ? record.routing : record.distance.at(0)?.routing;
      const key = JSON.stringify([topology, weights, routing]);
      checkOptimumLimits(topology, weights);
      if (record.type === "optimum") unsolved.set(key, undefined);
      else if (!unsolved.has(key))
        unsolved.set(key, [{ name: record.run, origin, topology, weights }, record, progress]);
    }
    for (const task of unsolved.values()) if (task) yield await solve(...task);
  } catch (error) {
    throw withPlace(origin, error);
  }
}

async function* allRecords(
  sources: readonly (Network | SavedStream)[],
  flags: Flags,
  progress: Progress,
): AsyncGenerator<StreamRecord, void, void> {
  for (const source of sources) {
    if ("stream" in source) yield* savedRecords(source, flags, progress);
    else {
      yield* runEvents(source, flags, progress);
      if (flags.optimum) yield await solve(source, flags, progress);
    }
  }
}

export async function execute(operands: string[], flags: Flags, command: Command): Promise<void> {
  const sources = await openOperands(operands.length > 0 ? operands : STUDY, flags);
  const networks = sources.filter((source) => "topology" in source);
  const idle =
    networks.length === 0 && RUN_FLAGS.find((name) => command.getOptionValueSource(name) === "cli");
  if (idle)
    throw new InputError(
      `--${idle} cannot change a saved stream; give it to the command that writes the stream`,
    );
  checkEach(networks, (network) => {
    checkSize(
      network.topology,
      network,
      flags.detail === "full" ? PAIR_BYTES * network.topology.nodes.length ** 2 : 0,
    );
    if (flags.optimum) checkOptimumLimits(network.topology, network.weights);
  });
  const { index } = await withProgress({ atOnce: flags.optimum }, (progress) =>
    writeReport(allRecords(sources, flags, progress), { out: flags.out, command: reproduce(command) }),
  );
  say(`wrote the report: ${pathToFileURL(resolve(index)).href}`);
}
