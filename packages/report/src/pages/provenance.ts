import type { Network } from "../fold/network.js";
import type { Results } from "../fold/results.js";
import { type Content, markup } from "../text/html.js";
import type { Section } from "./shell.js";
import { VERSION } from "./shell.js";

export function noticesSection(networks: readonly Network[]): Section | undefined {
  const lists = networks.flatMap(({ name, topology: { notices = [] } }) =>
    notices.length > 0
      ? [
          markup`${networks.length > 1 && markup`<h3>${name}</h3>`}<ul>${notices.map(({ message }) => markup`<li>${message}</li>`)}</ul>`,
        ]
      : [],
  );
  return lists.length > 0
    ? { id: "input", title: "How the input was read", short: "Input", body: lists }
    : undefined;
}

function origin({ name, topology: { generator, unit } }: Network): Content {
  const params = Object.entries(generator?.params ?? {}).map(
    ([key, value]) => `${key}=${JSON.stringify(value)}`,
  );
  return [
    generator &&
      markup`<li>${name} comes from the generator <code>${generator.name}</code> with seed ${generator.seed}${params.length > 0 && markup` and <code>${params.join(" ")}</code>`}.</li>`,
    unit !== undefined && markup`<li>The numbers in the downloads for ${name} are in ${unit}.</li>`,
  ];
}

export function reproduceSection({ stream, networks }: Results, command?: string): Section {
  const shown = command ?? (stream?.whole ? `plsr report ${stream.name}` : undefined);
  const leftOut = markup`too large to include; <code>plsr run</code> or <code>plsr sweep</code> on the same input writes it`;
  const download = stream && markup`<a href="${stream.name}" download>${stream.name}</a>`;
  return {
    id: "reproduce",
    title: "Reproduce this report",
    short: "Reproduce",
    body: markup`<p>It was made by plsr ${VERSION}${shown ? ", and this command makes it again:" : "."}</p>${shown && markup`<pre><code>${shown}</code></pre>`}
<ul>${networks.map(origin)}
<li>${stream?.whole ? markup`${download} is the stream that it was built from.` : markup`The full stream is ${leftOut}.${stream && markup` ${download} is the same without residuals and pairs.`}`}</li></ul>`,
  };
}
