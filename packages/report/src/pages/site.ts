import type { SiteFiles } from "../disk/swap.js";
import { Cases } from "../explore/cases.js";
import type { Network } from "../fold/network.js";
import type { Results } from "../fold/results.js";
import { layoutOf } from "../map/layout.js";
import { Assets } from "./assets.js";
import { explorePage } from "./explore.js";
import { frontPage } from "./front.js";
import { runPage } from "./run.js";

/** Does the slow work that needs no results. */
export function prepare(networks: readonly Network[]): void {
  for (const network of networks) layoutOf(network);
}

export function buildSite(results: Results, command?: string): SiteFiles {
  const assets = new Assets();
  const { files } = assets;
  const cases = new Cases(results);
  for (const run of results.runs) files.set(`${run.stem}.html`, runPage(run, results.runs, assets, cases));
  if (results.stream) files.set(results.stream.name, results.stream.content);
  files.set("explore.html", explorePage(cases.data));
  return files.set("index.html", frontPage(results, assets, cases, command));
}
