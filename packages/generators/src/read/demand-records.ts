import { InputError } from "@plsr/engine";
import { type Loaded, TEXT_READERS } from "./load.js";
import { counted, Notices } from "./notices.js";
import type { DecimalHint } from "./numbers.js";
import { type RawLink, type ReadContext, refuse } from "./raw.js";
import { findMatrix } from "./table/layout.js";
import { readPairs } from "./table/pairs.js";
import { splitTable } from "./table/split.js";
import type { Table } from "./table/table.js";

interface Records {
  links: RawLink[];
  hint: DecimalHint;
}

function tableRecords(table: Table, context: ReadContext): Records {
  const matrix = findMatrix(table);
  if (!matrix) {
    const [top, next] = table.rows;
    if (
      top?.cells[0] === "" &&
      next?.cells[0] &&
      top.cells.length > 4 &&
      !top.cells.some((cell) => /^(source|from|src)/i.test(cell))
    ) {
      refuse(
        top.place,
        "this matrix is not square; it needs the same node names along its top and down its side",
      );
    }
    return { links: [...readPairs(table, "weight", context)], hint: table.decimalHint };
  }
  const { targets, labelColumn, rows, titles } = matrix;
  context.notices.add("title-skipped", titles, `Skipped ${counted(titles, "title row")} above the table.`);
  const links = rows.flatMap(({ cells, place }) => {
    const [source, ...values] = cells.slice(labelColumn);
    if (values.length > targets.length)
      refuse(place, `this row has ${values.length} values for ${targets.length} columns`);
    return targets.map((target, column) => ({
      source,
      target,
      attributes: new Map([["weight", values.at(column)]]),
      place,
    }));
  });
  if (table.endsAbruptly && rows[rows.length - 1].cells.length <= targets.length + labelColumn - 1) {
    refuse(
      rows[rows.length - 1].place,
      "the last row is short and has no line end, so the file seems cut short",
    );
  }
  return { links, hint: table.decimalHint };
}

/** The demands of a file of any format, as it states them. */
export async function demandRecords(loaded: Loaded, context: ReadContext): Promise<Records> {
  if (loaded.format === "xlsx") {
    return (await import("./formats/xlsx.js")).readSheet(loaded.bytes, context, (table) =>
      tableRecords(table, context),
    );
  }
  if (loaded.format === "edge-list") return tableRecords(splitTable(loaded.text, context.options), context);
  // The notices of these readers concern capacities.
  const raw = (await TEXT_READERS[loaded.format]()).read(loaded.text, { ...context, notices: new Notices() });
  if (raw.demands.length > 0) return { links: raw.demands, hint: "point" };
  if (loaded.format === "node-link" && loaded.text.trimStart().startsWith("["))
    return { links: raw.edges, hint: "point" };
  throw new InputError(
    "the file has no demands; give a list of source, target and weight, a square matrix, or an SNDlib file",
  );
}
