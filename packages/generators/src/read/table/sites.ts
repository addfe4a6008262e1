import type { Account } from "../common/account.js";
import type { Attributes, RawLink } from "../common/raw.js";
import { meaningOf } from "../words/meaning.js";
import type { ListRegion, Region } from "./regions.js";
import { columnOf } from "./table.js";

const AXES = { latitude: /^lat(itude)?$/i, longitude: /^(long?|lng|longitude)$/i };

function hasCoordinates(region: Region): region is ListRegion {
  const names = "header" in region && !region.header.named ? (region.header.names ?? []) : [];
  return Object.values(AXES).every((axis) => names.some((name) => axis.test(name)));
}

/** By node: the latitude and longitude that the links' own rows give their ends, as in "A lat" and "Z lon". */
export function placeEnds(links: readonly RawLink[], account: Account): Map<string, Attributes> {
  const names = [...(links.at(0)?.attributes.keys() ?? [])];
  const ends = (["source", "target"] as const).map((end) => {
    const own = names.filter((name) => meaningOf(name).side === (end === "source" ? "from" : "to"));
    const columns = Object.entries(AXES).map(([axis, word]) => [
      axis,
      own.find((name) => meaningOf(name).words.some((one) => word.test(one))),
    ]);
    return { end, columns: columns.filter((column): column is [string, string] => column[1] !== undefined) };
  });
  const places = new Map<string, Attributes>();
  if (ends.some(({ columns }) => columns.length < 2)) return places;
  for (const { end, columns } of ends) {
    for (const [axis, name] of columns) account.use(name, `${axis} of the ${end}`);
    for (const link of links) {
      if (places.has(link[end]) || columns.some(([, name]) => (link.attributes.get(name) ?? "") === ""))
        continue;
      places.set(link[end], new Map(columns.map(([axis, name]) => [axis, link.attributes.get(name)])));
    }
  }
  return places;
}

/** By node: what a table of sites beside the links says of it, if there is one with latitudes and longitudes. */
export function describeSites(
  regions: readonly Region[],
  links: readonly RawLink[],
): Map<string, Attributes> {
  const sites = regions.find(hasCoordinates);
  if (!sites) return new Map();
  const {
    body,
    header: { names = [] },
  } = sites;
  const ends = new Set(links.flatMap(({ source, target }) => [source, target]));
  const matches = names
    .slice(0, 50)
    .map((_, column) => new Set(columnOf(body, column).filter((cell) => ends.has(cell))).size);
  const key = matches.indexOf(Math.max(...matches));
  return new Map(
    body
      .filter(({ cells }) => ends.has(cells[key]))
      .map(({ cells }) => [
        cells[key],
        new Map(
          names.slice(0, 50).flatMap((name, column) => (column === key ? [] : [[name, cells[column]]])),
        ),
      ]),
  );
}
