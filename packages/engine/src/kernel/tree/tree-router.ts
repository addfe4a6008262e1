import { createCoreRecorder, type Hanging } from "../core/hanging.js";
import { createRecorder, UNREACHED } from "../core/ledger.js";
import { AFRESH, LIGHTEN, type Router } from "../core/router.js";
import { createCounter } from "../core/tally.js";
import { createSearch } from "./breadth-first.js";
import { createSubtree } from "./subtree.js";
import type { Trees } from "./trees.js";

const CACHE_LINE_BYTES = 64;
/** Up to this many lines, fetching a whole row at once is faster than missing the cache node by node. */
const SHORT_ROW_LINES = 128;

/** Builds a source's tree, or repairs it and moves its demand from the old routes to the new. */
export function createTreeRouter(trees: Trees, thread: number): Router {
  const { graph, routes, rate, ledger, hanging, weights } = trees;
  const { nodeCount, edgeCount, tail, across } = graph;
  const pairsAtHops = trees.pairsAtHops[thread];
  const record = hanging ? createCoreRecorder(ledger, hanging) : createRecorder(ledger);
  const { turnTo, count } = createCounter(trees);
  // One function for all kinds of weight, since V8 inlines none where a process has seen several.
  const weightOf = (source: number, target: number): number => {
    if (hanging) return hanging.mass[source] * hanging.mass[target];
    return weights ? weights.matrix[source * nodeCount + target] : 1;
  };
  const { explore, spreadOnTree, depth, lowestEdge, carried: rates } = createSearch(graph);
  const { detach, findAnchors, regrow, loose, oldHops, anchors, regrown } = createSubtree(trees);
  // The rate, gained or lost, that a node has yet to pass on towards the source. All 0 between repairs.
  const carried = new Float64Array(nodeCount);
  const entriesPerLine = CACHE_LINE_BYTES / routes.BYTES_PER_ELEMENT;
  const rowIsShort = 2 * nodeCount <= SHORT_ROW_LINES * entriesPerLine;
  // Keeps the compiler from dropping the reads that warm the cache.
  const sink = new Int32Array(1);

  const report = (source: number, target: number, was: number, now: number, sums: Float64Array): void => {
    if (was === now) return;
    record(source, target, was, now);
    if (weights) count(source, target, weightOf(source, target), was, now, sums);
    if (weights || hanging) return;
    pairsAtHops[was]--;
    pairsAtHops[now]++;
  };

  const build = (source: number, row: number, members: Int32Array, sums: Float64Array): number => {
    explore(source);
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      const hops = depth[node] < 0 ? UNREACHED : depth[node];
      if (!hanging) report(source, node, routes[row + 2 * node], hops, sums);
      routes[row + 2 * node] = hops;
      routes[row + 2 * node + 1] = hops === UNREACHED ? edgeCount : lowestEdge[node];
      rates[node] = rate[hops] * weightOf(source, node);
    }
    spreadOnTree(sums);
    return members.length;
  };

  const warm = (row: number): void => {
    let seen = 0;
    for (let entry = row; entry < row + 2 * nodeCount; entry += entriesPerLine) seen |= routes[entry];
    sink[0] = seen;
  };

  /** Moves a node's own rate, and all it carries, across its `via`. */
  const passOn = (row: number, node: number, own: number, sums: Float64Array): void => {
    const edge = routes[row + 2 * node + 1];
    const moved = carried[node] + own;
    carried[node] = 0;
    sums[edge] += moved;
    carried[across[edge] ^ node] += moved;
  };

  /** Takes the subtree's pairs off its old edges, leaves first. */
  const withdraw = (source: number, row: number, size: number, sums: Float64Array): void => {
    for (let index = size - 1; index >= 0; index--)
      passOn(row, loose[index], -rate[oldHops[loose[index]]] * weightOf(source, loose[index]), sums);
  };

  /** Puts the subtree's pairs on its new edges, leaves first. */
  const deposit = (source: number, row: number, size: number, sums: Float64Array): void => {
    for (let index = size - 1; index >= 0; index--) {
      const node = regrown[index];
      const hops = routes[row + 2 * node];
      passOn(row, node, rate[hops] * weightOf(source, node), sums);
      report(source, node, oldHops[node], hops, sums);
    }
  };

  const cutOff = (source: number, row: number, size: number, sums: Float64Array): void => {
    for (let index = 0; index < size; index++) {
      routes[row + 2 * loose[index]] = UNREACHED;
      report(source, loose[index], oldHops[loose[index]], UNREACHED, sums);
    }
  };

  /** Moves what a node outside the subtree carries along its whole, unchanged route. */
  const passUp = (source: number, row: number, node: number, sums: Float64Array): void => {
    const moved = carried[node];
    if (moved === 0) return;
    carried[node] = 0;
    while (node !== source) {
      const edge = routes[row + 2 * node + 1];
      sums[edge] += moved;
      node ^= across[edge];
    }
  };

  /** The lost mass sent along the node's whole tree, and received along one route of each other source. */
  const lighten = (
    source: number,
    { lightened, mass }: Hanging,
    members: Int32Array,
    sums: Float64Array,
  ): number => {
    const node = lightened[0];
    const lost = lightened[1];
    if (source !== node) {
      carried[node] = -lost * mass[source];
      passUp(source, 2 * source * nodeCount, node, sums);
      return 1;
    }
    explore(source);
    for (let index = 0; index < members.length; index++) rates[members[index]] = -lost * mass[members[index]];
    spreadOnTree(sums);
    return members.length;
  };

  return (source, edge, members, sums) => {
    const row = 2 * source * nodeCount;
    if (weights && !weights.takesPart[source]) return 1;
    if (weights) turnTo(source);
    if (edge === AFRESH) return build(source, row, members, sums);
    if (edge === LIGHTEN) return lighten(source, hanging as Hanging, members, sums);
    const root = routes[row + 2 * tail[2 * edge] + 1] === edge ? tail[2 * edge] : tail[2 * edge + 1];
    if (routes[row + 2 * root + 1] !== edge) return 1;

    if (rowIsShort && 2 * members.length > nodeCount) warm(row);
    const size = detach(row, root);
    withdraw(source, row, size, sums);
    const anchorCount = findAnchors(row);
    if (anchorCount === 0) cutOff(source, row, size, sums);
    else {
      regrow(row, anchorCount);
      deposit(source, row, size, sums);
    }
    passUp(source, row, across[edge] ^ root, sums);
    for (let index = 0; index < anchorCount; index++) passUp(source, row, anchors[index], sums);
    return size;
  };
}
