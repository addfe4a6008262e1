import { createHash } from "node:crypto";
import type { Change, Routing, Strategy, Topology } from "@plsr/engine";
import type { Network } from "../inputs/networks.js";
import type { Job, Plan } from "./runner.js";

export interface SweepChanges {
  seeds?: [number, number];
  fail?: "edges" | "nodes";
  upgrade?: number;
}

export interface Sweep {
  id: string;
  records: number;
  networks: readonly Network[];
  plan: Plan;
  /** One for each record, in order. */
  jobs: () => Generator<Job, void, void>;
}

function* changesOf(
  { nodes, edges }: Topology,
  { seeds, fail, upgrade }: SweepChanges,
): Generator<Change, void, void> {
  const links = edges.map(({ source, target }, edge) => ({ edge, source, target }));
  yield { kind: "none" };
  if (seeds) for (let seed = seeds[0]; seed <= seeds[1]; seed++) yield { kind: "seed", seed };
  if (fail === "edges") for (const link of links) yield { kind: "fail-edge", ...link };
  if (fail === "nodes") for (const { id } of nodes) yield { kind: "fail-node", node: id };
  if (upgrade) for (const link of links) yield { kind: "upgrade", ...link, factor: upgrade };
}

export function planSweep(
  networks: readonly Network[],
  strategies: readonly Strategy[],
  routing: Routing,
  { seeds, fail, upgrade }: SweepChanges,
): Sweep {
  const plan = { networks: networks.map(({ topology, weights }) => ({ topology, weights })), routing };
  const digest = createHash("sha256")
    .update(JSON.stringify([plan, strategies, seeds, fail, upgrade]))
    .digest("hex");
  const seedCount = seeds ? seeds[1] - seeds[0] + 1 : 0;
  const scenarios = networks.reduce(
    (sum, { topology }) => sum + seedCount + [...changesOf(topology, { fail, upgrade })].length,
    0,
  );
  return {
    // The letter keeps a spreadsheet from taking it for a number.
    id: `s${digest.slice(0, 15)}`,
    records: scenarios * strategies.length,
    networks,
    plan,
    *jobs() {
      for (const [network, { topology }] of networks.entries()) {
        for (const change of changesOf(topology, { seeds, fail, upgrade })) {
          for (const strategy of strategies) yield { network, strategy, change };
        }
      }
    },
  };
}
