import { components } from "../core/graph.js";
import type { Activity, Kernel, Problem, Resources, Work } from "../core/kernel.js";
import { Crew } from "../threads/crew.js";
import type { RebuildState } from "./search-router.js";

function total(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

/**
 * Searches again from every node of a connected part that lost an edge. Its sums start from zero each
 * time, so they do not drift, however far apart the weights are, and an unused edge has demand exactly 0.
 */
export class RebuildKernel implements Kernel {
  readonly demand: Float64Array;
  readonly drifts = false;
  private readonly state: RebuildState;
  private readonly crew: Crew;

  constructor(problem: Problem, resources: Resources) {
    const { nodeCount } = problem.graph;
    const share = (): Float64Array => resources.allocate(Float64Array, nodeCount);
    this.state = {
      ...problem,
      hops: resources.allocate(Uint16Array, nodeCount ** 2),
      shares: { pairs: share(), nearFlow: share(), nearLoad: share(), farFlow: share(), farLoad: share() },
    };
    this.crew = new Crew(this.state, resources);
    this.demand = this.crew.demand;
  }

  routeAll(): Work {
    return this.crew.rebuild(components(this.state.graph));
  }

  remove(edges: readonly number[]): Work {
    return this.crew.rebuildWithout(edges);
  }

  activity(): Activity {
    const { pairs, nearFlow, nearLoad, farFlow, farLoad } = this.state.shares;
    return {
      activePairs: total(pairs),
      adjacent: { flow: total(nearFlow), load: total(nearLoad) },
      nonAdjacent: { flow: total(farFlow), load: total(farLoad) },
    };
  }

  close(): void {
    this.crew.close();
  }
}
