import type { DemandTraffic, FailureTraffic, LinkTraffic, TrafficRecord } from "@plsr/engine";
import { SAME } from "@plsr/engine/internal";
import type { Network } from "../fold/network.js";
import type { Cell } from "../text/csv.js";

export const isOver = (utilisation: number, limit = 1): boolean => utilisation > limit * (1 + SAME);

export const worstOf = ({ utilisation, worstUtilisation = utilisation }: LinkTraffic): number =>
  worstUtilisation;

/** A traffic record with the names of its parts, and in the orders that people read it in. */
export class TrafficView<Given extends Omit<TrafficRecord, "headroom"> = TrafficRecord> {
  constructor(
    readonly network: Network,
    readonly record: Given,
  ) {}

  /** The fullest first. */
  get linksByUse(): LinkTraffic[] {
    return this.record.links.toSorted((a, b) => worstOf(b) - worstOf(a) || b.utilisation - a.utilisation);
  }

  /** Those over the target, or else over their capacity, in their worst case. */
  get misses(): LinkTraffic[] {
    return this.linksByUse.filter((link) => isOver(worstOf(link), this.record.target));
  }

  /** Those that leave more without a route than the intact network does, the most first. */
  get stranding(): FailureTraffic[] {
    return this.record.failures
      .filter(({ unrouted }) => isOver(unrouted, this.record.unrouted))
      .sort((a, b) => b.unrouted - a.unrouted);
  }

  /** The worst served first. */
  get demandsByNeed(): DemandTraffic[] {
    const rounded = (value: number | null): number => Number((value ?? 0).toPrecision(9));
    const keyed = (this.record.demands ?? []).map((demand) => ({
      demand,
      met: rounded(demand.met),
      peak: rounded(demand.peakUtilisation),
    }));
    return keyed
      .sort((a, b) => a.met - b.met || (a.met === 1 && b.peak - a.peak) || b.demand.demand - a.demand.demand)
      .map(({ demand }) => demand);
  }

  linkName(place: number | null): string | null {
    return place === null ? null : this.network.channelName(this.record.links[place]);
  }

  causeOf({ worstFailure }: LinkTraffic): FailureTraffic | undefined {
    return typeof worstFailure === "number" ? this.record.failures[worstFailure] : undefined;
  }

  linkRows(): Cell[][] {
    const { network, record } = this;
    const { fail, target, links } = record;
    return [
      [
        "edge",
        "source",
        "target",
        "capacity",
        "traffic",
        "utilisation",
        ...(fail ? ["worst_utilisation", "worst_failure"] : []),
        ...(target ? ["needed_capacity", "extra_capacity"] : []),
        "source_label",
        "target_label",
        "circuit",
      ],
      ...links.map((link) => {
        const [cause, { neededCapacity = 0, capacity }] = [this.causeOf(link), link];
        return [
          ...[link.edge, link.source, link.target, capacity, link.traffic, link.utilisation],
          ...(fail ? [link.worstUtilisation, cause && network.failureName(cause.failure)] : []),
          ...(target
            ? [neededCapacity, isOver(neededCapacity, capacity) ? neededCapacity - capacity : 0]
            : []),
          ...[
            network.nodeName(link.source),
            network.nodeName(link.target),
            network.topology.edges[link.edge].circuit,
          ],
        ];
      }),
    ];
  }

  failureRows(): Cell[][] {
    return [
      ["failure", "peak_utilisation", "unrouted", "peak_link", "kind", "edges", "node"],
      ...this.record.failures.map(({ failure, peakUtilisation, unrouted, peakLink }) => [
        ...[
          this.network.failureName(failure),
          peakUtilisation,
          unrouted,
          this.linkName(peakLink),
          failure.kind,
        ],
        "edge" in failure ? failure.edge : "edges" in failure ? failure.edges.join(" ") : null,
        "node" in failure ? failure.node : null,
      ]),
    ];
  }

  *demandRows(demands: Iterable<DemandTraffic>): Generator<Cell[], void, void> {
    const name = (id: string): string => this.network.nodeName(id);
    yield [
      "source",
      "target",
      "demand",
      "hops",
      "peak_utilisation",
      "peak_link",
      "share_met",
      "route",
      "several_routes",
      "source_label",
      "target_label",
    ];
    for (const {
      source,
      target,
      demand,
      hops,
      peakUtilisation,
      peakLink,
      met,
      route,
      severalRoutes,
    } of demands)
      yield [
        source,
        target,
        demand,
        hops,
        peakUtilisation,
        this.linkName(peakLink),
        met,
        route.map(name).join(" > "),
        severalRoutes,
        name(source),
        name(target),
      ];
  }
}
