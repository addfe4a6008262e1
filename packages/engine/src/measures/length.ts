import type { TopologyNode } from "../model/topology.js";

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

/** Kilometres along the great circle, or on a plane the coordinates' own unit. Undefined without coordinates. */
export function lengthBetween(a: TopologyNode, b: TopologyNode, geographic = false): number | undefined {
  if (a.x === undefined || a.y === undefined || b.x === undefined || b.y === undefined) return undefined;
  if (!geographic) return Math.hypot(b.x - a.x, b.y - a.y);
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const chord =
    haversine(b.y - a.y) + Math.cos(a.y * RADIANS) * Math.cos(b.y * RADIANS) * haversine(b.x - a.x);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, chord)));
}

/** The metric "distance": a length rounded up, and at least 1. The slack keeps 5.000000000000001 at 5. */
export function distanceMetric(length: number): number {
  return Math.max(1, Math.ceil(length * (1 - 1e-12)));
}
