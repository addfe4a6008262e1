import type { PlanRecord, PlanStep } from "@plsr/engine";
import { sum } from "d3-array";
import { Network } from "../fold/network.js";
import type { Cell } from "../text/csv.js";
import { type Content, type Html, markup } from "../text/html.js";
import { FAILING } from "../text/model.js";
import { listedFew } from "../text/names.js";
import { bound, counted, formatAmount, formatNumber, formatShare, formatUse } from "../text/numbers.js";
import { HEADROOMS, unitDoubt } from "../traffic/sentences.js";

const METRIC_RULES = {
  distance: "by its length, as the others have",
  "inverse-capacity": "by the inverse of its capacity, as the others have",
  median:
    "the median of the others, whatever its length. Its real metric may draw other traffic, so list the links with theirs as --candidates before you build",
};

/** A plan with the names of its parts, and what it says in words: for the site and for the terminal. */
export class PlanView {
  /** With all the steps applied. */
  readonly after: Network;
  /** The edge of `after` that each step makes or changes. */
  readonly edges: number[];

  constructor(
    readonly network: Network,
    readonly record: PlanRecord,
  ) {
    this.after = new Network(network.name, record.topology);
    let next = record.original.edges.length;
    this.edges = record.steps.map((step) => (step.kind === "add" ? next++ : step.edge));
  }

  get isWeighted(): boolean {
    return Boolean(this.record.weights ?? this.record.demandModel);
  }

  get goalName(): string {
    const { goal, fail } = this.record;
    const name =
      goal === "peak-utilisation"
        ? "peak utilisation"
        : this.isWeighted
          ? "least flow ÷ demand"
          : "least flow";
    return fail ? `worst-case ${name}` : name;
  }

  get isPriced(): boolean {
    return this.record.steps.some(({ price }) => price !== undefined);
  }

  format(value: number): string {
    const { goal, target } = this.record;
    return goal === "peak-utilisation"
      ? formatUse(value, target)
      : formatAmount(bound(value, "down"), this.isWeighted ? undefined : this.network.topology.unit);
  }

  formatStranded(stranded: number): string {
    return this.record.goal === "least-flow"
      ? counted(stranded, "pair")
      : formatAmount(stranded, this.network.topology.unit);
  }

  stepName(step: PlanStep, place: number): string {
    const capacity = formatAmount(step.capacity, this.network.topology.unit);
    const name = this.after.linkName(this.edges[place]);
    return step.kind === "upgrade"
      ? `Upgrade ${name} to ${capacity}`
      : `Add ${name}, ${this.network.topology.unit ? "" : "capacity "}${capacity}${step.metric === undefined ? "" : `, metric ${formatNumber(step.metric)}`}${step.risks ? `, in ${listedFew(step.risks)}` : ""}`;
  }

  /** PLSR reroutes what routers would drop, so a plan for its least flow can overload a link. */
  private reroutingCaveat(): Content {
    const { goal, routing, routedPeak, steps } = this.record;
    if (goal !== "least-flow" || !(routedPeak || routing === "ecmp")) return undefined;
    const [name, assumes] = HEADROOMS.rerouted;
    const [before, after] = [routedPeak?.before, routedPeak?.after].map((peak) => formatUse(peak ?? 0));
    const change = steps.length > 0 ? `goes from ${before} to ${after}` : `is ${before}`;
    const asRouted = routedPeak ? ` As routed, with nothing failed, the peak utilisation ${change}.` : "";
    return `That is ${name}: ${assumes}.${asRouted} To plan for routes that stay as they are, set --target.`;
  }

  sentences(): Content[] {
    const {
      before,
      steps,
      target,
      fail,
      strategy,
      ending,
      obstacle,
      strandedBefore = 0,
      metricRule,
    } = this.record;
    const { value = before, stranded = steps.length > 0 ? 0 : strandedBefore } = steps.at(-1) ?? {};
    const strong = (figure: number): Html => markup`<strong>${this.format(figure)}</strong>`;
    const adds = steps.filter(({ kind }) => kind === "add").length;
    const upgraded = new Set(steps.flatMap((step) => (step.kind === "upgrade" ? step.edge : []))).size;
    const riskless = fail === "risks" ? steps.filter((step) => step.kind === "add" && !step.risks).length : 0;
    const rises = steps.flatMap((step, place) =>
      target !== undefined && step.value > (1 + 1e-9) * Math.max(target, steps[place - 1]?.value ?? before)
        ? `${place + 1}`
        : [],
    );
    const work = [
      adds > 0 && counted(adds, "new link"),
      steps.length > adds &&
        counted(steps.length - adds, "upgrade") +
          (upgraded < steps.length - adds ? ` of ${counted(upgraded, "link")}` : ""),
    ]
      .filter(Boolean)
      .join(" and ");
    const unpriced = steps.filter(({ price }) => price === undefined).length;
    const cost =
      this.isPriced &&
      `, for a price of ${formatNumber(sum(steps, ({ price }) => price))}${unpriced > 0 ? ` (which leaves out ${counted(unpriced, "unpriced upgrade")})` : ""}`;
    const goal = `the ${this.goalName}${strategy === "equal-resource" ? " under equal-resource" : ""}`;
    const verdict =
      target !== undefined &&
      (ending === "reached"
        ? ` That meets the target of ${formatShare(target)}.`
        : ` The goal, at most ${formatShare(target)} with every demand routed, is not reached.`);
    return [
      steps.length > 0
        ? markup`With ${work}${cost}, ${goal} ${value === before ? markup`stays at ${strong(value)}` : markup`goes from ${strong(before)} to ${strong(value)}`}.${verdict}`
        : markup`The plan has no steps: ${goal} is ${strong(before)}.${verdict}`,
      this.reroutingCaveat(),
      fail && `The worst case is over the intact network and every failure of ${FAILING[fail]}.`,
      strandedBefore > 0 &&
        `Before the plan, ${fail ? "up to " : ""}${this.formatStranded(strandedBefore)} had no route; ${stranded > 0 ? `after it, ${this.formatStranded(stranded)}` : "after it, all have one"}.`,
      rises.length > 0 &&
        `The peak rises at step${rises.length > 1 ? "s" : ""} ${listedFew(rises, 6)}, since a route for every demand comes first.`,
      obstacle && `In the way: ${obstacle}.`,
      ending === "interrupted" && "The search was interrupted, so these are the steps found by then.",
      metricRule && `Where none was given, a new link’s metric is ${METRIC_RULES[metricRule]}.`,
      riskless > 0 &&
        `No risk group is known for ${counted(riskless, "new link")}, so the plan assumes ${riskless === 1 ? "that it never fails" : "that they never fail"}; a risk column in the --candidates file can name the groups.`,
      target !== undefined && !this.record.demandModel && unitDoubt(before),
      this.isPriced &&
        unpriced > 0 &&
        "An upgrade without a price was ranked at the candidates’ median price for capacity.",
    ].filter(Boolean);
  }

  rows(): Cell[][] {
    const { before, strandedBefore = 0, steps } = this.record;
    const name = (id: string): string => this.network.nodeName(id);
    return [
      [
        "step",
        "kind",
        "value",
        "stranded",
        "edge",
        "source",
        "target",
        "capacity",
        "metric",
        "price",
        "source_label",
        "target_label",
      ],
      [0, "before", before, strandedBefore, ...Array<Cell>(8).fill(null)],
      ...steps.map((step, place) => {
        const { kind, value, stranded = 0, source, target, capacity, price } = step;
        return [
          place + 1,
          kind,
          value,
          stranded,
          this.edges[place],
          source,
          target,
          capacity,
          "metric" in step ? step.metric : null,
          price,
          name(source),
          name(target),
        ];
      }),
    ];
  }
}
