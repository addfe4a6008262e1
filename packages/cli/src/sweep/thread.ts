// The program of each thread in a sweep's pool.
import { type ScenarioOutcome, Scenarios } from "@plsr/engine/internal";
import { workerData } from "piscina";
import type { Job, Plan } from "./runner.js";

const { networks, routing } = workerData as Plan;
/** Only the latest, since it holds the unchanged network's flows. */
let latest: { network: number; scenarios: Scenarios } | undefined;

export default function runJob({ network, strategy, change, drawn }: Job): ScenarioOutcome {
  if (latest?.network !== network)
    latest = { network, scenarios: new Scenarios({ ...networks[network], routing }) };
  const usual = networks[network].topology;
  const topology = Array.isArray(drawn)
    ? { ...usual, edges: usual.edges.map((edge, index) => ({ ...edge, capacity: drawn[index] })) }
    : drawn;
  return latest.scenarios.run(strategy, change, topology);
}
