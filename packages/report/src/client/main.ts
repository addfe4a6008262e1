// The script of every page. It only adds to what is already there.
import { attachMatrix } from "./matrix.js";
import { attachPlayer } from "./player.js";
import { attachTooltips } from "./tooltips.js";

const BEHAVIOURS = { player: attachPlayer, matrix: attachMatrix };

for (const svg of document.querySelectorAll<SVGSVGElement>(".panel svg")) attachTooltips(svg);
for (const figure of document.querySelectorAll<HTMLElement>("figure[data-behaviour]")) {
  const data = JSON.parse(figure.querySelector("script")?.textContent ?? "") as never;
  BEHAVIOURS[figure.dataset.behaviour as keyof typeof BEHAVIOURS](figure, data);
}
