import type { Topology } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { counted } from "../common/notices.js";
import { type RawLink, type ReadContext, type Records, refuse } from "../common/raw.js";
import type { Column } from "../fields/columns.js";
import { readCapacities } from "./capacities.js";
import { duplexEdges, isOpen } from "./duplex.js";
import type { Link } from "./link.js";
import { applyMetricRule, checkMetrics, chooseMetric, ownMetrics, readMetrics } from "./metrics.js";
import { type Circuit, pairRecords } from "./pairing.js";
import { toLinks } from "./records.js";
import { sharedEdges } from "./shared.js";

/** The nodes of a network, and the model that it declares for itself. */
type Declared = Pick<Topology, "nodes" | "geographic" | "duplex" | "metric">;

function withoutLoops(links: readonly Link[], { notices, account }: ReadContext): Link[] {
  const loops = links.filter(({ source, target }) => source === target);
  for (const { place, source, target } of loops) account.leaveOut("a loop", place, [source, target]);
  notices.add("loops-dropped", loops.length, `Dropped ${counted(loops.length, "loop")}.`);
  return links.filter(({ source, target }) => source !== target);
}

function withoutZeros(circuits: readonly Circuit[], { options, notices, account }: ReadContext): Circuit[] {
  const open = circuits.filter((circuit) => {
    const { source, target, place, capacity } = circuit.forth;
    if (capacity === undefined && options.strict) {
      refuse(
        place,
        `the edge ${show(source)}–${show(target)} has no capacity; give it one, name the attribute with --capacity-attr, or leave out --strict`,
      );
    }
    if (isOpen(circuit)) return true;
    account.leaveOut("capacity 0", place, [source, target]);
    return false;
  });
  const zeros = circuits.length - open.length;
  notices.add("zero-capacity-dropped", zeros, `Dropped ${counted(zeros, "edge record")} of capacity 0.`);
  return open;
}

/**
 * Turns records into edges, under the model that the options ask for or else the network declares. Files and
 * generators both come through here. `down` are the records that were left out as out of service.
 */
export function modelEdges(
  records: Records,
  columns: readonly Column[],
  declared: Declared,
  down: readonly RawLink[],
  context: ReadContext,
): Pick<Topology, "edges" | "unit" | "duplex" | "metric"> {
  const { options, notices, account } = context;
  const duplex = options.duplex ?? (options.igp || declared.duplex);
  const capacities = readCapacities(records, columns, context);
  const metric = chooseMetric(records, columns, declared, context);
  const links = withoutLoops(
    toLinks(records, columns, capacities, readMetrics(records, metric, context), context),
    context,
  );
  if (declared.duplex) {
    for (const link of links) {
      link.directed ??= false;
      if (!duplex && !link.directed) link.backCapacity ??= link.capacity;
    }
  }
  const circuits = withoutZeros(
    duplex ? pairRecords(links, down, context) : links.map((forth) => ({ forth })),
    context,
  );
  const open = circuits.flatMap(({ forth, back }) =>
    back ? [forth, back].filter(({ capacity }) => capacity !== 0) : forth,
  );
  if (metric?.forth.length) checkMetrics(open, metric);

  const unused = metric || options.metric ? undefined : ownMetrics(columns).at(0)?.name;
  if (unused !== undefined) account.use(unused, "ignored: a metric, which --igp routes by");
  const routes = unused === undefined ? "" : `, and routes by ${show(unused)}`;
  const advice = options.duplex === false ? "" : ` --igp gives each direction its own capacity${routes}.`;
  const { edges, advised } = duplex
    ? { edges: duplexEdges(circuits, capacities, context), advised: false }
    : sharedEdges(open, capacities, advice, context);
  if (unused !== undefined && !(advised && advice))
    notices.add(
      "metrics-ignored",
      open.length,
      `Routes go by hops, and ignore the metrics in ${show(unused)}. --igp uses them.`,
    );
  // A weight can be a capacity, a metric or neither, so it is only pointed out.
  const weight = columns.find(
    ({ name, meaning }) => meaning.words.includes("weight") && account.isIgnored(name),
  );
  if (options.igp && !metric && !options.metric && weight)
    notices.add(
      "metrics-ignored",
      open.length,
      `Routes go by hops, since no column is clearly a metric. If ${show(weight.name)} is one, set --metric ${show(weight.name)}.`,
    );
  return {
    ...(duplex && { duplex }),
    ...(metric && { metric: metric.name }),
    ...(capacities.unit !== undefined && { unit: capacities.unit }),
    edges: metric?.forth.length === 0 ? applyMetricRule({ ...declared, edges }, metric.name, notices) : edges,
  };
}
