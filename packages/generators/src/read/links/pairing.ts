import { counted } from "../common/notices.js";
import { linkName, type RawLink, type ReadContext, refuse } from "../common/raw.js";
import { arcKey, type Link } from "./link.js";

/** One edge under duplex: a record, with the record of its way back if the file lists directions. */
export interface Circuit {
  forth: Link;
  back?: Link;
  oneWay?: boolean;
}

/** Pairs each record with the earliest unpaired opposite of the same key. */
function pairBy(
  links: readonly Link[],
  keyOf: (link: Link) => string | undefined,
  partners: Map<Link, Link>,
): void {
  const waiting = new Map<string, { links: Link[]; next: number }>();
  for (const link of links) {
    const key = partners.has(link) ? undefined : keyOf(link);
    if (key === undefined) continue;
    const opposites = waiting.get(arcKey(key, arcKey(link.target, link.source)));
    if (opposites && opposites.next < opposites.links.length) {
      const earlier = opposites.links[opposites.next++];
      partners.set(earlier, link).set(link, earlier);
      continue;
    }
    const own = arcKey(key, arcKey(link.source, link.target));
    if (!waiting.get(own)?.links.push(link)) waiting.set(own, { links: [link], next: 0 });
  }
}

/** Settles whether records are circuits or directions, and pairs directions. `down` are those out of service. */
export function pairRecords(
  links: readonly Link[],
  down: readonly RawLink[],
  context: ReadContext,
): Circuit[] {
  const { options, notices, account } = context;
  const given = options.records;
  const directions = given
    ? given === "directions"
      ? links
      : []
    : links.filter(({ directed }) => directed !== false);
  const partners = new Map<Link, Link>();
  pairBy(directions, ({ key }) => key, partners);
  pairBy(directions, () => "", partners);
  if (
    !given &&
    partners.size === 0 &&
    (directions.length === links.length || !directions.some((link) => link.directed))
  )
    return links.map((forth) => ({ forth }));

  // A circuit is down if either of its directions is.
  const downArcs = new Set(down.map(({ source, target }) => arcKey(target, source)));
  const single = directions.filter((link) => !partners.has(link));
  const halves = new Set(single.filter(({ source, target }) => downArcs.has(arcKey(source, target))));
  const oneWay = new Set(single.filter((link) => !halves.has(link)));
  const stray = given ? undefined : [...oneWay].find(({ directed }) => !directed);
  if (stray) {
    const remedy = "set --records circuits if each record is a two-way link";
    const [other] = partners.values();
    if (!other || oneWay.size <= partners.size)
      refuse(
        stray.place,
        `${linkName(stray)} has no opposite record, while others have one; add it, or ${remedy}, or --records directions if this one is one-way`,
      );
    // A few circuits with ids of their own, which happen to be written from the other end.
    if (
      [...partners].every(([a, b]) => a.circuit && b.circuit && a.circuit !== b.circuit) &&
      halves.size === 0
    )
      return links.map((forth) => ({ forth }));
    refuse(
      other.place,
      `${linkName(other)} is the opposite of an earlier record, while ${linkName(stray)} and most others have no opposite record; ${remedy}, or --records directions if those are one-way`,
    );
  }
  for (const { place, source, target } of halves)
    account.leaveOut("its way back is out of service", place, [source, target]);
  const pairs = partners.size / 2;
  notices.add(
    "directions-paired",
    given ? 0 : pairs,
    `Paired ${counted(2 * pairs, "record")} as the directions of ${counted(pairs, "link")}. --records circuits keeps them apart.`,
  );
  notices.add(
    "one-way",
    oneWay.size,
    `Took ${counted(oneWay.size, "record")} without an opposite as one-way.`,
  );
  notices.add(
    "half-down",
    halves.size,
    `Left out ${counted(halves.size, "record")} whose way back is out of service.`,
  );

  const taken = new Set(halves);
  return links.flatMap((forth) => {
    if (taken.has(forth)) return [];
    const back = partners.get(forth);
    if (back) taken.add(back);
    return { forth, back, oneWay: oneWay.has(forth) };
  });
}
