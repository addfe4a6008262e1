import { execFileSync } from "node:child_process";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { network, scratch } from "./inputs.mjs";
import { heading, plsr, row } from "./measure.mjs";

const CLICKS = 15;

/** In the page: clicks a link, and gives the milliseconds until the frame with its answer has been drawn. */
async function timeClick(place) {
  const { document, DOMPoint, MouseEvent, MutationObserver, requestAnimationFrame } = globalThis;
  const links = document.querySelectorAll("#map .links path[d]");
  const link = links[Math.floor(place * links.length)];
  const { x, y } = DOMPoint.fromPoint(link.getPointAtLength(link.getTotalLength() / 2)).matrixTransform(
    link.getScreenCTM(),
  );
  const explorer = document.getElementById("explorer");
  const started = performance.now();
  link.dispatchEvent(new MouseEvent("click", { bubbles: true, clientX: x, clientY: y }));
  await new Promise((resolve) =>
    new MutationObserver(resolve).observe(explorer, { attributeFilter: ["aria-busy"] }),
  );
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - started;
}

export async function whatIf() {
  heading(
    `The what-if page, from click to redrawn, over ${CLICKS} failures one after another`,
    "Network",
    "First",
    "Median",
    "Slowest",
  );
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
  for (const [name, ...flags] of [
    ["zoo-Geant2012.graphml"],
    ["zoo-Geant2012.graphml", "--igp", "--demands", "gravity"],
    ["zoo-Kdl.gml"],
  ]) {
    const file = network(name);
    plsr("report", file, ...flags, "--strategy", "equal-flow", "--out", join(scratch, "what-if"));
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(pathToFileURL(join(scratch, "what-if/explore.html")).href);
    await page.waitForSelector('#explorer[aria-busy="false"]');
    const times = [];
    for (let click = 0; click < CLICKS; click++) times.push(await page.evaluate(timeClick, click / CLICKS));
    const sorted = times.toSorted((a, b) => a - b);
    row(
      [basename(file), ...flags].join(" "),
      ...[times[0], sorted[CLICKS >> 1], sorted.at(-1)].map((time) => `${Math.round(time)} ms`),
    );
    await page.close();
  }
  await browser.close();
}
