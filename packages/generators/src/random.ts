import { createHash } from "node:crypto";
import { InputError, show } from "@plsr/engine";
import { randomLcg } from "d3-random";
import type { Random } from "./generator.js";

/** Each purpose has its own sequence. The hash keeps near seeds from giving near first draws. */
export function seededRandom(seed: number, purpose: "shape" | "capacity"): Random {
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${show(seed)}`);
  return randomLcg(createHash("sha256").update(`${purpose} ${seed}`).digest().readUInt32BE() / 2 ** 32);
}

/** From min to max, both included. */
export function drawInteger(random: Random, min: number, max: number): number {
  return min + Math.floor(random() * (max - min + 1));
}
