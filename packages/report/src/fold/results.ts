import { InputError, type ScenarioRecord, type StreamRecord } from "@plsr/engine";
import { checkArgument, is, isKnownType, Sequence, STRATEGIES, isStudyMethod } from "@plsr/engine/internal";
import { UniqueNames } from "../text/unique-names.js";
import { PlanView } from "../plan/view.js";
import { TrafficView } from "../traffic/view.js";
import { methodName, slug } from "../text/names.js";
import { Archive, type StreamFile } from "./archive.js";
import { type Network, Networks } from "./network.js";
import { foldOptimum, type Optimum } from "./optimum.js";
import { type FoldedRun, RunFold } from "./run.js";

export interface Run extends FoldedRun {
  /** Unique in the report. */
  title: string;
  /** The strategy, with what else sets the run apart from the others on its network. */
  method: string;
  /** Begins the names of its files. */
  stem: string;
  optimum?: Optimum;
}

/** The records of one network in one sweep, the unchanged network first. */
export interface Sweep {
  network: Network;
  records: ScenarioRecord[];
}

/** The one object that drives the site. */
export interface Results {
  networks: Network[];
  runs: Run[];
  /** Whether the runs are the paper's four, which then stand in its order. */
  isStudy: boolean;
  optima: Optimum[];
  sweeps: Sweep[];
  traffic: TrafficView[];
  plans: PlanView[];
  stream?: StreamFile;
}

function studyOrder(runs: readonly FoldedRun[]): FoldedRun[] | undefined {
  const ordered = ["base", "ring"].flatMap((name) =>
    STRATEGIES.flatMap(
      (strategy) =>
        runs.find(
          ({ network, start }) =>
            network.study === name && start.strategy === strategy && isStudyMethod(start),
        ) ?? [],
    ),
  );
  const twoNetworks = new Set(runs.map(({ network }) => network)).size === 2;
  return runs.length === 4 && ordered.length === 4 && twoNetworks ? ordered : undefined;
}

function nameRuns(runs: readonly FoldedRun[], optima: readonly Optimum[]): Run[] {
  const titles = new UniqueNames();
  return runs.map((run, index) => {
    const { network, start } = run;
    const title = titles.claim(`${network.name}, ${methodName(start)}`);
    const sameWeights = ({ weights }: Optimum): boolean =>
      JSON.stringify(weights) === JSON.stringify(start.weights);
    return {
      ...run,
      title,
      method: title.slice(network.name.length + 2),
      stem: ["run", index + 1, slug(network.name), start.strategy].filter(Boolean).join("-"),
      optimum: optima.find((optimum) => optimum.network === network && sameWeights(optimum)),
    };
  });
}

export class ResultsFold {
  private readonly sequence = new Sequence();
  private readonly archive = new Archive();
  readonly networks = new Networks();
  private readonly runs: FoldedRun[] = [];
  private readonly optima: Optimum[] = [];
  private readonly sweeps: Sweep[] = [];
  private readonly traffic: TrafficView[] = [];
  private readonly plans: PlanView[] = [];
  private run?: RunFold;

  add(record: StreamRecord): void {
    checkArgument("a record", record, is.record);
    if (!isKnownType(record.type)) return;
    this.sequence.add(record);
    this.archive.add(record);
    if (record.type === "start") {
      const name = record.run.replace(new RegExp(`/${record.strategy}$`), "");
      this.run = new RunFold(record, this.networks.find(record.topology, name));
    } else if (record.type === "optimum")
      this.optima.push(foldOptimum(record, this.networks.find(record.topology)));
    else if (record.type === "scenario") this.addScenario(record);
    else if (record.type === "traffic")
      this.traffic.push(new TrafficView(this.networks.find(record.topology), record));
    else if (record.type === "plan")
      this.plans.push(new PlanView(this.networks.find(record.original), record));
    else if (record.type === "iteration") this.run?.addIteration(record);
    else if (record.type === "pairs") this.run?.addPairs(record);
    else if (this.run) {
      this.runs.push(this.run.finish(record));
      this.run = undefined;
    }
  }

  finish(): Results {
    this.sequence.close();
    const { optima, sweeps, traffic, plans } = this;
    if (this.networks.all.length === 0)
      throw new InputError("the stream holds no run, so there is nothing to report");
    const study = studyOrder(this.runs);
    const runs = nameRuns(study ?? this.runs, optima);
    const networks = [...new Set([...runs.map(({ network }) => network), ...this.networks.all])];
    return {
      networks,
      runs,
      isStudy: study !== undefined,
      optima,
      sweeps,
      traffic,
      plans,
      stream: this.archive.finish(),
    };
  }

  private addScenario(record: ScenarioRecord): void {
    if (record.topology)
      this.sweeps.push({ network: this.networks.find(record.topology, record.network), records: [] });
    this.sweeps
      .findLast(({ records }) => (records.at(0) ?? record).network === record.network)
      ?.records.push(record);
  }
}
