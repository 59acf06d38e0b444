import type { ReactNode } from "react";
import { figure, intervalText } from "../format.ts";
import type { Standing } from "./results.ts";

type Row = Pick<Standing, "value" | "interval">;

/** Gives a value's place, in percent of the width. */
type Scale = (value: number) => number;

/** One scale for all the rows, from their lowest bound to their highest. */
export function scaleOf(rows: readonly Row[]): Scale {
  const ends = rows.flatMap(({ value, interval }) => interval ?? value ?? []);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return (value) => (high > low ? (100 * (value - low)) / (high - low) : 50);
}

/** A mean as a dot on its interval. */
export function IntervalBar({
  row: { value, interval },
  scale,
}: {
  readonly row: Row;
  readonly scale: Scale;
}): ReactNode {
  if (value === null) return <span className="interval-bar" />;
  const [from, to] = (interval ?? [value, value]).map(scale) as [number, number];
  const label = interval ? intervalText(interval) : `${figure(value)}, with no interval`;
  return (
    <span className="interval-bar" role="img" aria-label={label} title={label}>
      <span className="interval-span" style={{ left: `${from}%`, width: `${to - from}%` }} />
      <span className="interval-mean" style={{ left: `${scale(value)}%` }} />
    </span>
  );
}
