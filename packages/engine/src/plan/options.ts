import { isRecord } from "../check/options.js";
import { nodeNumbers } from "../check/topology.js";
import { InputError, show } from "../common/errors.js";
import { newLinkMetrics } from "../change/metric-rule.js";
import { lengthBetween } from "../measures/length.js";
import { medianOf } from "../measures/select.js";
import type { FailureKind } from "../model/change.js";
import type { Candidate } from "../model/plan.js";
import type { Topology } from "../model/topology.js";
import type { Option } from "./goal.js";
import { isAdd, type Move, type RaiseMove } from "./moves.js";

/** On a larger network, the pairs of nodes are sampled evenly. */
const MAX_PAIRS = 300_000;

/** Stands for a price of 0, which nothing can be divided by. */
const NEARLY_FREE = 1e-30;

export interface Allowed {
  add?: number;
  upgrade?: number;
  maxLength?: number;
  candidates?: readonly Candidate[];
  fail?: FailureKind;
}

export type Choice = Option & { move: Move };

function* everyPair({ nodes }: Topology): Generator<Candidate, void, void> {
  const stride = Math.ceil((nodes.length * (nodes.length - 1)) / 2 / MAX_PAIRS);
  for (let from = 0; from < nodes.length; from++)
    for (let to = from + 1 + (from % stride); to < nodes.length; to += stride)
      yield { source: nodes[from].id, target: nodes[to].id };
}

function checkCandidates(
  candidates: readonly Candidate[],
  numberOf: ReadonlyMap<string, number>,
  add?: number,
): void {
  const priced = candidates.some((candidate) => candidate?.price !== undefined);
  candidates.forEach((candidate, index) => {
    if (!isRecord(candidate))
      throw new InputError(`candidates[${index}] must be { source, target }, not ${show(candidate)}`);
    const { source, target, capacity = add, metric = 1, price, risks = [] } = candidate as Candidate;
    const refuse = (cause: string): never => {
      throw new InputError(`candidate ${show(source)}–${show(target)}: ${cause}`);
    };
    for (const id of [source, target]) if (!numberOf.has(id)) refuse(`no node has the id ${show(id)}`);
    if (source === target) refuse("it joins a node to itself");
    if (capacity === undefined) refuse("it has no capacity; give it one, or set --add CAPACITY");
    for (const [name, value] of Object.entries({ capacity, metric }))
      if (!(Number.isFinite(value) && Number(value) > 0))
        refuse(`its ${name} must be a positive number, not ${show(value)}`);
    if (!Array.isArray(risks) || !risks.every((risk) => typeof risk === "string" && risk !== ""))
      refuse(`its risks must be a list of names, not ${show(risks)}`);
    if (priced && !(Number.isFinite(price) && Number(price) >= 0))
      refuse("others have a price, so it needs one too, of 0 or more");
  });
}

/** The steps that the options allow. */
export class Choices {
  private readonly numberOf: Map<string, number>;
  /** Each can be taken once. */
  private readonly links: Choice[] = [];
  /** If candidates have prices: the usual one for a unit of capacity, by which upgrades are ranked among them. */
  private readonly unitPrice?: number;

  constructor(
    private readonly original: Topology,
    private readonly allowed: Allowed,
  ) {
    const { add, maxLength, candidates, fail } = allowed;
    const { nodes, edges, geographic, duplex } = original;
    this.numberOf = nodeNumbers(original);
    if (candidates) checkCandidates(candidates, this.numberOf, add);
    if (maxLength !== undefined && add === undefined && !candidates)
      throw new InputError(
        "--max-length limits new links, so allow some with --add CAPACITY or --candidates",
      );
    if (maxLength !== undefined && !nodes.some(({ x }) => x !== undefined))
      throw new InputError(
        "--max-length needs nodes with coordinates; list the possible links with --candidates instead",
      );
    const { rule, metricOf } = newLinkMetrics(original);
    const edgeOfPair = new Map(edges.map((edge, number) => [this.pairKey(edge), number]));
    for (const candidate of candidates ?? (add === undefined ? [] : everyPair(original))) {
      const { source, target, price, risks = [] } = candidate;
      const capacity = (candidate.capacity ?? add) as number;
      const [from, to] = this.endsOf(candidate);
      if (
        maxLength !== undefined &&
        !((lengthBetween(nodes[from], nodes[to], geographic) ?? Infinity) <= maxLength)
      )
        continue;
      // Where capacities are shared, parallel links are one edge.
      const edge = duplex ? undefined : edgeOfPair.get(this.pairKey(candidate));
      const metric = rule && (candidate.metric ?? metricOf(nodes[from], nodes[to], capacity));
      const terms = { price, cost: price === undefined ? 1 : price || NEARLY_FREE };
      if (edge === undefined) {
        const change = {
          kind: "add",
          source,
          target,
          capacity,
          ...(metric && { metric }),
          ...(risks.length > 0 && { risks: [...new Set(risks)] }),
        } as const;
        const metricRule = candidate.metric === undefined ? rule : undefined;
        this.links.push({ from, to, extra: capacity, move: { change, metricRule, ...terms } });
      } else if (candidates) {
        if (fail === "risks" && risks.some((risk) => !edges[edge].risks?.includes(risk)))
          throw new InputError(
            `candidate ${show(source)}–${show(target)}: on shared capacities it would merge with the link beside it, but their risk groups differ; set --duplex or --igp`,
          );
        this.links.push({
          from,
          to,
          edge,
          extra: capacity,
          move: { link: edge, factor: 1, extra: capacity, ...terms },
        });
      }
    }
    const unitPrices = this.links.flatMap(({ move, extra }) =>
      move.price === undefined ? [] : move.cost / extra,
    );
    if (unitPrices.length > 0) this.unitPrice = medianOf(unitPrices);
  }

  /** Those that can follow the moves, which have led to this network. */
  after(moves: readonly Move[], { edges, duplex }: Topology): Choice[] {
    const { upgrade: factor, candidates } = this.allowed;
    const added = moves.filter(isAdd);
    const joined = new Set(duplex ? [] : added.map(({ change }) => this.pairKey(change)));
    // Without a list, a duplex network may get the same link again, in parallel.
    const taken = new Set(candidates ? moves : []);
    const links = this.links.filter(
      ({ move }) =>
        !taken.has(move) && !(isAdd(move) && joined.size > 0 && joined.has(this.pairKey(move.change))),
    );
    if (factor === undefined) return links;
    const upgrades = edges.map((link, edge): Choice => {
      const [from, to] = this.endsOf(link);
      const extra = (factor - 1) * Math.max(link.capacity, link.reverse?.capacity ?? 0);
      const own: RaiseMove["link"] =
        edge < this.original.edges.length ? edge : added[edge - this.original.edges.length];
      return {
        from,
        to,
        edge,
        extra,
        move: {
          link: own,
          factor,
          extra: 0,
          cost: this.unitPrice === undefined ? 1 : this.unitPrice * extra,
        },
      };
    });
    return [...upgrades, ...links];
  }

  /** The move to put in a plan. A link that may be built again is a move of its own each time. */
  take({ move }: Choice): Move {
    return this.allowed.candidates ? move : { ...move };
  }

  private endsOf({ source, target }: Candidate): [number, number] {
    return [this.numberOf.get(source) as number, this.numberOf.get(target) as number];
  }

  private pairKey(link: Candidate): number {
    const [from, to] = this.endsOf(link);
    return Math.min(from, to) * this.numberOf.size + Math.max(from, to);
  }
}
