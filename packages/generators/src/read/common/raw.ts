import { InputError, type Topology } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { checkLimit } from "./limits.js";
import type { Notices } from "./notices.js";
import type { ReadOptions } from "./options.js";

/** Where a record stands, such as "line 7". It is a function where finding out is dear. */
export type Place = string | (() => string);

/**
 * What the file's form suggests of its decimal mark. A data format or a comma-separated table has a point,
 * a table with semicolons mostly has a comma, and any other table can have either.
 */
export type DecimalHint = "point" | "comma" | "either";

export type Attributes = Map<string, unknown>;

export interface RawNode {
  id: string;
  attributes: Attributes;
  place: Place;
}

export interface RawLink {
  source: string;
  target: string;
  attributes: Attributes;
  place: Place;
}

function placeText(place: Place): string {
  return typeof place === "string" ? place : place();
}

export function refuse(place: Place, cause: string): never {
  throw new InputError(`${placeText(place)}: ${cause}`);
}

/** A file's records as it states them: what every reader fills, and the normalising step takes. */
export class RawNetwork {
  readonly nodes = new Map<string, RawNode>();
  readonly edges: RawLink[] = [];
  /** Their value is the attribute "demand". */
  readonly demands: RawLink[] = [];
  /** What the file says of the network as a whole. */
  about: Omit<Topology, "nodes" | "edges"> = {};
  decimalHint: DecimalHint = "point";

  addNode(node: RawNode): void {
    if (node.id === "") refuse(node.place, "this node has no id");
    const first = this.nodes.get(node.id);
    if (first)
      refuse(
        node.place,
        `the node id ${show(node.id)} is already used at ${placeText(first.place)}; ids must be unique`,
      );
    this.nodes.set(node.id, node);
    checkLimit("nodes", this.nodes.size);
  }

  addEdge(edge: RawLink): void {
    if (edge.source === "" || edge.target === "")
      refuse(edge.place, "this edge needs both a source and a target");
    checkLimit("edge records", this.edges.push(edge));
  }

  /** For formats that list no nodes. */
  addEdgeWithNodes(edge: RawLink): void {
    this.addEdge(edge);
    for (const id of [edge.source, edge.target]) {
      if (!this.nodes.has(id)) this.addNode({ id, attributes: new Map(), place: edge.place });
    }
  }
}

export interface ReadContext {
  options: ReadOptions;
  notices: Notices;
}

/** The text has only "\n" for line ends. */
export type TextReader = (text: string, context: ReadContext) => RawNetwork;

/** Folds case, accents and punctuation away, so that "From node" and "from_node" are one name. */
export function plainName(name: string): string {
  if (/^[a-z]*$/.test(name)) return name;
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
