import type { TopologyGenerator } from "../model/generator.js";
import { backbone } from "./backbone.js";
import { barabasiAlbert } from "./barabasi-albert.js";
import { grid } from "./grid.js";
import { base, ring } from "./study.js";
import { waxman } from "./waxman.js";

export const builtinGenerators: readonly TopologyGenerator[] = [
  base,
  ring,
  grid,
  waxman,
  barabasiAlbert,
  backbone,
];
