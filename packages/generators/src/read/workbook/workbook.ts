import { posix } from "node:path";
import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { unzipSync } from "fflate";
import { checkLimit } from "../common/limits.js";
import { counted, type Notices } from "../common/notices.js";
import { walkXml } from "../formats/xml.js";
import type { Table } from "../table/table.js";
import { type Book, readSheet, richText } from "./sheet.js";
import { readStyles } from "./styles.js";

const damaged = (cause: string): InputError =>
  new InputError(`the workbook is damaged or cut short (${cause}); save it again`);

/** The text of the archive's XML parts, by lower-case path. None unpacks to more than its stated size. */
function unpack(bytes: Uint8Array): (path: string | undefined) => string | undefined {
  let total = 0;
  let files: Record<string, Uint8Array>;
  try {
    files = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (!/\.(xml|rels)$/i.test(name) || /pivotCache|calcChain|drawings/.test(name)) return false;
        checkLimit("bytes", (total += originalSize));
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : damaged((error as Error).message);
  }
  const parts = new Map(
    Object.entries(files).map(([name, content]) => [name.replaceAll("\\", "/").toLowerCase(), content]),
  );
  if (!parts.has("xl/workbook.xml")) {
    const kind = parts.has("content.xml") ? "an OpenDocument file" : "a zip archive";
    throw new InputError(`this is ${kind} but no xlsx workbook; unpack it, or save it as xlsx or CSV`);
  }
  return (path) => {
    const content = parts.get(path?.toLowerCase() ?? "");
    return content && new TextDecoder().decode(content);
  };
}

/** Every worksheet as a table. Only cells that hold something cost time or memory. */
export function readWorkbook(bytes: Uint8Array, notices: Notices): Table[] {
  const textOf = unpack(bytes);
  const paths = new Map<string | undefined, string>();
  walkXml(textOf("xl/_rels/workbook.xml.rels") ?? "<Relationships/>", "Relationships", {
    Relationship({ attributes: { Id, Type = "", Target = "" } }) {
      const path = posix.resolve("/xl", Target).slice(1);
      paths.set(Type.endsWith("/worksheet") ? Id : posix.basename(Type), path);
    },
  });
  const claimed = new Set<string>();
  const sheets: { name: string; hidden: boolean; path: string }[] = [];
  walkXml(textOf("xl/workbook.xml") ?? "", "workbook", {
    sheet({ attributes }) {
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const path = paths.get(id);
      // Each part is read once, however many sheets claim it.
      if (path && claimed.size < claimed.add(path).size)
        sheets.push({ name: attributes.name ?? "", hidden: /hidden/i.test(attributes.state ?? ""), path });
    },
  });

  let cells = 0;
  const book: Book = {
    strings: [],
    styles: readStyles(textOf(paths.get("styles"))),
    spend: (count) => checkLimit("values", (cells += count)),
  };
  walkXml(textOf(paths.get("sharedStrings")) ?? "<sst/>", "sst", {
    si: (item) => book.strings.push(richText(item)),
  });
  let blanks = 0;
  const tables = sheets.map(({ name, hidden, path }): Table => {
    const xml = textOf(path);
    if (xml === undefined) throw damaged(`the sheet ${show(name)} is missing`);
    const { rows, uncomputed } = readSheet(xml, sheets.length > 1 ? `sheet ${show(name)}, ` : "", book);
    blanks += uncomputed;
    return { rows, comments: [], decimalHint: "either", sheet: { name, hidden } };
  });
  notices.add(
    "formulas-without-value",
    blanks,
    `Took ${counted(blanks, "cell")} with an error, or with a formula that was never computed, as empty.`,
  );
  return tables;
}
