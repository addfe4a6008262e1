// The two kinds of network that the benchmark generates, as a plugin. Both have 1.5 edges for each node.
const parameters = { nodes: { type: "integer", minimum: 10, default: 1000 } };

const mesh = {
  name: "mesh",
  description: "A random tree with random extra edges: short routes, and hard to split",
  parameters,
  generate({ nodes }, random) {
    const below = (limit) => Math.floor(random() * limit);
    const edges = new Map();
    for (let next = 1; edges.size < 1.5 * nodes; next++) {
      const [source, target] = (next < nodes ? [next, below(next)] : [below(nodes), below(nodes)]).sort();
      if (source !== target) edges.set(`${source} ${target}`, { source, target });
    }
    return { nodes: Array.from({ length: nodes }, (_, id) => ({ id })), edges: [...edges.values()] };
  },
};

/** About how many neighbours of each node are candidates for an edge. */
const CANDIDATES = 36;

const regional = {
  name: "regional",
  description: "Points in a square: their shortest spanning tree, and random edges between near ones",
  parameters,
  generate({ nodes: size }, random) {
    const nodes = Array.from({ length: size }, (_, id) => ({ id, x: random(), y: random() }));
    const reach = Math.sqrt(CANDIDATES / (Math.PI * size));
    const candidates = nodes.flatMap((a) =>
      nodes
        .filter((b) => b.id > a.id && Math.abs(a.x - b.x) < reach && Math.abs(a.y - b.y) < reach)
        .map((b) => ({ source: a.id, target: b.id, length: Math.hypot(a.x - b.x, a.y - b.y) })),
    );
    const parent = nodes.map(({ id }) => id);
    const root = (node) => (parent[node] === node ? node : (parent[node] = root(parent[node])));
    const tree = [];
    const spare = [];
    for (const { source, target } of candidates.sort((a, b) => a.length - b.length)) {
      (root(source) === root(target) ? spare : tree).push({ source, target });
      parent[root(source)] = root(target);
    }
    const extra = spare
      .slice(0, 2 * size)
      .map((edge) => [random(), edge])
      .sort(([a], [b]) => a - b)
      .map(([, edge]) => edge);
    return { nodes, edges: [...tree, ...extra].slice(0, 1.5 * size) };
  },
};

export default [mesh, regional];
