import type { PairWeight, Routing, Strategy } from "@plsr/engine";
import { applyChanges, failedEdges, isFailure, type Question } from "@plsr/engine/internal";
import type { State } from "../explore/address.js";
import { type ExploreData, unpackDemands } from "../explore/data.js";
import { Network } from "../fold/network.js";
import type { Scene } from "../map/scene.js";

/** One case of the report, as it was run. */
export interface Subject {
  network: Network;
  scene: Scene;
  weights?: PairWeight[];
  strategy: Strategy;
  routing: Routing;
  target?: number;
}

/** Undefined for one that is too large. */
export function subjectsOf({ networks, demands, cases }: ExploreData): (Subject | undefined)[] {
  return cases.map(({ network, demands: set, strategy, routing, target, tooLarge }) => {
    const { name, topology, scene } = networks[network];
    if (tooLarge || !topology || !scene) return undefined;
    return {
      network: new Network(name, topology),
      scene,
      strategy,
      routing,
      target,
      weights: set === undefined ? undefined : unpackDemands(demands[set], topology),
    };
  });
}

/** All that follows from the state without running anything. */
export interface Situation {
  state: State;
  subject: Subject;
  /** With every change but the failures, so that what has failed can still be drawn and named. */
  network: Network;
  down: Set<number>;
  question: Question;
}

export function situationOf(state: State, subject: Subject): Situation {
  const { changes, scale, strategy = subject.strategy, routing = subject.routing, edge, from, to } = state;
  const { topology } = applyChanges(
    subject.network.topology,
    changes.filter((change) => !isFailure(change)),
  );
  const network = new Network(subject.network.name, topology);
  const down = new Set(changes.filter(isFailure).flatMap((failure) => failedEdges(topology, failure)));
  const pair: Question["pair"] =
    from !== undefined && to !== undefined && from !== to
      ? [network.node(from), network.node(to)]
      : undefined;
  return { state, subject, network, down, question: { changes, scale, strategy, routing, edge, pair } };
}
