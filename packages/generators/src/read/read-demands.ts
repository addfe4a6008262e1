import { InputError, type Notice, type PairWeight, type Topology } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import levenshtein from "fastest-levenshtein";
import { demandRecords } from "./demand-records.js";
import { load } from "./load.js";
import { splitUnit, unitBeside } from "./common/names.js";
import { counted, Notices } from "./common/notices.js";
import type { FileOptions } from "./common/options.js";
import { readUnit, unitName } from "./common/quantity.js";
import { type Place, type RawLink, refuse } from "./common/raw.js";
import { convert, readValues } from "./common/values.js";

export interface Demands {
  /** The pairs of positive weight, by node id. */
  weights: PairWeight[];
  notices: Notice[];
}

const WEIGHT_NAMES = [
  "weight",
  "demand",
  "demandvalue",
  "traffic",
  "volume",
  "value",
  "flow",
  "rate",
  "freq",
  "bw",
  "bandwidth",
];

function weightColumn(links: readonly RawLink[], notices: Notices): string | undefined {
  const names = [...new Set(links.flatMap(({ attributes }) => [...attributes.keys()]))].filter(
    (name) => !/^units?$/i.test(name),
  );
  for (const wanted of WEIGHT_NAMES) {
    const found = names.find((name) => splitUnit(name).stem === wanted);
    if (found !== undefined) return found;
  }
  if (names.length > 1)
    throw new InputError(
      `cannot tell which of ${names.map(show).join(", ")} is the weight; call that column "weight"`,
    );
  const source =
    names.length === 0 ? "1, since the list has no third column" : `the column ${show(names[0])}`;
  notices.add(
    "weight-source",
    links.length,
    `Took the weight of ${counted(links.length, "row")} as ${source}.`,
  );
  return names.at(0);
}

/** An id wins over a label. */
function nodeFinder({ nodes }: Topology): (name: string, place: Place) => string {
  const plain = (name: string): string => name.trim().normalize("NFC");
  const byName = new Map<string, string[]>();
  for (const { id, label } of nodes)
    if (label) byName.set(plain(label), [...(byName.get(plain(label)) ?? []), id]);
  for (const { id } of nodes) byName.set(plain(id), [id]);
  for (const { id } of nodes) byName.set(id, [id]);
  return (name, place) => {
    const ids = byName.get(name) ?? byName.get(plain(name));
    if (ids?.length === 1) return ids[0];
    if (ids)
      refuse(
        place,
        `the label ${show(name)} belongs to the nodes ${ids.slice(0, 5).map(show).join(", ")}; use an id`,
      );
    const names = [...byName.keys()];
    const folded = names.map((known) => known.toLowerCase());
    const nearest =
      names.length > 0
        ? `; did you mean ${show(names[folded.indexOf(levenshtein.closest(name.toLowerCase(), folded))])}?`
        : "";
    return refuse(place, `the network has no node ${show(name)}${nearest}`);
  };
}

/**
 * Reads pair weights for a topology from a list, a square matrix or an SNDlib file. Nodes are named by id or
 * by a label that only one has.
 *
 * @example
 * const { weights } = await readDemands("from,to,weight\nOslo,Bergen,3\n", topology);
 */
export async function readDemands(
  input: Uint8Array | string,
  topology: Topology,
  { encoding, decimal }: FileOptions = {},
): Promise<Demands> {
  const notices = new Notices();
  const context = { options: { encoding, decimal }, notices };
  const { links, hint, unit: fileUnit = "" } = await demandRecords(await load(input, context), context);
  const column = weightColumn(links, notices);
  const cells = links.map(({ attributes, place }) => ({
    value: column === undefined ? 1 : attributes.get(column),
    place,
  }));
  const values = readValues("weight", cells, hint, context);
  const stated = (column === undefined ? undefined : splitUnit(column).unit) ?? readUnit(fileUnit);
  const units = links.map(({ attributes }, index) =>
    values[index]?.amount ? (values[index].unit ?? stated ?? unitBeside(attributes)) : undefined,
  );
  const withUnit = units.some(Boolean);
  // Flow ÷ weight means something only if weights are in the unit of the capacities.
  const common = readUnit(topology.unit ?? "") ?? stated ?? 1;
  const converted = units.filter((unit) => unit && unit !== common).length;
  notices.add(
    "units-converted",
    converted,
    `Converted ${counted(converted, "weight")} to ${unitName(common)}.`,
  );
  if (withUnit !== (topology.unit !== undefined)) {
    const taken = withUnit
      ? `capacities to be in ${unitName(common)}, as the weights are`
      : `weights to be in ${topology.unit}, as the capacities are`;
    notices.add("unit-assumed", 1, `For flow ÷ weight, took the ${taken}.`);
  }

  const findNode = nodeFinder(topology);
  const pairs = new Map<string, PairWeight>();
  let [own, repeated, blank] = [0, 0, 0];
  links.forEach((link, index) => {
    const [source, target] = [link.source, link.target].map((name) => findNode(name, link.place));
    const [amount, unit] = [values[index]?.amount ?? 0, units[index]];
    if (!values[index] && source !== target) blank++;
    if (amount === 0) return;
    if (withUnit && !unit)
      refuse(link.place, `the weight ${amount} has no unit, while others have one; add it`);
    if (source === target) return void own++;
    const key = JSON.stringify([source, target]);
    if (pairs.has(key)) repeated++;
    pairs.set(key, {
      source,
      target,
      weight: (pairs.get(key)?.weight ?? 0) + convert(amount, unit ?? common, common),
    });
  });
  notices.add("blank-weights", blank, `Took ${counted(blank, "empty weight")} as 0.`);
  notices.add("own-demands-dropped", own, `Dropped ${counted(own, "demand")} from a node to itself.`);
  notices.add(
    "demands-merged",
    repeated,
    `Added ${counted(repeated, "repeated demand")} to the first for the same pair.`,
  );
  if (pairs.size === 0) throw new InputError("no pair has a positive weight, so nothing would be sent");
  return { weights: [...pairs.values()], notices: notices.list };
}
