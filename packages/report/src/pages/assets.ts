import { type Cell, spreadsheetCsv } from "../text/csv.js";
import type { SiteFiles } from "../disk/swap.js";
import { legendItems } from "../draw/legend.js";
import { FRAME, type Panel } from "../draw/panel.js";
import { standaloneSvg } from "../draw/standalone.js";
import type { Figure } from "../figures/figure.js";
import { type Html, markup } from "../text/html.js";

function panelMarkup({ title, width, height, content }: Panel, figure: Figure): Html {
  const description = [figure.title, title].filter(Boolean).join(". ");
  return markup`<div class="panel${width > 1.3 * FRAME.width && " wide"}">${title && markup`<p>${title}</p>`}
<svg viewBox="0 0 ${width} ${height}" style="max-width:${Math.round(1.08 * width)}px" role="img" aria-label="${description}">${content}</svg></div>`;
}

/** Collects the site's files, and gives the markup that shows them or links to them. */
export class Assets {
  readonly files: SiteFiles = new Map();
  private numbered = 0;

  /** Returns the file's address. */
  csv(stem: string, rows: Cell[][]): string {
    this.files.set(`figures/${stem}.csv`, spreadsheetCsv(rows));
    return `figures/${stem}.csv`;
  }

  /** The front page's next figure. */
  numberedFigure(figure: Figure): Html {
    const number = ++this.numbered;
    return this.figure(
      figure,
      `figure-${number}`,
      `figure-${number}`,
      markup`<span class="figure-number">Figure ${number}</span> ${figure.title}`,
    );
  }

  figure(figure: Figure, id: string, stem: string, heading?: Html): Html {
    const { title, panels, legend, caption, data, behaviour } = figure;
    this.files.set(`figures/${stem}.svg`, standaloneSvg(figure));
    const download = (address: string, label: string): Html =>
      markup`<a href="${address}" download aria-label="${label} of ${title}">${label}</a>`;
    const items = legendItems(legend);
    return markup`<figure id="${id}"${behaviour && markup` data-behaviour="${behaviour.name}"`}>${heading && markup`<h3>${heading}</h3>`}${behaviour?.markup}
<div class="panels">${panels.map((panel) => panelMarkup(panel, figure))}</div>
${items.length > 0 && markup`<ul class="legend">${items}</ul>`}
<figcaption><p>${caption}</p><span class="downloads">${download(`figures/${stem}.svg`, "SVG")} ${download(this.csv(stem, data), "CSV")}</span></figcaption></figure>\n`;
  }
}
