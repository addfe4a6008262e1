import type { Change, PairWeight, Routing, Strategy } from "@plsr/engine";
import type { Network } from "../fold/network.js";
import type { Results, Run, Sweep } from "../fold/results.js";
import { sceneOf } from "../map/fit.js";
import type { PlanView } from "../plan/view.js";
import { type Content, type Html, markup } from "../text/html.js";
import { methodName } from "../text/names.js";
import { counted } from "../text/numbers.js";
import { UniqueNames } from "../text/unique-names.js";
import type { TrafficView } from "../traffic/view.js";
import { UNCHANGED, writeAddress } from "./address.js";
import { type ExploreData, LIMITS } from "./data.js";

interface Case {
  strategy: Strategy;
  routing: Routing;
  /** "unlisted" for demands that the stream does not hold. */
  weights?: readonly PairWeight[] | "unlisted";
}

/** A part of the report that can be opened on the what-if page. */
type Subject = Run | Sweep | TrafficView | PlanView;

function excess({ topology: { nodes, edges } }: Network, weights: Case["weights"]): string | undefined {
  if (nodes.length > LIMITS.nodes || edges.length > LIMITS.edges)
    return `has ${counted(nodes.length, "node")} and ${counted(edges.length, "link")}`;
  if (weights === "unlisted") return "has demands that its stream does not list";
  return weights && weights.length > LIMITS.demands ? `has ${counted(weights.length, "demand")}` : undefined;
}

/** Each network, method and set of demands in a report: the runs first, in their order. */
export class Cases {
  readonly data: ExploreData = { networks: [], demands: [], cases: [] };
  private readonly placeOf = new Map<Subject, number>();
  private readonly demandTexts: string[] = [];
  private readonly titles = new UniqueNames();

  constructor(private readonly results: Results) {
    this.data.networks = results.networks.map(({ name }) => ({ name }));
    for (const run of results.runs) this.add(run, run.start, false);
    for (const sweep of results.sweeps) this.add(sweep, sweep.records[0]);
    for (const view of results.traffic) {
      const weights = view.record.demands?.map(({ source, target, demand }) => ({
        source,
        target,
        weight: demand,
      }));
      this.add(view, {
        strategy: "equal-flow",
        routing: view.record.routing,
        weights: weights ?? "unlisted",
      });
    }
    for (const view of results.plans) {
      const { strategy = "equal-flow", routing, weights, demandModel } = view.record;
      this.add(view, { strategy, routing, weights: weights ?? (demandModel && "unlisted") });
    }
    for (const { network, weights, distance } of results.optima)
      if (!this.data.cases.some((known) => results.networks[known.network] === network))
        this.place(
          network,
          { strategy: "equal-flow", routing: distance.at(0)?.routing ?? "single", weights },
          true,
        );
  }

  /** The text as a link to the scenario, unless its network is too large for the page. */
  link(subject: Subject, changes: Change[], text: Content, strategy?: Strategy): Html {
    const run = this.placeOf.get(subject) as number;
    const { tooLarge, strategy: own } = this.data.cases[run];
    const address = writeAddress({
      ...UNCHANGED,
      run,
      changes,
      strategy: strategy === own ? undefined : strategy,
    });
    return tooLarge ? markup`${text}` : markup`<a href="explore.html${address && `#${address}`}">${text}</a>`;
  }

  private add(subject: Subject, given: Case, merge = true): void {
    const place = this.place(subject.network, given, merge);
    this.placeOf.set(subject, place);
    if ("record" in subject) this.data.cases[place].target ??= subject.record.target;
  }

  private place(shown: Network, { strategy, routing, weights }: Case, merge: boolean): number {
    const { networks, cases } = this.data;
    const [network, tooLarge] = [this.results.networks.indexOf(shown), excess(shown, weights)];
    const demands =
      weights && weights !== "unlisted" && !tooLarge ? this.demandsPlace(shown, weights) : undefined;
    const same = cases.findIndex(
      (other) =>
        JSON.stringify([other.network, other.demands, other.strategy, other.routing, other.tooLarge]) ===
        JSON.stringify([network, demands, strategy, routing, tooLarge]),
    );
    if (merge && same >= 0) return same;
    if (!tooLarge)
      networks[network] = {
        name: shown.name,
        topology: { ...shown.topology, notices: undefined },
        scene: sceneOf(shown, "explored"),
      };
    const title = this.titles.claim(`${shown.name}, ${methodName({ strategy, routing, weights })}`);
    return cases.push({ title, network, demands, strategy, routing, tooLarge }) - 1;
  }

  private demandsPlace(network: Network, weights: readonly PairWeight[]): number {
    const pairs = weights
      .filter(({ weight }) => weight > 0)
      .map(({ source, target, weight }) => [network.node(source), network.node(target), weight]);
    const packed = pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat();
    const text = packed.join();
    if (!this.demandTexts.includes(text)) this.data.demands[this.demandTexts.push(text) - 1] = packed;
    return this.demandTexts.indexOf(text);
  }
}
