import { show } from "@plsr/engine/internal";
import { counted } from "../common/notices.js";
import { RawNetwork, type ReadContext, refuse } from "../common/raw.js";
import { findMatrix } from "./matrix.js";
import { readPairs } from "./pairs.js";
import type { Table } from "./table.js";

function looseName(id: string): string {
  const name = id.normalize("NFKC").toLowerCase().replace(/\.$/, "");
  return /^\d+(\.0+)?$/.test(name) ? name.replace(/^0+(?=\d)|\.0+$/g, "") : name;
}

export function readEdgeTable(table: Table, context: ReadContext): RawNetwork {
  if (findMatrix(table))
    refuse(
      table.rows[0].place,
      "this is a matrix; a topology needs one row for each edge: source, target, capacity",
    );
  const raw = new RawNetwork();
  raw.decimalHint = table.decimalHint;
  for (const edge of readPairs(table, "capacity", context)) raw.addEdgeWithNodes(edge);

  const seen = new Set<string>();
  const twins = [...raw.nodes.keys()].filter((id) => seen.size === seen.add(looseName(id)).size);
  const message = `Kept ${counted(twins.length, "node")} apart from others whose names differ only in letter case or spelling of a number, such as ${show(twins[0])}.`;
  context.notices.add("similar-names", twins.length, message);
  return raw;
}
