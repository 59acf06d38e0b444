import { rangeOf } from "../sorted.ts";
import { type Columns, weightedSums } from "./point.ts";

/** The row with the greatest sum in each cell of a grid with this many cells along each party's range. */
function gridRows(columns: Columns, sums: Float64Array, divisions: number): number[] {
  const cells = new Int32Array(sums.length);
  for (const column of columns) {
    const { min, max } = rangeOf(column);
    const scale = divisions / (max - min || 1);
    // Cells are told apart by a hash. A rare collision only drops one more row.
    for (let row = 0; row < cells.length; row++) {
      cells[row] = Math.imul(cells[row]!, 0x9e3779b1) + Math.floor((column[row]! - min) * scale);
    }
  }
  const chosen = new Map<number, number>();
  for (let row = 0; row < cells.length; row++) {
    const rival = chosen.get(cells[row]!);
    if (rival === undefined || sums[row]! > sums[rival]!) chosen.set(cells[row]!, row);
  }
  return [...chosen.values()];
}

/** At most about `count` evenly spread rows, among them each party's best and the one with most welfare. */
export function thinnedRows(columns: Columns, count: number): number[] {
  const sums = weightedSums(columns, () => 1);
  if (sums.length <= count) return [...sums.keys()];
  let divisions = 2 * count ** (1 / Math.max(1, columns.length - 1));
  let rows = gridRows(columns, sums, divisions);
  while (rows.length > count) {
    divisions *= Math.min(0.9, (count / rows.length) ** (1 / Math.max(1, columns.length - 1)));
    rows = gridRows(columns, sums, divisions);
  }
  const extremes = [...columns, sums].map((column) => column.indexOf(rangeOf(column).max));
  return [...new Set([...rows, ...extremes])];
}
