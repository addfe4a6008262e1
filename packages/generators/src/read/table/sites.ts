import type { Attributes, RawLink } from "../common/raw.js";
import type { ListRegion, Region } from "./regions.js";
import { columnOf } from "./table.js";

function hasCoordinates(region: Region): region is ListRegion {
  const names = "header" in region && !region.header.named ? (region.header.names ?? []) : [];
  return [/^lat(itude)?$/i, /^(long?|lng|longitude)$/i].every((axis) =>
    names.some((name) => axis.test(name)),
  );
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
