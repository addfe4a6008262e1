// How the time to read a file grows with its rows. Run `npm run bench:reading`, or name some of FILES after `--`.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { heading, megabytes, plsr, row, seconds } from "./measure.mjs";

const SIZES = [100_000, 1_000_000];
const NODES = 20_000;
const HEADER = ["Circuit ID", "A End", "Z End", "Speed", "IGP metric", "Status"];

/** No two rows join the same nodes. */
const circuits = (count) =>
  Array.from({ length: count }, (_, index) => [
    `C${index}`,
    `n${index % NODES}`,
    `n${(index + 1 + Math.floor(index / NODES)) % NODES}`,
    ["100G", "4x10G", "400GBASE-LR4"][index % 3],
    1 + (index % 97),
    index % 50 === 0 ? "Planned" : "Active",
  ]);
const lines = (rows) => `${rows.map((cells) => cells.join()).join("\n")}\n`;

/** Numbers only, as a million rows of text unpack to more than a file may have. */
function workbook(rows) {
  const text = (cell) => `<c t="str"><v>${cell}</v></c>`;
  const body = rows.map(([, a, b, , value]) =>
    [a.slice(1), b.slice(1), value].map((cell) => `<c><v>${cell}</v></c>`),
  );
  const data = [["From", "To", "Gbps"].map(text), ...body].map((cells) => `<row>${cells.join("")}</row>`);
  return zipSync({
    "xl/workbook.xml": Buffer.from('<workbook><sheet name="Links" r:id="a"/></workbook>'),
    "xl/_rels/workbook.xml.rels": Buffer.from(
      '<Relationships><Relationship Id="a" Type="/worksheet" Target="links.xml"/></Relationships>',
    ),
    "xl/links.xml": Buffer.from(`<worksheet>${data.join("")}</worksheet>`),
  });
}

const FILES = {
  plain: ["CSV, three columns", (rows) => lines(rows.map(([, a, b, , value]) => [a, b, value]))],
  planner: ["CSV, a planner's six columns", (rows) => lines([HEADER, ...rows])],
  igp: ["The same, `--igp`", (rows) => lines([HEADER, ...rows]), "--igp"],
  xlsx: ["xlsx, three columns", workbook],
  dot: [
    "DOT",
    (rows) => `graph {\n${rows.map(([, a, b, , value]) => `${a} -- ${b} [bw=${value}]\n`).join("")}}`,
  ],
};

const folder = mkdtempSync(join(tmpdir(), "plsr-reading-"));
try {
  heading(
    "Reading: plsr check",
    "File",
    ...SIZES.map((size) => `${size.toLocaleString("en")} rows`),
    "Growth",
  );
  const tables = SIZES.map(circuits);
  for (const key of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FILES)) {
    const [name, content, ...flags] = FILES[key];
    const runs = tables.map((rows) => {
      writeFileSync(join(folder, "input"), content(rows));
      return plsr("check", join(folder, "input"), ...flags);
    });
    row(
      name,
      ...runs.map((run) => `${seconds(run)}, ${megabytes(run)}`),
      `${(runs[1].seconds / runs[0].seconds).toFixed(1)}×`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
