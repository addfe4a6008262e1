import type { RawLink, ReadContext, Records } from "../common/raw.js";
import { type Column, firstFilled, withRole } from "../fields/columns.js";
import { isBlank, textOf } from "../values/quantity.js";
import { says } from "../words/meaning.js";
import type { Capacities } from "./capacities.js";
import type { Link } from "./link.js";

function parsedList(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // As Python prints a list.
    return text.slice(1, -1).replace(/['"]/g, "");
  }
}

/** From a list, a list as text, or names between commas, semicolons or bars. Only numbers can stand between spaces. */
function riskNames(value: unknown): string[] {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === "string" ? item : textOf(item))).filter(Boolean);
  const text = textOf(value);
  if (/^\[.*\]$/s.test(text)) return riskNames(parsedList(text));
  const names = text.split(/^[\d\s]+$/.test(text) ? /\s+/ : /[,;|\n]/).map((name) => name.trim());
  return names.filter((name) => !isBlank(name));
}

/** By record: its risk groups, if it has any. */
export function readRisks(
  links: readonly RawLink[],
  columns: readonly Column[],
  { account }: ReadContext,
): (string[] | undefined)[] {
  const names = withRole(columns, "risk").map(({ name }) => name);
  for (const name of names) account.use(name, "risk groups");
  return links.map(({ attributes }) => {
    const groups = names.flatMap((name) => riskNames(attributes.get(name)));
    return groups.length > 0 ? groups : undefined;
  });
}

/** Reads "one-way", "both", DOT's "none", or yes and no under a name such as "directed" or "bidirectional". */
function isDirected(text: string, { meaning }: Column): boolean | undefined {
  if (/^(true|yes|y|1)$/i.test(text)) return !says(meaning, "twoWay");
  if (/^(false|no|n|0)$/i.test(text)) return says(meaning, "twoWay");
  if (/^(bi|both|two|2|undirected|none|(full.?)?duplex|beid|<->|↔)/i.test(text)) return false;
  return /^(uni|one|1|directed|simplex|forward|ein|->|→)/i.test(text) ? true : undefined;
}

const isSet = ({ attributes }: RawLink, flag: string): boolean =>
  /^true$/i.test(textOf(attributes.get(flag)));

/** Gathers what each record says of its link. */
export function toLinks(
  { links, directed }: Records,
  columns: readonly Column[],
  { values, backValues, members }: Capacities,
  [metrics, backMetrics]: readonly (number | undefined)[][],
  context: ReadContext,
): Link[] {
  const { account } = context;
  const [circuits, keys, directions] = (["circuit", "key", "direction"] as const).map((role) =>
    withRole(columns, role),
  );
  circuits.length = Math.min(circuits.length, 1);
  const direction = directions.at(0);
  for (const { name } of circuits) account.use(name, "circuit id");
  const risks = readRisks(links, columns, context);
  if (direction) account.use(direction.name, "direction");

  return links.map((link, index) => {
    const { source, target, place, attributes } = link;
    const circuit = textOf(firstFilled(link, circuits).value);
    return {
      source,
      target,
      place,
      capacity: values[index],
      members: members[index],
      backCapacity: backValues[index],
      metric: metrics[index],
      backMetric: backMetrics[index],
      directed: (direction && isDirected(textOf(attributes.get(direction.name)), direction)) ?? directed,
      circuit: circuit || undefined,
      key: circuit || textOf(firstFilled(link, keys).value) || undefined,
      risks: risks[index],
      assumed: isSet(link, "assumed"),
      added: isSet(link, "added"),
    };
  });
}
