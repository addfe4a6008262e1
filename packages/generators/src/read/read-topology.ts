import type { Topology } from "@plsr/engine";
import { load, TEXT_READERS } from "./load.js";
import { normalise } from "./normalise.js";
import { Notices } from "./common/notices.js";
import type { ReadOptions } from "./common/options.js";

/**
 * Reads a topology file of any supported format, recognised by its content. What was changed or assumed
 * stands in the result's `notices`. Bad input gives an InputError that names the line.
 *
 * @example
 * const topology = await readTopology(await readFile("Geant2012.graphml"), { merge: "max" });
 */
export async function readTopology(input: Uint8Array | string, options: ReadOptions = {}): Promise<Topology> {
  const context = { options, notices: new Notices() };
  const loaded = await load(input, context);
  const raw =
    loaded.format === "xlsx"
      ? await (await import("./formats/xlsx.js")).read(loaded.bytes, context)
      : (await TEXT_READERS[loaded.format]()).read(loaded.text, context);
  return normalise(raw, context);
}
