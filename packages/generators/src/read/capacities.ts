import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { asCapacityName, splitUnit, unitBeside } from "./common/names.js";
import { counted } from "./common/notices.js";
import { isBlank, readQuantity, readUnit, unitName } from "./common/quantity.js";
import { plainName, type RawLink, type RawNetwork, type ReadContext, refuse } from "./common/raw.js";
import { convert, readValues } from "./common/values.js";

export interface Capacities {
  /** By edge record; undefined where it has none. */
  values: (number | undefined)[];
  unit?: string;
  /** The edge attributes that were not used. */
  otherNames: string[];
}

/** The attribute to read, in each spelling that the file uses. */
function chooseNames(all: readonly string[], wanted: string | undefined): string[] {
  if (wanted !== undefined) {
    const exact = all.filter((name) => name === wanted);
    const found = exact.length > 0 ? exact : all.filter((name) => plainName(name) === plainName(wanted));
    if (found.length > 0) return found;
    const choice =
      all.length > 0 ? `choose from ${all.slice(0, 20).map(show).join(", ")}` : "the edges have none";
    throw new InputError(`no edge has the attribute ${show(wanted)} that --capacity-attr names; ${choice}`);
  }
  const ranked = all.flatMap((name) => {
    const rank = asCapacityName(name)?.rank;
    return rank === undefined ? [] : [{ name, rank }];
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
}

interface Cell {
  value: unknown;
  place: RawLink["place"];
  name?: string;
  /** The bit/s in the unit of a bare number. */
  unit?: number;
}

/** The first of the named attributes that the record fills. The Topology Zoo has some speeds only in a label. */
function cellOf(
  { attributes, place }: RawLink,
  unitOfName: ReadonlyMap<string, number | undefined>,
  useLabel: boolean,
): Cell {
  for (const [name, unit] of unitOfName) {
    const value = attributes.get(name);
    if (!isBlank(value)) return { value, place, name, unit: unit ?? unitBeside(attributes) };
  }
  const label = attributes.get("LinkLabel");
  return useLabel && readQuantity(label)?.unit
    ? { value: label, place, name: "LinkLabel" }
    : { value: undefined, place };
}

function givenUnit(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const unit = readUnit(text);
  if (unit === undefined)
    throw new InputError(`--capacity-unit ${show(text)} is unknown; use one such as bps, Mbps or GB/s`);
  return unit;
}

function reportSources(
  cells: readonly Cell[],
  rivals: readonly string[],
  { notices, options }: ReadContext,
): void {
  const uses = new Map<string, number>();
  for (const { name } of cells) if (name !== undefined) uses.set(name, (uses.get(name) ?? 0) + 1);
  const unused = rivals.filter((name) => !uses.has(name) && name !== "LinkSpeed");
  for (const [name, count] of uses) {
    const obvious =
      options.capacityAttr !== undefined || (plainName(name) === "capacity" && unused.length === 0);
    const rather =
      unused.length > 0 ? `, not from ${unused.map(show).join(" or ")}; --capacity-attr chooses` : "";
    if (!obvious)
      notices.add(
        "capacity-source",
        count,
        `Took the capacity of ${counted(count, "record")} from ${show(name)}${rather}.`,
      );
  }
}

/** Finds each edge record's capacity, and brings all to one unit. */
export function readCapacities({ edges, about, decimalHint }: RawNetwork, context: ReadContext): Capacities {
  const { options, notices } = context;
  const all = new Set<string>();
  for (const { attributes } of edges) for (const name of attributes.keys()) all.add(name);
  const names = edges.length > 0 ? chooseNames([...all], options.capacityAttr) : [];
  const filled = (name: string): boolean => edges.some(({ attributes }) => !isBlank(attributes.get(name)));
  const usable = names.filter(filled);
  const unitOfName = new Map(usable.map((name) => [name, splitUnit(name).unit]));
  const cells = edges.map((edge) => cellOf(edge, unitOfName, options.capacityAttr === undefined));
  reportSources(cells, usable, context);

  const bareUnit = givenUnit(options.capacityUnit);
  const rival = cells.find(({ unit }) => bareUnit && unit && unit !== bareUnit);
  if (rival)
    refuse(
      rival.place,
      `the file gives ${show(rival.name)} another unit than --capacity-unit does; leave the flag out`,
    );
  const fileUnit = about.unit === undefined ? undefined : readUnit(about.unit);
  const values = readValues("capacity", cells, decimalHint, context);
  const units = values.map(
    (value, index) => value && (value.unit ?? bareUnit ?? cells[index].unit ?? fileUnit),
  );
  const otherNames = [...all].filter((name) => !usable.includes(name));
  if (!units.some(Boolean))
    return { values: values.map((value) => value?.amount), unit: about.unit, otherNames };

  const stated = bareUnit ?? cells.find(({ unit }) => unit)?.unit ?? fileUnit;
  const common = stated !== undefined && unitName(stated) ? stated : 1;
  const converted = values.map((value, index) => {
    if (!value?.amount) return value?.amount;
    const advice = "has no unit, while others have one; say which it is with --capacity-unit, such as Mbps";
    return convert(
      value.amount,
      units[index] ?? refuse(cells[index].place, `the capacity ${value.amount} ${advice}`),
      common,
    );
  });
  const count = units.filter((unit) => unit && unit !== common).length;
  notices.add("units-converted", count, `Converted ${counted(count, "value")} to ${unitName(common)}.`);
  return { values: converted, unit: unitName(common), otherNames };
}
