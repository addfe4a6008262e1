import * as Plot from "@observablehq/plot";
import { hints } from "./panel.js";

/** More dots than this cannot be pointed at one by one. */
const FEW = 200;

interface Dots<Item> {
  x: (item: Item) => number;
  y: (item: Item) => number;
  title: (item: Item) => string;
  fill: string;
  /** Of a few dots, and of many. */
  radius: [number, number];
}

/** Dots with tooltips. Many are drawn as one path, and only some of those get one, which keeps the page light. */
export function dots<Item>(items: readonly Item[], { x, y, title, fill, radius }: Dots<Item>): Plot.Markish {
  if (items.length <= FEW) return Plot.dot(items, { x, y, title, fill, r: radius[0], className: "points" });
  const every = Math.ceil(items.length / FEW);
  const told = items.filter((_, index) => index % every === 0 || index === items.length - 1);
  // A line breaks at each NaN, and with round caps a lone point shows as a dot.
  const apart = items.flatMap((item) => [
    [x(item), y(item)],
    [NaN, NaN],
  ]);
  return [
    Plot.line(apart, { stroke: fill, strokeWidth: 2 * radius[1], strokeLinecap: "round" }),
    hints(told, x, y, title),
  ];
}
