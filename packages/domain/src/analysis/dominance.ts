import { ascendingOrder, rangeOf } from "../sorted.ts";
import { EPSILON } from "../utility.ts";
import { type Columns, columnsOf, type Point, weightedSums } from "./point.ts";

function undominatedPairs(first: Float64Array, second: Float64Array): number[] {
  const order = ascendingOrder(first);
  const kept: number[] = [];
  let highest = -Infinity;
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const row = order[rank]!;
    if (second[row]! <= highest + EPSILON) continue;
    if (kept.length > 0 && first[kept.at(-1)!]! <= first[row]! + EPSILON) kept.pop();
    kept.push(row);
    highest = second[row]!;
  }
  return kept;
}

/** A node of a k-d tree. Cells are halved by size, not by count, so the order of insertion cannot unbalance it. */
interface Cell {
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** The most that any point in the cell gives each party. */
  readonly top: number[];
  points: (readonly number[])[];
  split: { party: number; at: number; lower: Cell; upper: Cell } | null;
}

const CELL_CAPACITY = 16;

function emptyCell(low: readonly number[], high: readonly number[]): Cell {
  return { low, high, top: low.map(() => -Infinity), points: [], split: null };
}

/** Whether `a` is at least as good as `b` for every party. */
export function covers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let party = 0; party < a.length; party++) if (a[party]! < b[party]! - EPSILON) return false;
  return true;
}

function isCovered(cell: Cell, point: readonly number[]): boolean {
  if (!covers(cell.top, point)) return false;
  if (cell.split) return isCovered(cell.split.upper, point) || isCovered(cell.split.lower, point);
  for (const other of cell.points) if (covers(other, point)) return true;
  return false;
}

function insert(cell: Cell, point: readonly number[]): void {
  for (let party = 0; party < point.length; party++) cell.top[party] = Math.max(cell.top[party]!, point[party]!);
  if (cell.split) {
    insert(point[cell.split.party]! < cell.split.at ? cell.split.lower : cell.split.upper, point);
    return;
  }
  if (cell.points.push(point) <= CELL_CAPACITY) return;
  const { low, high } = cell;
  const widths = low.map((edge, party) => high[party]! - edge);
  const party = widths.indexOf(Math.max(...widths));
  const at = (low[party]! + high[party]!) / 2;
  if (!(at > low[party]! && at < high[party]!)) return;
  cell.split = { party, at, lower: emptyCell(low, high.with(party, at)), upper: emptyCell(low.with(party, at), high) };
  for (const each of cell.points.splice(0)) insert(cell, each);
}

/**
 * The rows that no other row dominates, one for each distinct vector, where utilities within EPSILON are equal.
 * It may stop as soon as it has more than `limit`.
 */
export function undominatedRows(columns: Columns, limit = Infinity): number[] {
  if (columns.length === 2) return undominatedPairs(columns[0]!, columns[1]!);
  // Only a point with a greater sum can dominate another, so in this order a point once kept stays.
  const order = ascendingOrder(weightedSums(columns, () => 1));
  const ranges = columns.map(rangeOf);
  const tree = emptyCell(
    ranges.map(({ min }) => min),
    ranges.map(({ max }) => max),
  );
  const point = columns.map(() => 0.5);
  const kept: number[] = [];
  for (let rank = order.length - 1; rank >= 0 && kept.length <= limit; rank--) {
    const row = order[rank]!;
    for (let party = 0; party < point.length; party++) point[party] = columns[party]![row]!;
    if (isCovered(tree, point)) continue;
    insert(tree, point.slice());
    kept.push(row);
  }
  return kept;
}

export function undominated(points: readonly Point[]): Point[] {
  return undominatedRows(columnsOf(points)).map((row) => points[row]!);
}
