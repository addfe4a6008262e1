import * as Plot from "@observablehq/plot";
import { bisectLeft, bisectRight, range } from "d3-array";
import type { MatrixData } from "../client/matrix.js";
import type { LegendItem } from "../draw/legend.js";
import { document, drawPanel, emptyPanel, type Panel } from "../draw/panel.js";
import { type Colour, colour } from "../draw/theme.js";
import type { Matrix } from "../fold/matrix.js";
import type { Run } from "../fold/results.js";
import { jsonScript } from "../text/html.js";
import { shorten, textWidth } from "../text/names.js";
import { formatAmount, formatCount } from "../text/numbers.js";
import { type Figure, LEFT_OUT, sentences } from "./figure.js";

const SHADES = 7;
const NO_FLOW: Colour = "use-1";
const LABEL_SIZE = 10;

/**
 * Borders between the shades, at two digits. Each gives the next shade an even part of the cells that are left, since
 * most pairs lie on a few plateaus, which an even scale would paint alike.
 */
function findBorders(flows: readonly number[]): number[] {
  let left = Float64Array.from(flows.filter((flow) => flow > 0)).sort();
  const borders: number[] = [];
  while (left.length > 0 && borders.length < SHADES - 1) {
    const share = left[Math.floor((left.length - 1) / (SHADES - borders.length))];
    const step = 10 ** (Math.floor(Math.log10(share)) - 1);
    const border = Number((step * (Math.floor((share / step) * (1 + 1e-9)) + 1)).toPrecision(3));
    left = left.subarray(bisectLeft(left, border * (1 - 1e-9)));
    if (left.length > 0) borders.push(border);
  }
  return borders;
}

function shade(level: number, borders: readonly number[]): Colour {
  return `flow-${borders.length === 0 ? 3 : Math.round((level * (SHADES - 1)) / borders.length)}` as Colour;
}

/** One path for each colour, with neighbours in a row joined: an element for each cell would take megabytes. */
function cellPaths({ cells }: Matrix, borders: readonly number[]): Map<Colour, string> {
  const paths = new Map<Colour, string>();
  cells.forEach((flows, row) => {
    const colours = flows.map((flow) =>
      flow === null
        ? undefined
        : flow === 0
          ? NO_FLOW
          : shade(bisectRight(borders, flow * (1 + 1e-9)), borders),
    );
    for (let first = 0, next = 1; first < colours.length; first = next++) {
      const name = colours[first];
      while (next < colours.length && colours[next] === name) next++;
      if (name) paths.set(name, `${paths.get(name) ?? ""}M${first} ${row}h${next - first}v1H${first}z`);
    }
  });
  return paths;
}

function matrixPanel(matrix: Matrix, borders: readonly number[], labels?: readonly string[]): Panel {
  const size = matrix.bins.length;
  const cell = Math.min(40, Math.floor((labels ? 840 : 720) / size));
  const margin = 30 + (labels ? Math.ceil(LABEL_SIZE * Math.max(...labels.map(textWidth))) : 0);
  const side = margin + size * cell + 4;
  const axis = {
    tickSize: 0,
    tickPadding: 5,
    fontSize: LABEL_SIZE,
    fill: colour("muted"),
    label: null,
    tickFormat: (place: number) => labels?.[Math.floor(place)] ?? "",
  };
  const middles = labels ? range(0.5, size) : [];
  const title = { fill: colour("muted"), lineAnchor: "top" } as const;
  const drawCells: Plot.RenderFunction = () => {
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    group.setAttribute("class", "cells");
    group.setAttribute("shape-rendering", "crispEdges");
    group.setAttribute("transform", `translate(${margin},${margin}) scale(${cell})`);
    group.innerHTML = [...cellPaths(matrix, borders)]
      .map(([name, path]) => `<path fill="${colour(name)}" d="${path}"/>`)
      .join("");
    return group;
  };
  return drawPanel("", {
    ...{ width: side, height: side, marginTop: margin, marginLeft: margin, marginRight: 4, marginBottom: 4 },
    x: { domain: [0, size], axis: null },
    y: { domain: [size, 0], axis: null },
    marks: [
      drawCells,
      Plot.frame({ stroke: colour("rule") }),
      Plot.axisX(middles, { ...axis, anchor: "top", tickRotate: -90 }),
      Plot.axisY(middles, axis),
      Plot.text(["Target"], { ...title, frameAnchor: "top", dy: 4 - margin }),
      Plot.text(["Source"], {
        ...title,
        frameAnchor: "left",
        textAnchor: "middle",
        rotate: -90,
        dx: 4 - margin,
      }),
    ],
  });
}

export function matrixFigure({ pairs, network, start, title }: Run): Figure {
  const { nodeNames, topology } = network;
  const heading = `Flow of every pair: ${title}`;
  const caption =
    "Each row is a source and each column a target. Nodes that stay connected longest stand together, so blocks on the diagonal are the parts that the network falls into. The shades are not evenly spaced: each holds a like share of the pairs.";
  if (!pairs || nodeNames.length < 2) {
    return {
      title: heading,
      caption,
      panels: [emptyPanel("", pairs ? "There is no pair." : LEFT_OUT)],
      legend: [],
      data: [["source", "target", "flow"]],
    };
  }
  const { bins, cells } = pairs.matrix;
  const binned = bins.length < nodeNames.length;
  const flows = cells.flat().filter((flow) => flow !== null);
  const borders = findBorders(flows);
  const amount = (value: number): string => formatAmount(value, topology.unit);
  const legend = range(borders.length + 1).map((level): LegendItem => {
    const label =
      borders.length === 0
        ? `about ${amount(flows.find((flow) => flow > 0) ?? 0)}`
        : level === 0
          ? `under ${amount(borders[0])}`
          : `from ${amount(borders[level - 1])}`;
    return { label, colour: shade(level, borders), shape: "square" };
  });
  const ids = bins.map((nodes) => nodes.map((node) => topology.nodes[node].id));
  const data: MatrixData = {
    names: bins.map(([first, ...rest]) =>
      rest.length > 0 ? `${nodeNames[first]} and ${rest.length} more` : nodeNames[first],
    ),
    flows: cells.map((row) => row.map((flow) => (flow === null ? "" : amount(flow)))),
    quantity: binned ? "Typical flow" : "Flow",
  };
  return {
    title: heading,
    caption: sentences(
      caption,
      start.weights && "Pairs without a demand are blank.",
      binned &&
        `The ${formatCount(nodeNames.length)} nodes are in ${bins.length} groups, and a cell is the geometric mean of its positive flows.`,
    ),
    panels: [
      matrixPanel(
        pairs.matrix,
        borders,
        bins.length <= 76 ? data.names.map((name) => shorten(name, 10)) : undefined,
      ),
    ],
    legend: [
      ...(flows.includes(0)
        ? [{ label: "no route, flow 0", colour: NO_FLOW, shape: "square" } as const]
        : []),
      ...(flows.some(Boolean) ? legend : []),
    ],
    data: [
      binned
        ? ["source_group", "target_group", "geometric_mean_flow", "group_members", "group_labels"]
        : ["source", "target", "flow", "source_label", "target_label"],
      ...cells.flatMap((row, source) =>
        row.flatMap((flow, target) => {
          if (!binned)
            return flow === null
              ? []
              : [[ids[source][0], ids[target][0], flow, data.names[source], data.names[target]]];
          return flow === null && source !== target
            ? []
            : [
                [
                  source,
                  target,
                  flow,
                  source === target ? ids[source].join(" ") : null,
                  source === target ? bins[source].map((node) => nodeNames[node]).join("; ") : null,
                ],
              ];
        }),
      ),
    ],
    behaviour: { name: "matrix", markup: jsonScript(data) },
  };
}
