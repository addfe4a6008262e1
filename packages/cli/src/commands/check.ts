import { InputError } from "@plsr/engine";
import { withPlace } from "@plsr/engine/internal";
import { explainDemands, explainTopology, readOwnDemands } from "@plsr/generators/internal";
import { describeDemands, describeNetwork } from "../check/describe.js";
import { bullets, section } from "../check/layout.js";
import type { NetworkFlags } from "../flags/network.js";
import { displayName, isStream, openInput, readAll } from "../io/input.js";
import { print } from "../io/output.js";

async function withFile<Result>(path: string, use: (bytes: Buffer) => Promise<Result>): Promise<Result> {
  try {
    const input = await openInput(path);
    if (isStream(input))
      throw new InputError("this is a saved stream, not a topology; give it to plsr report");
    return await use(await readAll(input));
  } catch (error) {
    throw withPlace(displayName(path), error);
  }
}

export async function execute([path]: string[], flags: NetworkFlags & { demands?: string }): Promise<void> {
  const { topology, account, bytes } = await withFile(path, async (content) => ({
    ...(await explainTopology(content, flags)),
    bytes: content,
  }));
  await print(describeNetwork(displayName(path), topology, account));
  if (flags.demands !== undefined) {
    const demands = await withFile(flags.demands, (content) => explainDemands(content, topology, flags));
    return print(`\n${describeDemands(displayName(flags.demands), topology, demands)}`);
  }
  // Demands that nobody asked for are no reason to fail.
  const holdsDemands = await readOwnDemands(bytes, topology, flags).then(Boolean, (error: unknown) => {
    if (error instanceof InputError) return true;
    throw error;
  });
  if (holdsDemands)
    await print(
      section("Demands", bullets(["The file has demands too. To see them, give it again with --demands."])),
    );
}
