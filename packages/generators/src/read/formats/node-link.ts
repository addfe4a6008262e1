import { findTopologyFault, show } from "@plsr/engine/internal";
import { checkLimit } from "../common/limits.js";
import { findEnds } from "../common/names.js";
import {
  type Attributes,
  type Place,
  RawNetwork,
  type ReadContext,
  refuse,
  type TextReader,
} from "../common/raw.js";
import { isObject, type JsonDocument, parseJson } from "./json.js";

type Fields = Record<string, unknown>;

function idOf(value: unknown, place: Place): string {
  // D3 puts the node itself in place of its id, and NetworkX writes a tuple as a list.
  if (isObject(value)) return idOf(value.id ?? value.name, place);
  if (Number.isInteger(value) && !Number.isSafeInteger(value))
    refuse(place, `the id ${show(value)} is too long for a number; put it in quotes`);
  return typeof value === "string"
    ? value
    : value === undefined || value === null
      ? ""
      : JSON.stringify(value);
}

/** Cytoscape and graphology nest an item's fields one level down. */
function fieldsOf(item: unknown): Fields {
  if (!isObject(item)) return {};
  return Object.assign({}, ...[item.position, item.data, item.attributes].filter(isObject), item) as Fields;
}

function nodeAttributes(fields: Fields): Attributes {
  const [x, y] = Array.isArray(fields.pos) ? (fields.pos as unknown[]) : [];
  return new Map(Object.entries({ x, y, ...fields }));
}

/** What plsr itself recorded is kept where it has the right shape. Other programs may use the same keys. */
function aboutOf(document: Fields): RawNetwork["about"] {
  const text = (value: unknown): string | undefined =>
    typeof value === "string" && value !== "" ? value : undefined;
  const own = <Key extends "generator" | "notices">(key: Key): RawNetwork["about"][Key] =>
    document[key] === undefined || findTopologyFault({ nodes: [], edges: [], [key]: document[key] })
      ? undefined
      : (document[key] as RawNetwork["about"][Key]);
  return {
    name: text(document.name) ?? text(fieldsOf(document.graph).name),
    unit: text(document.unit),
    geographic: document.geographic === true,
    generator: own("generator"),
    notices: own("notices"),
  };
}

function addEdges(
  raw: RawNetwork,
  items: unknown[],
  placeOf: (index: number) => Place,
  { notices }: ReadContext,
): void {
  checkLimit("edge records", items.length);
  const ids = [...raw.nodes.keys()];
  const ends: unknown[] = [];
  items.forEach((item, index) => {
    const fields = Array.isArray(item) ? listedFields(item) : fieldsOf(item);
    const keys = Object.keys(fields);
    const [from, to] =
      "source" in fields && "target" in fields
        ? ["source", "target"]
        : (findEnds(keys)?.columns.map((column) => keys[column]) ?? []);
    const place = placeOf(index);
    const attributes = new Map(Object.entries(fields).filter(([key]) => key !== from && key !== to));
    const edge = { source: idOf(fields[from], place), target: idOf(fields[to], place), attributes, place };
    ends.push(fields[from], fields[to]);
    if (ids.length > 0) raw.addEdge(edge);
    else raw.addEdgeWithNodes(edge);
  });

  // Early D3 and NetworkX name the ends by their place in the list of nodes.
  const byPosition = (end: unknown): boolean =>
    typeof end === "number" && end in ids && !raw.nodes.has(String(end));
  if (!ends.every(byPosition)) return;
  for (const edge of raw.edges)
    [edge.source, edge.target] = [ids[Number(edge.source)], ids[Number(edge.target)]];
  notices.add(
    "ends-by-position",
    items.length,
    `Took the ends of all ${items.length} edges as positions in the list of nodes.`,
  );
}

/** An edge written as [source, target], with its capacity or its attributes third. */
function listedFields([source, target, third]: unknown[]): Fields {
  return { ...(isObject(third) ? third : { capacity: third }), source, target };
}

/** TopoHub's demands: an object of sources, each an object of targets. */
function addDemands(raw: RawNetwork, document: Fields, { placeOf }: JsonDocument): void {
  for (const [source, row] of Object.entries(fieldsOf(fieldsOf(document.graph).demands))) {
    for (const [target, value] of Object.entries(fieldsOf(row))) {
      raw.demands.push({ source, target, attributes: new Map([["demand", value]]), place: placeOf("graph") });
    }
  }
}

export const read: TextReader = (text, context) => {
  const json = parseJson(text);
  const raw = new RawNetwork();
  if (Array.isArray(json.value) && json.value.length > 0) {
    addEdges(raw, json.value, json.placeOf, context);
    return raw;
  }
  const document = isObject(json.value) ? json.value : {};
  const edgeKeys = ["edges", "links"].filter((key) => Array.isArray(document[key]));
  const key = edgeKeys.find((name) => (document[name] as unknown[]).length > 0) ?? edgeKeys.at(0);
  const { nodes = [] } = document;
  if (key === undefined || !Array.isArray(nodes))
    refuse("line 1", 'expected node-link JSON: an object with a list "nodes", and a list "edges" or "links"');

  raw.about = aboutOf(document);
  checkLimit("nodes", nodes.length);
  nodes.forEach((item: unknown, index) => {
    const fields = isObject(item) ? fieldsOf(item) : { id: item };
    const place = json.placeOf("nodes", index);
    raw.addNode({
      id: idOf(fields.id ?? fields.key ?? fields.name ?? index, place),
      attributes: nodeAttributes(fields),
      place,
    });
  });
  addEdges(raw, document[key] as unknown[], (index) => json.placeOf(key, index), context);
  addDemands(raw, document, json);
  return raw;
};
