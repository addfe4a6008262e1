/** Markup that is safe as it stands. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Replaces what XML cannot hold, so that a figure stays a valid file whatever the names. */
export function printable(text: string): string {
  return text.replace(/[^\t\n\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
}

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object" && content !== null) return content.map(render).join("");
  if (content === false || content === null || content === undefined) return "";
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template for HTML and SVG, in which everything put in is text unless it is Html. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(strings.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

/** Data for the page's script. */
export function jsonScript(data: unknown): Html {
  return new Html(
    `<script type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`,
  );
}

/** The same words for a terminal. */
export function plainText(content: Content): string {
  return render(content)
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replaceAll("\u00a0", " ");
}
