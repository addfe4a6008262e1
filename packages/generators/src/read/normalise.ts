import { InputError, type Topology, type TopologyEdge, validateTopology } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { chooseAssumption } from "./assume.js";
import { type Capacities, readCapacities } from "./capacities.js";
import { normaliseNodes } from "./nodes.js";
import { counted } from "./common/notices.js";
import { MERGE_RULES, type MergeRule } from "./common/options.js";
import { type RawLink, type RawNetwork, type ReadContext, refuse } from "./common/raw.js";

const MERGES: Record<MergeRule, { combine: (a: number, b: number) => number; done: string }> = {
  sum: { combine: (a, b) => a + b, done: "adding up the capacities" },
  min: { combine: Math.min, done: "keeping the least capacity" },
  max: { combine: Math.max, done: "keeping the greatest capacity" },
};

/** The records that join the same two nodes. */
interface Bundle {
  first: RawLink;
  capacity?: number;
  records: number;
  unknown: number;
}

function bundle(raw: RawNetwork, { values }: Capacities, { options, notices }: ReadContext): Bundle[] {
  const { merge = "sum" } = options;
  if (!MERGE_RULES.includes(merge))
    throw new InputError(`--merge must be one of ${MERGE_RULES.join(", ")}, not ${show(merge)}`);
  const bundles = new Map<string, Bundle>();
  let [loops, zeros] = [0, 0];
  raw.edges.forEach((edge, index) => {
    const { source, target, place } = edge;
    for (const id of [source, target]) {
      if (!raw.nodes.has(id))
        refuse(place, `this edge names the node ${show(id)}, which the file does not list; add the node`);
    }
    const capacity = values[index];
    if (source === target) return void loops++;
    if (capacity === 0) return void zeros++;
    if (capacity === undefined && options.strict) {
      refuse(
        place,
        `the edge ${show(source)}–${show(target)} has no capacity; give it one, name the attribute with --capacity-attr, or leave out --strict`,
      );
    }
    const key =
      source < target ? `${source.length} ${source}${target}` : `${target.length} ${target}${source}`;
    const found = bundles.get(key) ?? { first: edge, records: 0, unknown: 0 };
    bundles.set(key, found);
    found.records++;
    if (capacity === undefined) found.unknown++;
    else
      found.capacity =
        found.capacity === undefined ? capacity : MERGES[merge].combine(found.capacity, capacity);
  });

  const merged = raw.edges.length - loops - zeros - bundles.size;
  const partial = [...bundles.values()].reduce(
    (sum, { capacity, unknown }) => sum + (capacity ? unknown : 0),
    0,
  );
  notices.add("loops-dropped", loops, `Dropped ${counted(loops, "loop")}.`);
  notices.add("zero-capacity-dropped", zeros, `Dropped ${counted(zeros, "edge record")} of capacity 0.`);
  notices.add(
    "records-merged",
    merged,
    `Merged ${counted(merged, "parallel or opposite record")} into earlier ones, ${MERGES[merge].done}. --merge chooses the rule.`,
  );
  notices.add(
    "records-without-capacity",
    partial,
    `Ignored ${counted(partial, "record")} without a capacity, where another between the same nodes has one.`,
  );
  return [...bundles.values()];
}

function completeEdges(
  bundles: readonly Bundle[],
  { otherNames, unit }: Capacities,
  { options, notices }: ReadContext,
): TopologyEdge[] {
  const known = bundles.flatMap(({ capacity }) => capacity ?? []);
  const assumption = chooseAssumption(known, unit, options);
  const count = bundles.length - known.length;
  const others = otherNames.slice(0, 8).map(show).join(", ");
  const hint = known.length === 0 && others ? ` --capacity-attr reads another attribute: ${others}.` : "";
  const override = options.defaultCapacity === undefined ? " --default-capacity sets another." : "";
  notices.add(
    "capacity-assumed",
    count,
    `Gave ${counted(count, "edge")} without a capacity ${assumption.description}.${override}${hint}`,
  );
  return bundles.map(({ first: { source, target, attributes }, capacity }) => {
    const flag = (name: string): boolean => /^true$/i.test(String(attributes.get(name)));
    return {
      source,
      target,
      capacity: capacity ?? assumption.next(),
      ...((capacity === undefined || flag("assumed")) && { assumed: true }),
      ...(flag("added") && { added: true }),
    };
  });
}

/** Turns any format's records into a valid topology, with a notice for each thing changed or assumed. */
export function normalise(raw: RawNetwork, context: ReadContext): Topology {
  const { nodes, geographic } = normaliseNodes(raw, context.notices);
  const capacities = readCapacities(raw, context);
  const edges = completeEdges(bundle(raw, capacities, context), capacities, context);
  const { name = context.options.name, generator, notices: earlier = [] } = raw.about;
  const fresh = context.notices.list.filter(
    ({ message }) => !earlier.some((notice) => notice.message === message),
  );
  const notices = [...earlier, ...fresh];
  return validateTopology({
    ...(name !== undefined && { name }),
    ...(generator && { generator }),
    ...(capacities.unit !== undefined && { unit: capacities.unit }),
    ...(geographic && { geographic }),
    ...(notices.length > 0 && { notices }),
    nodes,
    edges,
  });
}
