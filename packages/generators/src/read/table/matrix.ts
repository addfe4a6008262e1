import { isBlank, isNumeric } from "../common/quantity.js";
import { HEAD_ROWS, numberedColumns } from "./layout.js";
import type { Row, Table } from "./table.js";

/** Values with node names along the top and down the side. It may yet prove not to be square. */
export interface Matrix {
  /** The target of each column after `labelColumn`. */
  targets: string[];
  corner: string;
  labelColumn: number;
  rows: Row[];
  titles: number;
}

function matrixAt(rows: readonly Row[], top: number): Matrix | undefined {
  const header = rows[top].cells;
  const sample = rows.slice(top + 1, top + 1 + HEAD_ROWS);
  const labelColumn = sample[0].cells.findIndex(Boolean);
  const sources = new Set(sample.map(({ cells }) => cells[labelColumn]));
  const values = sample.flatMap(({ cells }) => cells.slice(labelColumn + 1));
  if (sources.size < sample.length || values.length === 0) return undefined;

  // The corner cell can be empty, a caption, or absent.
  const corner = header.at(labelColumn) ?? "";
  const absent = sources.has(corner) && sample.some(({ cells }) => cells.length > header.length);
  const targets = header.slice(labelColumn + (absent ? 0 : 1));
  const names = new Set(targets.map((name) => name.toLowerCase()));
  const shared = [...sources].filter((name) => name && names.has(name.toLowerCase())).length;
  if (names.size < Math.max(2, targets.length)) return undefined;

  const numeric = values.every((cell) => isBlank(cell) || isNumeric(cell) || /^x$/i.test(cell));
  // Numbers under numbers are a list, unless the names match in full and there are many.
  const certain = names.size > 3 && shared === sources.size && shared >= Math.min(names.size, HEAD_ROWS);
  const likely =
    isNumeric(corner) && !absent
      ? numeric && certain
      : 2 * shared >= sources.size &&
        (corner === ""
          ? shared > 1 || numeric
          : numeric && (shared > 1 || /^(source|from|src|origin)/i.test(corner)));
  return likely ? { targets, corner, labelColumn, rows: rows.slice(top + 1), titles: top } : undefined;
}

export function findMatrix({ rows }: Table): Matrix | undefined {
  if (numberedColumns(rows) !== undefined) return undefined;
  for (let top = 0; top < Math.min(HEAD_ROWS, rows.length - 1); top++) {
    const matrix = matrixAt(rows, top);
    if (matrix) return matrix;
    // Only titles stand above a matrix.
    if (rows[top].cells.filter(Boolean).length >= rows[rows.length - 1].cells.length) return undefined;
  }
  return undefined;
}

/** A square of numbers without names, which would otherwise pass for a list. */
export function isBareMatrix({ rows }: Table): boolean {
  const square =
    rows.length >= 3 && rows.every(({ cells }) => cells.length === rows.length && cells.every(isNumeric));
  return square && (rows.length >= 6 || rows.every(({ cells }, index) => Number(cells[index]) === 0));
}
