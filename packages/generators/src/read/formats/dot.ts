import { checkLimit } from "../common/limits.js";
import { type Attributes, RawNetwork, refuse, type TextReader } from "../common/raw.js";
import { arcKey, pairKey } from "../links/link.js";
import { declaredIn } from "./declared.js";
import { DotTokens } from "./dot-tokens.js";

/** A graph or a subgraph, with the defaults that hold in it. */
interface Scope {
  graph: Attributes;
  node: Attributes;
  edge: Attributes;
  members: Set<string>;
  depth: number;
}

/** Graphviz's DOT language. The npm parsers refuse parts of it, and hold a whole tree in memory. */
class DotReader {
  private readonly raw = new RawNetwork();
  /** In a strict graph, a repeated edge only adds attributes to the first. */
  private known?: Map<string, Attributes>;

  constructor(private readonly tokens: DotTokens) {}

  read(): RawNetwork {
    const { tokens, raw } = this;
    if (tokens.accept("strict")) this.known = new Map();
    raw.form.directed = tokens.accept("digraph");
    if (!raw.form.directed) tokens.expect("graph");
    const name = tokens.kind === "id" ? tokens.id() : undefined;
    const { graph } = this.block({
      graph: new Map(),
      node: new Map(),
      edge: new Map(),
      members: new Set(),
      depth: 0,
    });
    if (tokens.kind !== "") refuse(tokens.place, "the file goes on after the graph; keep one in each file");
    if (raw.nodes.size === 0) refuse("line 1", "the graph has no node");
    raw.about = declaredIn((key) => (key === "name" ? name : graph.get(key)));
    return raw;
  }

  private block(outer: Scope): Scope {
    const { tokens } = this;
    checkLimit("levels of nesting", outer.depth, tokens.place);
    const scope: Scope = {
      graph: new Map(),
      node: new Map(outer.node),
      edge: new Map(outer.edge),
      members: new Set(),
      depth: outer.depth + 1,
    };
    tokens.expect("{");
    while (!tokens.accept("}")) {
      const defaults = (["graph", "node", "edge"] as const).find((kind) => tokens.accept(kind));
      if (defaults) this.attributes(scope[defaults]);
      else if (!tokens.accept(";")) this.statement(scope);
    }
    for (const id of scope.members) outer.members.add(id);
    return scope;
  }

  private attributes(into: Attributes): Attributes {
    const { tokens } = this;
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        const name = tokens.id();
        into.set(
          name,
          tokens.accept("=")
            ? tokens
                .id()
                .replace(/\\[nlr]/g, " ")
                .trim()
            : "true",
        );
        if (!tokens.accept(",")) tokens.accept(";");
      }
    }
    return into;
  }

  /** The nodes at one end of an edge: one, a list, or a subgraph. None for an attribute of the graph. */
  private end(scope: Scope): string[] {
    const { tokens, raw } = this;
    if (tokens.accept("subgraph") && tokens.kind === "id") tokens.id();
    if (tokens.kind === "{") return [...this.block(scope).members];
    const ids: string[] = [];
    do {
      const { place } = tokens;
      const id = tokens.id();
      if (tokens.accept("=")) {
        scope.graph.set(id, tokens.id());
        break;
      }
      // A port is no node.
      while (tokens.accept(":")) tokens.id();
      if (!raw.nodes.has(id)) raw.addNode({ id, attributes: new Map(scope.node), place });
      scope.members.add(id);
      ids.push(id);
    } while (tokens.accept(","));
    return ids;
  }

  private statement(scope: Scope): void {
    const { tokens, raw } = this;
    const { place } = tokens;
    const chain = [this.end(scope)];
    while (tokens.accept("--") || tokens.accept("->")) chain.push(this.end(scope));
    const own = this.attributes(new Map());
    if (chain.length === 1)
      for (const id of chain[0]) own.forEach((value, key) => raw.nodes.get(id)?.attributes.set(key, value));
    chain.slice(1).forEach((targets, step) => {
      for (const source of chain[step])
        for (const target of targets) this.addEdge(source, target, scope.edge, own, place);
    });
  }

  private addEdge(tail: string, head: string, defaults: Attributes, own: Attributes, place: string): void {
    const key = this.raw.form.directed ? arcKey(tail, head) : pairKey({ source: tail, target: head });
    const earlier = this.known?.get(key);
    const attributes = earlier ?? new Map(defaults);
    own.forEach((value, name) => attributes.set(name, value));
    if (earlier) return;
    this.known?.set(key, attributes);
    const turned = attributes.get("dir") === "back";
    // An invisible edge only steers the layout.
    const aside = /\binvis/.test(String(attributes.get("style"))) ? "invisible" : undefined;
    this.raw.addEdge({
      source: turned ? head : tail,
      target: turned ? tail : head,
      attributes,
      place,
      aside,
    });
  }
}

export const read: TextReader = (text) => {
  const raw = new DotReader(new DotTokens(text)).read();
  for (const { attributes } of raw.nodes.values()) {
    if (attributes.get("label") === "\\N") attributes.delete("label");
    const [, x, y] = /^([^,]+),([^,!]+)/.exec(String(attributes.get("pos"))) ?? [];
    if (x) attributes.set("x", x).set("y", y);
  }
  return raw;
};
