import { type ArcState, createArcRouter } from "../arcs/arc-router.js";
import type { Router } from "../core/router.js";
import { createTreeRouter } from "../tree/tree-router.js";
import type { Trees } from "../tree/trees.js";
import type { Round } from "./round.js";

export type KernelState = Trees | ArcState;

/** What a helper thread is started with. */
export interface Briefing {
  state: KernelState;
  round: Round;
  own: number;
}

export function createRouter(state: KernelState): Router {
  return "routes" in state ? createTreeRouter(state) : createArcRouter(state);
}
