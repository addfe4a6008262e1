import { InputError, show } from "../common/errors.js";
import { channelsOf } from "../model/arcs.js";
import type { EndEvent, IterationEvent, PairsEvent, StartEvent } from "../model/events.js";
import type { OptimumRecord } from "../model/optimum.js";
import type { ScenarioRecord } from "../model/scenario.js";
import type { StreamRecord } from "../model/stream.js";
import type { TrafficRecord } from "../model/traffic.js";
import { checkChange } from "./change.js";
import { nodeNumbers, validateTopology } from "./topology.js";
import { validateWeights } from "./weights.js";

function ensure(holds: boolean, cause: string): asserts holds {
  if (!holds) throw new InputError(cause);
}

function checkNetwork({ topology, weights }: Pick<ScenarioRecord, "topology" | "weights">): void {
  if (!topology) return;
  validateTopology(topology);
  if (weights) validateWeights(topology, weights);
}

function checkMatrix({ topology: { nodes }, flow }: OptimumRecord): void {
  const square = flow.length === nodes.length && flow.every((row) => row.length === nodes.length);
  ensure(square, `the optimum's flow matrix must be ${nodes.length}×${nodes.length}`);
}

function checkTraffic({ topology, links, failures, demands = [], peakLink }: TrafficRecord): void {
  const ids = nodeNumbers(validateTopology(topology));
  const channels = channelsOf(topology).filter(({ capacity }) => capacity > 0);
  const fit = links.length === channels.length && channels.every(({ edge, source }, place) => links[place].edge === edge && links[place].source === source);
  ensure(fit, "the traffic's links are not those of its topology");
  for (const { failure } of failures) checkChange(topology, failure);
  ensure([{ peakLink }, ...failures, ...demands].every((state) => (state.peakLink ?? -1) < links.length), "a peakLink names no link");
  ensure(links.every(({ worstFailure }) => (worstFailure ?? -1) < failures.length), "a worstFailure names no failure");
  const unknown = demands.flatMap(({ source, target, route }) => [source, target, ...route]).find((id) => !ids.has(id));
  ensure(unknown === undefined, `the topology has no node ${show(unknown)}`);
}

/** Checks that the events of one run fit each other and its topology. */
class RunSequence {
  private iterations = 0;
  private rows = 0;
  private hasResiduals = false;
  private readonly saturated = new Set<number>();

  constructor(readonly start: StartEvent) {}

  iteration({ t, saturated, residual }: IterationEvent): void {
    const {
      duplex,
      edges: { length },
    } = this.start.topology;
    const [kind, count] = duplex ? ["arc", 2 * length] : ["edge", length];
    ensure(this.rows === 0, `iteration ${t} comes after the run's "pairs" events`);
    ensure(t === ++this.iterations, `iteration ${t} stands where iteration ${this.iterations} should`);
    for (const edge of saturated) {
      ensure(edge < count, `${kind} ${edge} saturates, but the topology has ${count} ${kind}s`);
      ensure(!this.saturated.has(edge), `${kind} ${edge} saturates twice`);
      this.saturated.add(edge);
    }
    if (t === 1) this.hasResiduals = residual !== undefined;
    ensure(this.hasResiduals === (residual !== undefined), "only some iterations of the run have residuals");
    ensure(
      !residual || residual.length === count,
      `there are ${residual?.length} residuals for ${count} ${kind}s`,
    );
  }

  pairs({ source, flow, load }: PairsEvent): void {
    const { nodes } = this.start.topology;
    ensure(this.rows < nodes.length, `there are more "pairs" events than the ${nodes.length} nodes`);
    const { id } = nodes[this.rows++];
    ensure(source === id, `the pairs of ${show(source)} stand where those of ${show(id)} should`);
    ensure(
      flow.length === nodes.length && load.length === nodes.length,
      `the pairs of ${show(source)} must have ${nodes.length} flows and loads`,
    );
  }

  end({ iterations }: EndEvent): void {
    const nodes = this.start.topology.nodes.length;
    ensure(iterations === this.iterations, `the run has ${this.iterations} of its ${iterations} iterations`);
    ensure(this.rows === 0 || this.rows === nodes, `the run has ${this.rows} of its ${nodes} "pairs" events`);
  }
}

/** Checks that the records of one sweep are all there, and name items of their networks. */
class SweepSequence {
  seen = 0;
  private readonly topologies = new Map<string, StartEvent["topology"]>();

  constructor(readonly first: ScenarioRecord) {}

  scenario({ sweep, index, network, topology, change }: ScenarioRecord): void {
    ensure(
      sweep === this.first.sweep,
      `another sweep begins after ${this.seen} of ${this.first.records} records`,
    );
    ensure(index === this.seen, `record ${index} of the sweep stands where record ${this.seen} should`);
    this.seen++;
    if (topology) this.topologies.set(network, topology);
    const known = this.topologies.get(network);
    ensure(known !== undefined, `the first record of ${show(network)} has no topology`);
    checkChange(known, change);
  }
}

/** Checks that well-formed records make a whole stream. */
export class Sequence {
  private run?: RunSequence;
  private sweep?: SweepSequence;

  add(record: StreamRecord): void {
    if (record.type === "start" || record.type === "optimum") {
      this.close();
      checkNetwork(record);
      if (record.type === "start") this.run = new RunSequence(record);
      else checkMatrix(record);
    } else if (record.type === "traffic") {
      this.close();
      checkTraffic(record);
    } else if (record.type === "scenario") {
      if (this.run) this.close();
      checkNetwork(record);
      (this.sweep ??= new SweepSequence(record)).scenario(record);
      if (this.sweep.seen >= this.sweep.first.records) this.sweep = undefined;
    } else {
      this.continueRun(record);
    }
  }

  /** Throws if a run or a sweep is under way. */
  close(): void {
    const { run, sweep } = this;
    if (run)
      throw new InputError(`the stream is cut short: run ${show(run.start.run)} has no "end"; run it again`);
    if (sweep) {
      throw new InputError(
        `the sweep is cut short after ${sweep.seen} of ${sweep.first.records} records; finish it with --resume`,
      );
    }
  }

  private continueRun(event: IterationEvent | PairsEvent | EndEvent): void {
    const { run } = this;
    ensure(
      run?.start.run === event.run,
      `this "${event.type}" event of run ${show(event.run)} has no "start"`,
    );
    if (event.type === "iteration") run.iteration(event);
    else if (event.type === "pairs") run.pairs(event);
    else {
      run.end(event);
      this.run = undefined;
    }
  }
}
