import { applyChanges } from "../change/apply.js";
import type { Addition, Upgrade } from "../model/change.js";
import type { PlanRecord } from "../model/plan.js";
import type { Topology } from "../model/topology.js";

export interface AddMove {
  change: Addition;
  /** Where its metric comes from, if it was given none. */
  metricRule?: PlanRecord["metricRule"];
  price?: number;
  /** What it is ranked by: its price, a guess at that, or 1. */
  cost: number;
}

/** It multiplies the capacity, or adds to it. */
export interface RaiseMove {
  /** An edge of the original network, or an earlier new link. */
  link: number | AddMove;
  factor: number;
  extra: number;
  price?: number;
  cost: number;
}

/** A step that keeps its meaning when others are put before it or taken away. */
export type Move = AddMove | RaiseMove;

export type Made = Addition | (Upgrade & { capacity: number });

export const isAdd = (move: Move): move is AddMove => "change" in move;

/** The changes that the moves make in this order. A link must be added before it is raised. */
export function changesOf({ edges }: Topology, moves: readonly Move[]): Made[] {
  const added = moves.filter(isAdd);
  const capacities = new Map<number, number>();
  return moves.map((move) => {
    if (isAdd(move)) return move.change;
    const { link, factor, extra } = move;
    const edge = typeof link === "number" ? link : edges.length + added.indexOf(link);
    const { source, target, capacity: first } = typeof link === "number" ? edges[link] : link.change;
    const was = capacities.get(edge) ?? first;
    const capacity = factor * was + extra;
    capacities.set(edge, capacity);
    return { kind: "upgrade", edge, source, target, capacity, factor: extra === 0 ? factor : capacity / was };
  });
}

export function networkAfter(original: Topology, moves: readonly Move[]): Topology {
  return applyChanges(original, changesOf(original, moves)).topology;
}
