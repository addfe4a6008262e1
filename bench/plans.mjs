import { basename } from "node:path";
import { generate, iterate, plan } from "plsr";
import { network } from "./inputs.mjs";
import { heading, plsr, ratio, row, seconds, sideBySide } from "./measure.mjs";

const leastFlow = (topology) => [...iterate(topology, { detail: "summary" })].at(-1).flow.min;
const withLinks = (topology, links) => ({ ...topology, edges: [...topology.edges, ...links] });

function newLinks({ nodes, edges }, capacity) {
  const joined = new Set(
    edges.flatMap(({ source, target }) => [`${source} ${target}`, `${target} ${source}`]),
  );
  const pairs = nodes.flatMap((a, place) =>
    nodes.slice(place + 1).map((b) => ({ source: a.id, target: b.id, capacity })),
  );
  return pairs.filter(({ source, target }) => !joined.has(`${source} ${target}`));
}

/** The plan as one would script it: a whole run for every candidate. */
function plainLoop(steps) {
  const started = performance.now();
  let best = { topology: generate("base") };
  for (let step = 0; step < steps; step++) {
    const tried = newLinks(best.topology, 900).map((link) => withLinks(best.topology, [link]));
    best = tried
      .map((topology) => ({ topology, value: leastFlow(topology) }))
      .reduce((a, b) => (b.value > a.value ? b : a));
  }
  return { value: best.value, seconds: (performance.now() - started) / 1000 };
}

export function plans() {
  heading("plsr plan", "Network and flags", "Time", "Result");
  const show = (file, flags, ...rivals) => {
    const [run, loop] = sideBySide(3, [() => plsr("plan", file, ...flags.split(" ")), ...rivals]);
    const notes = loop
      ? `; ${ratio(loop, run)} faster than a loop over \`iterate\`, which reaches ${loop.value.toPrecision(4)} in ${seconds(loop)}`
      : "";
    const { before, steps, ending } = JSON.parse(run.stdout);
    row(
      `\`${basename(file)} ${flags}\``,
      seconds(run),
      `${before.toPrecision(4)} to ${steps.at(-1).value.toPrecision(4)} in ${steps.length} steps (${ending})${notes}`,
    );
  };
  show("base", "--add 900 --steps 10", () => plainLoop(10));
  show(network("zoo-Cogentco.graphml"), "--default-capacity 1000 --add 1000");
  show(network("rf1239.graph"), "--demands gravity --target 0.8 --fail edges");
  show(network("rf1239.graph"), "--demands gravity --target 0.8 --fail edges --add 10G --upgrade 2");
}

/** Every set of that many moves. An upgrade can be made again, and a new link cannot. */
function* setsOf(moves, size, again, from = 0) {
  if (size === 0) return yield [];
  for (let first = from; first < moves.length; first++)
    for (const rest of setsOf(moves, size - 1, again, again ? first : first + 1))
      yield [moves[first], ...rest];
}

export async function gap() {
  heading(
    "The plan's least flow against the best set of steps, on 30 networks of 9 nodes",
    "Steps",
    "Of the kind",
    "As good in",
    "Mean gap",
    "Greatest gap",
  );
  const networks = Array.from({ length: 30 }, (_, seed) =>
    generate("waxman", { seed, params: { nodes: 9, degree: 2.8, minCapacity: 500 } }),
  );
  const doubled = (topology, set) => ({
    ...topology,
    edges: topology.edges.map((edge, k) => ({
      ...edge,
      capacity: edge.capacity * 2 ** set.filter((one) => one === k).length,
    })),
  });
  for (const steps of [2, 3]) {
    for (const options of [{ add: 900 }, { upgrade: 2 }]) {
      const gaps = [];
      for (const topology of networks) {
        const sets = options.add
          ? setsOf(newLinks(topology, 900), steps, false)
          : setsOf([...topology.edges.keys()], steps, true);
        const best = Math.max(
          ...Array.from(sets, (set) => leastFlow((options.add ? withLinks : doubled)(topology, set))),
        );
        gaps.push(Math.max(0, 1 - leastFlow((await plan(topology, { ...options, steps })).topology) / best));
      }
      const percent = (share) => `${(100 * share).toFixed(1)}%`;
      row(
        steps,
        options.add ? "new links" : "upgrades",
        gaps.filter((one) => one < 1e-9).length,
        percent(gaps.reduce((a, b) => a + b) / gaps.length),
        percent(Math.max(...gaps)),
      );
    }
  }
}
