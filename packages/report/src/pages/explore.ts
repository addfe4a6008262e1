import { ROUTINGS, STRATEGIES } from "@plsr/engine/internal";
import { type ExploreData, LIMITS } from "../explore/data.js";
import { type Html, jsonScript, markup } from "../text/html.js";
import { shorten } from "../text/names.js";
import { formatCount } from "../text/numbers.js";
import script from "../whatif/main.ts?text";
import style from "../whatif/style.css?text";
import { page } from "./shell.js";

const amountField = (id: string, label: Html | string): Html =>
  markup`<label id="${id}-field">${label} <input id="${id}" type="number" min="1e-9" max="1e30" step="any" required></label>`;
const CAPACITY = markup`Capacity<span class="unit"></span>`;

const choiceField = (id: string, label: string, choices: readonly string[]): Html =>
  markup`<label>${label} <select id="${id}">${choices.map((choice) => markup`<option>${choice}</option>`)}</select></label>`;

const card = (title: string, body: Html, id?: string): Html =>
  markup`<section class="card"${id && markup` id="${id}"`}><h2>${title}</h2>${body}</section>\n`;

const STAGE = markup`<div class="stage card"><div class="bar">
<fieldset><legend>A click on a link or node</legend><label><input type="radio" name="click" id="click-fails" checked> fails it</label><label><input type="radio" name="click" id="click-picks"> picks it</label></fieldset>
<button type="button" id="undo">Undo</button><button type="button" id="reset">Reset</button><button type="button" id="zoom-in" aria-label="Zoom in">+</button><button type="button" id="zoom-out" aria-label="Zoom out">−</button><button type="button" id="zoom-fit">Fit</button></div>
<svg id="map" role="img" tabindex="0" aria-label="Map of the network. Arrow keys move it, and plus and minus zoom. The fields beside it do all that a click does."><g id="land"></g><g id="network"></g></svg><p id="verdict"></p>
<ul class="legend" id="legend"></ul><p class="note" id="map-note"></p><ul id="changes" aria-label="Changes"></ul></div>`;

const SIDE = [
  card(
    "The answer",
    markup`<table aria-live="polite"><thead><tr><th scope="col">Figure</th><th scope="col" class="number">Now</th><th scope="col" class="number">Unchanged</th></tr></thead><tbody id="headlines"></tbody></table>`,
  ),
  card("Who loses, and who gains", markup`<div id="movers"></div>`),
  card("The first links to fill", markup`<div id="filled"></div>`),
  card(
    "A link",
    markup`<select id="link" aria-label="Link"></select>
<form id="link-form" class="bar">${amountField("capacity", CAPACITY)}${amountField("metric", "Metric")}<button>Apply</button><button type="button" id="fail-link"></button></form><div id="link-facts"></div>`,
  ),
  card(
    "Nodes",
    markup`<div class="bar"><label>Find a node <input id="from" type="search" list="node-names" autocomplete="off"></label><label>To another <input id="to" type="search" list="node-names" autocomplete="off"></label><button type="button" id="fail-node"></button></div><datalist id="node-names"></datalist>
<div id="pair-facts"></div><form id="add-form" class="bar">${amountField("new-capacity", CAPACITY)}${amountField("new-metric", "Metric")}<button>Add a link</button></form>`,
  ),
  card("Fail a risk group", markup`<div class="bar" id="risks"></div>`, "risk-tool"),
  card(
    "The method",
    markup`<div class="bar">${amountField("scale", "Demands ×")}${choiceField("strategy", "Strategy", STRATEGIES)}${choiceField("routing", "Routing", ROUTINGS)}</div><p class="note" id="model"></p>`,
  ),
  card(
    "Take it further",
    markup`<p>This page’s address holds your changes, so it opens the same for anyone who has the site.</p><button type="button" id="download">Download the changed network</button><p>The last line that this command prints has the same flows:</p><pre><code id="command"></code></pre><div id="traffic-command"><p>And this one gives the utilisation:</p><pre><code id="traffic-line"></code></pre></div>`,
  ),
];

/** The one page that needs JavaScript, and the only one that carries the engine. */
export function explorePage(data: ExploreData): string {
  const { cases } = data;
  const isLive = cases.some(({ tooLarge }) => !tooLarge);
  const notes = cases.map(
    ({ title, tooLarge }, run) =>
      tooLarge &&
      markup`<p data-too-large="${run}"${run > 0 && markup` hidden`}>${title} ${tooLarge}, and this page computes up to ${formatCount(LIMITS.nodes)} nodes, ${formatCount(LIMITS.edges)} links and ${formatCount(LIMITS.demands)} demands. At a terminal, <code>plsr sweep NETWORK --fail edges</code> tries every failure, and <code>plsr traffic NETWORK --fail edges</code> does so for demands.</p>`,
  );
  if (!isLive) return page("What if?", notes, [], { script: "" });
  return page(
    cases.length > 1 ? "What if?" : `What if? ${shorten(cases[0].title, 30)}`,
    markup`<noscript><p>This page computes in your browser, so it needs JavaScript. <a href="index.html">The other pages</a> do not.</p></noscript>
<select id="run" aria-label="Network and method"${cases.length === 1 && markup` hidden`}>${cases.map(({ title }, run) => markup`<option value="${run}">${title}</option>`)}</select>
<p id="message" role="alert"></p>${notes}
<div id="explorer" hidden>${STAGE}<div class="side">${SIDE}</div></div>${jsonScript(data)}`,
    [],
    { script, style },
  );
}
