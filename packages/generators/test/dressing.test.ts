import fc from "fast-check";
import { expect, it } from "vitest";
import { readTopology } from "../src/index.js";
import { csvLines } from "../src/internal.js";
import { bitsIn } from "./support.js";
import { workbook } from "./workbooks.js";

const NAMES = [
  "Oslo",
  "New York",
  "São Paulo",
  "Москва",
  "東京",
  "core-1.fra",
  "R7",
  "Site A",
  "Site B",
  "Total Energies",
  "Van",
  "GE",
];
const any = fc.constantFrom;

const link = fc.record({
  ends: fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 2 }),
  gigabits: any(1, 10, 40, 100, 400),
  members: any(1, 1, 2, 4),
  metric: fc.integer({ min: 1, max: 900 }),
  live: any(true, true, true, false),
});

const dress = fc.record({
  ends: any(
    ["source", "target"],
    ["A End", "Z End"],
    ["Site A", "Site B"],
    ["Local Device", "Neighbor"],
    ["Von", "Nach"],
    ["Origen", "Destino"],
  ),
  speed: any("Speed", "Port speed", "Bandbreite", "Débit", "Line rate"),
  unit: any("header", "title", "column", "cell", "interface"),
  bundle: any("cell", "count", "total"),
  status: any(
    ["Status", "Active", "Planned"],
    ["Zustand", "in Betrieb", "stillgelegt"],
    ["In service", "yes", "no"],
    ["Notes", "", "future link"],
  ),
  extras: fc.subarray(["index", "circuit", "ports", "traffic"]),
  order: fc.array(fc.nat(99), { minLength: 16, maxLength: 16 }),
  rows: fc.subarray(["title", "section", "subtotal", "repeat", "gap", "total", "footer"]),
  saved: any(",", ";", "\t", "xlsx"),
});

/** Each column as its name and what it holds for a link. */
function columnsOf({ ends, speed, unit, bundle, status, extras, order }) {
  const inCell = unit === "cell" || unit === "interface";
  const value = (gigabits) =>
    unit === "cell" ? `${gigabits}G` : unit === "interface" ? `${gigabits}GBASE-LR` : gigabits;
  const suffix = unit === "header" ? " (Gbit/s)" : "";
  const columns = [
    [ends[0], (edge) => edge.ends[0]],
    [ends[1], (edge) => edge.ends[1]],
    [
      speed + suffix,
      (edge) =>
        bundle === "cell" && edge.members > 1
          ? `${edge.members}x${value(edge.gigabits)}`
          : value(edge.gigabits),
    ],
    ["IGP metric", (edge) => edge.metric],
    [status[0], (edge) => status[edge.live ? 1 : 2]],
    unit === "column" && ["Unit", () => "Gbps"],
    bundle !== "cell" && ["Qty", (edge) => edge.members],
    bundle === "total" && [
      `Total capacity${suffix}`,
      (edge) => `${edge.members * edge.gigabits}${inCell ? " Gbps" : ""}`,
    ],
    extras.includes("index") && ["No.", (_, row) => row + 1],
    extras.includes("circuit") && ["Circuit ID", (_, row) => `CKT-${row}`],
    extras.includes("ports") && ["A Port", (_, row) => `et-0/0/${row}`],
    extras.includes("ports") && ["Z Port", (_, row) => `et-1/0/${row}`],
    extras.includes("traffic") && ["Peak traffic (Mbps)", (edge) => edge.metric * 3],
  ];
  return columns
    .flatMap((column, at) => (column ? [[order[at], column]] : []))
    .sort(([a], [b]) => a - b)
    .map(([, column]) => column);
}

function dressed(links, style) {
  const columns = columnsOf(style);
  const header = columns.map(([name]) => name);
  const has = (kind, ...rows) => (style.rows.includes(kind) ? rows : []);
  const sum = (label, part) => {
    const row = header.map((name) =>
      name.startsWith(style.speed) ? part.reduce((total, edge) => total + edge.gigabits, 0) : "",
    );
    return row.with(row.indexOf(""), label);
  };
  const body = links.map((edge, row) => columns.map(([, cell]) => cell(edge, row)));
  const half = links.length >> 1;
  const rows = [
    ...has("title", ["Backbone circuits"], []),
    ...(style.unit === "title" ? [["All speeds in Gbps"]] : []),
    header,
    ...has("section", ["Northern ring"]),
    ...body.slice(0, half),
    ...has("subtotal", sum("Subtotal", links.slice(0, half))),
    ...has("gap", []),
    ...has("repeat", header),
    ...has("section", ["Southern ring"]),
    ...body.slice(half),
    ...has("total", sum("Grand Total", links)),
    ...has("footer", [], ["Updated by planning"]),
  ];
  if (style.saved === "xlsx") return workbook({ Notes: [["Read me"]], Sheet2: rows });
  return csvLines(rows).replaceAll(",", style.saved);
}

it("a random network comes back from however a planner dresses it", () =>
  fc.assert(
    fc.asyncProperty(fc.array(link, { minLength: 2, maxLength: 12 }), dress, async (drawn, style) => {
      const links = drawn.with(0, { ...drawn[0], live: true });
      const { edges, nodes, unit } = await readTopology(dressed(links, style), {
        igp: true,
        records: "circuits",
      });
      const live = links.filter((edge) => edge.live);
      expect(
        edges.map(({ source, target, capacity, metric }) => [
          source,
          target,
          capacity * bitsIn(unit),
          metric,
        ]),
      ).toEqual(
        live.map(({ ends, gigabits, members, metric }) => [...ends, members * gigabits * 1e9, metric]),
      );
      expect(nodes.map(({ id }) => id)).toEqual([...new Set(live.flatMap(({ ends }) => ends))]);
    }),
    { seed: 11, numRuns: 300 },
  ));
