// PLSR as the paper writes it: every pair's own route, its monopoly flow z⁰ and the coefficients ω and θ.
// It shares no code with the engine.

function distancesFrom(source, links) {
  const distance = links.map(() => Infinity);
  distance[source] = 0;
  const queue = [source];
  for (const node of queue) {
    for (const { other } of links[node]) {
      if (distance[other] === Infinity) queue.push(other);
      distance[other] = Math.min(distance[other], distance[node] + 1);
    }
  }
  return distance;
}

/** The shortest routes to a node, as lists of edges: all of them, or the one that the tie rule picks. */
function routesTo(node, distance, links, routing) {
  if (distance[node] === 0) return [[]];
  const lastHops = links[node].filter(({ other }) => distance[other] === distance[node] - 1);
  return (routing === "single" ? lastHops.slice(0, 1) : lastHops).flatMap(({ edge, other }) =>
    routesTo(other, distance, links, routing).map((route) => [...route, edge]),
  );
}

export function reference(topology, { strategy = "equal-flow", routing = "single", weights } = {}) {
  const ids = topology.nodes.map(({ id }) => id);
  const ends = topology.edges.map(({ source, target }) => [ids.indexOf(source), ids.indexOf(target)]);
  const residual = topology.edges.map(({ capacity }) => capacity);
  const matrix = (value) => ids.map(() => ids.map(() => value));
  const [flow, load, joined, weight] = [matrix(0), matrix(0), matrix(false), matrix(weights ? 0 : 1)];
  for (const [a, b] of ends) joined[a][b] = joined[b][a] = true;
  for (const pair of weights ?? []) weight[ids.indexOf(pair.source)][ids.indexOf(pair.target)] = pair.weight;
  const totals = { adjacent: { flow: 0, load: 0 }, nonAdjacent: { flow: 0, load: 0 } };
  const iterations = [];

  for (;;) {
    const links = ids.map(() => []);
    ends.forEach(([a, b], edge) => {
      if (residual[edge] === 0) return;
      links[a].push({ edge, other: b });
      links[b].push({ edge, other: a });
    });

    const active = [];
    const demand = residual.map(() => 0);
    ids.forEach((_, s) => {
      const distance = distancesFrom(s, links);
      distance.forEach((hops, t) => {
        if (s === t || hops === Infinity || weight[s][t] === 0) return;
        const routes = routesTo(t, distance, links, routing);
        const z0 = Math.min(...routes[0].map((edge) => residual[edge]));
        const omega = 1 / z0;
        const theta = 1 / (z0 * hops);
        const rate = weight[s][t] * (strategy === "equal-flow" ? omega : theta) * z0;
        for (const route of routes) for (const edge of route) demand[edge] += rate / routes.length;
        active.push({ s, t, hops, rate });
      });
    });
    if (active.length === 0) return { iterations, flow, load };

    const quota = Math.min(
      ...residual.map((left, edge) => (demand[edge] > 0 ? left / demand[edge] : Infinity)),
    );
    for (const { s, t, hops, rate } of active) {
      const group = joined[s][t] ? totals.adjacent : totals.nonAdjacent;
      flow[s][t] += quota * rate;
      load[s][t] += quota * rate * hops;
      group.flow += quota * rate;
      group.load += quota * rate * hops;
    }
    const saturated = [];
    topology.edges.forEach(({ capacity }, edge) => {
      if (residual[edge] === 0) return;
      residual[edge] -= quota * demand[edge];
      if (residual[edge] > 1e-9 * capacity) return;
      residual[edge] = 0;
      saturated.push(edge);
    });
    const t = iterations.length + 1;
    iterations.push({ t, quota, activePairs: active.length, saturated, ...structuredClone(totals) });
  }
}
