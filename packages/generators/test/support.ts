import { readFileSync } from "node:fs";
import { readTopology } from "../src/index.js";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** The edges as "a-b:4 b-c:12", with a ? after an assumed capacity. */
export async function edgesOf(input, options) {
  const { edges } = await readTopology(input, options);
  return edges
    .map(({ source, target, capacity, assumed }) => `${source}-${target}:${capacity}${assumed ? "?" : ""}`)
    .join(" ");
}

export async function noticesOf(input, options) {
  const { notices = [] } = await readTopology(input, options);
  return Object.fromEntries(notices.map(({ code, count }) => [code, count]));
}

/** The bit/s in a topology's unit, or 1 if it has none. */
export const bitsIn = (unit = "bit/s") =>
  1000 ** ["bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"].indexOf(unit);

/** The edges as "a-b:4 b-c:12", in Gbit/s where the unit is known, and else with a ! after each number. */
export async function gigabitsOf(input, options) {
  const { edges, unit } = await readTopology(input, options);
  const shown = (capacity) =>
    unit ? Number(((capacity * bitsIn(unit)) / 1e9).toPrecision(6)) : `${capacity}!`;
  return edges.map(({ source, target, capacity }) => `${source}-${target}:${shown(capacity)}`).join(" ");
}

/** A file written on one line, with " / " for each line end. */
export const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
