// What the map of a run shows at any iteration. The page's script and the static figure both use it.

export interface Playback {
  /** The iteration in which each edge saturates, or 0 if it never does. */
  saturatedAt: number[];
  /** For each edge: iteration, percent used, iteration, percent used, and so on, at each change. Full detail only. */
  used?: number[][];
  /** The percentages are rounded down to a multiple of this. */
  step: number;
}

export const LINK_STATES = [
  { label: "under 25% used", colour: "use-0", width: 1.5 },
  { label: "25–50%", colour: "use-1", width: 2.2 },
  { label: "50–75%", colour: "use-2", width: 3 },
  { label: "75–100%", colour: "use-3", width: 3.8 },
  { label: "fills in this iteration", colour: "use-4", width: 7 },
  { label: "full, and out of use", colour: "faint", width: 1.2, dash: "2 4" },
] as const;

export type LinkState = (typeof LINK_STATES)[number];
export const [, , , , FILLING, FULL] = LINK_STATES;

export function percentUsed({ saturatedAt, used }: Playback, edge: number, t: number): number | undefined {
  if (saturatedAt[edge] > 0 && saturatedAt[edge] <= t) return 100;
  const changes = used?.[edge];
  if (!changes) return undefined;
  let percent = 0;
  for (let index = 0; index < changes.length && changes[index] <= t; index += 2) percent = changes[index + 1];
  return percent;
}

export function linkState(playback: Playback, edge: number, t: number): LinkState {
  const percent = percentUsed(playback, edge, t) ?? 0;
  if (percent < 100) return LINK_STATES[Math.floor(percent / 25)];
  return playback.saturatedAt[edge] === t ? FILLING : FULL;
}
