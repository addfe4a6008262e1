import { InputError, type PairWeight, type Topology } from "@plsr/engine";
import { listed, counted } from "../common/notices.js";
import type { ReadContext, Records } from "../common/raw.js";
import { givenUnit } from "../fields/amounts.js";
import { columnFlag, readColumns, withRole } from "../fields/columns.js";
import type { NodeNames } from "../fields/node-names.js";
import { inService } from "../fields/service.js";
import { arcKey } from "../links/link.js";
import { textOf } from "../values/quantity.js";
import { readWeights } from "./values.js";

/** One weight for each pair that sends. Repeated pairs add up; in a series over time, the peak counts. */
export function toWeights(
  all: Records,
  { unit }: Topology,
  nodes: NodeNames,
  demandUnit: string | undefined,
  context: ReadContext,
): PairWeight[] {
  const { notices, account } = context;
  account.records = all.links.length;
  const columns = readColumns(all, "demands", context);
  // A forecast is planned by nature, so a status column leaves no demand out. A hidden row does.
  const links = inService(all.links, [], context).kept;
  const flag = givenUnit(demandUnit, "--demand-unit");
  const [there, back] = readWeights(
    { records: { ...all, links }, columns, flag: ["--demand-unit", flag] },
    unit,
    context,
  );
  const times = withRole(columns, "time").map(({ name }) => name);

  const pairs: PairWeight[] = [];
  const bySource = new Map<string, Map<string, PairWeight>>();
  const atTime = new Map<string, number>();
  let [own, repeated, later, blank] = [0, 0, 0, 0];
  const add = (source: string, target: string, amount: number, time: string): void => {
    const byTarget = bySource.get(source) ?? new Map<string, PairWeight>();
    if (byTarget.size === 0) bySource.set(source, byTarget);
    const pair = byTarget.get(target);
    const key = times.length > 0 ? arcKey(time, arcKey(source, target)) : undefined;
    const earlier = key ? atTime.get(key) : pair?.weight;
    const weight = (earlier ?? 0) + amount;
    if (key) atTime.set(key, weight);
    if (earlier !== undefined) repeated++;
    else if (pair) later++;
    if (pair) pair.weight = Math.max(pair.weight, weight);
    else byTarget.set(target, (pairs[pairs.length] = { source, target, weight }));
  };
  links.forEach((link, index) => {
    const source = nodes.inNetwork(link.source, link.place);
    const target = nodes.inNetwork(link.target, link.place);
    const [forth, returning] = [there[index], back.at(index)];
    if (forth === undefined && source !== target) blank++;
    if (source === target && forth)
      account.leaveOut("from a node to itself", link.place, [link.source, link.target]);
    if (source === target) return void (forth && own++);
    const time = times.map((name) => textOf(link.attributes.get(name))).join();
    if (forth) add(source, target, forth, time);
    if (returning) add(target, source, returning, time);
  });

  notices.add("blank-weights", blank, `Took ${counted(blank, "empty weight")} as 0.`);
  notices.add("own-demands-dropped", own, `Dropped ${counted(own, "demand")} from a node to itself.`);
  notices.add(
    "demands-merged",
    repeated,
    `Added ${counted(repeated, "repeated demand")} to the first for the same pair.`,
  );
  for (const name of later > 0 ? times : []) account.use(name, "time: each pair's peak counts");
  notices.add(
    "peaks-taken",
    later,
    `Took each pair's peak over ${listed(times)}. ${columnFlag(times[0] ?? "", "ignore")} adds the rows up instead.`,
  );
  if (pairs.length === 0) throw new InputError("no pair has a positive weight, so nothing would be sent");
  return pairs;
}
