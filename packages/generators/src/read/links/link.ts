import type { Place } from "../common/raw.js";

/** An edge record once its attributes are understood, before records become edges. */
export interface Link {
  source: string;
  target: string;
  place: Place;
  capacity?: number;
  /** For a record without a capacity: how many parallel members it stands for. */
  members: number;
  /** Set where the record gives the way back a value of its own. */
  backCapacity?: number;
  metric?: number;
  backMetric?: number;
  /** Undefined where the file does not say. */
  directed?: boolean;
  circuit?: string;
  /** What the two directions of a circuit have in common, if anything. */
  key?: string;
  risks?: string[];
  assumed: boolean;
  added: boolean;
}

/** The same for all records from one node to another. */
export function arcKey(source: string, target: string): string {
  return `${source.length} ${source}${target}`;
}

/** The same for all records between two nodes. */
export function pairKey({ source, target }: Pick<Link, "source" | "target">): string {
  return source < target ? arcKey(source, target) : arcKey(target, source);
}

export function risksOf(links: readonly Link[]): { risks?: string[] } {
  if (!links.some(({ risks }) => risks)) return {};
  return { risks: [...new Set(links.flatMap(({ risks = [] }) => risks))] };
}
