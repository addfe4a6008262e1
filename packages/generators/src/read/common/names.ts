import { readUnit } from "./quantity.js";
import { type Attributes, plainName } from "./raw.js";

/** The usual names of a capacity, the most trusted first. */
const CAPACITY = [
  ...["capacity", "linkspeedraw", "bandwidth", "bw", "cap"],
  ...["linkcapacity", "edgecapacity", "linkbandwidth", "speed", "linkspeed"],
  ...["kapazitat", "capacite", "capacidad", "bandbreite", "пропускнаяспособность", "емкость"],
];

export interface CapacityName {
  rank: number;
  /** The bit/s in the unit that the name states. */
  unit?: number;
}

/** The unit that ends a name such as "capacity_kbps" or "Speed (Gbit/s)", and the name without it. */
export function splitUnit(name: string): { stem: string; unit?: number } {
  if (plainName(name) === "linkspeedraw") return { stem: "linkspeedraw", unit: 1 };
  const text = name.slice(0, 100).replace(/[)\]\s]+$/, "");
  const [, stem, suffix] =
    /^(.*?)(?:[ _-]in)?[\s_([,-]*([kmgt]?(?:bps|b\/s|bit\/s|bits?|b_s))$/i.exec(text) ?? [];
  const unit = suffix === undefined ? undefined : readUnit(suffix.replace("_", "/"));
  return unit === undefined
    ? { stem: plainName(text.replace(/[([].*/, "")) }
    : { stem: plainName(stem), unit };
}

/** The unit that a record states in an attribute of its own. */
export function unitBeside(attributes: Attributes): number | undefined {
  for (const [name, value] of attributes) {
    if (typeof value === "string" && /^(capacity|bandwidth|linkspeed|speed)?units?$/.test(plainName(name)))
      return readUnit(value.trim());
  }
  return undefined;
}

export function asCapacityName(name: string): CapacityName | undefined {
  const { stem, unit } = splitUnit(name);
  // A column called only "Mbps" holds nothing else.
  const rank = stem === "" && unit ? CAPACITY.length : CAPACITY.indexOf(stem);
  return rank < 0 ? undefined : { rank, unit };
}

const END_NAMES = [
  "source/target source/destination source/dest source/dst source/sink src/dst src/dest src/tgt src/target",
  "src/destination from/to origin/destination origin/dest start/end tail/head aend/bend aend/zend",
  "local/remote level0/level1 var1/var2 von/nach quelle/ziel origen/destino откуда/куда 1/2 a/b a/z u/v i/j s/t s/d n1/n2 v1/v2",
].flatMap((line) => line.split(" ").map((pair) => pair.split("/")));

const NODE_WORD = /node|vertex|router|site|city|switch|device|endpoint|name|id$/g;

/** The places of the source and target columns. `sure` is false for names that nodes could have too. */
export function findEnds(names: readonly string[]): { columns: [number, number]; sure: boolean } | undefined {
  const plain = names.map(plainName);
  const bare = plain.map((name) => name.replace(NODE_WORD, ""));
  for (const [source, target] of END_NAMES) {
    const columns = [source, target].map((end) => (plain.includes(end) ? plain : bare).indexOf(end));
    if (columns.every((column) => column >= 0))
      return { columns: [columns[0], columns[1]], sure: source.length > 2 && source !== "start" };
  }
  return undefined;
}
