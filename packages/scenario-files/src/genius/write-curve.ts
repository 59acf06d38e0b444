import type { NumericIssue } from "@arena/domain";
import { type Points, sameCurve } from "../curves.ts";
import { element, type Markup } from "./elements.ts";
import { linearCurve, triangularCurve } from "./functions.ts";

interface Segment {
  readonly slope: number;
  /** Where it starts, and its score there. */
  readonly x: number;
  readonly y: number;
  readonly end: number;
}

function segmentsOf(points: Points): Segment[] {
  return points.slice(1).map(([end, score], i) => {
    const [x, y] = points[i]!;
    return { slope: (score - y) / (end - x), x, y, end };
  });
}

function steepest(segments: readonly Segment[], steepness: (slope: number) => number): Segment | undefined {
  return segments
    .filter(({ slope }) => steepness(slope) > 0)
    .sort((a, b) => steepness(b.slope) - steepness(a.slope))[0];
}

function asLinear(issue: NumericIssue, points: Points): Markup | null {
  const { slope, x, y } = steepest(segmentsOf(points), Math.abs) ?? { slope: 0, x: 0, y: points[0]![1] };
  const origin = issue.kind === "integer" ? issue.min : 0;
  const offset = y + slope * (origin - x);
  if (sameCurve(issue, points, linearCurve(issue, slope, offset, origin))) return linearElement(issue, slope, offset);
  return null;
}

function linearElement(issue: NumericIssue, slope: number, offset: number): Markup {
  const parameters: Record<string, number> =
    issue.kind === "integer" ? { slope, offset } : { parameter0: offset, parameter1: slope };
  return element("evaluator", { ftype: "linear", ...parameters });
}

function asTriangular(issue: NumericIssue, points: Points): Markup | null {
  const segments = segmentsOf(points);
  const [rise, fall] = [steepest(segments, (slope) => slope), steepest(segments, (slope) => -slope)];
  if (issue.kind !== "real" || !rise || !fall) return null;
  const [low, high] = [rise.x - rise.y / rise.slope, fall.x - fall.y / fall.slope];
  // The later choices are triangles with one upright side.
  const choices = [
    [low, rise.end, high],
    [rise.end, rise.end, high],
    [low, fall.end, fall.end],
  ] as const;
  const found = choices.find(([from, peak, to]) => sameCurve(issue, points, triangularCurve(issue, from, peak, to)));
  return found
    ? element("evaluator", { ftype: "triangular", parameter0: found[0], parameter1: found[2], parameter2: found[1] })
    : null;
}

/** The evaluator that gives this curve, whose scores are from 0 to 1; null when Genius has none. */
export function curveElement(issue: NumericIssue, points: Points): Markup | null {
  return asLinear(issue, points) ?? asTriangular(issue, points);
}
