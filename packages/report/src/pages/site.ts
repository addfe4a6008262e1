import type { SiteFiles } from "../disk/swap.js";
import type { Results } from "../fold/results.js";
import { Assets } from "./assets.js";
import { frontPage } from "./front.js";
import { runPage } from "./run.js";

export function buildSite(results: Results, command?: string): SiteFiles {
  const assets = new Assets();
  const { files } = assets;
  for (const run of results.runs) files.set(`${run.stem}.html`, runPage(run, results.runs, assets));
  if (results.stream) files.set(results.stream.name, results.stream.content);
  return files.set("index.html", frontPage(results, assets, command));
}
