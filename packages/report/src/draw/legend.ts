import { type Html, markup } from "../text/html.js";
import { type Colour, colour } from "./theme.js";

export interface Stroke {
  colour: Colour;
  width: number;
  dash?: string;
}

export type Shape = "dot" | "ring" | "diamond" | "square";

export type LegendItem = { label: string } & (Stroke | { colour: Colour; shape: Shape });

export const SWATCH = { width: 24, height: 14 };

export function swatch(item: LegendItem): Html {
  const paint = colour(item.colour);
  if (!("shape" in item)) {
    return markup`<path d="M1 7H23" stroke="${paint}" stroke-width="${item.width}" stroke-dasharray="${item.dash ?? "none"}"/>`;
  }
  return {
    dot: markup`<circle cx="12" cy="7" r="4" fill="${paint}"/>`,
    ring: markup`<circle cx="12" cy="7" r="5" fill="none" stroke="${paint}" stroke-width="1.6"/>`,
    diamond: markup`<path d="M12 0.5l4.5 6.5l-4.5 6.5l-4.5-6.5z" fill="${paint}"/>`,
    square: markup`<rect x="5" y="0.5" width="14" height="13" rx="2" fill="${paint}"/>`,
  }[item.shape];
}

export function strokeOptions({ colour: name, width, dash }: Stroke): {
  stroke: string;
  strokeWidth: number;
  strokeDasharray?: string;
} {
  return { stroke: colour(name), strokeWidth: width, strokeDasharray: dash };
}

export function legendItems(legend: readonly LegendItem[]): Html[] {
  return legend.map(
    (item) =>
      markup`<li><svg width="${SWATCH.width}" height="${SWATCH.height}" aria-hidden="true">${swatch(item)}</svg>${item.label}</li>`,
  );
}
