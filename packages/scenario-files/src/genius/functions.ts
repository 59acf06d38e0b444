// The functions that Genius offers for a numeric issue, as curves.
import type { NumericIssue } from "@arena/domain";
import { curveOf, type Points, stepWidthAt } from "../curves.ts";

/** `offset + slope × (x − origin)`, kept within 0 to 1. */
export function linearCurve(issue: NumericIssue, slope: number, offset: number, origin: number): Points {
  const bends = slope === 0 ? [] : [origin - offset / slope, origin + (1 - offset) / slope];
  return curveOf(issue, (x) => Math.min(1, Math.max(0, offset + slope * (x - origin))), bends);
}

/** 0 up to `low`, 1 at `peak`, and 0 again from `high`. As in Genius, a peak that lies on `high` scores 0 itself. */
export function triangularCurve(issue: NumericIssue, low: number, peak: number, high: number): Points {
  const score = (x: number): number => {
    if (x < low || x >= Math.max(peak, high)) return 0;
    return x < peak ? (x - low) / (peak - low) : (high - x) / (high - peak);
  };
  // A side with no width is a step.
  const steps = [...(peak <= low ? [low] : []), ...(peak >= high ? [peak] : [])];
  const beforeSteps = steps.map((x) => x - stepWidthAt(x));
  return curveOf(issue, score, [low, peak, high, ...beforeSteps]);
}
