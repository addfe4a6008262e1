import { type DemandOptions, readDemands } from "@plsr/generators";
import { displayName, readAll, withInput } from "../io/input.js";
import { sayNotices } from "../io/messages.js";
import type { Network } from "./network.js";

/** Gives each network the weights that the file states for it. */
export async function loadDemands(
  path: string,
  networks: readonly Network[],
  options: DemandOptions,
): Promise<void> {
  await withInput(path, async (input) => {
    const bytes = await readAll(input);
    for (const network of networks) {
      const { weights, notices } = await readDemands(bytes, network.topology, options);
      sayNotices(displayName(path), notices);
      network.weights = weights;
      network.demandNotices = notices;
    }
  });
}
