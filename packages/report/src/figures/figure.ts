import type { Cell } from "../text/csv.js";
import type { LegendItem } from "../draw/legend.js";
import type { Panel } from "../draw/panel.js";
import type { Html } from "../text/html.js";

export interface Figure {
  title: string;
  /** Says how to read it. */
  caption: string;
  panels: Panel[];
  legend: LegendItem[];
  /** The header, and then the rows. */
  data: Cell[][];
  /** What the page's script adds to the figure, and the markup that it needs for that. */
  behaviour?: { name: "player" | "matrix"; markup: Html };
}

export const LEFT_OUT =
  "A summary stream has no values for single pairs. Run with --detail full to get this figure.";

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
