// The program of each thread in a sweep's pool.
import { runScenario, type ScenarioOutcome } from "@plsr/engine/internal";
import { workerData } from "piscina";
import type { Job, Plan } from "./runner.js";

export default function runJob({ network, strategy, change, drawn }: Job): ScenarioOutcome {
  const { networks, routing } = workerData as Plan;
  const { topology: usual, weights } = networks[network];
  const topology = Array.isArray(drawn)
    ? { ...usual, edges: usual.edges.map((edge, index) => ({ ...edge, capacity: drawn[index] })) }
    : (drawn ?? usual);
  return runScenario({ topology, weights, strategy, routing, change });
}
