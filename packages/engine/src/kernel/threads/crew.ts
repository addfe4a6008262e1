import type { Worker } from "node:worker_threads";
import { startThread } from "../../common/platform.js";
import { components, removeEdge } from "../core/graph.js";
import type { Resources, Work } from "../core/kernel.js";
import helperProgram from "./helper.ts?text";
import * as Slot from "./round.js";
import { AFRESH, MAX_LANES, ownLanes, type Round, type Router, workLanes } from "./round.js";
import { type Briefing, createRouter, type KernelState } from "./routers.js";

/** With fewer, adding up the lanes costs more than sharing them saves. */
const SOURCES_PER_LANE = 60;
const WAIT_MS = 5;

function dismiss(helpers: readonly Worker[]): void {
  for (const helper of helpers) void helper.terminate();
}

/** For an iterator that is dropped half-way without being closed. */
const abandoned = new FinalizationRegistry(dismiss);

/** Shares each round between the calling thread and its helpers, and adds the result into the demand. */
export class Crew {
  readonly demand: Float64Array;
  private readonly partEdges: Int32Array;
  private readonly round: Round;
  private readonly router: Router;
  private readonly own: number;
  private readonly helpers: Worker[] = [];

  constructor(
    private readonly state: KernelState,
    { threads, allocate }: Resources,
  ) {
    const { nodeCount, edgeCount } = state.graph;
    this.demand = new Float64Array(edgeCount);
    this.partEdges = new Int32Array(edgeCount);
    this.own = ownLanes(0, threads);
    this.router = createRouter(state, 0);
    this.round = {
      control: allocate(Int32Array, Slot.SLOT_COUNT),
      members: allocate(Int32Array, nodeCount),
      sums: Array.from({ length: laneCount(nodeCount) }, () => allocate(Float64Array, edgeCount)),
    };
    for (let thread = 1; thread < threads; thread++)
      this.helpers.push(hire({ state, round: this.round, thread, own: ownLanes(thread, threads) }));
    if (threads > 1) abandoned.register(this, this.helpers);
  }

  /** Routes the members of a part that has just lost the edge, or routes them afresh. */
  *route(members: readonly number[], edge: number): Work {
    if (members.length < 2) return;
    const { control } = this.round;
    const lanes = laneCount(members.length);
    this.round.members.set(members);
    // In order of number, a walk over the members is a walk along a row.
    this.round.members.subarray(0, members.length).sort();
    control[Slot.MEMBER_COUNT] = members.length;
    control[Slot.EDGE] = edge;
    control[Slot.LANE_COUNT] = control[Slot.UNFINISHED] = lanes;
    Atomics.store(control, Slot.UNCLAIMED, (1 << lanes) - 1);
    if (lanes > 1 && this.helpers.length > 0) Atomics.notify(control, Slot.UNCLAIMED, lanes - 1);
    yield* workLanes(this.round, this.router, this.own);
    for (let left; (left = Atomics.load(control, Slot.UNFINISHED)) > 0;) {
      if (Atomics.load(control, Slot.FAILED)) throw new Error("a helper thread failed; try with one thread");
      if (Atomics.wait(control, Slot.UNFINISHED, left, WAIT_MS) === "timed-out") yield;
    }
    this.gather(members, lanes, edge === AFRESH);
  }

  *rebuild(parts: readonly number[][]): Work {
    for (const members of parts) yield* this.route(members, AFRESH);
  }

  /** Removes the edges, and routes the parts that held them afresh. */
  *rebuildWithout(edges: readonly number[]): Work {
    const { graph } = this.state;
    const parts = components(
      graph,
      edges.map((edge) => graph.endA[edge]),
    );
    for (const edge of edges) removeEdge(graph, edge);
    yield* this.rebuild(parts);
  }

  close(): void {
    dismiss(this.helpers.splice(0));
  }

  /** The lanes are added up before they meet the far larger demand, which keeps rounding low. */
  private gather(members: readonly number[], lanes: number, afresh: boolean): void {
    const { firstArc, liveEnd, arcHead, arcEdge } = this.state.graph;
    const { demand, partEdges } = this;
    const [total, ...others] = this.round.sums.slice(0, lanes);
    let count = 0;
    for (const node of members) {
      for (let arc = firstArc[node]; arc < liveEnd[node]; arc++)
        if (arcHead[arc] > node) partEdges[count++] = arcEdge[arc];
    }
    const edges = partEdges.subarray(0, count);
    for (const sums of others) drain(sums, total, edges);
    if (afresh) for (const edge of edges) demand[edge] = 0;
    drain(total, demand, edges);
  }
}

function drain(from: Float64Array, into: Float64Array, edges: Int32Array): void {
  for (let index = 0; index < edges.length; index++) {
    into[edges[index]] += from[edges[index]];
    from[edges[index]] = 0;
  }
}

function laneCount(sources: number): number {
  return Math.min(MAX_LANES, 2 ** Math.max(0, Math.floor(Math.log2(sources / SOURCES_PER_LANE))));
}

function hire(briefing: Briefing): Worker {
  const helper = startThread(helperProgram, briefing);
  // A helper that cannot start claims no lane, and one that fails later sets FAILED.
  helper.on("error", () => undefined).unref();
  return helper;
}
