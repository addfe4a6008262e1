import type { PairWeight, Topology } from "@plsr/engine";
import { withPlace } from "@plsr/engine/internal";
import { type DemandOptions, readDemands } from "@plsr/generators";
import { displayName, openInput, readAll } from "../io/input.js";
import { sayNotices } from "../io/messages.js";

/** Gives each network the weights that the file states for it. */
export async function loadDemands(
  path: string,
  networks: readonly { topology: Topology; weights?: PairWeight[] }[],
  options: DemandOptions,
): Promise<void> {
  try {
    const bytes = await readAll(await openInput(path));
    for (const network of networks) {
      const { weights, notices } = await readDemands(bytes, network.topology, options);
      sayNotices(displayName(path), notices);
      network.weights = weights;
    }
  } catch (error) {
    throw withPlace(displayName(path), error);
  }
}
